/* The best plan when the shared limits are not enforced but paid for.
 *
 * Give row r of (3) a price y_r >= 0, and the Gini cap the price y_rows. The Lagrangian
 *
 *   L(f, y) = cost . f + sum_r y_r (used_r(f) - limit_r) + y_rows (spread - max_gini mean)
 *
 * is easy to minimise within (1) and (2). Each group takes the vaccine whose net cost per person,
 * cost_ij / n_i + sum_r y_r use_rij, is least: up to its ceiling if that is negative, and else only
 * to its floor. For any prices, that minimum is a lower bound on the cost of every feasible plan.
 */
#ifndef CORE_LIMITS_RESPONSE_H
#define CORE_LIMITS_RESPONSE_H

#include "core/limits/levels.h"

typedef struct {
    const vax_limits *limits;
    double *unit_cost; /* cost_ij / n_i */
    double *top;       /* the ceiling, or 0 for a group that may have no vaccine */
    bool *uniform;     /* per row: every group's use is the same */
    double cost_size;  /* no plan costs or saves more */
    vax_levels levels;
    /* The last response. */
    size_t *vaccine;  /* per group */
    double *net;      /* per group: the net cost per person of that vaccine; 0 without one */
    double *coverage; /* per group */
    double cost;      /* cost . f */
    double *used;     /* per row, and then spread - max_gini mean */
    /* Scratch. */
    double *premium;
    long double *courses;
} vax_response;

/* The arrays come from `pool`, whose `failed` tells whether this worked. A NULL cost is 0. */
void vax_response_init(vax_response *response, const vax_limits *limits, const double *cost,
                       vax_pool *pool);

/* Minimises L. Without `costed`, cost . f is left out of L, though it is still measured. */
void vax_respond(vax_response *response, bool costed, const double *price);

/* L of the last response, at any prices. `limit` has an entry for each price. */
double vax_response_value(const vax_response *response, bool costed, const double *price,
                          const double *limit);

/* The same less an allowance for rounding: a lower bound, at the prices that it answered. Without
 * the cost, a bound above 0 proves that no plan keeps the limits. */
double vax_response_bound(const vax_response *response, bool costed, const double *price,
                          const double *limit);

#endif
