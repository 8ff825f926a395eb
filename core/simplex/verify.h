/* Checks of a verdict on the data as given. They use nothing of the simplex but its units, which
 * say what is small where a sum has no terms to compare it with. An error is relative to the size
 * of the terms in its sum. */
#ifndef CORE_SIMPLEX_VERIFY_H
#define CORE_SIMPLEX_VERIFY_H

#include "core/simplex/form.h"

typedef struct {
    const vax_form *form;
    const double *unit;
    double cost_unit;
    double *sizes; /* scratch, one per row */
} vax_verifier;

/* Puts x within its bounds, computes A x after it, and returns the worst error in a row. */
double vax_verify_point(const vax_verifier *v, double *z);
/* Follows vax_verify_point. Given y in the rows of d, gives it the signs that it must have, and
 * computes the rest. Returns the worse of the dual infeasibility and the duality gap. */
double vax_verify_duals(const vax_verifier *v, const double *z, double *d);

/* Given the rows of a Farkas ray, or the columns of an unbounded one, these compute the rest. */
bool vax_verify_infeasible(const vax_verifier *v, double *ray);
bool vax_verify_unbounded(const vax_verifier *v, double *ray);

/* The least that (c - [A  -I]' y) . z can be within the bounds, rounded down. Without the costs,
 * a result above 0 proves infeasibility. */
double vax_safe_bound(const vax_form *form, const double *y, bool with_costs);

#endif
