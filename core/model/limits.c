#include "core/model/limits.h"

#include <math.h>

#include "linalg/vector.h"

vax_limits vax_limits_with_row(vax_pool *pool, const vax_limits *limits, vax_limit_kind kind,
                               const double *use, double limit) {
    vax_limits more = *limits;
    vax_limit_row *row = vax_pool_take(pool, limits->rows + 1, sizeof *row);
    if (!row)
        return more;
    for (size_t r = 0; r < limits->rows; r++)
        row[r] = limits->row[r];
    double largest = 0;
    for (size_t e = 0; e < limits->groups * limits->vaccines; e++)
        largest = vax_max(fabs(use[e]), largest);
    const double scale = largest * vax_sum(limits->groups, limits->people);
    row[more.rows++] =
        (vax_limit_row){.kind = kind, .use = use, .limit = limit, .scale = scale > 0 ? scale : 1};
    more.row = row;
    return more;
}

double vax_limits_used(const vax_limits *limits, const double *use, const double *f) {
    const size_t k = limits->vaccines;
    double used = 0;
    for (size_t i = 0; i < limits->groups; i++)
        used += limits->people[i] * vax_dot(k, use + i * k, f + i * k);
    return used;
}

void vax_limits_to_people(const vax_limits *limits, const double *f, double *plan) {
    const size_t k = limits->vaccines;
    for (size_t i = 0; i < limits->groups; i++)
        for (size_t e = i * k; e < (i + 1) * k; e++)
            plan[e] = f[e] * limits->people[i];
}

void vax_limits_to_shares(const vax_limits *limits, const double *plan, double *f) {
    const size_t k = limits->vaccines;
    for (size_t i = 0; i < limits->groups; i++)
        for (size_t e = i * k; e < (i + 1) * k; e++)
            f[e] = limits->people[i] > 0 ? plan[e] / limits->people[i] : 0;
}
