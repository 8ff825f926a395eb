/* The bound that needs no boxes, for any number of groups. It is tight for a reciprocal matrix that
 * is nearly semidefinite, as contact matrices are. */
#ifndef CORE_BOUND_RELAXATION_H
#define CORE_BOUND_RELAXATION_H

#include "core/bound/goal.h"
#include "core/bound/term.h"

/* Raises the goal's bound, within this share of its allowance. `cut` receives the best cut found,
 * for the matrix A / goal->unit; its terms must start as zeros. */
vax_code vax_bound_by_relaxation(vax_goal *goal, double share, vax_cut *cut);

#endif
