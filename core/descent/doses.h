/* The fewest doses that bring R down to a target, near a plan that already does. */
#ifndef CORE_DESCENT_DOSES_H
#define CORE_DESCENT_DOSES_H

#include "core/descent/descent.h"
#include "core/model/problem.h"

/* f is feasible with R <= target, before and after. The result's value is its doses, and `slope`
 * is dR/ds there, as vax_r_search_run gives it. */
vax_code vax_shed_doses(const vax_problem *problem, double target, vax_watch *watch, double *f,
                        double *slope, vax_descent_result *result);

#endif
