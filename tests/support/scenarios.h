/* Scenarios that several suites share. The caller frees them. */
#ifndef TESTS_SUPPORT_SCENARIOS_H
#define TESTS_SUPPORT_SCENARIOS_H

#include "core/support/random.h"
#include "vaxalloc/scenario.h"

typedef enum {
    MATRIX_RECIPROCAL, /* contacts that balance, mostly within one's own age */
    MATRIX_GENERAL,    /* positive and lopsided */
    MATRIX_HOLLOW,     /* a small diagonal, which makes R far from convex */
    MATRIX_BLOCKS,     /* towns with no contact between them */
    MATRIX_LOOSE,      /* towns with a little */
    MATRIX_ONE_WAY,    /* triangular */
    MATRIX_RING,       /* periodic */
    MATRIX_SHAPES
} matrix_shape;

/* Table 1 of Sy et al. 2021, with these doses of its 95% and 90% vaccines. */
vax_scenario *paper_scenario(double first_supply, double second_supply);

/* An invented scenario with a next generation matrix, one-dose vaccines and no other limit. */
vax_scenario *plain_scenario(size_t groups, const double *population, const double *matrix,
                             size_t vaccines, const double *efficacy, const double *supply);

/* A random one of that sort, with R0 from 1.5 to 3.5. */
vax_scenario *random_scenario(vax_random *random, matrix_shape shape, size_t groups,
                              size_t vaccines);

/* Adds feasible random limits of every kind but the Gini cap, and the second effects. */
void add_random_policy(vax_random *random, vax_scenario *scenario);

/* Sets a field, and ends the case if that fails. */
void set_field(vax_scenario *scenario, vax_field field, const double *values);
void set_number(vax_scenario *scenario, vax_field field, double value);

#endif
