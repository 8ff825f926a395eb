#include "core/bound/bound.h"

#include <float.h>

/* R is at least any diagonal entry s_i A_ii, with s_i as low as group i's own limits allow. */
vax_code vax_bound_r(const vax_problem *problem, vax_watch *watch, double effort,
                     vax_incumbent *best, vax_proof *proof) {
    (void)watch, (void)effort, (void)best;
    *proof = (vax_proof){0, 0};
    for (size_t i = 0; i < problem->groups; i++) {
        double most = 0;
        for (size_t j = 0; j < problem->vaccines; j++)
            most = vax_max(most, problem->protection[VAX_ON_SPREAD][i * problem->vaccines + j]);
        const double s = problem->susceptible[i] - most * problem->limits.ceiling[i];
        const double entry = (s - 4 * DBL_EPSILON) * vax_matrix_entry(&problem->force, i, i);
        proof->lower_bound = vax_max(proof->lower_bound, entry);
    }
    return VAX_OK;
}

vax_code vax_bound_doses(const vax_problem *problem, double target, vax_watch *watch, double effort,
                         vax_incumbent *best, vax_proof *proof) {
    (void)problem, (void)target, (void)watch, (void)effort, (void)best;
    *proof = (vax_proof){0, 0};
    return VAX_OK;
}
