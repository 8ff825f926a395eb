/* Each step takes the upper bound on R as its shift, and solves (I - M / shift) x = v.
 *
 * The solve may be rough. If every entry of the residual is less than that of v, then M x < shift x
 * and x is positive, so the bound falls. All is done in the units of v, where v is all ones. */
#include "linalg/perron/noda.h"

#include <math.h>

#include "linalg/vector.h"

enum { STEPS = 80, FAILURES = 6 };
static const double ROUGHNESS = 0.01; /* of a solve: about the factor by which a step gains */
static const double NEAR = 30;        /* a residual up to which v itself is a good start */
static const double CLOSE = 0.01; /* an error below which a solve is hard enough for two levels */

typedef struct {
    vax_noda *noda;
    vax_pair *pair;
    vax_side side;
    double shift;
} shifted_system;

vax_noda vax_noda_new(vax_pool *pool, const vax_matrix *a) {
    return (vax_noda){.lu = vax_ilu_reserve(pool, a),
                      .bicgstab = vax_bicgstab_new(pool, a->n),
                      .coarse = a->start ? vax_coarse_new(pool, a) : (vax_coarse){0},
                      .rough = vax_pool_doubles(pool, a->n),
                      .rest = vax_pool_doubles(pool, a->n),
                      .x = vax_pool_doubles(pool, a->n),
                      .b = vax_pool_doubles(pool, a->n)};
}

static void apply(void *context, const double *x, double *y) {
    const shifted_system *system = context;
    const double per_shift = 1 / system->shift;
    vax_pair_apply(system->pair, system->side, x, y);
    for (size_t i = 0; i < system->pair->a->n; i++)
        y[i] = x[i] - y[i] * per_shift;
}

/* The factors are those of K = I - A S / shift. Ours is S K S^-1, and on the left its transpose. */
static void solve_nearby(void *context, const double *x, double *y) {
    const shifted_system *system = context;
    const size_t n = system->pair->a->n;
    const double *d = system->pair->vector[system->side], *s = system->pair->s;
    if (system->side == VAX_RIGHT) {
        for (size_t i = 0; i < n; i++)
            y[i] = x[i] * (d[i] / s[i]);
        vax_ilu_solve(&system->noda->lu, y);
        for (size_t i = 0; i < n; i++)
            y[i] /= d[i] / s[i];
    } else {
        for (size_t i = 0; i < n; i++)
            y[i] = x[i] * (d[i] * s[i]);
        vax_ilu_solve_transposed(&system->noda->lu, y);
        for (size_t i = 0; i < n; i++)
            y[i] /= d[i] * s[i];
    }
}

/* The patches first, and then the factors for what that leaves. */
static void solve_on_two_levels(void *context, const double *x, double *y) {
    const shifted_system *system = context;
    const vax_noda *noda = system->noda;
    const size_t n = system->pair->a->n;
    vax_coarse_solve(&noda->coarse, n, x, noda->rough);
    apply(context, noda->rough, noda->rest);
    for (size_t i = 0; i < n; i++)
        noda->rest[i] = x[i] - noda->rest[i];
    solve_nearby(context, noda->rest, y);
    for (size_t i = 0; i < n; i++)
        y[i] += noda->rough[i];
}

static bool step(shifted_system *system, bool coarse) {
    vax_noda *noda = system->noda;
    vax_pair *pair = system->pair;
    const size_t n = pair->a->n;
    const double *v = pair->vector[system->side], *mv = pair->image[system->side];
    const double growth = system->shift / (system->shift - pair->root); /* were v exact */
    double residual = 0;
    for (size_t i = 0; i < n; i++) {
        noda->b[i] = vax_max(VAX_PAIR_FLOOR / v[i], 1);
        residual = vax_max(fabs(1 - growth * (1 - mv[i] / v[i] / system->shift)), residual);
    }
    vax_fill(n, residual < NEAR ? growth : 0, noda->x);
    coarse = coarse && vax_coarse_invert(&noda->coarse, pair, system->side, system->shift);
    const vax_system operators = {n, apply, coarse ? solve_on_two_levels : solve_nearby, system};
    if (!(vax_bicgstab_solve(&noda->bicgstab, operators, ROUGHNESS, noda->b, noda->x) < 0.9))
        return false;
    for (size_t i = 0; i < n; i++)
        noda->x[i] *= v[i];
    vax_pair_set(pair, system->side, noda->x);
    return true;
}

bool vax_noda_refine(vax_noda *noda, vax_pair *pair, double tolerance) {
    double margin = tolerance / 8; /* keeps the system from being singular */
    vax_ilu_pick(&noda->lu, pair->a);
    if (pair->a->start)
        vax_coarse_divide(&noda->coarse, pair->a);
    for (int steps = 0, failures = 0; steps < STEPS && failures < FAILURES; steps++) {
        const double upper = vax_min(pair->upper[VAX_RIGHT], pair->upper[VAX_LEFT]);
        shifted_system system = {noda, pair, VAX_RIGHT, upper * (1 + margin)};
        for (size_t i = 0; i < pair->a->n; i++)
            noda->x[i] = pair->s[i] / system.shift;
        vax_ilu_factor(&noda->lu, noda->x);
        const bool coarse = pair->a->start && pair->error < CLOSE && failures == 0;
        bool solved = step(&system, coarse);
        system.side = VAX_LEFT;
        solved &= step(&system, coarse);
        vax_pair_measure(pair);
        if (pair->error <= tolerance)
            return true;
        failures += !solved;
        margin = solved ? vax_max(margin / 100, tolerance / 8) : 1000 * margin;
    }
    return false;
}
