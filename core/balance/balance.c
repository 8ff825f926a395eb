/* Projected subgradient steps of shrinking length, which cross a kink instead of stopping at it. */
#include "core/balance/balance.h"

#include <math.h>

#include "core/descent/projection.h"
#include "linalg/perron.h"

enum { STEPS = 2000 };

vax_code vax_balance(const vax_problem *problem, const vax_limits *limits, vax_watch *watch,
                     double *f, double *slope, vax_descent_result *result) {
    const size_t n = problem->groups, k = problem->vaccines;
    vax_pool pool = {0};
    double *x = vax_pool_copy(&pool, f, n * k, sizeof *x), *y = vax_pool_doubles(&pool, n * k);
    double *s = vax_pool_doubles(&pool, n);
    vax_perron *perron = vax_perron_new(&problem->force, VAX_PERRON_TUNED);
    vax_projection *projection = vax_projection_new(limits);
    vax_code code = pool.failed || !perron || !projection ? VAX_NO_MEMORY : VAX_OK;
    *result = (vax_descent_result){.value = INFINITY};
    while (code == VAX_OK && result->iterations < STEPS) {
        vax_perron_root root;
        vax_problem_unprotected(problem, VAX_ON_SPREAD, x, s);
        if (!vax_perron_solve(perron, s, &root)) {
            code = VAX_NUMERICAL;
            break;
        }
        result->evaluations = ++result->iterations;
        if (root.radius < result->value) {
            result->value = root.radius;
            vax_copy(n * k, x, f);
            vax_copy(n, root.gradient, slope);
        }
        vax_problem_chain(problem, VAX_ON_SPREAD, root.gradient, y);
        const double step = 0.1 / (double)result->iterations / root.radius;
        for (size_t e = 0; e < n * k; e++)
            y[e] = limits->eligible[e] ? x[e] - step * y[e] / limits->share[e / k] : 0;
        if (root.radius == 0 || vax_watch_stopped(watch) || !vax_project(projection, y, x))
            break;
    }
    vax_perron_free(perron);
    vax_projection_free(projection);
    vax_pool_free(&pool);
    return code;
}
