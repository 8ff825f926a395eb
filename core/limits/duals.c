#include "core/limits/duals.h"

#include <math.h>

#include "core/limits/gini.h"
#include "core/limits/margins.h"
#include "core/limits/mixture.h"
#include "core/limits/plans.h"

enum { FEW_GROUPS = 300 };
static const double EXACT = 1e-13; /* a miss that is only rounding */
static const double GAP = 1e-14;
static const double NUDGE = 1e-7, LEAST_NUDGE = 1e-11; /* of those vaccinated, and of everyone */

/* Under a Gini cap whole ties move together, so single moves do not tell. The limits are instead
 * nudged by d, which takes the mixture's prices to the corner that is wanted. */
static vax_code duals_by_nudges(const vax_limits *limits, const double *cost, const double *f,
                                vax_watch *watch, vax_duals *duals) {
    vax_mixture mixture;
    vax_code code = vax_mixture_init(&mixture, limits, cost);
    const size_t prices = mixture.prices;
    double *shift = vax_pool_doubles(&mixture.pool, prices);
    if (code == VAX_OK && (!shift || mixture.status == VAX_INFEASIBLE))
        code = shift ? VAX_NUMERICAL : VAX_NO_MEMORY;
    if (code == VAX_OK)
        code = vax_mixture_optimize(&mixture, GAP, watch);
    const double nudge = vax_max(NUDGE * vax_mean_coverage(limits, f), LEAST_NUDGE);
    for (size_t d = 0; d < duals->count && code == VAX_OK && !vax_watch_stopped(watch); d++) {
        const double *change = duals->change + d * prices;
        double size = 0;
        for (size_t r = 0; r < prices; r++)
            size = vax_max(fabs(change[r]) / mixture.scale[r], size);
        for (size_t r = 0; r < prices; r++)
            shift[r] = size > 0 ? nudge * change[r] / size : 0;
        code = vax_mixture_shift(&mixture, shift, watch);
        vax_copy(prices, mixture.price, duals->price + d * prices);
        code = code == VAX_NUMERICAL ? VAX_OK : code; /* the last prices are still optimal ones */
    }
    vax_mixture_free(&mixture);
    return code;
}

/* A curved objective's plan is only nearly stationary. The optimum of its linearisation has nearly
 * the same duals, and has them exactly. Its free groups are all but tied, and the simplex would
 * take a pivot to part each two of them, so many groups are left to the mixture. */
static vax_code duals_by_margins(const vax_response *response, const double *cost, const double *f,
                                 vax_watch *watch, vax_duals *duals) {
    const vax_limits *limits = response->limits;
    double miss = 0;
    vax_code code = vax_margin_duals(response, f, EXACT, &miss, duals);
    if (code != VAX_OK || miss <= EXACT)
        return code;
    if (limits->groups > FEW_GROUPS)
        return duals_by_nudges(limits, cost, f, watch, duals);
    vax_pool pool = {0};
    vax_linear_result result = {0};
    double *vertex = vax_pool_doubles(&pool, limits->groups * limits->vaccines);
    code = vertex ? vax_minimize_linear(NULL, limits, cost, watch, vertex, &result) : VAX_NO_MEMORY;
    if (code == VAX_OK)
        code = vax_margin_duals(response, result.status == VAX_OPTIMAL ? vertex : f, INFINITY,
                                &miss, duals);
    vax_pool_free(&pool);
    return code;
}

vax_code vax_find_duals(const vax_response *response, const double *cost, const double *f,
                        vax_watch *watch, vax_duals *duals) {
    const vax_code code = vax_caps_gini(response->limits)
                              ? duals_by_nudges(response->limits, cost, f, watch, duals)
                              : duals_by_margins(response, cost, f, watch, duals);
    return code == VAX_OK && atomic_load(&watch->stopped) ? VAX_NUMERICAL : code;
}
