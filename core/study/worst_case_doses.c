/* The fewest doses that reach the target R in every case: the lowest cap on doses under which the
 * lowest worst R still does. */
#include <math.h>

#include "core/study/batch.h"
#include "core/study/crossing.h"
#include "core/study/minimax.h"
#include "core/study/robust.h"

enum { ROUNDING_ATTEMPTS = 40 };
static const double NOISE = 1e-12;    /* of a floor in people */
static const double PRECISION = 1e-7; /* of the doses */

typedef struct {
    const vax_ensemble *ensemble;
    const vax_problem *problem;
    double target;
    vax_limits capped; /* with a last row for all doses together */
    vax_minimax *minimax;
    vax_watch *watch;
    double *f;                /* the plan with the fewest doses that reaches the target so far */
    double *trial, *gradient; /* of the last run */
    double *shares;
    vax_descent_result total; /* its value is the last run's worst R */
    vax_pool pool;
} dose_search;

static double doses_of(const dose_search *search, const double *f) {
    return vax_limits_used(&search->capped, search->problem->doses, f);
}

static vax_code run_capped(dose_search *search, double cap) {
    vax_descent_result result = {0};
    search->capped.row[search->capped.rows - 1].limit = cap;
    vax_copy(search->problem->size, search->f, search->trial);
    const vax_code code =
        vax_minimax_run(search->minimax, search->watch, search->trial, search->gradient, &result);
    search->total.value = result.value;
    search->total.iterations += result.iterations;
    search->total.evaluations += result.evaluations;
    if (result.value <= search->target)
        search->total.converged = result.converged;
    return code;
}

static vax_code r_above_target(void *context, double cap, double *excess) {
    dose_search *search = context;
    const vax_code code = run_capped(search, cap);
    *excess = search->total.value - search->target;
    if (*excess <= 0)
        vax_copy(search->problem->size, search->trial, search->f);
    return code;
}

/* Starts from the own plan with the most doses, which is the answer if it serves all cases. */
static vax_code find_doses(dose_search *search, bool *reached) {
    const vax_study *study = search->ensemble->study;
    vax_probe fails = {NAN, NAN};
    for (size_t p = 1; p < study->count; p++) {
        const vax_solution *own = study->point[p].solution;
        if (!own->plan[VAX_EXACT_PLAN] || own->figure[VAX_VALUE] <= fails.at)
            continue;
        fails = (vax_probe){own->figure[VAX_VALUE],
                            vax_worst_outcome(study, p, VAX_OUTCOME_R) - search->target};
        vax_limits_to_shares(&search->capped, own->plan[VAX_EXACT_PLAN], search->f);
        search->total.converged = own->status != VAX_LIMIT;
    }
    *reached = fails.excess <= 0;
    if (*reached)
        return VAX_OK;
    vax_probe holds = {0, NAN};
    const vax_code code = r_above_target(search, search->capped.row[search->capped.rows - 1].scale,
                                         &holds.excess); /* no cap */
    *reached = holds.excess <= 0;
    holds.at = doses_of(search, search->f);
    if (code != VAX_OK || !*reached || !(fails.at < holds.at))
        return code;
    return vax_find_crossing(r_above_target, search, fails, &holds, PRECISION * holds.at,
                             search->watch);
}

static bool keeps_floors(const vax_limits *limits, const double *whole) {
    for (size_t i = 0; i < limits->groups; i++)
        if (vax_sum(limits->vaccines, whole + i * limits->vaccines) <
            (1 - NOISE) * limits->floor[i] * limits->people[i])
            return false;
    return true;
}

/* Rounding raises R a little, and floors round up to whole people. So the cap is raised until the
 * rounded plan reaches the target, and by up to a course per cell to keep the floors. */
static vax_code round_upwards(dose_search *search, vax_solution *solution) {
    double *whole = solution->plan[VAX_WHOLE_PLAN];
    const double least = ceil(doses_of(search, search->f));
    vax_notes warnings = {0};
    vax_watch unhurried; /* the whole plan must reach the target even if time is up */
    vax_code code = vax_watch_start(&unhurried, NULL, NULL);
    double extra = 0, r = INFINITY;
    size_t worst = 0;
    search->watch = &unhurried;
    for (int attempt = 0; attempt < ROUNDING_ATTEMPTS && code == VAX_OK; attempt++) {
        vax_notes_free(&warnings);
        code = run_capped(search, least + extra);
        if (code == VAX_OK)
            code = vax_round_plan(search->problem, &search->capped, search->trial, search->gradient,
                                  whole, &warnings);
        vax_limits_to_shares(&search->capped, whole, search->shares);
        if (code == VAX_OK)
            code = vax_find_worst_case(search->ensemble, search->shares, VAX_OUTCOME_R, &worst, &r);
        const double unused = least + extra - doses_of(search, search->trial);
        const bool whole_enough = keeps_floors(&search->capped, whole) ||
                                  extra > vax_sum(search->problem->size, search->problem->doses);
        if ((r <= search->target && whole_enough) ||
            unused > (double)search->problem->size + extra / 4)
            break;
        extra = 2 * extra + 1;
    }
    search->watch = search->ensemble->watch;
    if (r > search->target)
        vax_notes_add(&warnings,
                      "in whole people the plan leaves the worst R at %.7g, just above the target, "
                      "and the limits leave no room for more doses",
                      r);
    vax_notes_extend(&solution->messages[VAX_WARNINGS], &warnings);
    vax_notes_free(&warnings);
    return code;
}

static vax_code accept(dose_search *search, const vax_problem *worst, vax_solution *solution) {
    const bool converged = search->total.converged && !atomic_load(&search->watch->stopped);
    solution->plan[VAX_EXACT_PLAN] = vax_pool_doubles(&solution->pool, worst->size);
    solution->plan[VAX_WHOLE_PLAN] = vax_pool_doubles(&solution->pool, worst->size);
    if (solution->pool.failed)
        return VAX_NO_MEMORY;
    vax_limits_to_people(&worst->limits, search->f, solution->plan[VAX_EXACT_PLAN]);
    vax_code code = round_upwards(search, solution);
    if (code == VAX_OK)
        code = vax_measure_solution(worst, solution);
    solution->status = converged ? VAX_LOCAL : VAX_LIMIT;
    solution->figure[VAX_VALUE] = solution->outcome[VAX_EXACT_PLAN][VAX_OUTCOME_DOSES];
    vax_add_bound(solution, vax_hardest_bound(search->ensemble->study), search->watch->options.gap);
    return code;
}

static vax_code refuse(const dose_search *search, const vax_problem *worst,
                       vax_solution *solution) {
    solution->status = VAX_INFEASIBLE;
    solution->lowest_r = search->total.value;
    vax_notes_add(&solution->messages[VAX_CONFLICTS],
                  "the target is R = %.7g in every case, but the lowest worst R found within the "
                  "supply and limits is %.7g; raise the supply or the target",
                  search->target, search->total.value);
    return vax_measure_solution(worst, solution);
}

static vax_code answer(dose_search *search, vax_solution **solution) {
    const double started = vax_now();
    bool reached = false;
    size_t worst = 0;
    vax_code code = find_doses(search, &reached);
    if (code == VAX_OK)
        code = vax_find_worst_case(search->ensemble, reached ? search->f : search->trial,
                                   VAX_OUTCOME_R, &worst, &(double){0});
    if (code != VAX_OK)
        return code;
    const vax_problem *problem = &search->ensemble->cases[worst];
    *solution = vax_solution_new(problem);
    if (!*solution)
        return VAX_NO_MEMORY;
    (*solution)->objective = VAX_MIN_DOSES;
    (*solution)->figure[VAX_ITERATIONS] = (double)search->total.iterations;
    (*solution)->figure[VAX_EVALUATIONS] = (double)search->total.evaluations;
    (*solution)->figure[VAX_SECONDS] = vax_now() - started;
    return reached ? accept(search, problem, *solution) : refuse(search, problem, *solution);
}

vax_code vax_doses_for_all_cases(const vax_ensemble *ensemble, vax_solution **solution) {
    const vax_problem *problem = ensemble->cases;
    vax_watch branch;
    vax_watch_branch(&branch, ensemble->watch);
    branch.options.time_limit = 0;
    dose_search search = {ensemble, problem, *problem->scenario->field[VAX_TARGET_R],
                          .watch = &branch};
    search.capped =
        vax_limits_with_row(&search.pool, &problem->limits, VAX_LIMIT_DOSES, problem->doses, 0);
    search.f = vax_pool_doubles(&search.pool, problem->size);
    search.trial = vax_pool_doubles(&search.pool, problem->size);
    search.gradient = vax_pool_doubles(&search.pool, problem->size);
    search.shares = vax_pool_doubles(&search.pool, problem->size);
    if (!search.pool.failed)
        search.minimax = vax_minimax_new(problem, ensemble->count, &search.capped, VAX_OUTCOME_R,
                                         branch.options.eigen);
    *solution = NULL;
    const vax_code code = search.minimax ? answer(&search, solution) : VAX_NO_MEMORY;
    vax_minimax_free(search.minimax);
    vax_pool_free(&search.pool);
    return vax_solution_hand_over(code, solution);
}
