#include "core/balance/walls.h"

#include <math.h>

#include "linalg/vector.h"

static const double HAIR = 1e-11; /* of a share */

static void add(vax_walls *walls, size_t first, size_t count, const double *weight, double limit) {
    walls->wall[walls->count++] =
        (vax_wall){.first = first, .count = count, .weight = weight, .limit = limit};
}

vax_walls vax_walls_new(vax_pool *pool, const vax_limits *limits) {
    const size_t n = limits->groups, k = limits->vaccines, size = n * k;
    vax_walls walls = {.limits = limits,
                       .wall = vax_pool_take(pool, size + 2 * n + limits->rows, sizeof(vax_wall))};
    double *plus = vax_pool_doubles(pool, k), *minus = vax_pool_doubles(pool, k);
    double *weights = vax_pool_doubles(pool, limits->rows * size);
    if (pool->failed)
        return walls;
    vax_fill(k, 1, plus);
    vax_fill(k, -1, minus);
    for (size_t i = 0; i < n; i++)
        add(&walls, i * k, k, plus, limits->ceiling[i] > 0 ? limits->ceiling[i] : HAIR);
    for (size_t i = 0; i < n; i++)
        if (limits->floor[i] > 0)
            add(&walls, i * k, k, minus, 2 * HAIR - limits->floor[i]);
    for (size_t e = 0; e < size; e++)
        if (vax_share_is_free(limits, e))
            add(&walls, e, 1, minus, 0);
    for (size_t r = 0; r < limits->rows; r++) {
        const vax_limit_row *row = &limits->row[r];
        for (size_t e = 0; e < size; e++)
            weights[r * size + e] = limits->people[e / k] * row->use[e] / row->scale;
        add(&walls, 0, size, weights + r * size, row->limit / row->scale + 2 * HAIR);
    }
    return walls;
}

void vax_walls_enter(vax_walls *walls, double *f) {
    const vax_limits *limits = walls->limits;
    const size_t k = limits->vaccines;
    for (size_t e = 0; e < limits->groups * k; e++) {
        const double middle = limits->ceiling[e / k] / (double)(k + 1);
        f[e] = vax_share_is_free(limits, e) ? f[e] + HAIR * (middle - f[e]) : 0;
    }
    for (vax_wall *wall = walls->wall; wall < walls->wall + walls->count; wall++)
        wall->slack = wall->limit - vax_dot(wall->count, wall->weight, f + wall->first);
}

double vax_walls_aim(vax_walls *walls, const double *move) {
    double reach = INFINITY;
    for (vax_wall *wall = walls->wall; wall < walls->wall + walls->count; wall++) {
        wall->approach = vax_dot(wall->count, wall->weight, move + wall->first);
        if (wall->approach > 0)
            reach = vax_min(wall->slack / wall->approach, reach);
    }
    return reach;
}

double vax_walls_barrier(const vax_walls *walls, double t) {
    double barrier = 0;
    for (const vax_wall *wall = walls->wall; wall < walls->wall + walls->count; wall++)
        barrier -= log(vax_max(wall->slack - t * wall->approach, 0));
    return barrier;
}

void vax_walls_advance(vax_walls *walls, double t) {
    for (vax_wall *wall = walls->wall; wall < walls->wall + walls->count; wall++)
        wall->slack -= t * wall->approach;
}

void vax_walls_differentiate(const vax_walls *walls, double *gradient, double *hessian,
                             size_t stride) {
    for (const vax_wall *wall = walls->wall; wall < walls->wall + walls->count; wall++) {
        const double push = 1 / wall->slack;
        for (size_t e = 0; e < wall->count; e++) {
            double *row = hessian + (wall->first + e) * stride + wall->first;
            const double factor = wall->weight[e] * push * push;
            gradient[wall->first + e] += wall->weight[e] * push;
            for (size_t other = 0; factor != 0 && other <= e; other++)
                row[other] += factor * wall->weight[other];
        }
    }
}
