/* Minimising R, posed as a general solver wants it:
 *
 *     minimise R(f)  subject to  0 <= f <= upper,  low <= G f <= high
 *
 * G has a row for each group's coverage and one for each stock or budget, scaled to numbers near 1.
 * A peer gets the exact gradient and the pro-rata start. */
#ifndef BENCH_PEERS_TASK_H
#define BENCH_PEERS_TASK_H

#include "core/model/problem.h"
#include "linalg/perron.h"

typedef struct {
    const vax_problem *problem;
    size_t variables, rows, entries;
    double *upper, *start;
    double *low, *high; /* -INFINITY where there is no lower limit */
    size_t *row, *column;
    double *value; /* G, as triplets */

    double goal;     /* an R that is as good as ours */
    double deadline; /* on bench_cpu_seconds */

    vax_perron *perron;
    double *point, *gradient, radius; /* the last evaluation, which is never repeated */
    double *unprotected, *product;
    vax_pool pool;
} peer_task;

void peer_task_init(peer_task *task, const vax_problem *problem, vax_perron_method method);
void peer_task_free(peer_task *task);

/* Forgets the last evaluation and the warm start, and puts the start in f. */
void peer_task_restart(peer_task *task, double *f);

/* R at f, and its gradient unless that is NULL. */
double peer_task_evaluate(peer_task *task, const double *f, double *gradient);

/* G f, valid until the next call. */
const double *peer_task_product(peer_task *task, const double *f);

/* The most by which f breaks a row. */
double peer_task_violation(peer_task *task, const double *f);

/* Whether a peer may stop at a point with this R and violation: it has caught up, or time is up. */
bool peer_task_over(const peer_task *task, double radius, double violation);

/* The drivers. Each moves f to its answer, and returns the processor time of the solve alone,
 * without that of setting the solver up. */
double peer_slsqp(peer_task *task, double *f);
double peer_ipopt(peer_task *task, double *f);

#endif
