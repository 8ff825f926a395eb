/* Ipopt: an interior-point method, here with a limited-memory Hessian and a sparse Jacobian. */
#include <IpStdCInterface.h>

#include "bench/measure.h"
#include "bench/peers/task.h"
#include "linalg/vector.h"

/* Ipopt fixes these signatures. */
/* NOLINTBEGIN(readability-non-const-parameter,misc-unused-parameters) */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"

static Bool objective(Index n, Number *f, Bool moved, Number *radius, UserDataPtr task) {
    *radius = peer_task_evaluate(task, f, NULL);
    return TRUE;
}

static Bool objective_gradient(Index n, Number *f, Bool moved, Number *gradient, UserDataPtr task) {
    peer_task_evaluate(task, f, gradient);
    return TRUE;
}

static Bool constraints(Index n, Number *f, Bool moved, Index m, Number *rows, UserDataPtr task) {
    vax_copy((size_t)m, peer_task_product(task, f), rows);
    return TRUE;
}

static Bool jacobian(Index n, Number *f, Bool moved, Index m, Index count, Index *row,
                     Index *column, Number *value, UserDataPtr context) {
    const peer_task *task = context;
    if (value) {
        vax_copy(task->entries, task->value, value);
        return TRUE;
    }
    for (size_t e = 0; e < task->entries; e++) {
        row[e] = (Index)task->row[e];
        column[e] = (Index)task->column[e];
    }
    return TRUE;
}

/* Never called, but Ipopt insists on having one. */
static Bool no_hessian(Index n, Number *f, Bool moved, Number factor, Index m, Number *multipliers,
                       Bool changed, Index count, Index *row, Index *column, Number *value,
                       UserDataPtr task) {
    return FALSE;
}

static Bool goes_on(Index restoring, Index iteration, Number radius, Number violation,
                    Number dual_violation, Number barrier, Number step, Number regularisation,
                    Number dual_length, Number primal_length, Index trials, UserDataPtr task) {
    return restoring || !peer_task_over(task, radius, violation);
}

#pragma GCC diagnostic pop
/* NOLINTEND(readability-non-const-parameter,misc-unused-parameters) */

double peer_ipopt(peer_task *task, double *f) {
    vax_pool pool = {0};
    double *zeros = vax_pool_doubles(&pool, task->variables);
    IpoptProblem solver =
        CreateIpoptProblem((Index)task->variables, zeros, task->upper, (Index)task->rows, task->low,
                           task->high, (Index)task->entries, 0, 0, objective, constraints,
                           objective_gradient, jacobian, no_hessian);
    bench_require(solver, "Ipopt refuses the problem");
    AddIpoptStrOption(solver, "hessian_approximation", "limited-memory");
    AddIpoptStrOption(solver, "jac_d_constant", "yes");
    AddIpoptStrOption(solver, "sb", "yes"); /* no banner */
    AddIpoptIntOption(solver, "print_level", 0);
    SetIntermediateCallback(solver, goes_on);

    double radius = 0;
    const double start = bench_cpu_seconds();
    IpoptSolve(solver, f, NULL, &radius, NULL, NULL, NULL, task);
    const double seconds = bench_cpu_seconds() - start;
    FreeIpoptProblem(solver);
    vax_pool_free(&pool);
    return seconds;
}
