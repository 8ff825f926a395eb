#include "core/descent/r_search.h"

#include "core/balance/balance.h"
#include "core/descent/projection.h"
#include "core/descent/tiers.h"
#include "linalg/perron.h"

enum { LARGE = 300 };                  /* groups */
static const double STATIONARY = 1e-7; /* relative Frank-Wolfe gap */
static const double BALANCED = 1e-5;   /* where balancing stops on a large problem */

struct vax_r_search {
    const vax_problem *problem;
    const vax_limits *limits;
    vax_perron *perron;
    vax_tiers *tiers;           /* the loop runs on the protections q if it can, */
    vax_projection *projection; /* and otherwise on the plan f */
    vax_descent *descent;
    double *s, *q, *gradient;
    size_t steps; /* at most, before balancing takes over */
    vax_pool pool;
};

vax_r_search *vax_r_search_new(const vax_problem *problem, const vax_limits *limits,
                               vax_eigen eigen) {
    vax_pool pool = {0};
    vax_r_search *search = vax_pool_take(&pool, 1, sizeof *search);
    if (!search)
        return NULL;
    search->problem = problem;
    search->limits = limits;
    search->s = vax_pool_doubles(&pool, problem->groups);
    search->q = vax_pool_doubles(&pool, problem->groups);
    search->gradient = vax_pool_doubles(&pool, problem->groups + problem->size);
    search->steps = vax_steps_before_balancing(&pool, &problem->force);
    if (vax_tiers_apply(problem, limits))
        search->tiers = vax_tiers_new(&pool, problem, limits);
    else
        search->projection = vax_projection_new(limits);
    search->pool = pool;
    if (search->tiers)
        search->descent = vax_descent_new(vax_tiers_region(search->tiers));
    else if (search->projection)
        search->descent = vax_descent_new(vax_projection_region(search->projection));
    search->perron = vax_perron_new(&problem->force,
                                    eigen == VAX_EIGEN_DGEEV ? VAX_PERRON_DGEEV : VAX_PERRON_TUNED);
    if (search->descent && search->perron && !pool.failed)
        return search;
    vax_r_search_free(search);
    return NULL;
}

void vax_r_search_free(vax_r_search *search) {
    if (!search)
        return;
    if (search->perron)
        vax_perron_free(search->perron);
    vax_descent_free(search->descent);
    vax_projection_free(search->projection);
    vax_pool_free(&search->pool);
}

static bool solve_at_plan(vax_r_search *search, const double *f, vax_perron_root *root) {
    vax_problem_unprotected(search->problem, VAX_ON_SPREAD, f, search->s);
    return vax_perron_solve(search->perron, search->s, root);
}

static vax_code r_of_plan(void *context, const double *f, double *value, double *gradient) {
    vax_r_search *search = context;
    vax_perron_root root;
    if (!solve_at_plan(search, f, &root))
        return VAX_NUMERICAL;
    *value = root.radius;
    vax_problem_chain(search->problem, VAX_ON_SPREAD, root.gradient, gradient);
    return VAX_OK;
}

/* s_i = (1 - p_i) (1 - q_i) */
static vax_code r_of_protection(void *context, const double *q, double *value, double *gradient) {
    vax_r_search *search = context;
    const double *susceptible = search->problem->susceptible;
    vax_perron_root root;
    for (size_t i = 0; i < search->problem->groups; i++)
        search->s[i] = susceptible[i] * vax_max(1 - q[i], 0);
    if (!vax_perron_solve(search->perron, search->s, &root))
        return VAX_NUMERICAL;
    *value = root.radius;
    for (size_t i = 0; i < search->problem->groups; i++)
        gradient[i] = -susceptible[i] * root.gradient[i];
    return VAX_OK;
}

/* The fixed step is there to be watched, and runs on. */
static size_t step_allowance(const vax_r_search *search, const vax_watch *watch) {
    const bool watched =
        watch->options.step_rule == VAX_STEP_FIXED && search->problem->groups <= LARGE;
    return watched ? 5000 : search->steps;
}

static vax_code descend(vax_r_search *search, vax_watch *watch, double *f,
                        vax_descent_result *result) {
    const vax_stopping stopping = {STATIONARY, step_allowance(search, watch)};
    vax_perron_reset(search->perron);
    if (!search->tiers) {
        vax_projection_reset(search->projection);
        return vax_descend(search->descent, (vax_function){"R", r_of_plan, search}, stopping, watch,
                           f, search->gradient, result);
    }
    vax_tiers_region(search->tiers);
    vax_tiers_protection(search->tiers, f, search->q);
    const vax_code code = vax_descend(search->descent, (vax_function){"R", r_of_protection, search},
                                      stopping, watch, search->q, search->gradient, result);
    vax_tiers_plan(search->tiers, search->q, f);
    return code;
}

vax_code vax_r_search_run(vax_r_search *search, vax_watch *watch, double *f, double *slope,
                          vax_descent_result *result) {
    vax_code code = descend(search, watch, f, result);
    if (code != VAX_OK)
        return code;
    if (result->converged || vax_watch_stopped(watch)) {
        vax_perron_root root;
        if (!solve_at_plan(search, f, &root))
            return VAX_NUMERICAL;
        result->value = root.radius;
        vax_copy(search->problem->groups, root.gradient, slope);
        return VAX_OK;
    }
    const vax_descent_result smooth = *result;
    code = vax_balance(search->problem, search->limits, watch, f, slope, result);
    result->iterations += smooth.iterations;
    result->evaluations += smooth.evaluations;
    return code;
}

double vax_r_precision(const vax_problem *problem) {
    return problem->groups > LARGE ? BALANCED : STATIONARY;
}

static void *create(const vax_method *method, const vax_options *options) {
    return vax_r_search_new(method->problem, method->limits, options->eigen);
}

static void destroy(void *workspace) {
    vax_r_search_free(workspace);
}

static vax_code run(void *workspace, vax_watch *watch, vax_candidate *candidate) {
    return vax_r_search_run(workspace, watch, candidate->f, candidate->slope, &candidate->result);
}

vax_method vax_r_method(const vax_problem *problem, const vax_limits *limits) {
    return (vax_method){.problem = problem,
                        .limits = limits,
                        .effect = VAX_ON_SPREAD,
                        .slope_length = problem->groups,
                        .work = 30 * (double)vax_matrix_stored(&problem->force) +
                                500 * (double)problem->size,
                        .most_starts = 32,
                        .create = create,
                        .destroy = destroy,
                        .run = run};
}
