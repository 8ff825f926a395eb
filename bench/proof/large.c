/* Proofs for loosely coupled regions of 16 ages each, beside the time of one call to dgeev. */
#include <stdio.h>

#include "bench/cases.h"
#include "bench/generate.h"
#include "bench/measure.h"
#include "core/model/problem.h"
#include "linalg/lapack.h"

enum { AGES = 16, MOST_FOR_DGEEV = 1000 };

typedef struct {
    size_t regions;
    bool sparse;
    double gap;
} task;

/* The eigenvalues alone, with no vectors: the cheapest call that gives R. */
static double time_dgeev(const vax_scenario *scenario) {
    vax_problem problem;
    bench_require_ok(vax_problem_init(&problem, scenario, NULL), NULL);
    const size_t n = problem.groups;
    const int order = (int)n, one = 1, room = 66 * order;
    double *real = vax_pool_doubles(&problem.pool, 68 * n);
    bench_require(real && !problem.force.start, "dgeev needs memory and a dense matrix");
    int info = 0;
    const double start = bench_cpu_seconds();
    dgeev_("N", "N", &order, problem.force.value, &order, real, real + n, NULL, &one, NULL, &one,
           real + 2 * n, &room, &info, 1, 1);
    const double seconds = bench_cpu_seconds() - start;
    bench_require(info == 0, "dgeev failed");
    vax_problem_free(&problem);
    return seconds;
}

static void print_row(void *context) {
    const task *t = context;
    vax_scenario *scenario = bench_generate(
        (t->sparse ? bench_sparse_regions : bench_dense_regions)(t->regions, AGES, 1));
    bench_require(scenario, "cannot make the scenario");
    vax_options options = bench_local_options();
    options.local = false;
    options.gap = t->gap;
    vax_error error;
    vax_solution *solution = NULL;
    const double start = bench_cpu_seconds();
    bench_require_ok(vax_solve(scenario, VAX_MIN_R, &options, &solution, &error), &error);
    const double seconds = bench_cpu_seconds() - start;
    printf("| %zu | %s | %g | %.1e | %s | %.0f MB |", t->regions * AGES,
           t->sparse ? "sparse" : "dense", t->gap, vax_solution_figure(solution, VAX_GAP),
           bench_duration(seconds).text, bench_peak_megabytes());
    if (t->regions * AGES <= MOST_FOR_DGEEV)
        printf(" %.1f |\n", seconds / time_dgeev(scenario));
    else
        puts(" |");
    vax_solution_free(solution);
    vax_scenario_free(scenario);
}

int main(void) {
    task tasks[] = {{50, false, 1e-2}, {50, false, 1e-4}, {250, false, 1e-2}, {3125, true, 1e-2}};
    puts("\n| groups | matrix | `--gap` | proven gap | time | peak memory | in `dgeev` calls |");
    puts("| ---: | --- | ---: | ---: | ---: | ---: | ---: |");
    for (size_t t = 0; t < sizeof tasks / sizeof *tasks; t++)
        bench_isolated(print_row, &tasks[t]);
    return 0;
}
