/* Usage: eigen CASE...   The tuned loop against the same loop with dgeev at every step. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench/cases.h"
#include "bench/measure.h"

static const double REPEAT_SECONDS = 0.3;

static void compare_case(const char *name) {
    vax_scenario *scenario = bench_case(name);
    const vax_options tuned_options = bench_local_options();
    vax_options plain_options = tuned_options;
    plain_options.eigen = VAX_EIGEN_DGEEV;
    for (size_t level = 0; level < BENCH_SUPPLY_LEVELS; level++) {
        bench_set_supply(scenario, BENCH_SUPPLIES[level]);
        const bench_solved tuned = bench_solve(scenario, VAX_MIN_R, &tuned_options, REPEAT_SECONDS);
        const bench_solved plain = bench_solve(scenario, VAX_MIN_R, &plain_options, REPEAT_SECONDS);
        printf("| %s | %zu | %.0f%% | %s | %s | %.0f | %.7f | %.0e |\n", bench_case_label(name),
               vax_scenario_groups(scenario), 100 * BENCH_SUPPLIES[level],
               bench_duration(tuned.seconds).text, bench_duration(plain.seconds).text,
               plain.seconds / tuned.seconds, tuned.value, fabs(tuned.value - plain.value));
        fflush(stdout);
    }
    vax_scenario_free(scenario);
}

int main(int argc, char **argv) {
    printf("\n| case | groups | supply | tuned | `dgeev` | ratio | R | difference in R |\n"
           "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n");
    for (int word = 1; word < argc; word++)
        compare_case(argv[word]);
    return EXIT_SUCCESS;
}
