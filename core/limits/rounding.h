/* From shares to whole people, within the limits that can be counted exactly. */
#ifndef CORE_LIMITS_ROUNDING_H
#define CORE_LIMITS_ROUNDING_H

#include "core/limits/ranking.h"
#include "core/limits/whole.h"
#include "vaxalloc/base.h"

typedef struct {
    vax_whole whole;
    double *exact;      /* the plan to round, in people */
    bool *spent;        /* per row: the exact plan uses it up */
    vax_ranked *ranked; /* scratch, one per entry of a plan */
} vax_rounding;

/* The arrays come from `pool`, whose `failed` tells whether this worked. */
void vax_rounding_init(vax_rounding *rounding, const vax_limits *limits, const double *gradient,
                       double *count, vax_pool *pool);

/* Writes the whole plan to `count`. It always keeps the ceilings, stocks and budget, and gives way
 * on floors only if it must. With `frugal`, no group's coverage goes up but to reach its floor. */
vax_code vax_round(vax_rounding *rounding, const double *f, bool frugal);

/* Gives out what is left of the rows that the exact plan used up, where it gains most. */
void vax_spend_leftovers(vax_rounding *rounding);

#endif
