/* Some of the limits, with the rest left out: a working copy in which to look for a conflict. */
#ifndef CORE_LIMITS_SUBSET_H
#define CORE_LIMITS_SUBSET_H

#include "core/model/limits.h"
#include "vaxalloc/base.h"

typedef struct {
    vax_limits limits; /* which points to the arrays below, and to rows of its own */
    double *floor, *ceiling;
    bool *eligible;
} vax_subset;

/* Starts with all of `limits`. The pool's `failed` tells whether this worked. */
void vax_subset_init(vax_subset *subset, const vax_limits *limits, vax_pool *pool);

void vax_subset_drop_row(vax_subset *subset, size_t r);

/* Whether group i has people, but may have no vaccine. */
bool vax_group_is_barred(const vax_limits *limits, size_t i);

/* Whether vaccinating more people can help to keep the limits: under a cap on Gini or the score. */
bool vax_rewards_coverage(const vax_limits *limits);

/* Leaves out whatever limits that cannot hold together can spare and still be in conflict. Floors
 * that only compete for doses or money are all kept, since their sum is what a user must know. */
vax_code vax_subset_shrink(vax_subset *subset);

#endif
