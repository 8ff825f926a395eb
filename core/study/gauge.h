/* An outcome of a plan f, with its gradient, as the largest of a few smooth pieces. R has a piece
 * for each irreducible block of the matrix, and any other outcome is a single piece. */
#ifndef CORE_STUDY_GAUGE_H
#define CORE_STUDY_GAUGE_H

#include "core/solve/solution.h"

typedef struct vax_gauge vax_gauge;

/* For R, the score, infections or deaths, which the problem must be able to tell. NULL means out
 * of memory. */
vax_gauge *vax_gauge_new(const vax_problem *problem, vax_outcome_kind kind, vax_eigen eigen);
void vax_gauge_free(vax_gauge *gauge);

size_t vax_gauge_pieces(const vax_gauge *gauge);

/* The value of each piece. */
vax_code vax_gauge_read(vax_gauge *gauge, const double *f, double *values);

/* Adds the pieces' weighted gradients at the plan last read. */
vax_code vax_gauge_add_gradient(vax_gauge *gauge, const double *f, const double *weights,
                                double *gradient);

#endif
