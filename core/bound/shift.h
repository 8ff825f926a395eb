/* The cheapest diagonal that makes a dense symmetric matrix S >= 0 semidefinite:
 *
 *   minimise  weight . d   subject to   S + diag(d) semidefinite,  d >= least
 *
 * However early the search stops, a Cholesky factor has proven its d, rounding included. */
#ifndef CORE_BOUND_SHIFT_H
#define CORE_BOUND_SHIFT_H

#include "linalg/pool.h"

typedef struct {
    size_t n;
    double *s;              /* n x n */
    double *weight, *least; /* positive; at least -S_ii */
    double *d;              /* the answer */
    double work;
    double *factor, *trial, *step, *pull;
} vax_shift;

/* Room for `most` rows. The caller then sets n, s, weight and least. */
vax_shift vax_shift_new(vax_pool *pool, size_t most);

/* Stops when weight . d is within about `tolerance` of its minimum, or after `steps`. */
void vax_shift_minimize(vax_shift *shift, double tolerance, size_t steps);

/* Whether S + diag(d) is semidefinite, once d has been raised by a margin for rounding. */
bool vax_shift_verify(vax_shift *shift);

#endif
