#include "linalg/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct vax_pool_block {
    struct vax_pool_block *previous;
    max_align_t data[];
};

void *vax_pool_take(vax_pool *pool, size_t count, size_t size) {
    struct vax_pool_block *block = NULL;
    if (size == 0 || count <= (PTRDIFF_MAX - sizeof *block) / size)
        block = calloc(1, sizeof *block + count * size);
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    block->previous = pool->last;
    pool->last = block;
    return block->data;
}

void *vax_pool_copy(vax_pool *pool, const void *source, size_t count, size_t size) {
    void *copy = vax_pool_take(pool, count, size);
    if (copy && count > 0)
        memcpy(copy, source, count * size);
    return copy;
}

double *vax_pool_doubles(vax_pool *pool, size_t count) {
    return vax_pool_take(pool, count, sizeof(double));
}

char *vax_pool_string(vax_pool *pool, const char *source) {
    return vax_pool_copy(pool, source, strlen(source) + 1, 1);
}

void vax_pool_free(vax_pool *pool) {
    struct vax_pool_block *block = pool->last;
    *pool = (vax_pool){0};
    while (block) {
        struct vax_pool_block *previous = block->previous;
        free(block);
        block = previous;
    }
}
