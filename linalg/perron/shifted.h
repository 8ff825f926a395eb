/* Systems with (I - M / shift), by LAPACK's LU.
 *
 * The matrix is factored in the units of the right vector v. For a shift above the upper bound of v
 * it is then diagonally dominant, no rows are exchanged, and a solve with a positive right side
 * only ever adds: even an entry of 1e-200 comes out to full relative accuracy. */
#ifndef LINALG_PERRON_SHIFTED_H
#define LINALG_PERRON_SHIFTED_H

#include "linalg/perron/pair.h"

typedef struct {
    int n; /* 0 until there are factors */
    double shift;
    double *lu;
    int *pivot;
    double *unit, *inverse_unit; /* v and 1 / v, as they were */
} vax_shifted;

vax_shifted vax_shifted_new(vax_pool *pool, size_t capacity);

/* False if the matrix is singular. */
bool vax_shifted_factor(vax_shifted *shifted, const vax_pair *pair, double shift);

/* In place; the left side solves with the transpose. */
void vax_shifted_solve(const vax_shifted *shifted, vax_side side, double *x);

#endif
