/* A column alone in its row, with a bound missing, limits that row's dual. A column whose reduced
 * cost has one sign for all duals within their limits stays at a bound. */
#include <math.h>

#include "core/simplex/presolve/reduced.h"
#include "linalg/vector.h"

static const double CLEARLY = 1e-9;

static void limit_duals(const vax_reduced *r, double *low, double *high) {
    for (vax_index i = r->n; i < r->size; i++) {
        low[i] = r->upper[i] == INFINITY ? 0 : -INFINITY;
        high[i] = r->lower[i] == -INFINITY ? 0 : INFINITY;
    }
    for (vax_index j = 0; j < r->n; j++) {
        if (r->length[j] != 1)
            continue;
        const vax_link *link = &r->link[r->first[j]];
        const vax_index i = link->line[VAX_LP_ROWS];
        const bool no_upper = r->upper[j] == INFINITY, no_lower = r->lower[j] == -INFINITY;
        if (link->value > 0 ? no_upper : no_lower)
            high[i] = vax_min(high[i], r->cost[j] / link->value);
        if (link->value > 0 ? no_lower : no_upper)
            low[i] = vax_max(low[i], r->cost[j] / link->value);
    }
}

static void fix_if_dominated(vax_reduced *r, vax_index j, const double *low, const double *high) {
    double least = r->cost[j], most = least;
    VAX_EACH_LINK(r, k, j, VAX_LP_COLUMNS) {
        const vax_index i = r->link[k].line[VAX_LP_ROWS];
        const double one = r->link[k].value * low[i], other = r->link[k].value * high[i];
        least -= vax_max(one, other);
        most -= vax_min(one, other);
        if (least == -INFINITY && most == INFINITY)
            return;
    }
    const double margin = CLEARLY * (fabs(r->cost[j]) + CLEARLY);
    if (least > margin && r->lower[j] > -INFINITY)
        vax_fix_column(r, j, VAX_AT_LOWER);
    else if (most < -margin && r->upper[j] < INFINITY)
        vax_fix_column(r, j, VAX_AT_UPPER);
}

void vax_fix_dominated_columns(vax_reduced *r) {
    vax_pool pool = {0};
    double *low = vax_pool_values(&pool, r->size), *high = vax_pool_values(&pool, r->size);
    r->no_memory |= pool.failed;
    if (!pool.failed) {
        limit_duals(r, low, high);
        for (vax_index j = 0; j < r->n; j++)
            if (!r->gone[j])
                fix_if_dominated(r, j, low, high);
    }
    vax_pool_free(&pool);
}
