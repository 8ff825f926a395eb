/* The Gini cap, spread - max_gini mean <= 0, as rows of an LP. The symbols are those of gini.h. */
#include "core/limits/gini_lp.h"

#include <math.h>

#include "core/limits/gini.h"
#include "linalg/vector.h"

enum { NAME_SIZE = 256 };
static const double BROKEN = 2e-9;   /* an excess that the simplex will not take for rounding */
static const double INERTIA = 0.875; /* of the running mean of the optima that broke the cap */

static size_t coverage_column(const vax_limits *limits, size_t i) {
    return limits->groups * limits->vaccines + i;
}

/* Adds the row of the ordering whose leads are in model->value. */
static vax_code add_ordering(vax_limits_lp *model, vax_lp *lp) {
    const vax_limits *limits = model->limits;
    for (size_t i = 0; i < limits->groups; i++) {
        model->index[i] = coverage_column(limits, i);
        model->value[i] = limits->share[i] * (model->value[i] - limits->max_gini);
    }
    return vax_lp_add_row(lp, model->form.names ? "Gini cap" : NULL, -INFINITY, 0, limits->groups,
                          model->index, model->value, NULL);
}

/* p_ik >= c_i - c_k, where p_ik >= 0 adds 2 w_i w_k p_ik to the cap's row. */
static vax_code add_pair(vax_limits_lp *model, size_t i, size_t k) {
    const vax_limits *limits = model->limits;
    const vax_scenario *names = model->form.names;
    const double weight = 2 * limits->share[i] * limits->share[k];
    const size_t columns[] = {coverage_column(limits, i), coverage_column(limits, k),
                              vax_lp_count(model->lp, VAX_LP_COLUMNS)};
    char name[NAME_SIZE];
    if (names)
        vax_snprintf(name, sizeof name, "lead of %s over %s", names->group_name[i],
                     names->group_name[k]);
    const vax_code code = vax_lp_add_column(model->lp, names ? name : NULL, 0, 0, 1, 1,
                                            &model->gini_row, &weight, NULL);
    if (code != VAX_OK)
        return code;
    if (names)
        vax_snprintf(name, sizeof name, "%s against %s", names->group_name[i],
                     names->group_name[k]);
    return vax_lp_add_row(model->lp, names ? name : NULL, -INFINITY, 0, 3, columns,
                          (const double[]){1, -1, -1}, NULL);
}

/* |c_i - c_k| = (c_k - c_i) + 2 max(c_i - c_k, 0). Over all i < k, the first terms make the row of
 * the groups' own ordering, and each second term takes a column. */
vax_code vax_add_gini_pairs(vax_limits_lp *model) {
    const vax_limits *limits = model->limits;
    double below = 0;
    for (size_t i = 0; i < limits->groups; i++) {
        model->value[i] = below - (1 - below - limits->share[i]);
        below += limits->share[i];
    }
    model->gini_row = vax_lp_count(model->lp, VAX_LP_ROWS);
    vax_code code = add_ordering(model, model->lp);
    for (size_t k = 0; k < limits->groups; k++)
        for (size_t i = 0; i < k && code == VAX_OK; i++)
            if (limits->share[i] > 0 && limits->share[k] > 0)
                code = add_pair(model, i, k);
    return code;
}

/* Whether the ordering of `guide` shows that `coverage` breaks the cap. */
static bool ordering_cuts(vax_limits_lp *model, const double *guide, const double *coverage) {
    const vax_limits *limits = model->limits;
    vax_gini_leads(limits, guide, model->ranked, model->value);
    double excess = 0;
    for (size_t i = 0; i < limits->groups; i++)
        excess += limits->share[i] * (model->value[i] - limits->max_gini) * coverage[i];
    return excess > BROKEN;
}

/* Successive optima swing from one extreme to another. The ordering of their running mean is
 * nearer to the one that matters, so its row goes in too. */
vax_code vax_limits_lp_cut(vax_limits_lp *model, vax_lp *lp, const double *x, bool *added) {
    const vax_limits *limits = model->limits;
    const double *coverage = x + coverage_column(limits, 0);
    *added = vax_caps_gini(limits) && model->form.gini == VAX_GINI_CUTS &&
             ordering_cuts(model, coverage, coverage);
    if (!*added)
        return VAX_OK;
    vax_code code = add_ordering(model, lp);
    for (size_t i = 0; i < limits->groups; i++)
        model->centre[i] = INERTIA * model->centre[i] + (1 - INERTIA) * coverage[i];
    if (code == VAX_OK && model->cuts++ > 0 && ordering_cuts(model, model->centre, coverage))
        code = add_ordering(model, lp);
    return code;
}

vax_code vax_limits_lp_run(vax_limits_lp *model, vax_watch *watch, const vax_lp_stops *stops) {
    for (size_t round = 0;; round++) {
        vax_code code = vax_lp_run(model->lp, watch, stops);
        const vax_lp_result *result = vax_lp_last_result(model->lp);
        if (code != VAX_OK || result->status != VAX_OPTIMAL)
            return code;
        if (round > 0 && result->iterations == 0) /* the last cut holds within tolerance */
            return code;
        bool added = false;
        code = vax_limits_lp_cut(model, model->lp, result->x, &added);
        if (code != VAX_OK || !added)
            return code;
    }
}
