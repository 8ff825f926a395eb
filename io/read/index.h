/* A hash table from strings, which it borrows, to numbers. It starts as {0}. */
#ifndef IO_READ_INDEX_H
#define IO_READ_INDEX_H

#include "io/read/reader.h"

typedef struct {
    const char *key;
    size_t value;
} vax_index_slot;

typedef struct {
    vax_index_slot *slot;
    size_t count, room;
} vax_index;

/* VAX_NOWHERE if the key is absent. */
size_t vax_index_find(const vax_index *index, const char *key);
bool vax_index_has(const vax_index *index, const char *key);
/* The key's value, which is VAX_NOWHERE for a new key, for the caller to set. NULL if memory ran
 * out.
 */
size_t *vax_index_add(vax_reader *reader, vax_index *index, const char *key);

#endif
