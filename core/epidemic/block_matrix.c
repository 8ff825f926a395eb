#include "core/epidemic/block_matrix.h"

vax_matrix vax_block_matrix(vax_pool *pool, const vax_blocks *blocks, const vax_matrix *a,
                            size_t b) {
    if (blocks->count == 1)
        return *a;
    const size_t n = vax_blocks_size(blocks, b);
    size_t entries = n * n;
    vax_matrix part = {0};
    if (a->start) {
        entries = 0;
        for (size_t p = blocks->start[b]; p < blocks->start[b + 1]; p++)
            entries += vax_matrix_row(a, blocks->member[p]).count;
        part.start = vax_pool_take(pool, n + 1, sizeof *part.start);
        part.column = vax_pool_take(pool, entries, sizeof *part.column);
    }
    part.value = vax_pool_doubles(pool, entries);
    if (!pool->failed)
        vax_blocks_extract(blocks, a, b, &part);
    return part;
}
