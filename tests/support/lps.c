#include "tests/support/lps.h"

#include <math.h>
#include <string.h>

#include "tests/support/check.h"

static const double TOLERANCE = 1e-7;

static double integer(vax_random *random, int low, int high) {
    return low + (double)vax_random_below(random, (size_t)(high - low) + 1);
}

static size_t variable(const dense_lp *p, size_t k) {
    return k < p->n ? k : MOST_COLUMNS + k - p->n;
}

/* Bounds of every kind, at or near `centre`. */
static void bound_around(vax_random *random, double centre, double *lower, double *upper) {
    const size_t kind = vax_random_below(random, 12);
    *lower = kind == 0 || kind == 1 || kind == 2 ? -INFINITY : centre - integer(random, 0, 2);
    *upper = kind == 0 || kind >= 8 ? INFINITY : centre + integer(random, 0, 2);
}

void any_lp(vax_random *random, size_t m, size_t n, dense_lp *p) {
    memset(p, 0, sizeof *p);
    p->m = m;
    p->n = n;
    p->maximize = vax_random_below(random, 2) == 0;
    for (size_t j = 0; j < n; j++) {
        p->cost[j] = integer(random, -3, 3);
        for (size_t i = 0; i < m; i++)
            p->a[i][j] = vax_random_below(random, 3) ? integer(random, -3, 3) : 0;
    }
    for (size_t k = 0; k < n + m; k++)
        bound_around(random, integer(random, -1, 1), &p->lower[variable(p, k)],
                     &p->upper[variable(p, k)]);
}

static double price_at(vax_random *random, double value, double lower, double upper) {
    return integer(random, value == upper ? -3 : 0, value == lower ? 3 : 0);
}

static void fill_row(vax_random *random, dense_lp *p, size_t i) {
    const double times = integer(random, -2, 2);
    if (i > 0 && vax_random_below(random, 12) == 0) {
        for (size_t j = 0; j < p->n; j++)
            p->a[i][j] = times * p->a[i - 1][j];
        return;
    }
    for (size_t count = 1 + vax_random_below(random, 7); count > 0; count--)
        p->a[i][vax_random_below(random, p->n)] = integer(random, -4, 4);
}

double planted_lp(vax_random *random, size_t m, size_t n, dense_lp *p) {
    double x[MOST_COLUMNS], value = 0;
    memset(p, 0, sizeof *p);
    p->m = m;
    p->n = n;
    for (size_t j = 0; j < n; j++) {
        x[j] = integer(random, -3, 3);
        bound_around(random, x[j], &p->lower[j], &p->upper[j]);
        p->cost[j] = price_at(random, x[j], p->lower[j], p->upper[j]);
    }
    for (size_t i = 0; i < m; i++) {
        double activity = 0, *lower = &p->lower[MOST_COLUMNS + i],
               *upper = &p->upper[MOST_COLUMNS + i];
        fill_row(random, p, i);
        for (size_t j = 0; j < n; j++)
            activity += p->a[i][j] * x[j];
        bound_around(random, activity, lower, upper);
        if (vax_random_below(random, 4) == 0)
            *lower = *upper = activity;
        const double dual = price_at(random, activity, *lower, *upper);
        for (size_t j = 0; j < n; j++)
            p->cost[j] += dual * p->a[i][j];
    }
    for (size_t j = 0; j < n; j++)
        value += p->cost[j] * x[j];
    return value;
}

vax_lp *build_lp(const dense_lp *p) {
    vax_lp *lp = NULL;
    size_t columns[MOST_COLUMNS];
    REQUIRE(vax_lp_new(&lp, NULL) == VAX_OK);
    bool built = vax_lp_set_objective(lp, p->maximize, 0, NULL) == VAX_OK;
    for (size_t j = 0; j < p->n; j++) {
        columns[j] = j;
        built &= vax_lp_add_column(lp, NULL, p->cost[j], p->lower[j], p->upper[j], 0, NULL, NULL,
                                   NULL) == VAX_OK;
    }
    for (size_t i = 0; i < p->m; i++)
        built &= vax_lp_add_row(lp, NULL, p->lower[MOST_COLUMNS + i], p->upper[MOST_COLUMNS + i],
                                p->n, columns, p->a[i], NULL) == VAX_OK;
    REQUIRE(built);
    return lp;
}

vax_status solve_lp(vax_lp *lp, vax_pivot_rule rule) {
    vax_options options;
    vax_options_init(&options, sizeof options);
    options.pivot_rule = rule;
    CHECK(vax_lp_solve(lp, &options, NULL) == VAX_OK);
    return vax_lp_status(lp);
}

/* Entry k of x followed by A x. */
static double extended(const dense_lp *p, const double *x, size_t k) {
    double sum = k < p->n ? x[k] : 0;
    for (size_t j = 0; k >= p->n && j < p->n; j++)
        sum += p->a[k - p->n][j] * x[j];
    return sum;
}

/* The least of (weight cost - A' y) . x + y . r within the bounds, for y = sign `duals`. */
static double lagrangian(const dense_lp *p, double weight, double sign, const double *duals) {
    double bound = 0;
    for (size_t k = 0; k < p->n + p->m; k++) {
        double d = k < p->n ? weight * p->cost[k] : sign * duals[k - p->n];
        for (size_t i = 0; k < p->n && i < p->m; i++)
            d -= p->a[i][k] * sign * duals[i];
        if (fabs(d) > 1e-9)
            bound += d * (d > 0 ? p->lower : p->upper)[variable(p, k)];
    }
    return bound;
}

void check_certificate(const dense_lp *p, const vax_lp *lp) {
    const double sense = p->maximize ? -1 : 1;
    const double *x = vax_lp_vector(lp, VAX_LP_COLUMNS, VAX_LP_VALUES);
    const double *ray = vax_lp_vector(lp, VAX_LP_COLUMNS, VAX_LP_RAY);
    if (vax_lp_status(lp) == VAX_INFEASIBLE) {
        REQUIRE(ray != NULL);
        CHECK(lagrangian(p, 0, 1, vax_lp_vector(lp, VAX_LP_ROWS, VAX_LP_RAY)) > 1e-9);
        return;
    }
    REQUIRE(x != NULL);
    double worst = 0, value = 0;
    for (size_t k = 0; k < p->n + p->m; k++) {
        const double lower = p->lower[variable(p, k)], upper = p->upper[variable(p, k)];
        const double z = extended(p, x, k), step = ray ? extended(p, ray, k) : 0;
        worst = fmax(worst, fmax(lower - z, z - upper));
        worst = fmax(worst, isinf(step > 0 ? upper : lower) ? 0 : fabs(step));
        value += k < p->n ? p->cost[k] * (ray ? step : z) : 0;
    }
    CHECK_AT_MOST(worst, TOLERANCE);
    if (ray) {
        CHECK_AT_MOST(sense * value, -1e-9);
        return;
    }
    CHECK_NEAR(vax_lp_figure(lp, VAX_LP_OBJECTIVE), value, TOLERANCE);
    CHECK_NEAR(lagrangian(p, sense, sense, vax_lp_vector(lp, VAX_LP_ROWS, VAX_LP_PRICES)),
               sense * value, TOLERANCE);
}
