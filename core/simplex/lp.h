/* What the rest of the library may do with an LP, beyond the public vaxalloc/lp.h. Build it with
 * vax_lp_add_row and vax_lp_add_column, in any order.
 *
 * An LP keeps its workspace between runs. After vax_lp_set_basis, vax_lp_forget_basis or
 * vax_lp_copy, a run depends only on the data and the basis, and not on any earlier run. */
#ifndef CORE_SIMPLEX_LP_H
#define CORE_SIMPLEX_LP_H

#include "core/support/watch.h"
#include "vaxalloc/lp.h"

/* Where a column, or a row's activity A x, stands. One byte each, so that bases are cheap to keep.
 */
enum { VAX_AT_LOWER, VAX_AT_UPPER, VAX_BASIC };
typedef uint8_t vax_lp_place;

typedef struct {
    size_t iterations; /* at most this many; 0 for the default, which grows with the LP */
    double cutoff;     /* stop once the minimum is proven to be at least this; INFINITY for never */
} vax_lp_stops;

/* The arrays belong to the LP. They stay as they are until its next run, whatever else changes. */
typedef struct {
    vax_status status; /* VAX_LIMIT after the watch, the iteration cap or the cut-off */
    double value;      /* cost . x + constant */
    /* When minimising: vax_lp_safe_bound of the duals, whatever the status. INFINITY if the Farkas
     * ray holds even allowing for rounding. */
    double lower_bound;
    const double *x, *activity;    /* per column, per row; at a limit they may be infeasible */
    const double *reduced, *duals; /* reduced = cost - A' duals; a dual is > 0 at a lower bound */
    const double *column_ray, *row_ray; /* see VAX_LP_RAY; NULL without one */
    size_t iterations;
    uint64_t work; /* about one per nonzero touched; the same on every machine and run */
    double seconds;
} vax_lp_result;

/* Solves under a running watch. `stops` may be NULL. After VAX_NUMERICAL the result is filled in
 * as for VAX_LIMIT, and its lower bound holds. */
vax_code vax_lp_run(vax_lp *lp, vax_watch *watch, const vax_lp_stops *stops);
const vax_lp_result *vax_lp_last_result(const vax_lp *lp);

/* A lower bound on the minimum from any duals at all, which allows for its own rounding errors
 * (Neumaier and Shcherbina). It is finite when every column has both bounds. */
vax_code vax_lp_safe_bound(vax_lp *lp, const double *duals, double *bound);

/* Any places will do: too many or too few basic ones, a singular basis and a place at a missing
 * bound are all mended. A run from a basis skips presolve. A new row starts basic. */
void vax_lp_set_basis(vax_lp *lp, const vax_lp_place *columns, const vax_lp_place *rows);
void vax_lp_get_basis(const vax_lp *lp, vax_lp_place *columns, vax_lp_place *rows);
void vax_lp_forget_basis(vax_lp *lp);

/* Takes time in proportion to the row's length, if the entry is already there (even as a zero). */
vax_code vax_lp_set_entry(vax_lp *lp, size_t row, size_t column, double value);
/* Deletes each row whose flag is set. The others keep their order and their places. */
void vax_lp_delete_rows(vax_lp *lp, const bool *doomed);
/* Keeps the first `rows` rows. */
void vax_lp_truncate_rows(vax_lp *lp, size_t rows);
/* Deletes every row and column, and keeps the memory for the next LP. */
void vax_lp_clear(vax_lp *lp);
/* Makes `to` hold the data, names and basis of `from`, reusing its memory. */
vax_code vax_lp_copy(const vax_lp *from, vax_lp *to);

#endif
