/* Rounding the floors up can overdraw a stock or the budget. This wins the doses back. */
#ifndef CORE_LIMITS_REPAIR_H
#define CORE_LIMITS_REPAIR_H

#include "core/limits/whole.h"
#include "vaxalloc/base.h"

enum { VAX_LONGEST_CHAIN = 12 };

/* Moves people, within (1) and (2), until there is no overdraft or no chain of up to `longest`
 * moves is found to reduce it. */
vax_code vax_repair_whole(vax_whole *whole, size_t longest);

#endif
