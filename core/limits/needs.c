#include "core/limits/needs.h"

#include <math.h>

#include "core/limits/gini.h"
#include "core/limits/mixture.h"
#include "core/limits/plans.h"

enum { MOST_STEPS = 50 };
static const double GAP = 1e-14, SETTLED = 1e-15;

vax_code vax_least_use(const vax_limits *limits, const double *use, double *least) {
    vax_pool pool = {0};
    double *cost = vax_pool_doubles(&pool, limits->groups * limits->vaccines);
    if (!cost)
        return VAX_NO_MEMORY;
    vax_limits_to_people(limits, use, cost);
    vax_watch watch;
    vax_mixture mixture;
    vax_code code = vax_mixture_init(&mixture, limits, cost);
    if (code == VAX_OK)
        code = vax_watch_start(&watch, NULL, NULL);
    if (code == VAX_OK && mixture.status != VAX_INFEASIBLE)
        code = vax_mixture_optimize(&mixture, GAP, &watch);
    *least = mixture.status == VAX_INFEASIBLE ? NAN : mixture.value;
    vax_mixture_free(&mixture);
    vax_pool_free(&pool);
    return code;
}

vax_code vax_row_need(const vax_limits *limits, const vax_limit_row *row, double *need) {
    vax_pool pool = {0};
    vax_limits others = *limits;
    others.row = vax_pool_take(&pool, limits->rows, sizeof *others.row);
    if (!others.row)
        return VAX_NO_MEMORY;
    others.rows = 0;
    for (size_t r = 0; r < limits->rows; r++)
        if (limits->row[r].use != row->use)
            others.row[others.rows++] = limits->row[r];
    const vax_code code = vax_least_use(&others, row->use, need);
    vax_pool_free(&pool);
    return code;
}

/* Dinkelbach's method for a ratio: minimise spread - G mean, and take that plan's index as G. */
vax_code vax_least_gini(const vax_limits *limits, double *least) {
    vax_limits alone = *limits;
    alone.rows = 0;
    vax_pool pool = {0};
    vax_response response;
    vax_response_init(&response, &alone, NULL, &pool);
    const bool failed = pool.failed;
    for (int step = 0; step < MOST_STEPS && !failed; step++) {
        vax_respond(&response, false, (const double[]){1});
        const double change =
            response.used[0] / vax_dot(alone.groups, alone.share, response.coverage);
        alone.max_gini += change;
        if (fabs(change) <= SETTLED)
            break;
    }
    *least = alone.max_gini;
    vax_pool_free(&pool);
    return failed ? VAX_NO_MEMORY : VAX_OK;
}
