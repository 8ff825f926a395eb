/* The prices of the shared limits that make a plan optimal. Mostly there is just one such vector.
 * At a degenerate plan, as when a stock exactly covers a group or is empty, they form a polyhedron:
 * the last dose was worth more than the next will be. What a change d in the limits is worth is the
 * least of y . d over that polyhedron. */
#ifndef CORE_LIMITS_DUALS_H
#define CORE_LIMITS_DUALS_H

#include "core/limits/response.h"
#include "core/support/watch.h"

/* Both arrays are count x (a number per price, as in response.h). */
typedef struct {
    size_t count;
    double *change; /* given: d, in the limits' own units */
    double *price;  /* found: a y that makes y . d least, or very low if it has no least */
} vax_duals;

/* `response` lends the limits and the costs, which are the gradient at the stationary plan f. A
 * stop gives VAX_NUMERICAL. */
vax_code vax_find_duals(const vax_response *response, const double *cost, const double *f,
                        vax_watch *watch, vax_duals *duals);

#endif
