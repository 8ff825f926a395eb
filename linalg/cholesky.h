/* Dense symmetric positive definite matrices, n by n. */
#ifndef LINALG_CHOLESKY_H
#define LINALG_CHOLESKY_H

#include <stdbool.h>
#include <stddef.h>

/* Writes L, with L L' = a, over the lower triangle. False if `a` is not positive definite. After a
 * success, a + vax_cholesky_slack(n) diag(a) is semidefinite in exact arithmetic. */
bool vax_cholesky(size_t n, double *a);
double vax_cholesky_slack(size_t n);

/* Both take the factor. The first writes a^-1 x over x, and the second a^-1 over the factor. */
void vax_cholesky_solve(size_t n, const double *factor, double *x);
void vax_cholesky_invert(size_t n, double *factor);

#endif
