/* A linear cost, minimised within the limits. The simplex solves the LP in people and doses, whose
 * entries are all near 1 however unequal the groups are: from scratch if they are few, and else
 * from the basis that the best mixture suggests. Under a Gini cap that LP would need a row for each
 * pair of groups, so there the mixture is itself the answer. */
#include <math.h>

#include "core/limits/crash.h"
#include "core/limits/gini.h"
#include "core/limits/plans.h"

enum { FEW_GROUPS = 100 };
/* Near ties can take a pivot each to settle, and the mixture is proven already. */
enum { FEWEST_PIVOTS = 100, PIVOT_WORK = 20000000 };
/* Shares of the costs' size. */
static const double CRASH_GAP = 1e-10, FINAL_GAP = 1e-14, PROVEN_GAP = 1e-9;

typedef struct {
    const vax_problem *problem;
    const vax_limits *limits;
    const double *cost;
    double constant;
    vax_watch *watch;
    double *f;
    vax_linear_result *result;
} task;

/* Sets the plan only if the verdict is optimal. `start` may be NULL. */
static vax_code solve_full_lp(const task *t, vax_mixture *start) {
    const bool named = t->problem && t->watch->options.trace;
    const vax_limits_form form = {
        .names = named ? t->problem->scenario : NULL, .user_rows = true, .in_people = true};
    vax_limits_lp model;
    vax_code code = vax_limits_lp_init(&model, t->limits, form);
    if (code == VAX_OK)
        code = vax_limits_lp_set_costs(&model, t->cost, t->constant);
    if (code == VAX_OK && start)
        code = vax_crash_basis(start, &model);
    const vax_lp_stops stops = {
        FEWEST_PIVOTS + PIVOT_WORK / (t->limits->groups * t->limits->vaccines), INFINITY};
    if (code == VAX_OK)
        code = vax_lp_run(model.lp, t->watch, start ? &stops : NULL);
    if (code == VAX_OK) {
        const vax_lp_result *last = vax_lp_last_result(model.lp);
        t->result->iterations += last->iterations;
        if (last->status == VAX_OPTIMAL) {
            t->result->status = VAX_OPTIMAL;
            t->result->lower_bound = last->lower_bound;
            vax_limits_lp_plan(&model, last->x, t->f);
        }
    }
    vax_limits_lp_free(&model);
    return code == VAX_NUMERICAL ? VAX_OK : code;
}

/* A mixture is feasible at every step, so it also serves when the full LP is cut short. */
static vax_code solve_by_mixture(const task *t, bool then_full_lp) {
    vax_mixture mixture;
    vax_code code = vax_mixture_init(&mixture, t->limits, t->cost);
    const bool feasible = code == VAX_OK && mixture.status != VAX_INFEASIBLE;
    if (feasible)
        code = vax_mixture_optimize(&mixture, then_full_lp ? CRASH_GAP : FINAL_GAP, t->watch);
    t->result->iterations += mixture.iterations;
    if (feasible && code == VAX_OK && then_full_lp && mixture.status == VAX_OPTIMAL)
        code = solve_full_lp(t, &mixture);
    if (feasible && code == VAX_OK && t->result->status != VAX_OPTIMAL) {
        const bool proven =
            mixture.value - mixture.bound <= PROVEN_GAP * mixture.response.cost_size;
        t->result->status = proven ? VAX_OPTIMAL : VAX_LIMIT;
        t->result->lower_bound = t->constant + mixture.bound;
        vax_mixture_plan(&mixture, t->f);
    }
    vax_mixture_free(&mixture);
    return code;
}

static vax_code minimize(const task *t) {
    *t->result = (vax_linear_result){.status = VAX_INFEASIBLE, .lower_bound = INFINITY};
    if (vax_caps_gini(t->limits) || t->limits->groups > FEW_GROUPS)
        return solve_by_mixture(t, !vax_caps_gini(t->limits));
    const vax_code code = solve_full_lp(t, NULL);
    return code == VAX_OK && t->result->status != VAX_OPTIMAL ? solve_by_mixture(t, false) : code;
}

vax_code vax_minimize_linear(const vax_problem *problem, const vax_limits *limits,
                             const double *cost, vax_watch *watch, double *f,
                             vax_linear_result *result) {
    return minimize(&(task){problem, limits, cost, 0, watch, f, result});
}

vax_code vax_minimize_score(const vax_problem *problem, vax_watch *watch, double *f,
                            vax_linear_result *result) {
    vax_pool pool = {0};
    double *cost = vax_pool_doubles(&pool, problem->size);
    if (!cost)
        return VAX_NO_MEMORY;
    const double constant = vax_score_costs(problem, cost);
    const vax_code code =
        minimize(&(task){problem, &problem->limits, cost, constant, watch, f, result});
    vax_pool_free(&pool);
    return code;
}

double vax_score_costs(const vax_problem *problem, double *cost) {
    vax_problem_chain(problem, VAX_ON_DEATH, problem->score_weight, cost);
    long double unvaccinated = 0;
    for (size_t i = 0; i < problem->groups; i++)
        unvaccinated += problem->score_weight[i] * problem->susceptible[i];
    return (double)unvaccinated;
}

vax_code vax_limits_feasible(const vax_limits *limits, bool *feasible) {
    vax_mixture mixture;
    const vax_code code = vax_mixture_init(&mixture, limits, NULL);
    *feasible = mixture.status != VAX_INFEASIBLE;
    vax_mixture_free(&mixture);
    return code;
}
