/* The linear limits as a barrier: minus the sum of the logs of their slacks.
 *
 * Slacks are carried along with the plan, not worked out from it, so a tiny one keeps its digits.
 * Floors and rows are eased by a hair, so that limits which leave no room still have an inside. */
#ifndef CORE_BALANCE_WALLS_H
#define CORE_BALANCE_WALLS_H

#include "core/model/limits.h"

/* sum_e weight_e f_(first + e) < limit */
typedef struct {
    size_t first, count;
    const double *weight;
    double limit;
    double slack;    /* at the present plan */
    double approach; /* what the present move would take from the slack */
} vax_wall;

/* Wall i is group i's ceiling. */
typedef struct {
    const vax_limits *limits;
    size_t count;
    vax_wall *wall;
} vax_walls;

/* The limits must have no Gini cap. */
vax_walls vax_walls_new(vax_pool *pool, const vax_limits *limits);

/* Whether share e of a plan can be above zero. The others have no wall, and must stay at zero. */
static inline bool vax_share_is_free(const vax_limits *limits, size_t e) {
    return limits->eligible[e] && limits->ceiling[e / limits->vaccines] > 0;
}

/* Moves a feasible plan just off the walls that are not eased, and makes it the present one. */
void vax_walls_enter(vax_walls *walls, double *f);

/* Takes a move, and returns the multiple of it that reaches the first wall; perhaps infinity. */
double vax_walls_aim(vax_walls *walls, const double *move);

/* The barrier after t times that move: infinite outside. And making the move. */
double vax_walls_barrier(const vax_walls *walls, double t);
void vax_walls_advance(vax_walls *walls, double t);

/* Adds the barrier's gradient, and the lower triangle of its Hessian, with rows `stride` apart. */
void vax_walls_differentiate(const vax_walls *walls, double *gradient, double *hessian,
                             size_t stride);

#endif
