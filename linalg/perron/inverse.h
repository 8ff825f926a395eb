/* Inverse iteration on dense factors, which are kept from one matrix to the next. */
#ifndef LINALG_PERRON_INVERSE_H
#define LINALG_PERRON_INVERSE_H

#include "linalg/perron/shifted.h"

typedef struct {
    vax_shifted shifted;
    double *anchor[VAX_SIDES]; /* the first vectors that the factors gave */
    double *next[VAX_SIDES];
} vax_inverse;

vax_inverse vax_inverse_new(vax_pool *pool, size_t capacity);

/* To be called when the next pair belongs to other rows than the last. */
static inline void vax_inverse_forget(vax_inverse *inverse) {
    inverse->shifted.n = 0;
}

/* Improves a measured pair until its error is within the tolerance; false if it gave up. */
bool vax_inverse_refine(vax_inverse *inverse, vax_pair *pair, double tolerance);

#endif
