/* Sorting indices by a key, without allocating. */
#ifndef CORE_SUPPORT_SORT_H
#define CORE_SUPPORT_SORT_H

#include <stddef.h>

/* Reorders the n indices in `order` so that key[order[.]] descends. Stable, and linear on an order
 * that is nearly right already. `scratch` holds n indices. */
void vax_sort_descending(size_t n, const double *key, size_t *order, size_t *scratch);

#endif
