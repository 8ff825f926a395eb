/* A trade moves one person whether or not there is room, wins the doses back where that loses
 * least, and spends what is over. It stands if the whole of it gains. */
#include "core/limits/exchange.h"

#include <math.h>

#include "core/limits/gini.h"
#include "core/limits/repair.h"
#include "linalg/vector.h"

/* A trade looks at every entry of the plan. Among many groups one person hardly matters. */
enum { MOST_TRADES = 600, WORK = 200000, LONGEST_CHAIN = 3 };
static const double NEGLIGIBLE = 1e-7; /* of what the whole plan gains */
/* Of the first move's effect. A curved objective's free groups are all tied to first order, and
 * trading on the noise in that would only lead away from the exact plan. */
static const double WORTHWHILE = 0.005;

typedef struct {
    vax_rounding *rounding;
    size_t size;
    double *kept; /* the best whole plan so far */
} market;

/* What the objective gains by the plan `to` in place of `from`, both in people. */
static double gain_between(const vax_whole *whole, const double *from, const double *to) {
    const size_t k = whole->limits->vaccines;
    double gain = 0;
    for (size_t e = 0; e < whole->limits->groups * k; e++)
        if (whole->limits->eligible[e] && to[e] != from[e])
            gain -= (to[e] - from[e]) * vax_whole_loss(whole, (vax_move){e / k, k, e % k});
    return gain;
}

static bool raises_capped_score(const market *m) {
    const vax_whole *whole = &m->rounding->whole;
    for (size_t r = 0; r < whole->limits->rows; r++) {
        const vax_limit_row *row = &whole->limits->row[r];
        if (row->kind == VAX_LIMIT_SCORE &&
            vax_dot(m->size, row->use, whole->count) >
                vax_max(vax_dot(m->size, row->use, m->kept), row->limit))
            return true;
    }
    return false;
}

static vax_code trade(market *m, vax_move move, bool *gained) {
    vax_whole *whole = &m->rounding->whole;
    vax_whole_apply(whole, move, 1);
    const vax_code code = vax_repair_whole(whole, LONGEST_CHAIN);
    const bool balanced = code == VAX_OK && vax_whole_overdraft(whole) == 0;
    if (balanced)
        vax_spend_leftovers(m->rounding);
    *gained =
        balanced && !raises_capped_score(m) &&
        gain_between(whole, m->kept, whole->count) > WORTHWHILE * fabs(vax_whole_loss(whole, move));
    if (*gained)
        vax_copy(m->size, whole->count, m->kept);
    else
        vax_copy(m->size, m->kept, whole->count);
    vax_whole_tally(whole);
    return code;
}

/* Goes round the pairs of vaccines, or none, until a whole turn gains nothing. */
static vax_code trade_in_turn(market *m) {
    const size_t sides = m->rounding->whole.limits->vaccines + 1, pairs = sides * sides;
    size_t trades = WORK / m->size < MOST_TRADES ? WORK / m->size : MOST_TRADES;
    vax_code code = VAX_OK;
    for (size_t pair = 0, idle = 0; idle < pairs && trades > 0 && code == VAX_OK; idle++) {
        vax_move move = {0, pair / sides, pair % sides};
        bool gained = false;
        if (vax_whole_best_group(&m->rounding->whole, &move)) {
            trades--;
            code = trade(m, move, &gained);
        }
        idle = gained ? 0 : idle;
        pair = (pair + !gained) % pairs;
    }
    return code;
}

vax_code vax_exchange(vax_rounding *rounding) {
    vax_whole *whole = &rounding->whole;
    const vax_limits *limits = whole->limits;
    vax_pool pool = {0};
    market m = {.rounding = rounding, .size = limits->groups * limits->vaccines};
    m.kept = vax_pool_doubles(&pool, m.size);
    if (!m.kept)
        return VAX_NO_MEMORY;
    const double lost = gain_between(whole, whole->count, rounding->exact);
    const bool matters = lost > NEGLIGIBLE * gain_between(whole, m.kept, rounding->exact);
    for (size_t i = 0; i < limits->groups; i++) {
        whole->least[i] = vax_min(vax_people_up(limits->people[i] * limits->floor[i]),
                                  whole->covered[i]); /* a floor that gave way gives no more */
        if (vax_caps_gini(limits))
            whole->least[i] = whole->most[i] = whole->covered[i];
    }
    vax_copy(m.size, whole->count, m.kept);
    const vax_code code = matters ? trade_in_turn(&m) : VAX_OK;
    vax_pool_free(&pool);
    return code;
}
