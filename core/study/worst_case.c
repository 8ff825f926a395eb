/* The lowest worst R, score or toll: the minimax loop from the cases' own plans, and a bound. */
#include <math.h>

#include "core/solve/answer.h"
#include "core/study/minimax.h"
#include "core/study/robust.h"
#include "core/support/parallel.h"
#include "core/support/sort.h"

enum { MOST_STARTS = 8 };

typedef struct {
    double *f, *gradient;
    double *weight; /* per case */
    vax_descent_result result;
} minimax_start;

typedef struct {
    const vax_ensemble *ensemble;
    vax_outcome_kind kind;
    minimax_start start[MOST_STARTS + 1];
    size_t starts;
} start_list;

double vax_worst_outcome(const vax_study *study, size_t point, vax_outcome_kind kind) {
    double worst = NAN;
    for (size_t c = 0; c < study->robust.cases; c++)
        worst = fmax(worst, vax_case_outcome(study, point, c)[kind]);
    return worst;
}

double vax_hardest_bound(const vax_study *study) {
    double bound = NAN;
    for (size_t p = 1; p < study->count; p++)
        bound = fmax(bound, study->point[p].solution->figure[VAX_LOWER_BOUND]);
    return bound;
}

vax_code vax_find_worst_case(const vax_ensemble *ensemble, const double *f, vax_outcome_kind kind,
                             size_t *worst, double *value) {
    *value = -INFINITY;
    for (size_t c = 0; c < ensemble->count; c++) {
        double outcome[VAX_OUTCOMES];
        const vax_code code = vax_measure_plan(&ensemble->cases[c], f, outcome);
        if (code != VAX_OK || isnan(outcome[kind]))
            return code != VAX_OK ? code : VAX_NUMERICAL;
        if (outcome[kind] > *value) {
            *value = outcome[kind];
            *worst = c;
        }
    }
    return VAX_OK;
}

static vax_code descend(void *context, size_t index, size_t worker) {
    (void)worker;
    start_list *list = context;
    const vax_ensemble *ensemble = list->ensemble;
    minimax_start *start = &list->start[index];
    vax_watch branch;
    vax_watch_branch(&branch, ensemble->watch);
    vax_minimax *minimax =
        vax_minimax_new(ensemble->cases, ensemble->count, &ensemble->cases->limits, list->kind,
                        branch.options.eigen);
    if (!minimax)
        return VAX_NO_MEMORY;
    const vax_code code =
        vax_minimax_run(minimax, &branch, start->f, start->gradient, &start->result);
    for (size_t c = 0; c < ensemble->count; c++)
        start->weight[c] = vax_minimax_weight(minimax, c);
    vax_minimax_free(minimax);
    return code;
}

static void add_start(start_list *list, vax_pool *pool, size_t point) {
    const vax_ensemble *ensemble = list->ensemble;
    minimax_start *start = &list->start[list->starts++];
    start->f = vax_pool_doubles(pool, ensemble->cases->size);
    start->gradient = vax_pool_doubles(pool, ensemble->cases->size);
    start->weight = vax_pool_doubles(pool, ensemble->count);
    if (start->f)
        vax_limits_to_shares(&ensemble->cases->limits,
                             ensemble->study->point[point].solution->plan[VAX_EXACT_PLAN],
                             start->f);
}

/* The own plans with the best worst cases. The score is convex, so one start is enough for it. */
static vax_code list_starts(start_list *list, vax_pool *pool) {
    const vax_ensemble *ensemble = list->ensemble;
    double *merit = vax_pool_doubles(pool, ensemble->count);
    size_t *order = vax_pool_take(pool, 2 * ensemble->count, sizeof *order);
    if (pool->failed)
        return VAX_NO_MEMORY;
    for (size_t c = 0; c < ensemble->count; c++) {
        merit[c] = -vax_worst_outcome(ensemble->study, 1 + c, list->kind);
        order[c] = c;
    }
    vax_sort_descending(ensemble->count, merit, order, order + ensemble->count);
    const bool single = ensemble->watch->options.local || list->kind == VAX_OUTCOME_SCORE;
    for (size_t s = 0; s < (single ? 1 : MOST_STARTS) && s < ensemble->count; s++)
        add_start(list, pool, 1 + order[s]);
    return pool->failed ? VAX_NO_MEMORY : VAX_OK;
}

/* Stopping the spread in every case is a valley of the toll that no own plan need lie in. */
static vax_code add_lowest_r_start(start_list *list, vax_pool *pool) {
    const vax_outcome_kind kind = list->kind;
    add_start(list, pool, 1);
    if (pool->failed)
        return VAX_NO_MEMORY;
    list->kind = VAX_OUTCOME_R;
    const vax_code code = descend(list, list->starts - 1, 0);
    list->kind = kind;
    return code;
}

/* The worst score is at least any weighted mean of the scores, whose minimum is one LP. At the
 * minimax loop's weights the two meet. */
static vax_code bound_score(const vax_ensemble *ensemble, const double *weight,
                            vax_answer *answer) {
    const vax_problem *problem = ensemble->cases;
    double *mean = vax_pool_doubles(&answer->pool, problem->groups);
    double *cost = vax_pool_doubles(&answer->pool, problem->size);
    double *f = vax_pool_doubles(&answer->pool, problem->size);
    if (answer->pool.failed)
        return VAX_NO_MEMORY;
    const double total = vax_sum(ensemble->count, weight);
    for (size_t c = 0; c < ensemble->count; c++)
        for (size_t i = 0; i < problem->groups; i++)
            mean[i] += weight[c] / total * ensemble->cases[c].score_weight[i];
    vax_problem_chain(problem, VAX_ON_DEATH, mean, cost);
    vax_watch quiet;
    vax_watch_branch(&quiet, ensemble->watch);
    vax_linear_result linear;
    const vax_code code = vax_minimize_linear(problem, &problem->limits, cost, &quiet, f, &linear);
    if (code == VAX_OK && linear.status == VAX_OPTIMAL)
        answer->lower_bound =
            fmax(answer->lower_bound,
                 vax_dot(problem->groups, mean, problem->susceptible) + linear.lower_bound);
    return code;
}

static vax_code search(const vax_ensemble *ensemble, vax_outcome_kind kind, vax_answer *answer) {
    start_list list = {.ensemble = ensemble, .kind = kind};
    vax_code code = list_starts(&list, &answer->pool);
    if (code == VAX_OK && (kind == VAX_OUTCOME_DEATHS || kind == VAX_OUTCOME_INFECTIONS))
        code = add_lowest_r_start(&list, &answer->pool);
    if (code == VAX_OK)
        code = vax_parallel_for(ensemble->watch, list.starts, descend, &list);
    if (code != VAX_OK)
        return code;
    const minimax_start *best = &list.start[list.starts - 1];
    for (size_t s = 0; s < list.starts; s++) {
        if (list.start[s].result.value < best->result.value)
            best = &list.start[s];
        answer->result.iterations += list.start[s].result.iterations;
        answer->result.evaluations += list.start[s].result.evaluations;
    }
    answer->f = best->f;
    answer->gradient = best->gradient;
    answer->result.converged = best->result.converged;
    answer->lower_bound = best->result.value == 0 ? 0 : vax_hardest_bound(ensemble->study);
    return kind == VAX_OUTCOME_SCORE ? bound_score(ensemble, best->weight, answer) : VAX_OK;
}

vax_code vax_best_worst_case(const vax_ensemble *ensemble, vax_solution **solution) {
    const double started = vax_now();
    const vax_outcome_kind kind = vax_objective_outcome(ensemble->study->objective);
    vax_answer answer = {.watch = ensemble->watch};
    size_t worst = 0;
    *solution = NULL;
    vax_code code = search(ensemble, kind, &answer);
    if (code == VAX_OK)
        code = vax_find_worst_case(ensemble, answer.f, kind, &worst, &answer.result.value);
    if (code == VAX_OK && answer.result.value == 0) /* all tie, so show the nearest to trouble */
        code = kind == VAX_OUTCOME_SCORE
                   ? VAX_OK
                   : vax_find_worst_case(ensemble, answer.f, VAX_OUTCOME_R, &worst, &(double){0});
    answer.problem = &ensemble->cases[worst];
    if (code == VAX_OK)
        *solution = answer.solution = vax_solution_new(answer.problem);
    if (*solution) {
        answer.solution->objective = ensemble->study->objective;
        answer.solution->figure[VAX_ITERATIONS] = (double)answer.result.iterations;
        answer.solution->figure[VAX_EVALUATIONS] = (double)answer.result.evaluations;
        answer.solution->figure[VAX_SECONDS] = vax_now() - started;
        code = vax_finish(&answer);
    } else if (code == VAX_OK) {
        code = VAX_NO_MEMORY;
    }
    vax_pool_free(&answer.pool);
    return vax_solution_hand_over(code, solution);
}
