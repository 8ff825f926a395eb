#include "bench/cases.h"

#include <stdlib.h>
#include <string.h>

#include "bench/generate.h"
#include "bench/measure.h"
#include "core/model/scenario.h"
#include "linalg/vector.h"
#include "vaxalloc/read.h"

enum { SEED = 1, MOST_REPEATS = 201 };
static const double CONTACTS_R0 = 2.5;
const double BENCH_SUPPLIES[BENCH_SUPPLY_LEVELS] = {0.1, 0.3, 0.6};

static vax_scenario *read_folder(const char *folder) {
    vax_error error;
    vax_sources *sources = NULL;
    vax_scenario *scenario = NULL;
    bench_require_ok(vax_sources_new(&sources, &error), &error);
    bench_require_ok(vax_sources_set(sources, "folder", folder, &error), &error);
    bench_require_ok(vax_read_scenario(sources, &scenario, &error), &error);
    vax_sources_free(sources);
    if (scenario->matrix_kind == VAX_CONTACTS)
        bench_require_ok(vax_scenario_set(scenario, VAX_R0, &CONTACTS_R0, &error), &error);
    return scenario;
}

vax_scenario *bench_case(const char *name) {
    char *end = NULL;
    const size_t groups = strtoul(name, &end, 10);
    vax_scenario *scenario = *end ? read_folder(name) : bench_generate(bench_country(groups, SEED));
    bench_require(scenario, "cannot make the scenario");
    return scenario;
}

const char *bench_case_label(const char *name) {
    const char *slash = strrchr(name, '/');
    if (slash && slash[1])
        return slash + 1;
    return name[strspn(name, "0123456789")] ? name : "invented";
}

void bench_set_supply(vax_scenario *scenario, double share) {
    const double people = vax_sum(scenario->groups, scenario->field[VAX_POPULATION]);
    double *supply = scenario->field[VAX_SUPPLY];
    const double doses = supply ? vax_sum(scenario->vaccines, supply) : 0;
    bench_require(supply && doses > 0, "the scenario needs supplies, whose proportions are kept");
    for (size_t j = 0; j < scenario->vaccines; j++)
        supply[j] *= share * people / doses;
}

vax_options bench_local_options(void) {
    vax_options options;
    vax_options_init(&options, sizeof options);
    options.threads = 1;
    options.local = true;
    return options;
}

bench_solved bench_solve(const vax_scenario *scenario, vax_objective objective,
                         const vax_options *options, double budget) {
    bench_solved solved;
    double seconds[MOST_REPEATS];
    size_t runs = 0;
    const double start = bench_cpu_seconds();
    do {
        vax_error error;
        vax_solution *solution = NULL;
        bench_require_ok(vax_solve(scenario, objective, options, &solution, &error), &error);
        bench_require(vax_solution_plan(solution, VAX_EXACT_PLAN), "the scenario is infeasible");
        seconds[runs++] = vax_solution_figure(solution, VAX_SECONDS);
        solved.value = vax_solution_figure(solution, VAX_VALUE);
        solved.iterations = vax_solution_figure(solution, VAX_ITERATIONS);
        solved.evaluations = vax_solution_figure(solution, VAX_EVALUATIONS);
        vax_solution_free(solution);
    } while (runs < MOST_REPEATS && bench_cpu_seconds() - start < budget);
    solved.seconds = bench_median(runs, seconds);
    return solved;
}
