/* The primal ratio test: how far the entering variable can go before a basic one meets a bound.
 *
 * The first pass finds the longest step that breaks no bound by more than a leeway, and the second
 * picks among the variables that block within it. The textbook rule has next to no leeway, and
 * takes the lowest number. Harris's has the whole tolerance, and takes the largest pivot. */
#include <math.h>

#include "core/simplex/primal.h"
#include "linalg/vector.h"

/* Even the textbook rule passes over a pivot this far below another that ties with it. */
static const double TEXTBOOK_PIVOT_SHARE = 1e-4;

/* Which bound position p is heading for. False if it has none ahead. */
static bool bound_ahead(const vax_simplex *s, vax_index p, bool rising, bool phase_1, bool *upper) {
    const bool below = phase_1 && s->value[p] < s->floor[p] - s->tolerance;
    const bool above = phase_1 && s->value[p] > s->ceiling[p] + s->tolerance;
    *upper = rising ? !below : above;
    return rising ? !above && (below || s->ceiling[p] < INFINITY)
                  : !below && (above || s->floor[p] > -INFINITY);
}

/* Here a breakpoint's variable is a position. */
static double first_pass(vax_simplex *s, double direction, bool phase_1, double leeway,
                         vax_index *count) {
    const double least = s->fresh ? VAX_LP_LEAST_PIVOT : VAX_LP_SOUND_PIVOT;
    double longest = INFINITY;
    for (vax_index k = 0; k < s->column.count; k++) {
        const vax_index p = s->column.index[k];
        const double rate = -direction * s->column.value[p], size = fabs(rate);
        bool upper = false;
        if (size <= least || !bound_ahead(s, p, rate > 0, phase_1, &upper))
            continue;
        const double ratio =
            vax_max(((upper ? s->ceiling[p] : s->floor[p]) - s->value[p]) / rate, -leeway / size);
        s->breakpoints[(*count)++] = (vax_breakpoint){p, size, ratio};
        longest = vax_min(longest, ratio + leeway / size);
    }
    s->work += 4 * (uint64_t)s->column.count;
    return longest;
}

static const vax_breakpoint *second_pass(const vax_simplex *s, bool textbook, vax_index count,
                                         double longest) {
    const vax_breakpoint *best = NULL, *end = s->breakpoints + count;
    for (const vax_breakpoint *b = s->breakpoints; b < end; b++)
        if (b->ratio <= longest && (!best || b->size > best->size))
            best = b;
    if (!textbook || !best)
        return best;
    const double least = TEXTBOOK_PIVOT_SHARE * best->size;
    for (const vax_breakpoint *b = s->breakpoints; b < end; b++)
        if (b->ratio <= longest && b->size >= least &&
            s->basic[b->variable] < s->basic[best->variable])
            best = b;
    return best;
}

void vax_primal_ratio_test(vax_simplex *s, vax_pivot_rule rule, double direction, bool phase_1,
                           vax_pivot *pivot) {
    const bool textbook = vax_is_textbook(rule);
    const double leeway = s->tolerance * (textbook ? 0.01 : 0.5);
    const double range = s->upper[pivot->entering] - s->lower[pivot->entering];
    const double longest = first_pass(s, direction, phase_1, leeway, &pivot->candidates);
    const vax_breakpoint *best = second_pass(s, textbook, pivot->candidates, longest);
    if (!best || range <= best->ratio) {
        pivot->position = VAX_NONE;
        pivot->ratio = range;
        pivot->flips = 1;
    } else {
        const vax_index p = pivot->position = best->variable;
        pivot->entry = s->column.value[p];
        pivot->ratio = vax_max(best->ratio, 0);
        bound_ahead(s, p, direction * pivot->entry < 0, phase_1, &pivot->to_upper);
        /* A variable just outside its bound would step backwards. Shift the bound instead. */
        if (best->ratio < 0 && s->lower[s->basic[p]] != s->upper[s->basic[p]])
            (pivot->to_upper ? s->upper : s->lower)[s->basic[p]] = s->value[p];
    }
    pivot->step = direction * pivot->ratio;
}
