#include "tests/support/policies.h"

#include <math.h>

#include "core/model/scenario.h"
#include "linalg/vector.h"
#include "tests/support/solving.h"

static void set_reachable_target(vax_random *random, vax_scenario *scenario) {
    vax_options options = default_options();
    options.local = true;
    vax_solution *solution = solved(scenario, VAX_MIN_R, &options);
    const double lowest = vax_solution_figure(solution, VAX_VALUE);
    const double highest = vax_solution_outcome(solution, VAX_BASELINE, VAX_OUTCOME_R);
    vax_solution_free(solution);
    REQUIRE(lowest < highest);
    set_number(scenario, VAX_TARGET_R,
               lowest + vax_random_between(random, 0.2, 0.9) * (highest - lowest));
}

vax_scenario *policy_scenario(vax_random *random, size_t groups) {
    vax_scenario *scenario =
        random_scenario(random, MATRIX_RECIPROCAL, groups, 1 + vax_random_below(random, 3));
    add_random_policy(random, scenario);
    if (vax_random_below(random, 2))
        set_number(scenario, VAX_MAX_GINI, vax_random_between(random, 0.05, 0.4));
    if (vax_random_below(random, 2))
        vax_scenario_set_mechanism(scenario, VAX_LEAKY);
    set_reachable_target(random, scenario);
    return scenario;
}

vax_scenario *direct_scenario(size_t groups, const double *population, size_t vaccines,
                              const double *supply) {
    static const char *const names[] = {"A", "B", "C", "D"};
    vax_scenario *scenario = NULL;
    REQUIRE(vaccines <= 4);
    REQUIRE(vax_scenario_new(groups, NULL, vaccines, names, &scenario, NULL) == VAX_OK);
    set_field(scenario, VAX_POPULATION, population);
    set_field(scenario, VAX_EFFICACY, (const double[]){0.9, 0.8, 0.7, 0.6});
    set_field(scenario, VAX_SUPPLY, supply);
    vax_pool pool = {0};
    double *fatality = vax_pool_doubles(&pool, groups);
    REQUIRE(fatality != NULL);
    for (size_t i = 0; i < groups; i++)
        fatality[i] = 0.1 * (double)(i + 1) / (double)groups;
    set_field(scenario, VAX_FATALITY, fatality);
    vax_pool_free(&pool);
    return scenario;
}

vax_scenario *stepped_scenario(const vax_scenario *scenario, vax_field field, size_t index,
                               double step) {
    vax_scenario *copy = NULL;
    REQUIRE(vax_scenario_copy(scenario, &copy, NULL) == VAX_OK);
    copy->field[field][index] += step;
    return copy;
}

static void check_groups(const vax_scenario *scenario, const double *plan, double people_over) {
    double *const *field = scenario->field;
    const size_t k = scenario->vaccines;
    for (size_t i = 0; i < scenario->groups; i++) {
        const double n = field[VAX_POPULATION][i], covered = vax_sum(k, plan + i * k);
        CHECK_AT_MOST(covered, n * field[VAX_MAX_COVERAGE][i] + people_over);
        CHECK_AT_MOST(n * field[VAX_MIN_COVERAGE][i], covered + people_over);
        for (size_t e = i * k; e < (i + 1) * k; e++) {
            const bool barred = field[VAX_GROUP_EFFICACY] && isnan(field[VAX_GROUP_EFFICACY][e]);
            CHECK(barred ? plan[e] == 0 : plan[e] >= 0);
        }
    }
}

static void check_doses(const vax_scenario *scenario, const double *plan, double people_over) {
    double *const *field = scenario->field;
    const size_t k = scenario->vaccines;
    double money = 0;
    for (size_t stock = 0; stock < k; stock++) {
        double used = 0;
        for (size_t e = 0; e < scenario->groups * k; e++)
            if (vax_scenario_stock(scenario, e % k) == stock) {
                used += field[VAX_COURSE_DOSES][e % k] * plan[e];
                money += field[VAX_COST][e % k] * field[VAX_COURSE_DOSES][e % k] * plan[e];
            }
        CHECK_AT_MOST(used, field[VAX_SUPPLY][stock] + people_over);
    }
    if (field[VAX_BUDGET])
        CHECK_AT_MOST(money, *field[VAX_BUDGET] + people_over * vax_sum(k, field[VAX_COST]));
}

static void check_gini(const vax_scenario *scenario, const double *plan, double slack) {
    const size_t n = scenario->groups, k = scenario->vaccines;
    const double *people = scenario->field[VAX_POPULATION], everyone = vax_sum(n, people);
    double spread = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t other = 0; other < i; other++)
            spread += fabs(people[other] * vax_sum(k, plan + i * k) -
                           people[i] * vax_sum(k, plan + other * k));
    CHECK_AT_MOST(spread / everyone,
                  *scenario->field[VAX_MAX_GINI] * vax_sum(n * k, plan) + slack * everyone);
}

void check_keeps_limits(const vax_scenario *scenario, const double *plan, double slack) {
    REQUIRE(plan != NULL);
    const double people_over = slack * vax_sum(scenario->groups, scenario->field[VAX_POPULATION]);
    check_groups(scenario, plan, people_over);
    check_doses(scenario, plan, people_over);
    if (scenario->field[VAX_MAX_GINI])
        check_gini(scenario, plan, slack);
}
