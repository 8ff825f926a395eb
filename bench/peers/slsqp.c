/* NLopt's SLSQP: sequential quadratic programming with a dense BFGS matrix. */
#include <math.h>
#include <nlopt.h>

#include "bench/measure.h"
#include "bench/peers/task.h"
#include "linalg/vector.h"

static const double VALUE_TOLERANCE = 1e-10, ROW_TOLERANCE = 1e-9;

typedef struct {
    peer_task *task;
    nlopt_opt solver;
    size_t *floor_row; /* NLopt's rows have one side, so a lower limit takes a row of its own */
} driver;

static double objective(unsigned n, const double *f, double *gradient, void *context) {
    (void)n;
    driver *run = context;
    const double radius = peer_task_evaluate(run->task, f, gradient);
    if (peer_task_over(run->task, radius, peer_task_violation(run->task, f)))
        nlopt_force_stop(run->solver);
    return radius;
}

static void constraints(unsigned m, double *excess, unsigned n, const double *f, double *jacobian,
                        void *context) {
    const driver *run = context;
    peer_task *task = run->task;
    const double *product = peer_task_product(task, f);
    for (size_t r = 0; r < task->rows; r++) {
        excess[r] = product[r] - task->high[r];
        if (run->floor_row[r])
            excess[run->floor_row[r]] = task->low[r] - product[r];
    }
    if (!jacobian)
        return;
    vax_fill((size_t)m * n, 0, jacobian);
    for (size_t e = 0; e < task->entries; e++) {
        jacobian[task->row[e] * n + task->column[e]] = task->value[e];
        if (run->floor_row[task->row[e]])
            jacobian[run->floor_row[task->row[e]] * n + task->column[e]] = -task->value[e];
    }
}

double peer_slsqp(peer_task *task, double *f) {
    vax_pool pool = {0};
    driver run = {task, nlopt_create(NLOPT_LD_SLSQP, (unsigned)task->variables),
                  vax_pool_take(&pool, task->rows, sizeof *run.floor_row)};
    double *tolerance = vax_pool_doubles(&pool, 2 * task->rows);
    bench_require(run.solver && !pool.failed, "out of memory");
    size_t rows = task->rows;
    for (size_t r = 0; r < task->rows; r++)
        run.floor_row[r] = isinf(task->low[r]) ? 0 : rows++;
    vax_fill(rows, ROW_TOLERANCE, tolerance);
    nlopt_set_lower_bounds1(run.solver, 0);
    nlopt_set_upper_bounds(run.solver, task->upper);
    nlopt_set_min_objective(run.solver, objective, &run);
    nlopt_add_inequality_mconstraint(run.solver, (unsigned)rows, constraints, &run, tolerance);
    nlopt_set_ftol_rel(run.solver, VALUE_TOLERANCE);

    double radius = 0;
    const double start = bench_cpu_seconds();
    const nlopt_result result = nlopt_optimize(run.solver, f, &radius);
    const double seconds = bench_cpu_seconds() - start;
    if (result == NLOPT_FORCED_STOP) /* NLopt then leaves the point before the last */
        vax_copy(task->variables, task->point, f);
    nlopt_destroy(run.solver);
    vax_pool_free(&pool);
    return seconds;
}
