#include "core/limits/response.h"

#include <float.h>
#include <math.h>

#include "core/limits/gini.h"
#include "linalg/vector.h"

static bool is_uniform(const vax_limits *limits, const double *use) {
    for (size_t e = limits->vaccines; e < limits->groups * limits->vaccines; e++)
        if (use[e] != use[e - limits->vaccines])
            return false;
    return true;
}

void vax_response_init(vax_response *response, const vax_limits *limits, const double *cost,
                       vax_pool *pool) {
    const size_t n = limits->groups, k = limits->vaccines;
    *response = (vax_response){
        .limits = limits,
        .unit_cost = vax_pool_doubles(pool, n * k),
        .top = vax_pool_doubles(pool, n),
        .uniform = vax_pool_take(pool, limits->rows, sizeof(bool)),
        .vaccine = vax_pool_take(pool, n, sizeof(size_t)),
        .net = vax_pool_doubles(pool, n),
        .coverage = vax_pool_doubles(pool, n),
        .used = vax_pool_doubles(pool, limits->rows + 1),
        .premium = vax_pool_doubles(pool, k),
        .courses = vax_pool_take(pool, k, sizeof(long double)),
    };
    if (pool->failed)
        return;
    vax_fill(n * k, INFINITY, response->unit_cost);
    for (size_t i = 0; i < n; i++) {
        double largest = 0;
        for (size_t e = i * k; e < (i + 1) * k; e++)
            if (limits->eligible[e]) {
                response->unit_cost[e] = cost ? cost[e] / limits->people[i] : 0;
                response->top[i] = limits->ceiling[i];
                largest = vax_max(fabs(response->unit_cost[e]), largest);
            }
        response->cost_size += largest * limits->people[i];
    }
    for (size_t r = 0; r < limits->rows; r++)
        response->uniform[r] = is_uniform(limits, limits->row[r].use);
    if (vax_caps_gini(limits))
        vax_levels_init(&response->levels, limits, response->top, pool);
}

/* What the rows that differ between groups charge for entry e. */
static double varying_charge(const vax_response *response, const double *price, size_t e) {
    double charge = 0;
    for (size_t r = 0; r < response->limits->rows; r++)
        if (!response->uniform[r])
            charge += price[r] * response->limits->row[r].use[e];
    return charge;
}

/* The uniform rows charge every group the same premium. Returns whether other rows charge too. */
static bool set_premiums(vax_response *response, const double *price) {
    const vax_limits *limits = response->limits;
    bool varying = false;
    vax_fill(limits->vaccines, 0, response->premium);
    for (size_t r = 0; r < limits->rows; r++) {
        for (size_t j = 0; j < limits->vaccines && response->uniform[r]; j++)
            response->premium[j] += price[r] * limits->row[r].use[j];
        varying |= !response->uniform[r] && price[r] != 0;
    }
    return varying;
}

static void choose_vaccines(vax_response *response, bool costed, const double *price) {
    const vax_limits *limits = response->limits;
    const size_t k = limits->vaccines;
    const bool varying = set_premiums(response, price);
    for (size_t i = 0; i < limits->groups; i++) {
        double least = INFINITY;
        size_t best = 0;
        for (size_t j = 0, e = i * k; j < k; j++, e++) {
            double net = response->premium[j];
            if (costed || !limits->eligible[e])
                net += response->unit_cost[e];
            if (varying)
                net += varying_charge(response, price, e);
            best = net < least ? j : best;
            least = vax_min(net, least);
        }
        response->vaccine[i] = best;
        response->net[i] = least < INFINITY ? least : 0;
        response->coverage[i] = least < 0 ? response->top[i] : limits->floor[i];
    }
}

/* sum_i n_i c_i table[i, vaccine_i] */
static double total(const vax_response *response, const double *table) {
    const vax_limits *limits = response->limits;
    long double sum = 0;
    for (size_t i = 0; i < limits->groups; i++)
        if (response->coverage[i] > 0)
            sum += limits->people[i] * response->coverage[i] *
                   table[i * limits->vaccines + response->vaccine[i]];
    return (double)sum;
}

static void measure(vax_response *response) {
    const vax_limits *limits = response->limits;
    for (size_t j = 0; j < limits->vaccines; j++)
        response->courses[j] = 0;
    for (size_t i = 0; i < limits->groups; i++)
        if (response->coverage[i] > 0)
            response->courses[response->vaccine[i]] += limits->people[i] * response->coverage[i];
    response->cost = total(response, response->unit_cost);
    for (size_t r = 0; r < limits->rows; r++) {
        long double used = 0;
        for (size_t j = 0; j < limits->vaccines; j++)
            used += response->courses[j] * limits->row[r].use[j];
        response->used[r] =
            response->uniform[r] ? (double)used : total(response, limits->row[r].use);
    }
}

void vax_respond(vax_response *response, bool costed, const double *price) {
    const vax_limits *limits = response->limits;
    choose_vaccines(response, costed, price);
    if (vax_caps_gini(limits))
        response->used[limits->rows] = vax_levels_choose(&response->levels, response->net,
                                                         price[limits->rows], response->coverage);
    measure(response);
}

double vax_response_value(const vax_response *response, bool costed, const double *price,
                          const double *limit) {
    const vax_limits *limits = response->limits;
    double value = costed ? response->cost : 0;
    for (size_t r = 0; r < limits->rows + vax_caps_gini(limits); r++)
        value += price[r] * (response->used[r] - limit[r]);
    return value;
}

double vax_response_bound(const vax_response *response, bool costed, const double *price,
                          const double *limit) {
    const vax_limits *limits = response->limits;
    double size = costed ? response->cost_size : 0;
    for (size_t r = 0; r < limits->rows + vax_caps_gini(limits); r++)
        size += price[r] * (r < limits->rows ? limits->row[r].scale + fabs(limit[r]) : 2);
    const double allowance = (double)(limits->rows + 8) * DBL_EPSILON * size;
    return vax_response_value(response, costed, price, limit) - allowance;
}
