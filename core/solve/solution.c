#include "core/solve/solution.h"

#include <math.h>

vax_solution *vax_solution_new(const vax_problem *problem) {
    vax_pool pool = {0};
    vax_solution *solution = vax_pool_take(&pool, 1, sizeof *solution);
    if (!solution)
        return NULL;
    *solution = (vax_solution){.groups = problem->groups,
                               .vaccines = problem->vaccines,
                               .exposure = problem->exposure,
                               .lowest_r = NAN,
                               .pool = pool};
    vax_fill(VAX_FIGURES, NAN, solution->figure);
    for (int plan = 0; plan < VAX_PLAN_KINDS; plan++)
        vax_fill(VAX_OUTCOMES, NAN, solution->outcome[plan]);
    vax_notes_extend(&solution->messages[VAX_WARNINGS], &problem->scenario->warnings);
    vax_notes_extend(&solution->messages[VAX_WARNINGS], &problem->warnings);
    return solution;
}

vax_code vax_solution_hand_over(vax_code code, vax_solution **solution) {
    for (int kind = 0; kind < VAX_MESSAGE_KINDS && code == VAX_OK; kind++)
        if ((*solution)->messages[kind].failed || (*solution)->pool.failed)
            code = VAX_NO_MEMORY;
    if (code != VAX_OK) {
        vax_solution_free(*solution);
        *solution = NULL;
    }
    return code;
}

void vax_solution_free(vax_solution *solution) {
    if (!solution)
        return;
    for (int kind = 0; kind < VAX_MESSAGE_KINDS; kind++)
        vax_notes_free(&solution->messages[kind]);
    vax_pool_free(&solution->pool);
}

vax_status vax_solution_status(const vax_solution *solution) {
    return solution->status;
}

/* A program built against a later release may ask for what this one does not know. */
double vax_solution_figure(const vax_solution *solution, vax_figure figure) {
    return (unsigned)figure < VAX_FIGURES ? solution->figure[figure] : NAN;
}

const double *vax_solution_plan(const vax_solution *solution, vax_plan_kind plan) {
    return (unsigned)plan < VAX_PLAN_KINDS ? solution->plan[plan] : NULL;
}

double vax_solution_outcome(const vax_solution *solution, vax_plan_kind plan,
                            vax_outcome_kind outcome) {
    const bool known = (unsigned)plan < VAX_PLAN_KINDS && (unsigned)outcome < VAX_OUTCOMES;
    return known ? solution->outcome[plan][outcome] : NAN;
}

double vax_solution_dose_value(const vax_solution *solution, size_t vaccine) {
    const double *value = solution->prices.dose_value;
    return value && vaccine < solution->vaccines ? value[vaccine] : NAN;
}

const char *vax_solution_message(const vax_solution *solution, vax_message_kind kind,
                                 size_t index) {
    return (unsigned)kind < VAX_MESSAGE_KINDS ? vax_notes_get(&solution->messages[kind], index)
                                              : NULL;
}
