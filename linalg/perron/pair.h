/* Positive guesses at the two Perron vectors of an irreducible M = diag(s) A, and the one test that
 * every method's answer must pass. With v on the right and u on the left,
 *
 *   (1)  min_i (M v)_i / v_i  <=  R  <=  max_i (M v)_i / v_i       Collatz and Wielandt; also for u
 *   (2)  root = u . M v / u . v                                    exact to second order
 *   (3)  residual = (u . |M v - root v| + v . |M' u - root u|) / (root u . v)
 *
 * A pair is verified when the upper bounds (1) meet the root, and (3) is as small. The lower bound
 * (1) would also ask for entries that bear on nothing, and that may lie below 1e-300. */
#ifndef LINALG_PERRON_PAIR_H
#define LINALG_PERRON_PAIR_H

#include "linalg/matrix.h"

typedef enum { VAX_RIGHT, VAX_LEFT, VAX_SIDES } vax_side;

typedef struct {
    const vax_matrix *a;
    const double *s;
    double *vector[VAX_SIDES]; /* v and u */
    double *image[VAX_SIDES];  /* M v and M' u */
    double *av;                /* A v */
    double *scratch;
    double root, overlap;           /* (2), and u . v */
    double lower, upper[VAX_SIDES]; /* (1) */
    double residual;                /* (3) */
    double error;                   /* the larger of (3) and upper / root - 1 */
} vax_pair;

/* A vector's largest entry is kept at the top of the range of doubles that can still be multiplied
 * in pairs, which leaves room for 240 orders of magnitude below it. */
#define VAX_PAIR_TOP 0x1p400
#define VAX_PAIR_FLOOR 0x1p-400

/* Room for blocks of up to n rows. */
vax_pair vax_pair_new(vax_pool *pool, size_t n);

/* Takes x, of any scale, as that side's vector; x may be the vector itself. Entries that are not
 * positive become tiny, and if none is positive all become equal. */
void vax_pair_set(vax_pair *pair, vax_side side, const double *x);

/* Fills in the images and the figures from the vectors. */
void vax_pair_measure(vax_pair *pair);

/* y = D^-1 M D x, or the same with M', where D holds that side's vector on its diagonal. In these
 * units the vector is all ones, and an error counts as much in a small entry as in a large one. */
void vax_pair_apply(vax_pair *pair, vax_side side, const double *x, double *y);

#endif
