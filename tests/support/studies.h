/* Running a study where the call itself must not fail. The caller frees it. */
#ifndef TESTS_SUPPORT_STUDIES_H
#define TESTS_SUPPORT_STUDIES_H

#include <math.h>

#include "core/study/study.h"
#include "tests/support/scenarios.h"
#include "tests/support/solving.h"

static inline vax_options local_options(void) {
    vax_options options = default_options();
    options.local = true;
    return options;
}

static inline vax_study *swept(const vax_scenario *scenario, vax_sweep_request r,
                               const vax_options *options) {
    vax_study *study = NULL;
    REQUIRE(vax_sweep(scenario, r.objective, r.varied, r.vaccine, r.from, r.to, r.steps, options,
                      &study, NULL) == VAX_OK);
    return study;
}

static inline double outcome_at(const vax_study *study, size_t index, vax_outcome_kind kind) {
    REQUIRE(index < study->count);
    return vax_solution_outcome(vax_study_solution(study, index), VAX_EXACT_PLAN, kind);
}

/* A random scenario whose shape, size and limits all follow from the seed. */
static inline vax_scenario *seeded_scenario(uint64_t seed) {
    check_seed(seed);
    vax_random random = {seed};
    vax_scenario *scenario =
        random_scenario(&random, (matrix_shape)(seed % MATRIX_SHAPES), 4 + seed % 4, 1 + seed % 3);
    if (seed % 2)
        add_random_policy(&random, scenario);
    return scenario;
}

static inline void check_keeps_limits(const vax_scenario *scenario, const double *plan) {
    vax_solution *judged = NULL;
    REQUIRE(vax_evaluate(scenario, plan, &judged, NULL) == VAX_OK);
    const char *violation = vax_solution_message(judged, VAX_VIOLATIONS, 0);
    CHECK_CONTAINS(violation ? violation : "no violation", "no violation");
    vax_solution_free(judged);
}

static inline void check_refused(vax_code code, const vax_error *error, const char *words) {
    REQUIRE(code == VAX_BAD_INPUT);
    CHECK_CONTAINS(error->message, words);
}

#endif
