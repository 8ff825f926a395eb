/* The Perron root against published values, planted roots, dgeev and finite differences. */
#include <math.h>

#include "core/support/random.h"
#include "linalg/perron.h"
#include "linalg/vector.h"
#include "tests/support/check.h"

enum { MOST = 40 };
typedef enum { FULL, SPARSE, CYCLE, TWO_SIDED, TOWNS, TRIANGLE, PATTERNS } pattern;

static const vax_perron_method METHODS[] = {VAX_PERRON_TUNED, VAX_PERRON_DGEEV};

/* NULL s stands for ones. The gradient may be NULL. */
static double radius_of(size_t n, const double *values, const double *s, vax_perron_method method,
                        double *gradient) {
    vax_pool pool = {0};
    double ones[MOST];
    vax_fill(n, 1, ones);
    const vax_matrix a = vax_matrix_from_dense(&pool, n, values);
    vax_perron *perron = vax_perron_new(&a, method);
    vax_perron_root root;
    const bool solved = vax_perron_solve(perron, s ? s : ones, &root);
    if (gradient)
        vax_copy(n, root.gradient, gradient);
    vax_perron_free(perron);
    vax_pool_free(&pool);
    return solved ? root.radius : NAN;
}

static void published_values(void) {
    /* CDCgov/cfa-ngm-widget */
    const double widget[] = {.6, .1, .6, .1, .1, .1, .1, .1, .3, .05, .05, .05, .25, .25, .25, .25};
    /* epiverse-trace/finalsize: R0 is 1.5, and the last two groups are half protected */
    const double ages[] = {0.66812499920, 0.23679909347, 0.13268702893,
                           0.26443250535, 0.41143805339, 0.22245240231,
                           0.25965908785, 0.38983188092, 0.42421232179};
    /* Table 1 of Sy et al. without its last group, and the elasticities of eehh-stanford/gceid */
    const double paper[] = {.6, .1, .1, .1, .1, .2, 1.7, .3, .2, .2, .4, .3, .5,
                            .4, .3, .2, .1, .3, .2, .1,  .1, .1, .1, .1, .1};
    const double elasticity[] = {.010155405, .771575605, .021893672, .002782429, .0007913475};
    for (size_t m = 0; m < 2; m++) {
        double gradient[5];
        CHECK_NEAR(radius_of(4, widget, NULL, METHODS[m], NULL), 0.9213240983, 1e-10);
        CHECK_NEAR(radius_of(3, ages, (double[]){1.5, 0.75, 0.75}, METHODS[m], NULL), 1.171758,
                   2e-6);
        const double r = radius_of(5, paper, NULL, METHODS[m], gradient);
        for (size_t i = 0; i < 5; i++) /* the slope is R u_i v_i / u . v */
            CHECK_NEAR(paper[6 * i] * gradient[i] / (r * r), elasticity[i], 1e-9);
    }
}

static double pattern_entry(vax_random *random, pattern shape, size_t n, size_t i, size_t k) {
    const double x = vax_random_between(random, 0.05, 1);
    const bool next = k == (i + 1) % n;
    switch (shape) {
    case SPARSE:
        return next || vax_random_below(random, n) < 2 ? x : 0;
    case CYCLE:
        return next ? x : 0;
    case TWO_SIDED:
        return (i + k) % 2 == 1 || n == 1 ? x : 0;
    case TOWNS:
        return i / 3 == k / 3 ? x : x * pow(10, -vax_random_between(random, 3, 4) * (double)n);
    case TRIANGLE:
        return k / 2 <= i / 2 ? x : 0;
    default:
        return x;
    }
}

static void random_matrix(vax_random *random, pattern shape, size_t n, double *a) {
    for (size_t e = 0; e < n * n; e++)
        a[e] = pattern_entry(random, shape, n, e / n, e % n);
}

/* Rows that sum to R give the root R, and a change of units keeps it. */
static void planted_roots_in_any_units(void) {
    for (uint64_t seed = 0; seed < 1500; seed++) {
        vax_random random = {seed};
        check_seed(seed);
        const size_t n = 1 + vax_random_below(&random, MOST);
        const double r = pow(10, vax_random_between(&random, -20, 3));
        const double spread = (double[]){0, 1, 5, 20, 50}[seed % 5];
        double a[MOST * MOST], unit[MOST];
        random_matrix(&random, (pattern)(seed % PATTERNS), n, a);
        for (size_t i = 0; i < n; i++)
            unit[i] = pow(10, spread * vax_random_between(&random, -1, 1));
        for (size_t i = 0; i < n; i++) {
            const double sum = vax_sum(n, a + i * n);
            for (size_t k = 0; k < n; k++)
                a[i * n + k] *= r / sum * unit[i] / unit[k];
        }
        CHECK_NEAR(radius_of(n, a, NULL, VAX_PERRON_TUNED, NULL) / r, 1, 1e-9);
    }
}

static void move(vax_random *random, size_t n, double *s) {
    const double length = pow(10, vax_random_between(random, -7, 0));
    for (size_t i = 0; i < n; i++)
        s[i] = vax_clamp(s[i] + length * vax_random_between(random, -1, 1), 0, 1);
}

static void warm_starts_agree_with_dgeev(void) {
    for (uint64_t seed = 0; seed < 90; seed++) {
        vax_random random = {seed};
        vax_pool pool = {0};
        check_seed(seed);
        const size_t n = 2 + vax_random_below(&random, MOST - 1);
        double values[MOST * MOST], s[MOST], expected[MOST];
        random_matrix(&random, (pattern)(seed % PATTERNS), n, values);
        const vax_matrix a = vax_matrix_from_dense(&pool, n, values);
        vax_perron *perron = vax_perron_new(&a, VAX_PERRON_TUNED);
        vax_fill(n, 0.7, s);
        for (int step = 0; step < 15; step++) {
            vax_perron_root root;
            move(&random, n, s);
            REQUIRE(vax_perron_solve(perron, s, &root));
            const double r = radius_of(n, values, s, VAX_PERRON_DGEEV, expected);
            CHECK_NEAR(root.radius, r, 1e-9 * r);
            CHECK_NEAR(vax_dot(n, s, root.gradient), r, 1e-9 * r);
            for (size_t i = 0; i < n; i++)
                CHECK_NEAR(root.gradient[i], expected[i], 1e-6 * (r + expected[i]));
        }
        vax_perron_free(perron);
        vax_pool_free(&pool);
    }
}

/* At s_i = 0 the slope is one-sided, and its cycles may run through other blocks. */
static void gradient_matches_differences(void) {
    const double h = 1e-8;
    for (uint64_t seed = 0; seed < 120; seed++) {
        vax_random random = {seed};
        check_seed(seed);
        const size_t n = 3 + vax_random_below(&random, 6);
        double a[MOST * MOST], s[MOST], gradient[MOST];
        random_matrix(&random, seed % 2 ? FULL : SPARSE, n, a);
        a[0] += 1;
        for (size_t i = 0; i < n; i++)
            s[i] = i > 0 && vax_random_below(&random, 3) == 0 ? 0 : i > 0 ? 0.4 : 1;
        const double r = radius_of(n, a, s, VAX_PERRON_TUNED, gradient);
        for (size_t i = 0; i < n; i++) {
            s[i] += h;
            CHECK_NEAR(gradient[i], (radius_of(n, a, s, VAX_PERRON_DGEEV, NULL) - r) / h, 1e-5);
            s[i] -= h;
        }
    }
}

static void cycles_of_extreme_entries(void) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        vax_random random = {seed};
        check_seed(seed);
        const size_t n = 2 + seed % 5;
        double a[MOST * MOST] = {0}, exponents = 0;
        for (size_t i = 0; i < n; i++) {
            const double exponent = vax_random_between(&random, -125, 3);
            a[i * n + (i + 1) % n] = pow(10, exponent);
            exponents += exponent;
        }
        const double r = pow(10, exponents / (double)n);
        CHECK_NEAR(radius_of(n, a, NULL, VAX_PERRON_TUNED, NULL) / r, 1, 1e-9);
    }
}

/* Its Perron vector falls by 1e-125 a row, far below the least double. */
static void chain_of_faint_links(void) {
    double a[MOST * MOST] = {0}, gradient[MOST];
    const size_t n = 12;
    for (size_t i = 0; i < n; i++) {
        a[i * n + i] = i == 4 ? 2 : 1.9;
        if (i > 0)
            a[i * n + i - 1] = a[(i - 1) * n + i] = 1e-125;
    }
    CHECK_NEAR(radius_of(n, a, NULL, VAX_PERRON_TUNED, gradient), 2, 1e-10);
    CHECK_NEAR(gradient[4], 2, 1e-8);
}

static void no_cycle_gives_zero(void) {
    const double chain[] = {0, 0, 0, 5, 0, 0, 1, 2, 0}, pair[] = {0, 3, 2, 0};
    for (size_t m = 0; m < 2; m++) {
        double gradient[3];
        CHECK(radius_of(3, chain, NULL, METHODS[m], gradient) == 0 && vax_sum(3, gradient) == 0);
        CHECK(radius_of(2, pair, (double[]){1, 0}, METHODS[m], NULL) == 0);
    }
}

static void overflow_is_refused(void) {
    const double a[] = {1, INFINITY, 1, 1};
    for (size_t m = 0; m < 2; m++) {
        CHECK(isnan(radius_of(2, a, NULL, METHODS[m], NULL)));
        CHECK(isnan(radius_of(1, a + 1, NULL, METHODS[m], NULL)));
    }
}

static void reset_forgets_everything(void) {
    vax_random random = {1};
    vax_pool pool = {0};
    double values[MOST * MOST], s[MOST], first[MOST];
    random_matrix(&random, FULL, MOST, values);
    const vax_matrix a = vax_matrix_from_dense(&pool, MOST, values);
    vax_perron *perron = vax_perron_new(&a, VAX_PERRON_TUNED);
    vax_perron_root root;
    vax_fill(MOST, 0.5, s);
    CHECK(vax_perron_solve(perron, s, &root));
    vax_copy(MOST, root.gradient, first);
    CHECK(vax_perron_solve(perron, values, &root));
    vax_perron_reset(perron);
    CHECK(vax_perron_solve(perron, s, &root));
    for (size_t i = 0; i < MOST; i++)
        CHECK(root.gradient[i] == first[i]);
    vax_perron_free(perron);
    vax_pool_free(&pool);
}

const test_case test_cases[] = {TEST(published_values),
                                TEST(planted_roots_in_any_units),
                                TEST(warm_starts_agree_with_dgeev),
                                TEST(gradient_matches_differences),
                                TEST(cycles_of_extreme_entries),
                                TEST(chain_of_faint_links),
                                TEST(no_cycle_gives_zero),
                                TEST(overflow_is_refused),
                                TEST(reset_forgets_everything),
                                {0}};
