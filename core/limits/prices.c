/* What relaxing each limit would buy, from the duals of the linearised problem. */
#include "core/limits/limits_lp.h"
#include "core/limits/plans.h"

vax_code vax_price_limits(const vax_problem *problem, const double *f, const double *gradient,
                          vax_pool *pool, vax_prices *prices) {
    const vax_limits *limits = &problem->limits;
    (void)f;
    *prices = (vax_prices){.dose_value = vax_pool_doubles(pool, limits->vaccines),
                           .binding = vax_pool_take(pool, limits->rows, sizeof(vax_binding))};
    if (pool->failed)
        return VAX_NO_MEMORY;
    vax_limits_lp model;
    vax_watch watch;
    vax_code code = vax_limits_lp_init(&model, limits, (vax_limits_form){0});
    for (size_t e = 0; e < problem->size && code == VAX_OK; e++)
        code = vax_lp_set_cost(model.lp, e, gradient[e], NULL);
    if (code == VAX_OK)
        code = vax_watch_start(&watch, NULL, NULL);
    if (code == VAX_OK)
        code = vax_limits_lp_run(&model, &watch, NULL);
    for (size_t r = 0; r < limits->rows && code == VAX_OK; r++) {
        const vax_limit_row *row = &limits->row[r];
        const double price = vax_lp_last_result(model.lp)->duals[r] / row->scale;
        if (price < 0)
            prices->binding[prices->bindings++] =
                (vax_binding){row->kind, row->vaccine, row->limit, price};
        for (size_t j = 0; j < limits->vaccines && row->kind == VAX_LIMIT_STOCK; j++)
            if (vax_scenario_stock(problem->scenario, j) == row->vaccine)
                prices->dose_value[j] = price;
    }
    vax_limits_lp_free(&model);
    return code;
}
