/* A deletion filter: leave a limit out, and put it back only if that ends the conflict. */
#include "core/limits/subset.h"

#include <math.h>

#include "core/limits/gini.h"
#include "core/limits/mixture.h"
#include "core/limits/plans.h"

/* Thousands of floors and ceilings may all be needed, and each would take a solve to show it. */
enum { WORK = 2000000, FEWEST_TRIALS = 48 };
static const double NEGLIGIBLE = 1e-9; /* of the largest charge */

void vax_subset_init(vax_subset *subset, const vax_limits *limits, vax_pool *pool) {
    const size_t n = limits->groups;
    *subset = (vax_subset){
        .limits = *limits,
        .floor = vax_pool_copy(pool, limits->floor, n, sizeof(double)),
        .ceiling = vax_pool_copy(pool, limits->ceiling, n, sizeof(double)),
        .eligible = vax_pool_copy(pool, limits->eligible, n * limits->vaccines, sizeof(bool))};
    subset->limits.floor = subset->floor;
    subset->limits.ceiling = subset->ceiling;
    subset->limits.eligible = subset->eligible;
    subset->limits.row = vax_pool_take(pool, limits->rows, sizeof(vax_limit_row));
    for (size_t r = 0; r < limits->rows && !pool->failed; r++)
        subset->limits.row[r] = limits->row[r];
}

void vax_subset_drop_row(vax_subset *subset, size_t r) {
    vax_limits *limits = &subset->limits;
    for (limits->rows--; r < limits->rows; r++)
        limits->row[r] = limits->row[r + 1];
}

static void restore_row(vax_limits *limits, size_t r, vax_limit_row row) {
    for (size_t q = limits->rows++; q > r; q--)
        limits->row[q] = limits->row[q - 1];
    limits->row[r] = row;
}

bool vax_group_is_barred(const vax_limits *limits, size_t i) {
    bool barred = limits->people[i] > 0;
    for (size_t j = 0; j < limits->vaccines; j++)
        barred &= !limits->eligible[i * limits->vaccines + j];
    return barred;
}

typedef struct {
    vax_subset *subset;
    vax_subset full;
    size_t *bound; /* 2 i for group i's floor; 2 i + 1 for its ceiling, or its having no vaccine */
    size_t trials; /* that are left */
    bool no_memory;
} filter;

/* A doubt counts as no, which keeps the limit in. */
static bool still_in_conflict(filter *f) {
    bool feasible = true;
    const vax_code code = vax_limits_feasible(&f->subset->limits, &feasible);
    f->no_memory |= code == VAX_NO_MEMORY;
    return code == VAX_OK && !feasible;
}

/* The limits that are hardest to explain are tried first. */
static void filter_shared(filter *f) {
    vax_limits *limits = &f->subset->limits;
    limits->max_gini = INFINITY;
    if (vax_caps_gini(&f->full.limits) && !still_in_conflict(f))
        limits->max_gini = f->full.limits.max_gini;
    for (size_t r = limits->rows; r-- > 0;) {
        const vax_limit_row row = limits->row[r];
        vax_subset_drop_row(f->subset, r);
        if (!still_in_conflict(f))
            restore_row(limits, r, row);
    }
}

static void set_bounds(filter *f, size_t first, size_t end, bool kept) {
    const size_t k = f->full.limits.vaccines;
    for (size_t b = first; b < end; b++) {
        const size_t i = f->bound[b] / 2;
        if (f->bound[b] % 2 == 0) {
            f->subset->floor[i] = kept ? f->full.floor[i] : 0;
            continue;
        }
        f->subset->ceiling[i] = kept ? f->full.ceiling[i] : 1;
        for (size_t j = 0; j < k && vax_group_is_barred(&f->full.limits, i); j++)
            f->subset->eligible[i * k + j] = !kept;
    }
}

/* Whole runs are left out at once where they can be, and halved where they cannot. */
static void filter_run(filter *f, size_t first, size_t end) {
    if (first == end || f->trials == 0)
        return;
    f->trials--;
    set_bounds(f, first, end, false);
    if (still_in_conflict(f))
        return;
    set_bounds(f, first, end, true);
    if (end - first > 1) {
        filter_run(f, first, (first + end) / 2);
        filter_run(f, (first + end) / 2, end);
    }
}

static void filter_groups(filter *f) {
    const vax_limits *limits = &f->full.limits;
    size_t count = 0;
    for (size_t i = 0; i < limits->groups; i++)
        if (limits->people[i] > 0 && (limits->ceiling[i] < 1 || vax_group_is_barred(limits, i)))
            f->bound[count++] = 2 * i + 1;
    const size_t ceilings = count;
    for (size_t i = 0; i < limits->groups; i++)
        if (limits->floor[i] > 0)
            f->bound[count++] = 2 * i;
    f->trials = FEWEST_TRIALS + WORK / (1 + limits->groups * (limits->vaccines + 1));
    const size_t reserved = f->trials / 2;
    f->trials -= reserved;
    filter_run(f, 0, ceilings);
    f->trials += reserved;
    filter_run(f, ceilings, count);
}

/* The prices that prove a conflict charge just those floors that take part in it. */
static vax_code keep_charged_floors(vax_subset *subset) {
    const vax_limits *limits = &subset->limits;
    vax_mixture proof;
    const vax_code code = vax_mixture_init(&proof, limits, NULL);
    if (code == VAX_OK) {
        double largest = 0;
        for (size_t i = 0; i < limits->groups; i++)
            largest = vax_max(proof.response.net[i], largest);
        for (size_t i = 0; i < limits->groups; i++) {
            if (proof.response.net[i] <= NEGLIGIBLE * largest)
                subset->floor[i] = 0;
            subset->ceiling[i] = limits->people[i] > 0;
        }
    }
    vax_mixture_free(&proof);
    return code;
}

vax_code vax_subset_shrink(vax_subset *subset) {
    const vax_limits *limits = &subset->limits;
    vax_pool pool = {0};
    filter f = {.subset = subset,
                .bound = vax_pool_take(&pool, 2 * limits->groups, sizeof(size_t))};
    vax_subset_init(&f.full, limits, &pool);
    vax_code code = pool.failed ? VAX_NO_MEMORY : VAX_OK;
    if (code == VAX_OK) {
        filter_shared(&f);
        if (vax_rewards_coverage(limits))
            filter_groups(&f);
        else
            code = keep_charged_floors(subset);
    }
    vax_pool_free(&pool);
    return f.no_memory ? VAX_NO_MEMORY : code;
}

bool vax_rewards_coverage(const vax_limits *limits) {
    bool rewards = vax_caps_gini(limits);
    for (size_t r = 0; r < limits->rows; r++)
        rewards |= limits->row[r].kind == VAX_LIMIT_SCORE;
    return rewards;
}
