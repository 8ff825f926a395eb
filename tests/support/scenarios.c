#include "tests/support/scenarios.h"

#include <math.h>

#include "linalg/pool.h"
#include "linalg/vector.h"
#include "tests/support/check.h"

void set_field(vax_scenario *scenario, vax_field field, const double *values) {
    REQUIRE(vax_scenario_set(scenario, field, values, NULL) == VAX_OK);
}

void set_number(vax_scenario *scenario, vax_field field, double value) {
    set_field(scenario, field, &value);
}

vax_scenario *paper_scenario(double first_supply, double second_supply) {
    static const char *const groups[] = {"0-24", "25-34", "35-44", "45-54", "55-59", "60+"};
    static const char *const vaccines[] = {"Vaccine 1", "Vaccine 2"};
    static const double matrix[6][6] = {
        {0.6, 0.1, 0.1, 0.1, 0.1, 0.1}, {0.2, 1.7, 0.3, 0.2, 0.2, 0.1},
        {0.4, 0.3, 0.5, 0.4, 0.3, 0.2}, {0.2, 0.1, 0.3, 0.2, 0.1, 0.1},
        {0.1, 0.1, 0.1, 0.1, 0.1, 0.1}, {0.1, 0.1, 0.1, 0.1, 0.1, 0.1}};
    vax_scenario *scenario = NULL;
    REQUIRE(vax_scenario_new(6, groups, 2, vaccines, &scenario, NULL) == VAX_OK);
    set_field(scenario, VAX_POPULATION, (const double[]){77, 241, 375, 204, 85, 103});
    set_field(scenario, VAX_FATALITY, (const double[]){2e-6, 1e-5, 38e-6, 106e-6, 48e-5, 3281e-6});
    set_field(scenario, VAX_EFFICACY, (const double[]){0.95, 0.9});
    set_field(scenario, VAX_SUPPLY, (const double[]){first_supply, second_supply});
    REQUIRE(vax_scenario_set_matrix(scenario, VAX_NEXT_GENERATION, (const double *)matrix, NULL) ==
            VAX_OK);
    return scenario;
}

static double *numbers(vax_pool *pool, size_t count) {
    double *values = vax_pool_doubles(pool, count);
    REQUIRE(values != NULL);
    return values;
}

static double *random_numbers(vax_pool *pool, vax_random *random, size_t count, double low,
                              double high) {
    double *values = numbers(pool, count);
    for (size_t i = 0; i < count; i++)
        values[i] = vax_random_between(random, low, high);
    return values;
}

vax_scenario *plain_scenario(size_t groups, const double *population, const double *matrix,
                             size_t vaccines, const double *efficacy, const double *supply) {
    vax_pool pool = {0};
    double *fatality = numbers(&pool, groups);
    for (size_t i = 0; i < groups; i++)
        fatality[i] = 0.01 * (double)(i + 1) / (double)groups;
    vax_scenario *scenario = NULL;
    REQUIRE(vax_scenario_new(groups, NULL, vaccines, NULL, &scenario, NULL) == VAX_OK);
    set_field(scenario, VAX_POPULATION, population);
    set_field(scenario, VAX_FATALITY, fatality);
    set_field(scenario, VAX_EFFICACY, efficacy);
    set_field(scenario, VAX_SUPPLY, supply);
    REQUIRE(vax_scenario_set_matrix(scenario, VAX_NEXT_GENERATION, matrix, NULL) == VAX_OK);
    vax_pool_free(&pool);
    return scenario;
}

/* K_ik from two uniform numbers: its own, and that of K_ki. A town has three groups. */
static double entry(matrix_shape shape, size_t n, size_t i, size_t k, double own, double mirror) {
    const bool same_town = i / 3 == k / 3;
    switch (shape) {
    case MATRIX_RECIPROCAL:
        return (own + mirror) * (0.05 + exp(-0.7 * fabs((double)i - (double)k)));
    case MATRIX_HOLLOW:
        return i == k ? 0.05 : 0.01 + 2 * own * own * own;
    case MATRIX_BLOCKS:
        return same_town ? own + (i == k) : 0;
    case MATRIX_LOOSE:
        return same_town ? own + (i == k) : 1e-3 * own;
    case MATRIX_ONE_WAY:
        return i >= k ? own + (i == k) : 0;
    case MATRIX_RING:
        return i == (k + 1) % n ? 0.5 + own : 0;
    default:
        return own * own + 0.01;
    }
}

vax_scenario *random_scenario(vax_random *random, matrix_shape shape, size_t groups,
                              size_t vaccines) {
    vax_pool pool = {0};
    double *people = random_numbers(&pool, random, groups, 200, 2000);
    const double *draw = random_numbers(&pool, random, groups * groups, 0.02, 1);
    double *matrix = numbers(&pool, groups * groups);
    for (size_t i = 0; i < groups; i++) {
        people[i] = floor(people[i]);
        const double weight = shape == MATRIX_RECIPROCAL ? people[i] / 1000 : 1;
        for (size_t k = 0; k < groups; k++)
            matrix[i * groups + k] =
                weight * entry(shape, groups, i, k, draw[i * groups + k], draw[k * groups + i]);
    }
    const double *efficacy = random_numbers(&pool, random, vaccines, 0.5, 0.97);
    double *supply = random_numbers(&pool, random, vaccines, 0.1, 0.6);
    for (size_t j = 0; j < vaccines; j++)
        supply[j] = floor(supply[j] * vax_sum(groups, people) / (double)vaccines);
    vax_scenario *scenario = plain_scenario(groups, people, matrix, vaccines, efficacy, supply);
    set_number(scenario, VAX_R0, vax_random_between(random, 1.5, 3.5));
    vax_pool_free(&pool);
    return scenario;
}

/* Everyone may have the first vaccine, and the floors take at most half of it and of the budget. */
static void add_random_floors(vax_pool *pool, vax_random *random, vax_scenario *scenario) {
    const size_t n = vax_scenario_groups(scenario);
    const double population = vax_sum(n, vax_scenario_get(scenario, VAX_POPULATION));
    const double supply = vax_scenario_get(scenario, VAX_SUPPLY)[0];
    const double courses = supply / vax_scenario_get(scenario, VAX_COURSE_DOSES)[0];
    double *floors = random_numbers(pool, random, n, 0, vax_min(0.5 * courses / population, 0.4));
    for (size_t i = 0; i < n; i++)
        if (vax_random_below(random, 2))
            floors[i] = 0;
    set_field(scenario, VAX_MIN_COVERAGE, floors);
    const double *cost = vax_scenario_get(scenario, VAX_COST);
    const double everything =
        vax_dot(vax_scenario_vaccines(scenario), cost, vax_scenario_get(scenario, VAX_SUPPLY));
    set_number(scenario, VAX_BUDGET, vax_random_between(random, 0.6, 1) * everything);
}

void add_random_policy(vax_random *random, vax_scenario *scenario) {
    vax_pool pool = {0};
    const size_t n = vax_scenario_groups(scenario), k = vax_scenario_vaccines(scenario);
    double *efficacy = random_numbers(&pool, random, n * k, 0.85, 1);
    for (size_t e = 0; e < n * k; e++) {
        const bool barred = e % k > 0 && vax_random_below(random, 4) == 0;
        efficacy[e] *= barred ? NAN : vax_scenario_get(scenario, VAX_EFFICACY)[e % k];
    }
    double *doses = numbers(&pool, k);
    for (size_t j = 0; j < k; j++)
        doses[j] = (double)(1 + vax_random_below(random, 2));
    set_field(scenario, VAX_GROUP_EFFICACY, efficacy);
    set_field(scenario, VAX_COURSE_DOSES, doses);
    set_field(scenario, VAX_COST, random_numbers(&pool, random, k, 2, 20));
    set_field(scenario, VAX_EFFICACY_TRANSMISSION, random_numbers(&pool, random, k, 0, 0.5));
    set_field(scenario, VAX_EFFICACY_DEATH, random_numbers(&pool, random, k, 0, 0.8));
    set_field(scenario, VAX_IMMUNE, random_numbers(&pool, random, n, 0, 0.3));
    set_field(scenario, VAX_MAX_COVERAGE, random_numbers(&pool, random, n, 0.5, 1));
    if (k > 2)
        REQUIRE(vax_scenario_set_stock(scenario, k - 1, vax_scenario_vaccine_name(scenario, 0),
                                       NULL) == VAX_OK);
    add_random_floors(&pool, random, scenario);
    vax_pool_free(&pool);
}
