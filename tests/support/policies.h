/* Scenarios under policy limits, and a check of plans that shares no code with the library. */
#ifndef TESTS_SUPPORT_POLICIES_H
#define TESTS_SUPPORT_POLICIES_H

#include "tests/support/scenarios.h"

#define LIST(...) ((const double[]){__VA_ARGS__})

/* One to three vaccines under every kind of limit, which can all be kept. Half have a Gini cap,
 * half are leaky, and the target R is within reach. */
vax_scenario *policy_scenario(vax_random *random, size_t groups);

/* No matrix, and fatality rates that rise with the group. The vaccines take one dose, and have
 * efficacies 0.9, 0.8 and so on. Groups are called 1, 2, ... and vaccines A, B, ... */
vax_scenario *direct_scenario(size_t groups, const double *population, size_t vaccines,
                              const double *supply);

/* A copy with one value of a field changed by `step`. */
vax_scenario *stepped_scenario(const vax_scenario *scenario, vax_field field, size_t index,
                               double step);

/* The plan, in people, keeps every limit within `slack`, a share of the population. */
void check_keeps_limits(const vax_scenario *scenario, const double *plan, double slack);

#endif
