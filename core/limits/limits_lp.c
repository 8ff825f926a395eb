#include "core/limits/limits_lp.h"

#include <math.h>

#include "core/limits/gini.h"
#include "core/limits/gini_lp.h"
#include "linalg/vector.h"

enum { MOST_GROUPS_IN_PAIRS = 20, NAME_SIZE = 256 };

/* Column (i, j) holds this many times f_ij. */
static double unit(const vax_limits_lp *model, size_t i) {
    return model->form.in_people ? model->limits->people[i] : 1;
}

bool vax_group_has_row(const vax_limits *limits, size_t i) {
    size_t choices = 0;
    for (size_t j = 0; j < limits->vaccines; j++)
        choices += limits->eligible[i * limits->vaccines + j];
    return choices > 1 || (choices == 0 && limits->floor[i] > 0) || vax_caps_gini(limits);
}

/* (1) */
static vax_code add_plan_columns(vax_limits_lp *model, size_t i) {
    const vax_limits *limits = model->limits;
    const vax_scenario *names = model->form.names;
    const double least = vax_group_has_row(limits, i) ? 0 : limits->floor[i];
    char name[NAME_SIZE];
    vax_code code = VAX_OK;
    for (size_t j = 0; j < limits->vaccines && code == VAX_OK; j++) {
        const double size = limits->eligible[i * limits->vaccines + j] ? unit(model, i) : 0;
        if (names)
            vax_snprintf(name, sizeof name, "%s for %s", names->vaccine_name[j],
                         names->group_name[i]);
        code = vax_lp_add_column(model->lp, names ? name : NULL, 0, size * least,
                                 size * limits->ceiling[i], 0, NULL, NULL, NULL);
    }
    return code;
}

static vax_code add_coverage_column(vax_limits_lp *model, size_t i) {
    const vax_scenario *names = model->form.names;
    char name[NAME_SIZE];
    if (names)
        vax_snprintf(name, sizeof name, "share of %s", names->group_name[i]);
    return vax_lp_add_column(model->lp, names ? name : NULL, 0, model->limits->floor[i],
                             model->limits->ceiling[i], 0, NULL, NULL, NULL);
}

/* (2), or under a Gini cap the definition of c_i. */
static vax_code add_group_row(vax_limits_lp *model, size_t i) {
    const vax_limits *limits = model->limits;
    const vax_scenario *names = model->form.names;
    const size_t k = limits->vaccines;
    size_t count = 0;
    for (size_t e = i * k; e < (i + 1) * k; e++)
        if (limits->eligible[e]) {
            model->index[count] = e;
            model->value[count++] = 1;
        }
    double lower = limits->floor[i] > 0 ? unit(model, i) * limits->floor[i] : -INFINITY;
    double upper = unit(model, i) * limits->ceiling[i];
    if (vax_caps_gini(limits)) {
        model->index[count] = limits->groups * k + i;
        model->value[count++] = -unit(model, i);
        lower = upper = 0;
    }
    char name[NAME_SIZE];
    if (names)
        vax_snprintf(name, sizeof name, "coverage of %s", names->group_name[i]);
    return vax_lp_add_row(model->lp, names ? name : NULL, lower, upper, count, model->index,
                          model->value, NULL);
}

static const char *row_name(const vax_scenario *names, const vax_limit_row *row, char *name) {
    switch (row->kind) {
    case VAX_LIMIT_STOCK:
        vax_snprintf(name, NAME_SIZE, "supply of %s", names->stock_name[row->vaccine]);
        return name;
    case VAX_LIMIT_BUDGET:
        return "budget";
    default:
        return row->kind == VAX_LIMIT_SCORE ? "score cap" : "all doses";
    }
}

/* (3) */
static vax_code add_shared_row(vax_limits_lp *model, const vax_limit_row *row) {
    const vax_limits *limits = model->limits;
    const size_t k = limits->vaccines;
    const double scale = model->form.user_rows ? 1 : row->scale;
    size_t count = 0;
    for (size_t i = 0; i < limits->groups; i++)
        for (size_t e = i * k; e < (i + 1) * k; e++)
            if (limits->eligible[e] && row->use[e] != 0) {
                model->index[count] = e;
                model->value[count++] = limits->people[i] / unit(model, i) * row->use[e] / scale;
            }
    char name[NAME_SIZE];
    return vax_lp_add_row(model->lp,
                          model->form.names ? row_name(model->form.names, row, name) : NULL,
                          -INFINITY, row->limit / scale, count, model->index, model->value, NULL);
}

static vax_code add_limits(vax_limits_lp *model) {
    const vax_limits *limits = model->limits;
    const bool gini = vax_caps_gini(limits);
    vax_code code = VAX_OK;
    for (size_t i = 0; i < limits->groups && code == VAX_OK; i++)
        code = add_plan_columns(model, i);
    for (size_t i = 0; i < limits->groups && code == VAX_OK && gini; i++)
        code = add_coverage_column(model, i);
    for (size_t r = 0; r < limits->rows && code == VAX_OK; r++)
        code = add_shared_row(model, &limits->row[r]);
    for (size_t i = 0; i < limits->groups && code == VAX_OK; i++)
        if (vax_group_has_row(limits, i))
            code = add_group_row(model, i);
    if (code == VAX_OK && gini && model->form.gini == VAX_GINI_PAIRS)
        code = vax_add_gini_pairs(model);
    return code;
}

vax_code vax_limits_lp_init(vax_limits_lp *model, const vax_limits *limits, vax_limits_form form) {
    const size_t n = limits->groups, longest = n * (limits->vaccines + 1);
    if (form.gini == VAX_GINI_AUTO)
        form.gini = n <= MOST_GROUPS_IN_PAIRS ? VAX_GINI_PAIRS : VAX_GINI_CUTS;
    *model = (vax_limits_lp){.limits = limits, .form = form};
    model->index = vax_pool_take(&model->pool, longest, sizeof *model->index);
    model->value = vax_pool_doubles(&model->pool, longest);
    model->ranked = vax_pool_take(&model->pool, n, sizeof *model->ranked);
    if (model->pool.failed)
        return VAX_NO_MEMORY;
    const vax_code code = vax_lp_new(&model->lp, NULL);
    return code == VAX_OK ? add_limits(model) : code;
}

void vax_limits_lp_free(vax_limits_lp *model) {
    vax_lp_free(model->lp);
    vax_pool_free(&model->pool);
    model->lp = NULL;
}

vax_code vax_limits_lp_set_costs(vax_limits_lp *model, const double *cost, double constant) {
    const size_t k = model->limits->vaccines;
    vax_code code = vax_lp_set_objective(model->lp, false, constant, NULL);
    for (size_t i = 0; i < model->limits->groups; i++)
        for (size_t e = i * k; e < (i + 1) * k && code == VAX_OK; e++)
            if (model->limits->eligible[e])
                code = vax_lp_set_cost(model->lp, e, cost[e] / unit(model, i), NULL);
    return code;
}

void vax_limits_lp_plan(const vax_limits_lp *model, const double *x, double *f) {
    const vax_limits *limits = model->limits;
    const size_t k = limits->vaccines;
    for (size_t i = 0; i < limits->groups; i++)
        for (size_t e = i * k; e < (i + 1) * k; e++)
            f[e] = limits->eligible[e] ? vax_max(x[e] / unit(model, i), 0) : 0;
    vax_fit_coverage(limits, f);
}
