/* The method of multipliers on the constraints of lagrangian.h. Each round relaxes the plan and v
 * at fixed prices, and then updates the prices. No round needs an eigenvalue: the true R is taken
 * only to check a plan that looks finished. */
#include "core/balance/balance.h"

#include <math.h>

#include "core/balance/relax.h"
#include "linalg/blocks.h"
#include "linalg/perron.h"

enum {
    SMALL = 300,      /* groups */
    ROUND_STEPS = 50, /* of relaxing */
    PATIENCE = 8,     /* rounds in which the prices do not settle, before the penalty rises */
    SETBACKS = 8      /* rounds that could not move */
};
static const double SMALL_TOLERANCE = 1e-7, LARGE_TOLERANCE = 1e-5; /* relative to R */
static const double FIRST_PENALTY = 3, HIGHEST_PENALTY = 1e4;

typedef struct {
    const vax_problem *problem;
    vax_watch *watch;
    vax_matrix cycles; /* A without the entries between its blocks */
    vax_space space;
    vax_lagrangian lagrangian;
    vax_relaxation relaxation;
    vax_perron *perron;
    double *trial, *s, *u; /* a plan that is being checked */
    double *f, *slope;     /* the caller's: the best plan so far */
    vax_descent_result *result;
    double tolerance;
    vax_pool pool;
} balancer;

/* The penalty that the prices need in order to settle grows with how far R is from convex. */
typedef struct {
    double penalty, least_drift;
    size_t waited;
} schedule;

static bool prepare(balancer *b, const vax_limits *limits) {
    const size_t n = b->problem->groups;
    vax_pool *pool = &b->pool;
    vax_blocks blocks = vax_blocks_new(pool, n);
    b->trial = vax_pool_doubles(pool, b->problem->size);
    b->s = vax_pool_doubles(pool, n);
    b->u = vax_pool_doubles(pool, n);
    b->perron = vax_perron_new(&b->problem->force, b->watch->options.eigen == VAX_EIGEN_DGEEV
                                                       ? VAX_PERRON_DGEEV
                                                       : VAX_PERRON_TUNED);
    if (pool->failed || !b->perron || !vax_space_init(&b->space, pool, b->problem, limits))
        return false;
    b->cycles = b->problem->force;
    vax_blocks_find(&blocks, &b->cycles, NULL);
    if (blocks.count > 1) {
        b->cycles = vax_matrix_copy(pool, &b->cycles);
        vax_blocks_decouple(&blocks, &b->cycles);
    }
    b->lagrangian = vax_lagrangian_new(pool, &b->cycles, limits->share);
    b->relaxation = vax_relaxation_new(pool, &b->space, &b->lagrangian);
    return !pool->failed;
}

static vax_code begin(balancer *b) {
    vax_lagrangian *l = &b->lagrangian;
    vax_perron_root root;
    vax_problem_unprotected(b->problem, VAX_ON_SPREAD, b->f, l->s);
    if (!vax_perron_solve(b->perron, l->s, &root))
        return VAX_NUMERICAL;
    *b->result = (vax_descent_result){.value = root.radius, .converged = root.radius == 0};
    vax_copy(b->problem->groups, root.gradient, b->slope);
    vax_space_from_plan(&b->space, b->f, b->relaxation.here.z);
    if (root.radius > 0)
        vax_lagrangian_start(l, root.radius, b->relaxation.here.z + b->space.size);
    return VAX_OK;
}

/* Takes the true R of the present plan, and keeps the plan if it is the best. If it was `settled`,
 * then m . s is what it promised, and the best plan is finished once it keeps that promise. */
static vax_code check(balancer *b, bool settled) {
    const size_t n = b->problem->groups;
    const vax_lagrangian *l = &b->lagrangian;
    vax_descent_result *result = b->result;
    vax_perron_root root;
    vax_space_to_plan(&b->space, b->relaxation.here.z, b->trial);
    vax_problem_unprotected(b->problem, VAX_ON_SPREAD, b->trial, b->s);
    for (size_t i = 0; i < n; i++)
        b->u[i] = (l->m[i] + 1e-9 * l->stiffness[i]) / l->av[i];
    vax_perron_suggest(b->perron, l->av, b->u);
    if (!vax_perron_solve(b->perron, b->s, &root))
        return VAX_NUMERICAL;
    const bool better = root.radius < result->value;
    if (better) {
        result->value = root.radius;
        vax_copy(b->problem->size, b->trial, b->f);
    }
    const double promise = vax_dot(n, l->m, b->s);
    result->converged =
        result->value == 0 || (settled && fabs(result->value - promise) <= b->tolerance * promise);
    if (better || result->converged) {
        const bool mixed = promise > 0 && fabs(result->value - promise) <= 0.1 * promise;
        for (size_t i = 0; i < n; i++)
            b->slope[i] = mixed ? l->m[i] * (result->value / promise) : root.gradient[i];
    }
    return VAX_OK;
}

/* Returns whether the penalty rose. It does not where the relaxing is what takes the time. */
static bool adapt(schedule *plan, double drift, vax_relax_outcome outcome) {
    if (drift < 0.5 * plan->least_drift) {
        plan->least_drift = drift;
        plan->waited = 0;
    } else if (outcome == VAX_RELAXED || drift > 1e-2) {
        plan->waited++;
    }
    if (plan->waited < PATIENCE || plan->penalty >= HIGHEST_PENALTY)
        return false;
    *plan = (schedule){2 * plan->penalty, INFINITY, 0};
    return true;
}

/* Evaluations: many thousands for a small problem, and minutes' worth for the largest. */
static size_t allowance(const vax_problem *problem) {
    const double work = (double)vax_matrix_stored(&problem->force) + 20 * (double)problem->size;
    return (size_t)vax_clamp(4e10 / work, 1500, 20000);
}

static void report(const balancer *b, size_t round, double error) {
    const vax_relaxation *r = &b->relaxation;
    const vax_region *region = &b->space.region;
    const double done = vax_clamp(log(error) / log(b->tolerance), 0, 1);
    vax_watch_report(b->watch, "balancing", done, b->lagrangian.r, NAN);
    if (b->watch->options.trace)
        vax_trace_step(b->watch, "R", round, b->lagrangian.r, r->step, error,
                       (double)region->at_bounds(region->context, r->here.z));
}

static vax_code run(balancer *b) {
    vax_lagrangian *l = &b->lagrangian;
    vax_relaxation *r = &b->relaxation;
    schedule plan = {FIRST_PENALTY, INFINITY, 0};
    double drift = 0.1, goal = b->tolerance;
    for (size_t round = 1, setbacks = 0;; round++) {
        vax_lagrangian_recentre(l, plan.penalty);
        const double enough = 0.3 * vax_max(drift, goal) * l->r;
        const vax_relax_outcome outcome = vax_relax(r, enough, ROUND_STEPS, b->watch);
        drift = vax_lagrangian_drift(l);
        const double error = r->gap / l->r + drift / plan.penalty;
        report(b, round, error);
        setbacks += outcome == VAX_STUCK;
        const bool last = setbacks > SETBACKS || !(error >= 0) || goal < 1e-6 * b->tolerance ||
                          r->evaluations >= allowance(b->problem) || vax_watch_stopped(b->watch);
        const bool raised = adapt(&plan, drift, outcome) && b->problem->groups <= SMALL;
        if (last || raised || error <= goal) {
            const vax_code code = check(b, error <= b->tolerance);
            if (code != VAX_OK || last || b->result->converged)
                return code;
        }
        if (error <= goal)
            goal = vax_max(error, goal / 10) / 3;
    }
}

vax_code vax_balance(const vax_problem *problem, const vax_limits *limits, vax_watch *watch,
                     double *f, double *slope, vax_descent_result *result) {
    balancer b = {.problem = problem, .watch = watch, .result = result};
    b.f = f;
    b.slope = slope;
    b.tolerance = problem->groups <= SMALL ? SMALL_TOLERANCE : LARGE_TOLERANCE;
    vax_code code = prepare(&b, limits) ? begin(&b) : VAX_NO_MEMORY;
    if (code == VAX_OK && !result->converged) {
        code = run(&b);
        result->iterations = b.relaxation.steps;
        result->evaluations = b.relaxation.evaluations;
    }
    vax_perron_free(b.perron);
    vax_space_free(&b.space);
    vax_pool_free(&b.pool);
    return code;
}
