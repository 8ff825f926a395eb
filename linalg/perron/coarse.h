/* A coarse copy of K = I - M / shift, in which each patch of neighbouring rows is one row.
 *
 * Incomplete factors carry a change only from a region to the next, so across a country of tied
 * regions they need hundreds of steps. The coarse copy is inverted exactly, and carries it at once.
 * In the units of vax_pair_apply, a patch moves as one, and its row is its members' mean, weighted
 * by u_i v_i. That keeps K an M-matrix. */
#ifndef LINALG_PERRON_COARSE_H
#define LINALG_PERRON_COARSE_H

#include "linalg/perron/pair.h"

typedef struct {
    size_t capacity, count; /* of patches */
    size_t *patch;          /* per row */
    size_t *work;
    double *weight; /* per row: its share of its patch */
    double *inverse, *mean;
} vax_coarse;

/* Room for any block of `a`. */
vax_coarse vax_coarse_new(vax_pool *pool, const vax_matrix *a);

/* Divides an irreducible matrix into patches. */
void vax_coarse_divide(vax_coarse *coarse, const vax_matrix *a);

/* False if the copy is no M-matrix, and so of no use. */
bool vax_coarse_invert(vax_coarse *coarse, const vax_pair *pair, vax_side side, double shift);

/* The y, constant on each patch, for which K y and x have the same mean on each. */
void vax_coarse_solve(const vax_coarse *coarse, size_t n, const double *x, double *y);

#endif
