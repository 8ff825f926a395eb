/* An incomplete LU factorisation of I - A diag(d), on the pattern of A's strong entries.
 *
 * In a model of regions these are the contacts within a region, so the factors solve each region
 * almost exactly, however near it is to its threshold. An M-matrix needs no pivoting. */
#ifndef CORE_EPIDEMIC_INCOMPLETE_LU_H
#define CORE_EPIDEMIC_INCOMPLETE_LU_H

#include "linalg/matrix.h"

typedef struct {
    vax_matrix strong; /* A's strong entries and its whole diagonal, in compressed rows */
    size_t *diagonal;  /* where each row's diagonal entry is */
    double *factors;   /* in the same places: L below the diagonal, U on and above it */
    double *row;       /* scratch, of length n */
} vax_incomplete_lu;

/* Picks the pattern. */
vax_incomplete_lu vax_incomplete_lu_new(vax_pool *pool, const vax_matrix *a);
void vax_incomplete_lu_factor(vax_incomplete_lu *lu, const double *d);

/* x = (L U)^-1 x, and x = (L U)^-T x. */
void vax_incomplete_lu_solve(const vax_incomplete_lu *lu, double *x);
void vax_incomplete_lu_solve_transposed(const vax_incomplete_lu *lu, double *x);

#endif
