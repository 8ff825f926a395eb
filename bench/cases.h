/* The scenarios that the timings of the gradient loop share, and the timing of one solve. */
#ifndef BENCH_CASES_H
#define BENCH_CASES_H

#include "vaxalloc/solve.h"

/* `name` is a number of age groups, for an invented country, or else a scenario folder, whose
 * contact matrix is scaled to an R0 of 2.5. The caller frees the scenario. */
vax_scenario *bench_case(const char *name);

/* The name as a table shows it: without the folders above. */
const char *bench_case_label(const char *name);

enum { BENCH_SUPPLY_LEVELS = 3 };
extern const double BENCH_SUPPLIES[BENCH_SUPPLY_LEVELS];

/* Scales all supplies, so that together they are this share of the population. */
void bench_set_supply(vax_scenario *scenario, double share);

/* One thread, and the gradient loop alone. */
vax_options bench_local_options(void);

typedef struct {
    double seconds; /* the solver's own: the median of repeated runs */
    double value, iterations, evaluations;
} bench_solved;

/* Solves again and again for about `budget` seconds, and at least once. */
bench_solved bench_solve(const vax_scenario *scenario, vax_objective objective,
                         const vax_options *options, double budget);

#endif
