/* The master LP, whose column 0 is the shortfall t and whose last row sums the weights:
 *
 *   minimise  sum_p weight_p cost_p   subject to   sum_p weight_p used_rp - t scale_r <= limit_r
 *
 * The first phase minimises t instead. */
#include "core/limits/mixture.h"

#include <math.h>

#include "core/limits/gini.h"
#include "linalg/vector.h"

enum { FIRST_CAPACITY = 64, MOST_RESPONSES = 20000 };
/* The weights add up to this, and the costs are of this size, so that what the simplex takes for 0
 * is far below one person in ten billion. */
static const double MAGNITUDE = 0x1p16;
static const double NO_SHORTFALL = 1e-15, MOST_SHORTFALL = 1e-10; /* shares of a row's scale */
static const double INERTIA = 0.7;                                /* the pull of the centre */
static const double SHIFT_GAP = 1e-14, PENALTY = 1e3;

static double *record_of(const vax_mixture *m, size_t p) {
    return m->record + p * (m->prices + 1);
}

/* Adds the last response, which answered `asked`. */
static vax_code add_response(vax_mixture *m, bool costed, const double *asked) {
    if (m->responses == m->capacity) {
        m->capacity = m->capacity ? 2 * m->capacity : FIRST_CAPACITY;
        double *record = vax_pool_doubles(&m->pool, m->capacity * (m->prices + 1));
        if (!record)
            return VAX_NO_MEMORY;
        if (m->record)
            vax_copy(m->responses * (m->prices + 1), m->record, record);
        m->record = record;
    }
    double *record = record_of(m, m->responses++);
    vax_copy(m->prices, asked, record);
    record[m->prices] = m->response.cost;
    for (size_t r = 0; r < m->prices; r++)
        m->entry[r] = m->response.used[r] / m->scale[r];
    m->entry[m->prices] = 1;
    return vax_lp_add_column(m->master, NULL, costed ? m->response.cost / m->cost_scale : 0, 0,
                             INFINITY, m->prices + 1, m->index, m->entry, NULL);
}

/* Sets `price` and `value`, unless the watch stops it. */
static vax_code solve_master(vax_mixture *m, bool costed, vax_watch *watch, bool *moved) {
    const vax_code code = vax_lp_run(m->master, watch, NULL);
    const vax_lp_result *result = vax_lp_last_result(m->master);
    if (code != VAX_OK || result->status != VAX_OPTIMAL)
        return code == VAX_OK ? VAX_NUMERICAL : code;
    const double unit = costed ? m->cost_scale : 1 / MAGNITUDE;
    for (size_t r = 0; r < m->prices; r++)
        m->price[r] = vax_max(-result->duals[r], 0) * unit / m->scale[r];
    m->value = result->value * unit / MAGNITUDE;
    m->iterations += result->iterations;
    *moved = result->iterations > 0;
    return VAX_OK;
}

static vax_code seek_feasible(vax_mixture *m) {
    vax_watch watch;
    vax_code code = vax_watch_start(&watch, NULL, NULL);
    vax_respond(&m->response, false, m->price);
    for (bool moved = true; code == VAX_OK && m->responses < MOST_RESPONSES;) {
        code = add_response(m, false, m->price);
        if (code == VAX_OK)
            code = solve_master(m, false, &watch, &moved);
        if (code != VAX_OK || m->value <= NO_SHORTFALL || (!moved && m->responses > 1))
            break;
        vax_respond(&m->response, false, m->price);
        if (vax_response_bound(&m->response, false, m->price, m->limit) > 0)
            return VAX_OK;
    }
    m->uncosted = m->responses;
    m->status = VAX_LIMIT;
    return code == VAX_OK && m->value > MOST_SHORTFALL ? VAX_NUMERICAL : code;
}

static vax_code build_master(vax_mixture *m, const vax_limits *limits) {
    vax_code code = vax_lp_new(&m->master, NULL);
    for (size_t r = 0; r < m->prices && code == VAX_OK; r++) {
        m->limit[r] = r < limits->rows ? limits->row[r].limit : 0;
        m->scale[r] = r < limits->rows ? limits->row[r].scale : 1;
        m->index[r] = r;
        m->entry[r] = -1;
        code = vax_lp_add_row(m->master, NULL, -INFINITY, MAGNITUDE * m->limit[r] / m->scale[r], 0,
                              NULL, NULL, NULL);
    }
    m->index[m->prices] = m->prices;
    if (code == VAX_OK)
        code = vax_lp_add_row(m->master, NULL, MAGNITUDE, MAGNITUDE, 0, NULL, NULL, NULL);
    if (code == VAX_OK)
        code = vax_lp_add_column(m->master, NULL, MAGNITUDE, 0, INFINITY, m->prices, m->index,
                                 m->entry, NULL);
    return code;
}

vax_code vax_mixture_init(vax_mixture *m, const vax_limits *limits, const double *cost) {
    const size_t prices = limits->rows + vax_caps_gini(limits);
    *m = (vax_mixture){.prices = prices, .status = VAX_INFEASIBLE, .bound = -INFINITY};
    m->limit = vax_pool_doubles(&m->pool, prices);
    m->price = vax_pool_doubles(&m->pool, prices);
    m->centre = vax_pool_doubles(&m->pool, prices);
    m->scale = vax_pool_doubles(&m->pool, prices);
    m->entry = vax_pool_doubles(&m->pool, prices + 1);
    m->index = vax_pool_take(&m->pool, prices + 1, sizeof *m->index);
    vax_response_init(&m->response, limits, cost, &m->pool);
    if (m->pool.failed)
        return VAX_NO_MEMORY;
    m->cost_scale = (m->response.cost_size > 0 ? m->response.cost_size : 1) / MAGNITUDE;
    for (size_t i = 0; i < limits->groups; i++)
        if (limits->floor[i] > m->response.top[i])
            return VAX_OK;
    const vax_code code = build_master(m, limits);
    return code == VAX_OK ? seek_feasible(m) : code;
}

void vax_mixture_free(vax_mixture *m) {
    vax_lp_free(m->master);
    vax_pool_free(&m->pool);
    m->master = NULL;
}

/* Responds to prices between the centre and the master's, which swing too far from one round to
 * the next. Returns what the response would save the master, to first order. */
static double ask(vax_mixture *m, double inertia, double *asked) {
    for (size_t r = 0; r < m->prices; r++)
        asked[r] = inertia * m->centre[r] + (1 - inertia) * m->price[r];
    vax_respond(&m->response, true, asked);
    const double bound = vax_response_bound(&m->response, true, asked, m->limit);
    if (bound > m->bound) {
        m->bound = bound;
        vax_copy(m->prices, asked, m->centre);
    }
    return m->value - vax_response_value(&m->response, true, m->price, m->limit);
}

/* The master's solves are short, and run without the clock so that its mixture stays feasible. */
static vax_code generate_columns(vax_mixture *m, double gap, double inertia, vax_watch *watch) {
    vax_watch untimed;
    vax_options options = watch->options;
    options.time_limit = 0;
    options.progress = NULL;
    const double enough = gap * m->response.cost_size;
    double *asked = vax_pool_doubles(&m->pool, m->prices);
    vax_code code = asked ? vax_watch_start(&untimed, &options, NULL) : VAX_NO_MEMORY;
    bool moved = true;
    if (code == VAX_OK)
        code = solve_master(m, true, &untimed, &moved);
    m->status = VAX_LIMIT;
    for (bool direct = true; code == VAX_OK && m->responses < MOST_RESPONSES;) {
        moved = false;
        if (ask(m, direct ? 0 : inertia, asked) > enough) {
            code = add_response(m, true, asked);
            if (code == VAX_OK)
                code = solve_master(m, true, &untimed, &moved);
        }
        if ((direct && !moved) || (inertia > 0 && m->value - m->bound <= enough)) {
            m->status = VAX_OPTIMAL;
            break;
        }
        if (vax_watch_stopped(watch))
            break;
        direct = !moved || inertia == 0;
    }
    return code;
}

vax_code vax_mixture_optimize(vax_mixture *m, double gap, vax_watch *watch) {
    const double shortfall = vax_max(vax_lp_last_result(m->master)->x[0], 0);
    vax_code code = vax_lp_set_bounds(m->master, VAX_LP_COLUMNS, 0, shortfall, shortfall, NULL);
    if (code == VAX_OK)
        code = vax_lp_set_cost(m->master, 0, 0, NULL);
    for (size_t p = 0; p < m->uncosted && code == VAX_OK; p++)
        code = vax_lp_set_cost(m->master, p + 1, record_of(m, p)[m->prices] / m->cost_scale, NULL);
    return code == VAX_OK ? generate_columns(m, gap, INERTIA, watch) : code;
}

vax_code vax_mixture_shift(vax_mixture *m, const double *shift, vax_watch *watch) {
    const vax_limits *limits = m->response.limits;
    const double charge = vax_dot(m->prices, m->centre, m->scale) / m->cost_scale;
    vax_code code = vax_lp_set_bounds(m->master, VAX_LP_COLUMNS, 0, 0, INFINITY, NULL);
    if (code == VAX_OK)
        code = vax_lp_set_cost(m->master, 0, PENALTY * (MAGNITUDE + charge), NULL);
    for (size_t r = 0; r < m->prices && code == VAX_OK; r++) {
        m->limit[r] = (r < limits->rows ? limits->row[r].limit : 0) + shift[r];
        code = vax_lp_set_bounds(m->master, VAX_LP_ROWS, r, -INFINITY,
                                 MAGNITUDE * m->limit[r] / m->scale[r], NULL);
    }
    m->bound = INFINITY; /* which keeps the centre where it is */
    return code == VAX_OK ? generate_columns(m, SHIFT_GAP, 0, watch) : code;
}

double vax_mixture_recall(vax_mixture *m, size_t p) {
    const double weight = vax_lp_last_result(m->master)->x[p + 1] / MAGNITUDE;
    if (weight <= 0)
        return 0;
    vax_respond(&m->response, p >= m->uncosted, record_of(m, p));
    return weight;
}

void vax_mixture_plan(vax_mixture *m, double *f) {
    const vax_response *response = &m->response;
    const size_t n = response->limits->groups, k = response->limits->vaccines;
    vax_fill(n * k, 0, f);
    for (size_t p = 0; p < m->responses; p++) {
        const double weight = vax_mixture_recall(m, p);
        for (size_t i = 0; i < n && weight > 0; i++)
            if (response->coverage[i] > 0)
                f[i * k + response->vaccine[i]] += weight * response->coverage[i];
    }
    vax_fit_coverage(response->limits, f);
}
