/* The dual ratio test, with bound flipping and Harris's tolerance.
 *
 * As the duals move, d_j reaches zero at the ratio |d_j| / |row_j|. A variable with two bounds need
 * not stop the step there: it can flip to its other bound, which takes |row_j| (upper - lower) off
 * the leaving variable's violation. So breakpoints are passed, in order, for as long as some
 * violation is left. They are taken in groups that tie within the tolerance, and the largest entry
 * of a group is its pivot. */
#include <math.h>

#include "core/simplex/dual.h"
#include "linalg/vector.h"

/* A group is used only if its pivot is at least this share of the largest that was passed. */
static const double PIVOT_SHARE = 0.1;

static double relief(const vax_simplex *s, const vax_breakpoint *b) {
    return b->size * (s->upper[b->variable] - s->lower[b->variable]);
}

static double tolerant_ratio(const vax_simplex *s, const vax_breakpoint *b) {
    return vax_max(b->ratio + s->tolerance / b->size, 0);
}

static void exchange(vax_breakpoint *a, vax_breakpoint *b) {
    const vax_breakpoint kept = *a;
    *a = *b;
    *b = kept;
}

/* Lists the variables that can help, with sign = 1 if the leaving variable must fall. Sets `wall`
 * to the longest step that those with one bound allow, and drops what lies beyond it. */
static vax_index find_breakpoints(vax_simplex *s, double sign, vax_pivot *pivot) {
    const double least = s->fresh ? VAX_LP_LEAST_PIVOT : VAX_LP_SOUND_PIVOT;
    vax_breakpoint *b = s->breakpoints;
    vax_index count = 0, kept = 0;
    for (vax_index k = 0; k < s->row.count; k++) {
        const vax_index j = s->row.index[k];
        const double entry = sign * s->row.value[k];
        b[count].variable = j;
        b[count].ratio = entry;
        count += (s->move[j] == VAX_EITHER ? fabs(entry) : s->move[j] * entry) > least;
    }
    double wall = INFINITY;
    for (vax_index k = 0; k < count; k++) {
        const vax_index j = b[k].variable;
        const double size = fabs(b[k].ratio), slack = s->d[j] * copysign(1, b[k].ratio);
        if (slack > wall * size)
            continue;
        b[kept] = (vax_breakpoint){j, size, slack / size};
        if (s->upper[j] - s->lower[j] == INFINITY)
            wall = vax_min(wall, tolerant_ratio(s, &b[kept]));
        kept++;
    }
    pivot->candidates = count;
    count = 0;
    for (vax_index k = 0; k < kept; k++) {
        b[count] = b[k];
        count += b[k].ratio <= wall;
    }
    return count;
}

/* Moves the breakpoints up to `limit` to the front of first .. end - 1, and returns their end. */
static vax_index gather(vax_simplex *s, vax_index first, vax_index end, double limit,
                        double *relieved) {
    vax_breakpoint *b = s->breakpoints;
    *relieved = 0;
    s->work += (uint64_t)(end - first);
    for (vax_index k = first; k < end; k++) {
        if (b[k].ratio <= limit) {
            *relieved += relief(s, &b[k]);
            exchange(&b[first++], &b[k]);
        }
    }
    return first;
}

/* Among many breakpoints, narrows the search by halves as a weighted median does. Those before
 * *first are passed for sure, and those from *end on are never reached. */
static void narrow(vax_simplex *s, double *violation, vax_index *first, vax_index *end) {
    enum { FEW = 16 };
    const vax_breakpoint *b = s->breakpoints;
    for (int misses = 0; *end - *first > FEW && misses < 3;) {
        const vax_index step = (*end - *first) / 4;
        const double guess = vax_min(tolerant_ratio(s, &b[*first + (1 + misses) * step]),
                                     tolerant_ratio(s, &b[*end - 1 - misses]));
        double relieved = 0;
        const vax_index middle = gather(s, *first, *end, guess, &relieved);
        if (middle == *end) {
            misses++;
        } else if (relieved >= *violation) {
            *end = middle;
        } else {
            *violation -= relieved;
            *first = middle;
        }
    }
}

static vax_index largest_of(const vax_breakpoint *b, vax_index first, vax_index end) {
    vax_index best = first;
    for (vax_index k = first + 1; k < end; k++)
        best = b[k].size > b[best].size ? k : best;
    return best;
}

/* Passes groups from `first` on. Returns the pivot's breakpoint, and sets how many are flipped.
 * Leaves what remains of the violation. */
static vax_index pass_groups(vax_simplex *s, vax_index first, vax_index end, double *violation,
                             vax_index *flips) {
    const vax_breakpoint *b = s->breakpoints;
    vax_index chosen = VAX_NONE;
    double largest = 0;
    while (first<end && * violation> 0) {
        double limit = INFINITY, relieved = 0;
        for (vax_index k = first; k < end; k++)
            limit = vax_min(tolerant_ratio(s, &b[k]), limit);
        const vax_index next = gather(s, first, end, limit, &relieved);
        if (next == first)
            break;
        const vax_index best = largest_of(b, first, next);
        largest = vax_max(largest, vax_min(b[best].size, 10));
        if (b[best].size >= PIVOT_SHARE * largest) {
            chosen = best;
            *flips = first;
        }
        *violation -= relieved;
        first = next;
    }
    return chosen;
}

void vax_dual_ratio_test(vax_simplex *s, double violation, vax_pivot *pivot) {
    const double sign = pivot->to_upper ? 1 : -1;
    const vax_breakpoint *b = s->breakpoints;
    vax_index first = 0, end = find_breakpoints(s, sign, pivot);
    narrow(s, &violation, &first, &end);
    vax_index chosen = pass_groups(s, first, end, &violation, &pivot->flips);
    pivot->entering = VAX_NONE;
    if (chosen == VAX_NONE || violation > s->tolerance)
        return;
    if (first > 0 && b[chosen].size < 1e-3 * b[largest_of(b, 0, first)].size) {
        /* The long step ends on a poor pivot, so stop at a good one on the way. */
        double relieved = 0;
        const vax_breakpoint best = b[largest_of(b, 0, first)];
        pivot->flips = gather(s, 0, first, nextafter(best.ratio, -INFINITY), &relieved);
        s->breakpoints[chosen = pivot->flips] = best;
    }
    const vax_index q = pivot->entering = b[chosen].variable;
    pivot->ratio = b[chosen].ratio;
    pivot->entry = b[chosen].size;
    /* A reduced cost just on the wrong side would step backwards. Shift its cost instead. */
    if (pivot->ratio < 0) {
        s->cost[q] -= s->d[q];
        s->d[q] = pivot->ratio = 0;
    }
}
