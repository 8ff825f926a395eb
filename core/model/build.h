/* The steps of vax_problem_init that have a file of their own, in the order in which they run. */
#ifndef CORE_MODEL_BUILD_H
#define CORE_MODEL_BUILD_H

#include "core/model/problem.h"

/* The matrix A: force, force_scale. */
vax_code vax_build_force(vax_problem *problem, vax_error *error);

/* The weights of the fatality score: exposure, score_weight. */
vax_code vax_build_score(vax_problem *problem, vax_error *error);

/* The limits that tie groups together: stocks, budget and the cap on the score. */
vax_code vax_build_rows(vax_problem *problem, vax_error *error);

#endif
