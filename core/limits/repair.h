/* Rounding the floors up can overdraw a stock or the budget. This wins the doses back. */
#ifndef CORE_LIMITS_REPAIR_H
#define CORE_LIMITS_REPAIR_H

#include "core/limits/whole.h"
#include "vaxalloc/base.h"

/* Moves people, within (1) and (2), until there is no overdraft or no way is found to reduce it. */
vax_code vax_repair_whole(vax_whole *whole);

#endif
