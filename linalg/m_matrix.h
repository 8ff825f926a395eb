/* A dense M-matrix, r I - M for a nonnegative M, can be inverted without pivoting. */
#ifndef LINALG_M_MATRIX_H
#define LINALG_M_MATRIX_H

#include <stdbool.h>
#include <stddef.h>

/* Inverts it in place, and gives the log of its determinant. False unless r is above the spectral
 * radius of M: just then are all pivots positive. Every processor gives the same bits. */
bool vax_invert_m_matrix(size_t n, double *a, double *log_determinant);

#endif
