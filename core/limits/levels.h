/* The best coverage when inequality has a price y: minimise, within the floors and ceilings,
 *
 *   sum_i n_i net_i c_i + y (spread - max_gini mean).
 *
 * Cut the coverage at any level, and let S be the groups above the cut, with population share W.
 * That slice costs sum_S (n_i net_i - y max_gini w_i) + y W (1 - W), and the total is the integral
 * over slices. The last term is concave in W, so the best S takes the groups in order of net_i. The
 * best sets are nested, and change only at a floor or a ceiling: those are the levels. */
#ifndef CORE_LIMITS_LEVELS_H
#define CORE_LIMITS_LEVELS_H

#include "core/limits/ranking.h"
#include "core/model/limits.h"

/* Some groups of a tie leave it together: their share of the population, and what that costs. */
typedef struct {
    double moved, cost;
} vax_party;

typedef struct {
    const vax_limits *limits;
    const double *top; /* stands for the ceilings */
    double population;
    size_t count;
    double *level;      /* rising */
    vax_ranked *ranked; /* after a choice: by rising coverage, then by rising net cost */
    vax_ranked *spare;
    vax_party *party; /* scratch, one more than there are groups */
    double price;     /* y */
} vax_levels;

/* The arrays come from `pool`, whose `failed` tells whether this worked. */
void vax_levels_init(vax_levels *levels, const vax_limits *limits, const double *top,
                     vax_pool *pool);

/* Returns spread - max_gini mean for the coverage that it chose. */
double vax_levels_choose(vax_levels *levels, const double *net, double price, double *coverage);

/* After a choice: the change in its minimum per unit that each group's ceiling is raised (side 1)
 * or its floor lowered (side -1). */
void vax_levels_slopes(const vax_levels *levels, const double *coverage, int side, double *slope);

#endif
