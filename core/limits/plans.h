/* The questions about the limits that the simplex and the rounding answer. Plans are shares f
 * unless they are said to count people, and gradients are in f. */
#ifndef CORE_LIMITS_PLANS_H
#define CORE_LIMITS_PLANS_H

#include "core/model/problem.h"
#include "core/support/watch.h"

typedef struct {
    vax_status status;  /* optimal, infeasible, or limit (f is still feasible) */
    double lower_bound; /* on cost . f, proven from the duals */
    size_t iterations;
} vax_linear_result;

/* Minimises cost . f within the limits, by the simplex. The problem only lends its names to a
 * trace, and may be NULL. */
vax_code vax_minimize_linear(const vax_problem *problem, const vax_limits *limits,
                             const double *cost, vax_watch *watch, double *f,
                             vax_linear_result *result);

/* Likewise for the fatality score, which the trace and the lower bound then give in full. */
vax_code vax_minimize_score(const vax_problem *problem, vax_watch *watch, double *f,
                            vax_linear_result *result);

/* The score is cost . f plus what this returns. */
double vax_score_costs(const vax_problem *problem, double *cost);

/* Whether some plan keeps the limits. */
vax_code vax_limits_feasible(const vax_limits *limits, bool *feasible);

/* Adds nothing to `conflicts` if some plan keeps the problem's limits; otherwise it names those
 * that cannot hold together. It costs next to nothing where vaccinating nobody is feasible. */
vax_code vax_find_conflicts(const vax_problem *problem, vax_notes *conflicts);

/* Adds a sentence for each limit that `plan`, in people, breaks. */
vax_code vax_find_violations(const vax_problem *problem, const double *plan, vax_notes *violations);

/* The Gini index of coverage; 0 when nobody is vaccinated. */
vax_code vax_gini(const vax_limits *limits, const double *f, double *gini);

/* Whole people, near f and within the limits. Doses that rounding frees go where the gradient
 * says that they do most good. Where whole people cannot keep a limit, a warning says so. */
vax_code vax_round_plan(const vax_problem *problem, const vax_limits *limits, const double *f,
                        const double *gradient, double *whole, vax_notes *warnings);

typedef struct {
    vax_limit_kind kind;
    size_t index; /* the stock's first vaccine, or the group */
    double limit; /* in the user's units: doses, money, score, a share of the group, Gini */
    double price; /* the change in the objective per unit that the limit is relaxed; <= 0 */
} vax_binding;

typedef struct {
    double *dose_value;   /* per vaccine: the change in the objective per further dose */
    vax_binding *binding; /* the limits that hold the objective back */
    size_t bindings;
} vax_prices;

/* Prices the problem's limits at a stationary plan f. Each price is that of relaxing its limit
 * alone. Shared limits come first, then floors and ceilings from the dearest down. The arrays are
 * taken from `pool`. VAX_NUMERICAL means that there are no prices, as after a stop. */
vax_code vax_price_limits(const vax_problem *problem, const double *f, const double *gradient,
                          vax_watch *watch, vax_pool *pool, vax_prices *prices);

#endif
