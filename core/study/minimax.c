/* The method of multipliers. The maximum has a kink wherever two pieces tie, which is just where
 * its minimum tends to lie. So each round hands the gradient loop a smooth stand-in,
 *
 *   (1)  F(f) = max over weights w >= 0 that add up to 1 of  w . v(f) - softness |w - anchor|^2 / 2
 *   (2)  w = P(anchor + v / softness),  P the projection on those weights
 *   (3)  gradient of F = sum_p w_p gradient of v_p
 *
 * and then moves the anchor to w. Once only the worst pieces have weight, F is the maximum itself:
 * the softness need not go to 0, and the loop stays well conditioned. */
#include "core/study/minimax.h"

#include <math.h>

#include "core/descent/projection.h"
#include "core/study/gauge.h"

enum { MOST_ROUNDS = 40, STEPS = 300, STALLED_ROUNDS = 4 };
static const double STATIONARY = 1e-7; /* this and the next three are relative to the value */
static const double TIED = 1e-5;
static const double FIRST_SOFTNESS = 0.1, LEAST_SOFTNESS = 1e-4;

struct vax_minimax {
    size_t cases, pieces, size;
    vax_gauge **gauge;
    size_t *first; /* cases + 1 offsets into the pieces */
    double *value, *weight, *anchor;
    double softness, worst;
    double *x;
    vax_projection *projection;
    vax_descent *descent;
    vax_pool pool;
};

static bool set_up(vax_minimax *m, const vax_problem *cases, const vax_limits *limits,
                   vax_outcome_kind kind, vax_eigen eigen) {
    m->gauge = vax_pool_take(&m->pool, m->cases, sizeof(vax_gauge *));
    m->first = vax_pool_take(&m->pool, m->cases + 1, sizeof *m->first);
    if (m->pool.failed)
        return false;
    for (size_t c = 0; c < m->cases; c++) {
        m->gauge[c] = vax_gauge_new(&cases[c], kind, eigen);
        if (!m->gauge[c])
            return false;
        m->pieces = m->first[c + 1] = m->first[c] + vax_gauge_pieces(m->gauge[c]);
    }
    m->value = vax_pool_doubles(&m->pool, m->pieces);
    m->weight = vax_pool_doubles(&m->pool, m->pieces);
    m->anchor = vax_pool_doubles(&m->pool, m->pieces);
    m->x = vax_pool_doubles(&m->pool, m->size);
    m->projection = vax_projection_new(limits);
    if (m->projection)
        m->descent = vax_descent_new(vax_projection_region(m->projection));
    return m->descent && !m->pool.failed;
}

vax_minimax *vax_minimax_new(const vax_problem *cases, size_t count, const vax_limits *limits,
                             vax_outcome_kind kind, vax_eigen eigen) {
    vax_pool pool = {0};
    vax_minimax *m = vax_pool_take(&pool, 1, sizeof *m);
    if (!m)
        return NULL;
    *m = (vax_minimax){.cases = count, .size = cases->size, .pool = pool};
    if (set_up(m, cases, limits, kind, eigen))
        return m;
    vax_minimax_free(m);
    return NULL;
}

void vax_minimax_free(vax_minimax *minimax) {
    if (!minimax)
        return;
    for (size_t c = 0; minimax->gauge && c < minimax->cases; c++)
        vax_gauge_free(minimax->gauge[c]);
    vax_descent_free(minimax->descent);
    vax_projection_free(minimax->projection);
    vax_pool_free(&minimax->pool);
}

double vax_minimax_weight(const vax_minimax *minimax, size_t case_index) {
    const size_t *first = minimax->first + case_index;
    return vax_sum(first[1] - first[0], minimax->weight + first[0]);
}

static vax_code read_pieces(vax_minimax *m, const double *f) {
    vax_code code = VAX_OK;
    for (size_t c = 0; c < m->cases && code == VAX_OK; c++)
        code = vax_gauge_read(m->gauge[c], f, m->value + m->first[c]);
    m->worst = 0;
    for (size_t p = 0; p < m->pieces; p++)
        m->worst = vax_max(m->value[p], m->worst);
    return code;
}

/* (2), by Michelot's method: lower all by one level, drop what falls below 0, and repeat. */
static void choose_weights(vax_minimax *m) {
    double *w = m->weight, level = -INFINITY;
    for (size_t p = 0; p < m->pieces; p++)
        w[p] = m->anchor[p] + (m->value[p] - m->worst) / m->softness;
    for (size_t before = m->pieces + 1;;) {
        size_t kept = 0;
        double sum = 0;
        for (size_t p = 0; p < m->pieces; p++) {
            kept += w[p] > level;
            sum += w[p] > level ? w[p] : 0;
        }
        if (kept >= before || kept == 0)
            break;
        level = (sum - 1) / (double)kept;
        before = kept;
    }
    for (size_t p = 0; p < m->pieces; p++)
        w[p] = vax_max(w[p] - level, 0);
}

/* (1) and (3). */
static vax_code stand_in(void *context, const double *f, double *value, double *gradient) {
    vax_minimax *m = context;
    vax_code code = read_pieces(m, f);
    choose_weights(m);
    *value = m->worst;
    for (size_t p = 0; p < m->pieces; p++) {
        const double moved = m->weight[p] - m->anchor[p];
        *value += m->weight[p] * (m->value[p] - m->worst) - m->softness * moved * moved / 2;
    }
    vax_fill(m->size, 0, gradient);
    for (size_t c = 0; c < m->cases && code == VAX_OK; c++)
        code = vax_gauge_add_gradient(m->gauge[c], f, m->weight + m->first[c], gradient);
    return code;
}

/* The first anchor is shared among the pieces that tie for worst. */
static vax_code begin(vax_minimax *m, double *f, double *gradient) {
    vax_projection_reset(m->projection);
    vax_code code = vax_project(m->projection, f, m->x) ? read_pieces(m, m->x) : VAX_NUMERICAL;
    if (code != VAX_OK)
        return code;
    vax_copy(m->size, m->x, f);
    for (size_t p = 0; p < m->pieces; p++)
        m->anchor[p] = m->value[p] >= m->worst * (1 - TIED);
    const double tied = vax_sum(m->pieces, m->anchor);
    for (size_t p = 0; p < m->pieces; p++)
        m->anchor[p] /= tied;
    m->softness = m->worst > 0 ? FIRST_SOFTNESS * m->worst : 1;
    double value = 0;
    return stand_in(m, f, &value, gradient);
}

/* One descent on F. `slack` is how far the weighted pieces lie below the worst one. */
static vax_code run_round(vax_minimax *m, vax_watch *watch, double tolerance, double *gradient,
                          vax_descent_result *round, double *slack) {
    vax_code code = vax_descend(m->descent, (vax_function){"worst", stand_in, m},
                                (vax_stopping){tolerance, STEPS}, watch, m->x, gradient, round);
    if (code == VAX_OK)
        code = read_pieces(m, m->x);
    choose_weights(m);
    vax_copy(m->pieces, m->weight, m->anchor);
    *slack = m->worst - vax_dot(m->pieces, m->weight, m->value);
    return code;
}

vax_code vax_minimax_run(vax_minimax *minimax, vax_watch *watch, double *f, double *gradient,
                         vax_descent_result *result) {
    vax_minimax *m = minimax;
    vax_code code = begin(m, f, gradient);
    *result = (vax_descent_result){.value = m->worst, .converged = m->worst == 0, .evaluations = 1};
    double last_slack = INFINITY;
    size_t stalled = 0;
    for (int count = 0; count < MOST_ROUNDS && code == VAX_OK && !result->converged; count++) {
        vax_descent_result round;
        double slack = 0;
        if (vax_watch_stopped(watch) || stalled == STALLED_ROUNDS)
            break;
        /* Near a tie the value settles long before its gradient, so each idle round asks less. */
        code = run_round(m, watch, STATIONARY * pow(10, (double)stalled), gradient, &round, &slack);
        result->iterations += round.iterations;
        result->evaluations += round.evaluations;
        const double allowed = STATIONARY * m->worst;
        const bool settled = slack <= allowed;
        stalled = settled && m->worst > result->value - allowed ? stalled + 1 : 0;
        result->converged = settled && round.converged && m->worst <= result->value + allowed;
        if (m->worst < result->value) {
            result->value = m->worst;
            vax_copy(m->size, m->x, f);
        }
        if (!settled && slack > last_slack / 4)
            m->softness = vax_max(m->softness / 4, LEAST_SOFTNESS * m->worst);
        last_slack = slack;
    }
    return code;
}
