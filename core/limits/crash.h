/* A starting basis for the full LP, from a mixture that is nearly optimal. The simplex would
 * otherwise take a pivot for each group, and each pivot looks at every group. */
#ifndef CORE_LIMITS_CRASH_H
#define CORE_LIMITS_CRASH_H

#include "core/limits/limits_lp.h"
#include "core/limits/mixture.h"

/* Both must be of the same limits, without a Gini cap. */
vax_code vax_crash_basis(vax_mixture *mixture, vax_limits_lp *model);

#endif
