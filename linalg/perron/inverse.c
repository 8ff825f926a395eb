/* With T = (I - M / shift)^-1 and a shift near R, there are three ways to improve a vector v:
 *
 *   (1)  v' = M v                           a power step: cheap, and good for the first digits
 *   (2)  v' = T v                           after a new factorisation
 *   (3)  v' = v + T (M v - r v) / shift     with the factors of an earlier M (Neumaier)
 *
 * (3) converges to the vector of the present M, the faster the less M has changed. In it,
 * r = w . M v / w . v, where w is the left vector that T blows up, so that none of it is let in. */
#include "linalg/perron/inverse.h"

#include <math.h>

#include "linalg/vector.h"

enum {
    BOLD = 3,            /* factorisations whose shift follows the estimate of the root */
    FACTORISATIONS = 200 /* enough to bisect the whole range of doubles */
};
static const double ROUGH = 0.02;         /* an error too large for anything but power steps */
static const double POWER_RATE = 0.8;     /* the least gain that pays for another of those */
static const double LEAST_MARGIN = 1e-13; /* of a shift above the root */

vax_inverse vax_inverse_new(vax_pool *pool, size_t capacity) {
    double *all = vax_pool_doubles(pool, 4 * capacity);
    if (!all)
        return (vax_inverse){0};
    return (vax_inverse){.shifted = vax_shifted_new(pool, capacity),
                         .anchor = {all, all + capacity},
                         .next = {all + 2 * capacity, all + 3 * capacity}};
}

static void move_to(vax_pair *pair, double *const x[VAX_SIDES]) {
    vax_pair_set(pair, VAX_RIGHT, x[VAX_RIGHT]);
    vax_pair_set(pair, VAX_LEFT, x[VAX_LEFT]);
    vax_pair_measure(pair);
}

/* (1) */
static void take_power_steps(vax_pair *pair) {
    double before = INFINITY;
    while (pair->error > ROUGH && pair->error < POWER_RATE * before) {
        before = pair->error;
        move_to(pair, pair->image);
    }
}

static bool all_positive(size_t n, const double *x) {
    bool positive = true;
    for (size_t i = 0; i < n; i++)
        positive &= x[i] > 0;
    return positive;
}

/* (2). T is positive exactly when the shift is above R. Just below R it is negative, which serves
 * as well, though only a bold step may count on it. */
static bool step_afresh(vax_inverse *inverse, vax_pair *pair, double shift, bool bold) {
    const size_t n = pair->a->n;
    if (!vax_shifted_factor(&inverse->shifted, pair, shift))
        return false;
    for (vax_side side = VAX_RIGHT; side < VAX_SIDES; side++) {
        double *x = inverse->next[side];
        for (size_t i = 0; i < n; i++)
            x[i] = vax_max(pair->vector[side][i], VAX_PAIR_FLOOR);
        vax_shifted_solve(&inverse->shifted, side, x);
        if (bold && x[0] < 0)
            for (size_t i = 0; i < n; i++)
                x[i] = -x[i];
        if (!all_positive(n, x)) {
            vax_inverse_forget(inverse);
            return false;
        }
    }
    move_to(pair, inverse->next);
    vax_copy(n, pair->vector[VAX_RIGHT], inverse->anchor[VAX_RIGHT]);
    vax_copy(n, pair->vector[VAX_LEFT], inverse->anchor[VAX_LEFT]);
    return true;
}

/* (3) */
static bool step_again(vax_inverse *inverse, vax_pair *pair) {
    const size_t n = pair->a->n;
    const double per_shift = 1 / inverse->shifted.shift;
    for (vax_side side = VAX_RIGHT; side < VAX_SIDES; side++) {
        const double *v = pair->vector[side], *mv = pair->image[side];
        const double *w = inverse->anchor[side == VAX_RIGHT ? VAX_LEFT : VAX_RIGHT];
        const double r = vax_dot(n, w, mv) / vax_dot(n, w, v);
        double *x = inverse->next[side];
        for (size_t i = 0; i < n; i++)
            x[i] = (mv[i] - r * v[i]) * per_shift;
        vax_shifted_solve(&inverse->shifted, side, x);
        for (size_t i = 0; i < n; i++)
            x[i] += v[i];
        if (!all_positive(n, x))
            return false;
    }
    move_to(pair, inverse->next);
    return true;
}

/* Repeats (3) for as long as, at its last rate, it would finish sooner than new factors would. */
static void use_factors(vax_inverse *inverse, vax_pair *pair, double tolerance) {
    const size_t steps_per_factorisation = 4 + pair->a->n / 12;
    while (inverse->shifted.n > 0 && pair->error > tolerance) {
        const double before = pair->error;
        if (!step_again(inverse, pair))
            return;
        const double rate = pair->error / before;
        double outlook = pair->error;
        for (size_t step = 0; step < steps_per_factorisation; step++)
            outlook *= rate;
        if (!(rate < 0.5 && outlook <= tolerance))
            return;
    }
}

/* The first shifts trust the estimate. After that, Noda's shift, the upper bound, always works and
 * in the end converges quadratically; halving the bracket in between gets there from any start. */
static double choose_shift(const vax_pair *pair, double too_low, int attempt) {
    const double margin = vax_max(1e-3 * vax_min(pair->error, 1e-3), LEAST_MARGIN);
    const double safe = pair->upper[VAX_RIGHT] * (1 + LEAST_MARGIN);
    const double guess = pair->root * (1 + margin + pair->residual * pair->residual);
    if (attempt < BOLD && guess > too_low)
        return vax_min(guess, safe * (1 + margin));
    if (attempt > BOLD && attempt % 2 == 0 && too_low < safe)
        return sqrt(vax_max(too_low, pair->lower)) * sqrt(safe);
    return safe;
}

bool vax_inverse_refine(vax_inverse *inverse, vax_pair *pair, double tolerance) {
    double too_low = 0;
    if (pair->error > ROUGH) {
        take_power_steps(pair);
        vax_inverse_forget(inverse);
    }
    use_factors(inverse, pair, tolerance);
    for (int attempt = 0; attempt < FACTORISATIONS && pair->error > tolerance; attempt++) {
        const double shift = choose_shift(pair, too_low, attempt);
        if (step_afresh(inverse, pair, shift, attempt < BOLD))
            use_factors(inverse, pair, tolerance);
        else
            too_low = shift;
    }
    return pair->error <= tolerance;
}
