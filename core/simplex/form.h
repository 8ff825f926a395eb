/* A linear program as the simplex sees it. Each row i gets a variable r_i = (A x)_i, so that all
 * that is left are bounds on z = (x, r):
 *
 *     minimise    c . z                                  (1)
 *     subject to  [A  -I] z = 0                          (2)
 *                 lower <= z <= upper                    (3)
 *
 * With multipliers y for (2), the reduced costs are d = c - [A  -I]' y. Rows cost nothing, so the
 * reduced cost of r_i is the dual y_i itself. */
#ifndef CORE_SIMPLEX_FORM_H
#define CORE_SIMPLEX_FORM_H

#include "core/simplex/lp.h"
#include "linalg/sparse.h"

typedef struct {
    vax_columns a;
    vax_index size; /* columns + rows: the length of z, and of the arrays below */
    double *cost, *lower, *upper;
    double constant;
} vax_form;

static inline void vax_form_init(vax_form *form, vax_index rows, vax_index columns,
                                 vax_index entries, vax_pool *pool) {
    vax_columns_init(&form->a, rows, columns, entries, pool);
    form->size = columns + rows;
    form->cost = vax_pool_values(pool, form->size);
    form->lower = vax_pool_values(pool, form->size);
    form->upper = vax_pool_values(pool, form->size);
    form->constant = 0;
}

#endif
