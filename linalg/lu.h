/* The factors of a basis B: m columns out of [A  -I], where column n + i is minus unit vector i.
 *
 * Factor once; then solve, and replace one column at a time, until the factors are stale. */
#ifndef LINALG_LU_H
#define LINALG_LU_H

#include "linalg/sparse.h"

typedef struct vax_lu vax_lu;

typedef enum { VAX_LU_DONE, VAX_LU_UNSTABLE, VAX_LU_NO_MEMORY } vax_lu_outcome;

/* Borrows `a`. NULL when memory runs out. */
vax_lu *vax_lu_new(const vax_columns *a);
void vax_lu_free(vax_lu *lu);

/* Factors the `count` <= m columns in `basic`, and rewrites it as m columns in the order of the
 * solves. Columns that depend on others are left out, and those of -I fill the gaps. A pivot is at
 * least `threshold` times the largest entry of its column. False when memory runs out. */
bool vax_lu_factor(vax_lu *lu, vax_index *basic, vax_index count, double threshold);

/* v <- B^-1 v and v <- B^-T v. `remember` marks the entering column and the leaving unit row. */
void vax_lu_solve(vax_lu *lu, vax_scattered *v, bool remember);
void vax_lu_solve_transposed(vax_lu *lu, vax_scattered *v, bool remember);

/* Puts the remembered column in the remembered position, where its solve gave `pivot`. After any
 * outcome but VAX_LU_DONE, factor again. */
vax_lu_outcome vax_lu_replace(vax_lu *lu, vax_index position, double pivot);

/* Whether the replacements have by now cost the solves more than fresh factors would. */
bool vax_lu_stale(const vax_lu *lu);

/* About one per entry touched since the last call. */
uint64_t vax_lu_take_work(vax_lu *lu);

#endif
