/* Rounding down frees too few doses to round everything up, and they may be worth more in another
 * group than where they were left. This trades people between groups and vaccines. */
#ifndef CORE_LIMITS_EXCHANGE_H
#define CORE_LIMITS_EXCHANGE_H

#include "core/limits/rounding.h"

/* Improves the rounded plan, to first order. No limit that it keeps is broken: under a Gini cap
 * each group's coverage stays as it is, and what the plan takes off a capped score never falls. */
vax_code vax_exchange(vax_rounding *rounding);

#endif
