/* A linear cost, minimised within the limits by the simplex. */
#include <math.h>

#include "core/limits/limits_lp.h"
#include "core/limits/plans.h"

vax_code vax_minimize_linear(const vax_problem *problem, const vax_limits *limits,
                             const double *cost, vax_watch *watch, double *f,
                             vax_linear_result *result) {
    vax_limits_lp model;
    const vax_limits_form form = {.names = problem && watch->options.trace ? problem->scenario : NULL};
    vax_code code = vax_limits_lp_init(&model, limits, form);
    for (size_t e = 0; e < limits->groups * limits->vaccines && code == VAX_OK; e++)
        code = vax_lp_set_cost(model.lp, e, cost[e], NULL);
    if (code == VAX_OK)
        code = vax_limits_lp_run(&model, watch, NULL);
    if (code == VAX_OK) {
        const vax_lp_result *last = vax_lp_last_result(model.lp);
        *result = (vax_linear_result){last->status, last->lower_bound, last->iterations};
        if (last->status != VAX_INFEASIBLE)
            vax_limits_lp_plan(&model, last->x, f);
    }
    vax_limits_lp_free(&model);
    return code;
}

vax_code vax_minimize_score(const vax_problem *problem, vax_watch *watch, double *f,
                            vax_linear_result *result) {
    vax_pool pool = {0};
    double *cost = vax_pool_doubles(&pool, problem->size);
    if (!cost)
        return VAX_NO_MEMORY;
    vax_problem_chain(problem, VAX_ON_DEATH, problem->score_weight, cost);
    const vax_code code = vax_minimize_linear(problem, &problem->limits, cost, watch, f, result);
    result->lower_bound += vax_dot(problem->groups, problem->score_weight, problem->susceptible);
    vax_pool_free(&pool);
    return code;
}

vax_code vax_limits_feasible(const vax_limits *limits, bool *feasible) {
    vax_pool pool = {0};
    vax_watch watch;
    vax_linear_result result = {0};
    double *cost = vax_pool_doubles(&pool, limits->groups * limits->vaccines);
    double *f = vax_pool_doubles(&pool, limits->groups * limits->vaccines);
    vax_code code = pool.failed ? VAX_NO_MEMORY : vax_watch_start(&watch, NULL, NULL);
    if (code == VAX_OK)
        code = vax_minimize_linear(NULL, limits, cost, &watch, f, &result);
    *feasible = result.status != VAX_INFEASIBLE;
    vax_pool_free(&pool);
    return code;
}
