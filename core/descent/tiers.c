#include "core/descent/tiers.h"

#include <math.h>

#include "core/support/sort.h"

static const double DUST = 1e-12; /* a share of a group that is only rounding error */

/* Neighbours in the sorted order that the projection moves by the same amount. */
typedef struct {
    size_t end;
    double share, excess; /* sum w_i, and sum w_i (y_i - corner_i) */
} pooled_run;

struct vax_tiers {
    const vax_limits *limits;
    size_t count;    /* useful vaccines; tier `count` is no vaccine, and never runs out */
    size_t *vaccine; /* of each tier */
    double *efficacy, *courses; /* of each tier; courses as a share of the population */
    double *left, *taken;       /* of each tier, while a plan is recovered */
    size_t members;             /* groups with people */
    size_t *order, *scratch;
    double *corner; /* by place in the order */
    pooled_run *runs;
};

static size_t first_member(const vax_limits *limits) {
    size_t i = 0;
    while (limits->people[i] == 0)
        i++;
    return i;
}

bool vax_tiers_apply(const vax_problem *problem, const vax_limits *limits) {
    const size_t k = limits->vaccines;
    const double *efficacy = problem->efficacy + first_member(limits) * k;
    bool simple = !isfinite(limits->max_gini);
    for (size_t r = 0; r < limits->rows; r++) {
        simple &= limits->row[r].kind == VAX_LIMIT_STOCK;
        for (size_t j = 0; j < k; j++)
            simple &= j == limits->row[r].vaccine || limits->row[r].use[j] == 0;
    }
    for (size_t i = 0; i < limits->groups && simple; i++) {
        if (limits->people[i] == 0)
            continue;
        simple &= limits->floor[i] == 0 && limits->ceiling[i] == 1;
        for (size_t j = 0; j < k; j++)
            simple &= limits->eligible[i * k + j] && problem->efficacy[i * k + j] == efficacy[j];
    }
    return simple;
}

vax_tiers *vax_tiers_new(vax_pool *pool, const vax_problem *problem, const vax_limits *limits) {
    const size_t n = limits->groups, k = limits->vaccines;
    vax_tiers *tiers = vax_pool_take(pool, 1, sizeof *tiers);
    size_t *indices = vax_pool_take(pool, 2 * (n + k), sizeof *indices);
    double *numbers = vax_pool_doubles(pool, n + 4 * (k + 1));
    pooled_run *runs = vax_pool_take(pool, n, sizeof *runs);
    if (pool->failed)
        return NULL;
    *tiers = (vax_tiers){.limits = limits,
                         .vaccine = indices,
                         .order = indices + k,
                         .scratch = indices + k + n,
                         .efficacy = numbers,
                         .courses = numbers + (k + 1),
                         .left = numbers + 2 * (k + 1),
                         .taken = numbers + 3 * (k + 1),
                         .corner = numbers + 4 * (k + 1),
                         .runs = runs};
    const double *h = problem->efficacy + first_member(limits) * k;
    const double *t = problem->scenario->field[VAX_EFFICACY_TRANSMISSION];
    double *by_vaccine = tiers->taken;
    for (size_t j = 0; j < k; j++) {
        by_vaccine[j] = h[j] + (1 - h[j]) * t[j];
        if (by_vaccine[j] > 0)
            tiers->vaccine[tiers->count++] = j;
    }
    vax_sort_descending(tiers->count, by_vaccine, tiers->vaccine, tiers->scratch);
    for (size_t tier = 0; tier < tiers->count; tier++)
        tiers->efficacy[tier] = by_vaccine[tiers->vaccine[tier]];
    return tiers;
}

/* The corner of the region that serves the groups in the current order, best doses first. */
static void find_corner(vax_tiers *tiers) {
    size_t tier = 0;
    double left = tiers->courses[0];
    for (size_t place = 0; place < tiers->members; place++) {
        const double w = tiers->limits->share[tiers->order[place]];
        double wanted = w, protection = 0;
        while (left < wanted) {
            protection += left * tiers->efficacy[tier];
            wanted -= left;
            left = tiers->courses[++tier];
        }
        left -= wanted;
        tiers->corner[place] =
            wanted == w ? tiers->efficacy[tier] : (protection + wanted * tiers->efficacy[tier]) / w;
    }
}

/* Pool adjacent violators: the closest non-increasing sequence to y - corner. Returns its runs. */
static size_t pool_violators(vax_tiers *tiers, const double *y) {
    size_t count = 0;
    for (size_t place = 0; place < tiers->members; place++) {
        const size_t i = tiers->order[place];
        const double w = tiers->limits->share[i];
        pooled_run run = {place + 1, w, w * (y[i] - tiers->corner[place])};
        for (; count > 0; count--) {
            const pooled_run *above = &tiers->runs[count - 1];
            if (above->excess * run.share >= run.excess * above->share)
                break;
            run.share += above->share;
            run.excess += above->excess;
        }
        tiers->runs[count++] = run;
    }
    return count;
}

/* q = y - (that sequence), with the groups sorted by y. */
static bool project(void *context, const double *y, double *q) {
    vax_tiers *tiers = context;
    vax_sort_descending(tiers->members, y, tiers->order, tiers->scratch);
    find_corner(tiers);
    const size_t count = pool_violators(tiers, y);
    vax_fill(tiers->limits->groups, 0, q);
    for (size_t r = 0, place = 0; r < count; r++) {
        const pooled_run *run = &tiers->runs[r];
        const double shift = run->excess / run->share;
        const double most = tiers->corner[place], least = tiers->corner[run->end - 1];
        for (; place < run->end; place++) /* the clamp removes rounding error only */
            q[tiers->order[place]] = vax_clamp(y[tiers->order[place]] - shift, least, most);
    }
    return true;
}

static size_t count_at_bounds(const void *context, const double *q) {
    const vax_tiers *tiers = context;
    size_t count = 0;
    for (size_t i = 0; i < tiers->limits->groups; i++)
        count += q[i] <= 0 || q[i] >= tiers->efficacy[0];
    return count;
}

vax_region vax_tiers_region(vax_tiers *tiers) {
    const vax_limits *limits = tiers->limits;
    vax_fill(tiers->count + 1, INFINITY, tiers->courses);
    for (size_t r = 0; r < limits->rows; r++)
        for (size_t tier = 0; tier < tiers->count; tier++)
            if (tiers->vaccine[tier] == limits->row[r].vaccine)
                tiers->courses[tier] = limits->row[r].limit / limits->row[r].scale;
    tiers->members = 0;
    for (size_t i = 0; i < limits->groups; i++)
        if (limits->people[i] > 0)
            tiers->order[tiers->members++] = i;
    return (vax_region){limits->groups, 1, limits->share, project, tiers, count_at_bounds};
}

void vax_tiers_protection(const vax_tiers *tiers, const double *f, double *q) {
    for (size_t i = 0; i < tiers->limits->groups; i++) {
        q[i] = 0;
        for (size_t tier = 0; tier < tiers->count; tier++)
            q[i] += tiers->efficacy[tier] * f[i * tiers->limits->vaccines + tiers->vaccine[tier]];
    }
}

/* Gives a group one stretch of the remaining line of doses: it starts with the best, and slides
 * down until its mean is q. Such a stretch leaves the other groups' q within reach. */
static void take_stretch(vax_tiers *tiers, double w, double q) {
    double *taken = tiers->taken, wanted = w, surplus = -w * q;
    const double *left = tiers->left, *efficacy = tiers->efficacy;
    for (size_t tier = 0; tier <= tiers->count; tier++) {
        taken[tier] = vax_min(left[tier], wanted);
        wanted -= taken[tier];
        surplus += taken[tier] * efficacy[tier];
    }
    for (size_t top = 0, bottom = 1; bottom <= tiers->count && surplus > DUST * w;) {
        const double drop = efficacy[top] - efficacy[bottom], room = left[bottom] - taken[bottom];
        double moved = vax_min(taken[top], room);
        const bool last = moved * drop >= surplus;
        if (last)
            moved = surplus / drop;
        surplus = last ? 0 : surplus - moved * drop;
        taken[top] -= moved;
        taken[bottom] += moved;
        top += taken[top] <= 0;
        bottom += moved == room || top == bottom;
    }
}

void vax_tiers_plan(vax_tiers *tiers, const double *q, double *f) {
    const vax_limits *limits = tiers->limits;
    vax_fill(limits->groups * limits->vaccines, 0, f);
    vax_copy(tiers->count + 1, tiers->courses, tiers->left);
    vax_sort_descending(tiers->members, q, tiers->order, tiers->scratch);
    for (size_t place = 0; place < tiers->members; place++) {
        const size_t i = tiers->order[place];
        take_stretch(tiers, limits->share[i], q[i]);
        for (size_t tier = 0; tier < tiers->count; tier++) {
            const double share = tiers->taken[tier] / limits->share[i];
            tiers->left[tier] = vax_max(tiers->left[tier] - tiers->taken[tier], 0);
            f[i * limits->vaccines + tiers->vaccine[tier]] = share > DUST ? share : 0;
        }
    }
}
