/* Solving where the call itself must not fail. The caller frees the solution. */
#ifndef TESTS_SUPPORT_SOLVING_H
#define TESTS_SUPPORT_SOLVING_H

#include "tests/support/check.h"
#include "vaxalloc/solve.h"

static inline vax_options default_options(void) {
    vax_options options;
    vax_options_init(&options, sizeof options);
    return options;
}

static inline vax_solution *solved(const vax_scenario *scenario, vax_objective objective,
                                   const vax_options *options) {
    vax_solution *solution = NULL;
    REQUIRE(vax_solve(scenario, objective, options, &solution, NULL) == VAX_OK);
    return solution;
}

static inline double best_value(const vax_scenario *scenario, vax_objective objective,
                                const vax_options *options) {
    vax_solution *solution = solved(scenario, objective, options);
    const double value = vax_solution_figure(solution, VAX_VALUE);
    vax_solution_free(solution);
    return value;
}

#endif
