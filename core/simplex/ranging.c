/* How far one cost, or one row's bound, can move before the basis stops being optimal. Each is a
 * ratio test in both directions. */
#include <math.h>

#include "core/simplex/data.h"
#include "core/support/error.h"
#include "linalg/vector.h"

typedef struct {
    double down, up;
} room;

/* Keeps slack + rate * change from going below zero. */
static void respect(room *r, double slack, double rate) {
    if (rate > VAX_LP_LEAST_PIVOT)
        r->down = vax_min(r->down, vax_max(slack, 0) / rate);
    else if (rate < -VAX_LP_LEAST_PIVOT)
        r->up = vax_min(r->up, vax_max(slack, 0) / -rate);
}

static void keep_resting(const vax_simplex *s, room *r, vax_index j, double rate) {
    if (s->move[j] == VAX_UP || s->move[j] == VAX_EITHER)
        respect(r, s->d[j], rate);
    if (s->move[j] == VAX_DOWN || s->move[j] == VAX_EITHER)
        respect(r, -s->d[j], -rate);
}

static room cost_room(vax_simplex *s, vax_index j) {
    room r = {INFINITY, INFINITY};
    if (s->position[j] == VAX_NONE) {
        keep_resting(s, &r, j, 1);
    } else {
        vax_simplex_rho(s, s->position[j]);
        vax_simplex_row(s);
        for (vax_index k = 0; k < s->row.count; k++)
            keep_resting(s, &r, s->row.index[k], -s->row.value[k]);
    }
    const double unit = s->cost_unit / s->unit[j];
    return (room){r.down * unit, r.up * unit};
}

static room bound_room(vax_simplex *s, vax_index j) {
    room r = {INFINITY, INFINITY};
    if (s->move[j] == VAX_UP || s->move[j] == VAX_DOWN)
        respect(&r, s->upper[j] - s->lower[j], -s->move[j]);
    vax_simplex_column(s, j);
    for (vax_index k = 0; k < s->column.count; k++) {
        const vax_index p = s->column.index[k];
        respect(&r, s->value[p] - s->floor[p], -s->column.value[p]);
        respect(&r, s->ceiling[p] - s->value[p], s->column.value[p]);
    }
    return (room){r.down * s->unit[j], r.up * s->unit[j]};
}

static void range_row(vax_lp *lp, vax_index j) {
    vax_simplex *s = lp->simplex;
    const double lower = lp->form.lower[j], upper = lp->form.upper[j], activity = lp->z[j];
    if (s->position[j] == VAX_NONE && s->move[j] != VAX_EITHER) {
        const room r = bound_room(s, j);
        const double bound = s->move[j] == VAX_DOWN ? upper : lower;
        lp->low[j] = bound - r.down;
        lp->high[j] = bound + r.up;
    } else if (lower == upper) {
        lp->low[j] = lp->high[j] = lower;
    } else {
        const bool upper_is_nearer = upper - activity <= activity - lower;
        lp->low[j] = upper_is_nearer ? activity : -INFINITY;
        lp->high[j] = upper_is_nearer ? INFINITY : activity;
    }
}

vax_code vax_lp_range(vax_lp *lp, vax_error *error) {
    if (vax_lp_status(lp) != VAX_OPTIMAL)
        return vax_fail(error, VAX_BAD_INPUT, "ranging needs an optimal basis; solve the LP first");
    vax_simplex *s = lp->simplex;
    if (lp->ranged)
        return VAX_OK;
    lp->low = vax_pool_values(&lp->result_pool, s->size);
    lp->high = vax_pool_values(&lp->result_pool, s->size);
    if (!lp->low || !lp->high)
        return vax_explain(error, VAX_NO_MEMORY);
    for (vax_index j = 0; j < s->n; j++) {
        const room r = cost_room(s, j);
        const double cost = vax_lp_variable(lp, j)->cost;
        lp->low[j] = cost - (lp->maximize ? r.up : r.down);
        lp->high[j] = cost + (lp->maximize ? r.down : r.up);
    }
    for (vax_index j = s->n; j < s->size; j++)
        range_row(lp, j);
    lp->ranged = true;
    return VAX_OK;
}
