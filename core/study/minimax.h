/* The lowest worst case: min over plans f of max_p v_p(f), where p runs over the smooth pieces of
 * an outcome in every case. See docs/uncertainty.md. */
#ifndef CORE_STUDY_MINIMAX_H
#define CORE_STUDY_MINIMAX_H

#include "core/descent/descent.h"
#include "core/solve/solution.h"

typedef struct vax_minimax vax_minimax;

/* The cases and the limits must outlive the workspace; a row's limit may change between runs. NULL
 * means out of memory. */
vax_minimax *vax_minimax_new(const vax_problem *cases, size_t count, const vax_limits *limits,
                             vax_outcome_kind kind, vax_eigen eigen);
void vax_minimax_free(vax_minimax *minimax);

/* Moves f to a local minimum, and never to a worse plan than its projection. The result's value is
 * the worst case there, and `gradient` the mixture of the pieces' that makes f stationary. */
vax_code vax_minimax_run(vax_minimax *minimax, vax_watch *watch, double *f, double *gradient,
                         vax_descent_result *result);

/* A case's share of that mixture. The shares add up to 1. */
double vax_minimax_weight(const vax_minimax *minimax, size_t case_index);

#endif
