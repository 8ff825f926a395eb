/* What vax_solve promises on any scenario: refusals, stopping, and answers that repeat. */
#include <math.h>
#include <string.h>

#include "tests/support/scenarios.h"
#include "tests/support/solving.h"

static void check_refused(const vax_scenario *scenario, vax_objective objective,
                          const char *words) {
    vax_solution *solution = NULL;
    vax_error error = {0};
    CHECK(vax_solve(scenario, objective, NULL, &solution, &error) == VAX_BAD_INPUT && !solution);
    CHECK_CONTAINS(error.message, words);
}

static void each_objective_asks_for_what_it_needs(void) {
    vax_scenario *scenario = paper_scenario(30, 100);
    const double contacts[36] = {1};
    check_refused(scenario, VAX_MIN_DOSES, "--target-r");
    set_field(scenario, VAX_FATALITY, NULL);
    check_refused(scenario, VAX_MIN_FATALITIES, "fatality rates");
    check_refused(scenario, VAX_MIN_DEATHS, "fatality rates");
    CHECK_NEAR(best_value(scenario, VAX_MIN_INFECTIONS, NULL), 283.745842759, 1e-5);
    REQUIRE(vax_scenario_set_matrix(scenario, VAX_CONTACTS, contacts, NULL) == VAX_OK);
    check_refused(scenario, VAX_MIN_R, "--r0");
    REQUIRE(vax_scenario_set_matrix(scenario, VAX_CONTACTS, NULL, NULL) == VAX_OK);
    check_refused(scenario, VAX_MIN_R, "who infects whom");
    vax_scenario_free(scenario);

    REQUIRE(vax_scenario_new(1, NULL, 0, NULL, &scenario, NULL) == VAX_OK);
    set_number(scenario, VAX_POPULATION, 10);
    check_refused(scenario, VAX_MIN_R, "no vaccines");
    vax_scenario_free(scenario);
}

static void conflicting_limits_still_give_the_baseline(void) {
    vax_scenario *scenario = paper_scenario(30, 100);
    set_field(scenario, VAX_MIN_COVERAGE, (const double[]){0, 0, 1, 0, 0, 0});
    vax_solution *solution = solved(scenario, VAX_MIN_R, NULL);
    CHECK(vax_solution_status(solution) == VAX_INFEASIBLE);
    CHECK_CONTAINS(vax_solution_message(solution, VAX_CONFLICTS, 0), "375");
    CHECK(isnan(vax_solution_figure(solution, VAX_VALUE)));
    CHECK_NEAR(vax_solution_outcome(solution, VAX_BASELINE, VAX_OUTCOME_R), 1.882964, 5e-7);
    vax_solution_free(solution);
    vax_scenario_free(scenario);
}

static bool stop_at_zero(void *context, const char *stage, double done, double value,
                         double bound) {
    (void)stage, (void)done, (void)value, (void)bound;
    return --*(int *)context > 0;
}

static void check_within_limits(const vax_scenario *scenario, const vax_solution *solution) {
    vax_solution *judged = NULL;
    REQUIRE(vax_evaluate(scenario, vax_solution_plan(solution, VAX_WHOLE_PLAN), &judged, NULL) ==
            VAX_OK);
    CHECK(!vax_solution_message(judged, VAX_VIOLATIONS, 0));
    vax_solution_free(judged);
}

static void stopping_leaves_a_feasible_plan(void) {
    vax_random random = {3};
    vax_scenario *scenario = random_scenario(&random, MATRIX_HOLLOW, 10, 2);
    set_number(scenario, VAX_R0, 3);
    set_number(scenario, VAX_TARGET_R, 2.95);
    add_random_policy(&random, scenario);
    for (vax_objective objective = VAX_MIN_R; objective <= VAX_MIN_INFECTIONS; objective++)
        for (int calls = 1; calls < 20; calls *= 4) {
            int left = calls;
            vax_options options = default_options();
            options.progress = stop_at_zero;
            options.context = &left;
            vax_solution *solution = solved(scenario, objective, &options);
            CHECK(vax_solution_status(solution) == VAX_LIMIT ||
                  vax_solution_figure(solution, VAX_GAP) <= options.gap);
            check_within_limits(scenario, solution);
            vax_solution_free(solution);
        }
    vax_scenario_free(scenario);
}

static void count_row(void *context, vax_trace_kind kind, const vax_trace_field *fields,
                      size_t count) {
    (void)kind, (void)fields, (void)count;
    ++*(size_t *)context;
}

static void threads_and_traces_change_nothing(void) {
    vax_random random = {8};
    vax_scenario *scenario = random_scenario(&random, MATRIX_HOLLOW, 5, 2);
    set_number(scenario, VAX_R0, 2.5);
    set_number(scenario, VAX_TARGET_R, 2.2);
    for (vax_objective objective = VAX_MIN_FATALITIES; objective <= VAX_MIN_DEATHS; objective++) {
        size_t rows = 0;
        vax_options threaded = default_options(), traced = default_options();
        threaded.threads = 3;
        traced.trace = count_row;
        traced.context = &rows;
        vax_solution *one = solved(scenario, objective, &traced);
        vax_solution *many = solved(scenario, objective, &threaded);
        for (size_t e = 0; e < 10; e++)
            CHECK(vax_solution_plan(one, VAX_EXACT_PLAN)[e] ==
                  vax_solution_plan(many, VAX_EXACT_PLAN)[e]);
        CHECK(vax_solution_figure(one, VAX_ITERATIONS) ==
              vax_solution_figure(many, VAX_ITERATIONS));
        CHECK(rows > 0);
        vax_solution_free(one);
        vax_solution_free(many);
    }
    vax_scenario_free(scenario);
}

static void local_gives_no_bound(void) {
    vax_options options = default_options();
    options.local = true;
    vax_scenario *scenario = paper_scenario(60, 200);
    vax_solution *solution = solved(scenario, VAX_MIN_R, &options);
    CHECK(vax_solution_status(solution) == VAX_LOCAL);
    CHECK(isnan(vax_solution_figure(solution, VAX_GAP)));
    CHECK_NEAR(vax_solution_figure(solution, VAX_VALUE), 0.939050, 5e-7);
    vax_solution_free(solution);
    vax_scenario_free(scenario);
}

const test_case test_cases[] = {TEST(each_objective_asks_for_what_it_needs),
                                TEST(conflicting_limits_still_give_the_baseline),
                                TEST(stopping_leaves_a_feasible_plan),
                                TEST(threads_and_traces_change_nothing),
                                TEST(local_gives_no_bound),
                                {0}};
