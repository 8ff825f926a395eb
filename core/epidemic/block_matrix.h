/* One irreducible block of a matrix, as a matrix of its own. */
#ifndef CORE_EPIDEMIC_BLOCK_MATRIX_H
#define CORE_EPIDEMIC_BLOCK_MATRIX_H

#include "linalg/blocks.h"

/* It takes just the room that the block needs from `pool`, which is left `failed` if need be. A
 * matrix that is a single block is borrowed. */
vax_matrix vax_block_matrix(vax_pool *pool, const vax_blocks *blocks, const vax_matrix *a,
                            size_t b);

#endif
