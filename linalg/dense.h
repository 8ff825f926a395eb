/* Eliminations that need no pivoting, in place on an n x n array. Their failure is an answer: it
 * says that the matrix is not of the kind asked for. Every processor gives the same bits. */
#ifndef LINALG_DENSE_H
#define LINALG_DENSE_H

#include <stdbool.h>
#include <stddef.h>

/* Replaces the lower triangle by L, where L L' = A. False unless A is positive definite. */
bool vax_cholesky(size_t n, double *a);

/* x = (L L')^-1 x */
void vax_cholesky_solve(size_t n, const double *factor, double *x);

/* Inverts r I - M, for a nonnegative M, and gives the log of its determinant. False unless r is
 * above the spectral radius of M: just then are all pivots positive. */
bool vax_invert_m_matrix(size_t n, double *a, double *log_determinant);

#endif
