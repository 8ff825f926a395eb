/* R_k ... R_1 L^-1 B = U, where L and U are triangular in the order of their pivots, and each
 * replacement adds a row operation R. A column of B takes the number of its pivot's row, so that no
 * solve has to permute. Both triangles are kept by columns and by rows: every solve scatters, and
 * so skips zeros. */
#ifndef LINALG_LU_FACTORS_H
#define LINALG_LU_FACTORS_H

#include "linalg/lu.h"

enum { VAX_LU_MOST_UPDATES = 400 };
#define VAX_LU_TINY 1e-14 /* smaller entries are dropped */
#define VAX_LU_LEAST_PIVOT 1e-11

typedef struct {
    vax_lines columns, rows; /* without the diagonal */
    vax_index *order, *rank; /* pivot rows in order, with m for a gap; and the inverse */
    vax_index length;
    vax_index bare; /* the columns of lower rank are empty */
} vax_triangle;

typedef struct {
    vax_index *first; /* by length */
    vax_index *next, *previous;
} vax_buckets;

/* The part of B that has yet to be eliminated. Its columns are numbered as the caller gave them. */
typedef struct {
    vax_lines columns, rows; /* the values in `rows` are not kept up */
    vax_lines upper;         /* by pivot row, the entries of U that elimination has changed */
    vax_index *variable, *pivot_row; /* by column */
    vax_index *column_length, *row_length, *queue, *seen;
    vax_index column_count, columns_left, entries_left;
    double *largest, *multiplier;
    vax_buckets column_buckets, row_buckets;
    double threshold;
} vax_active;

struct vax_lu {
    const vax_columns *a;
    vax_index m;
    vax_triangle l, u;
    double *reciprocal; /* of U's diagonal */
    vax_lines r;
    vax_index *r_row, updates;
    vax_scattered spike, eraser; /* remembered, and packed: value[k] belongs to index[k] */
    uint64_t *marks;
    vax_active active;
    uint64_t work, factor_work, update_work;
    vax_index added; /* entries that the replacements have brought */
    vax_pool pool;
};

/* Records the next pivot. Its column of L, if any, is the caller's to write. */
static inline void vax_lu_pivot(vax_lu *lu, vax_index row, vax_index column, double pivot) {
    lu->l.rank[row] = lu->l.length;
    lu->l.order[lu->l.length++] = row;
    lu->reciprocal[row] = 1 / pivot;
    if (column != VAX_NONE)
        lu->active.pivot_row[column] = row;
}

/* These eliminate all that is left, and return false when memory runs out. */
bool vax_lu_markowitz(vax_lu *lu);
bool vax_lu_dense(vax_lu *lu);

#endif
