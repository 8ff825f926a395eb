/* The Gini cap's part of vax_limits_lp_init. */
#ifndef CORE_LIMITS_GINI_LP_H
#define CORE_LIMITS_GINI_LP_H

#include "core/limits/limits_lp.h"

/* The rows and columns of the form with pairs. The columns c_i must be there already. */
vax_code vax_add_gini_pairs(vax_limits_lp *model);

#endif
