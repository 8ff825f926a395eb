/* The lowest R that D doses can buy falls as D grows, so the fewest doses are a root of
 * lowest(D) - target. It is bracketed between too few doses and enough, and found by false
 * position; each trial is a search for the lowest R under a cap on all doses together. */
#include "core/descent/doses.h"

#include <math.h>

#include "core/descent/r_search.h"
#include "core/limits/plans.h"

enum { TRIALS = 100 };
/* A finished bracket's relative width, against the precision of R. Narrower would chase noise. */
static const double NARROW = 0.2;

typedef struct {
    double doses, excess; /* excess = R - target */
} bracket_end;

typedef struct {
    const vax_problem *problem;
    double target;
    vax_limits capped;
    vax_r_search *search;
    double *f, *slope; /* the best plan that reaches the target */
    double *trial, *trial_slope;
    vax_descent_result *result;
} dose_search;

/* Searches under the cap from the best plan, which it replaces if the target is still reached. */
static vax_code try_cap(dose_search *d, vax_watch *watch, bracket_end *end) {
    const vax_problem *problem = d->problem;
    vax_descent_result found;
    vax_watch quiet; /* progress is told in doses, not in R */
    vax_watch_branch(&quiet, watch);
    quiet.options.trace = watch->options.trace;
    d->capped.row[d->capped.rows - 1].limit = end->doses;
    vax_copy(problem->size, d->f, d->trial);
    const vax_code code = vax_r_search_run(d->search, &quiet, d->trial, d->trial_slope, &found);
    if (code != VAX_OK)
        return code;
    d->result->iterations += found.iterations;
    d->result->evaluations += found.evaluations;
    end->excess = found.value - d->target;
    if (end->excess <= 0) {
        vax_copy(problem->size, d->trial, d->f);
        vax_copy(problem->groups, d->trial_slope, d->slope);
        d->result->value = vax_limits_used(&problem->limits, problem->doses, d->f);
        d->result->converged = found.converged;
        end->doses = vax_min(d->result->value, end->doses);
    }
    vax_watch_report(watch, "shedding doses", NAN, d->result->value, NAN);
    return VAX_OK;
}

/* The doses that the other limits call for by themselves. */
static vax_code fewest_allowed(dose_search *d, vax_watch *watch, double *doses) {
    const vax_limits *limits = &d->problem->limits;
    bool none_will_do = vax_sum(limits->groups, limits->floor) == 0;
    for (size_t r = 0; r < limits->rows; r++)
        none_will_do &= limits->row[r].limit >= 0;
    *doses = 0;
    if (none_will_do)
        return VAX_OK;
    vax_watch quiet;
    vax_watch_branch(&quiet, watch);
    quiet.parent = NULL; /* the bracket needs the true end, even if time is up */
    quiet.options.time_limit = 0;
    vax_linear_result linear;
    double *cost = d->trial + d->problem->size;
    vax_limits_to_people(limits, d->problem->doses, cost);
    const vax_code code = vax_minimize_linear(d->problem, limits, cost, &quiet, d->trial, &linear);
    *doses = vax_limits_used(limits, d->problem->doses, d->trial) * (1 + 1e-12);
    return code;
}

/* False position, kept off the ends so that a near miss closes the bracket next time. Where R is
 * flat at the target the secant says nothing, and halving takes over. */
static double next_cap(bracket_end few, bracket_end enough, double finished, int streak) {
    const double margin = finished * enough.doses / 2, width = enough.doses - few.doses;
    const double share = streak > 3 ? 0.5 : few.excess / (few.excess - enough.excess);
    return vax_clamp(few.doses + share * width, few.doses + margin, enough.doses - margin);
}

static vax_code narrow(dose_search *d, vax_watch *watch, bracket_end few, bracket_end enough) {
    const double finished = NARROW * vax_r_precision(d->problem);
    int streak = 0; /* trials in a row that moved the same end */
    bool was_enough = false;
    for (int trial = 0; enough.doses - few.doses > finished * enough.doses; trial++) {
        if (trial == TRIALS || vax_watch_stopped(watch)) {
            d->result->converged = false;
            break;
        }
        bracket_end end = {next_cap(few, enough, finished, streak), 0};
        const vax_code code = try_cap(d, watch, &end);
        if (code != VAX_OK)
            return code;
        const bool is_enough = end.excess <= 0;
        bracket_end *moved = is_enough ? &enough : &few, *kept = is_enough ? &few : &enough;
        streak = is_enough == was_enough ? streak + 1 : 1;
        if (streak > 1) { /* Anderson and Bjorck's remedy for an end that never moves */
            const double damping = 1 - end.excess / moved->excess;
            kept->excess *= damping > 0 ? damping : 0.5;
        }
        *moved = end;
        was_enough = is_enough;
    }
    return VAX_OK;
}

static vax_code shed(dose_search *d, vax_watch *watch) {
    bracket_end few = {0}, enough = {d->result->value, 0};
    vax_code code = try_cap(d, watch, &enough);
    if (code == VAX_OK && enough.excess > 0) { /* by rounding: f sits on the target already */
        vax_copy(d->problem->groups, d->trial_slope, d->slope);
        d->result->converged = !vax_watch_stopped(watch);
        return VAX_OK;
    }
    if (code == VAX_OK)
        code = fewest_allowed(d, watch, &few.doses);
    if (code == VAX_OK)
        code = try_cap(d, watch, &few);
    if (code != VAX_OK || few.excess <= 0)
        return code;
    return narrow(d, watch, few, enough);
}

vax_code vax_shed_doses(const vax_problem *problem, double target, vax_watch *watch, double *f,
                        double *slope, vax_descent_result *result) {
    vax_pool pool = {0};
    *result = (vax_descent_result){.value = vax_limits_used(&problem->limits, problem->doses, f)};
    dose_search d = {.problem = problem, .target = target, .result = result};
    d.f = f;
    d.slope = slope;
    d.capped = vax_limits_with_row(&pool, &problem->limits, VAX_LIMIT_DOSES, problem->doses, 0);
    d.trial = vax_pool_doubles(&pool, 2 * problem->size); /* and room for a cost vector */
    d.trial_slope = vax_pool_doubles(&pool, problem->groups);
    d.search = pool.failed ? NULL : vax_r_search_new(problem, &d.capped, watch->options.eigen);
    const vax_code code = d.search ? shed(&d, watch) : VAX_NO_MEMORY;
    vax_r_search_free(d.search);
    vax_pool_free(&pool);
    return code;
}
