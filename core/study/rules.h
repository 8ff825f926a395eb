/* Rules of thumb, as plans within the same limits as the optimal ones.
 *
 * A rule ranks the groups. Floors are met first. Then each rank in turn takes the most effective
 * vaccine until it is full or that runs out, then the next vaccine, and so on. Groups of one rank
 * rise together, to equal coverage: pro rata is the rule with a single rank. */
#ifndef CORE_STUDY_RULES_H
#define CORE_STUDY_RULES_H

#include "core/model/problem.h"

/* A higher claim is served sooner. The limits must be feasible, and f receives shares. */
vax_code vax_follow_rule(const vax_problem *problem, const double *claim, double *f);

#endif
