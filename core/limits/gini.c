#include "core/limits/gini.h"

#include "core/limits/plans.h"
#include "linalg/vector.h"

void vax_coverage(const vax_limits *limits, const double *f, double *coverage) {
    for (size_t i = 0; i < limits->groups; i++)
        coverage[i] = vax_sum(limits->vaccines, f + i * limits->vaccines);
}

double vax_mean_coverage(const vax_limits *limits, const double *f) {
    long double mean = 0;
    for (size_t i = 0; i < limits->groups; i++)
        mean += limits->share[i] * vax_sum(limits->vaccines, f + i * limits->vaccines);
    return (double)mean;
}

void vax_fit_coverage(const vax_limits *limits, double *f) {
    const size_t k = limits->vaccines;
    for (size_t i = 0; i < limits->groups; i++) {
        const double coverage = vax_sum(k, f + i * k);
        const double allowed = vax_clamp(coverage, limits->floor[i], limits->ceiling[i]);
        for (size_t e = i * k; e < (i + 1) * k && coverage > 0 && allowed != coverage; e++)
            f[e] = f[e] / coverage * allowed;
    }
}

void vax_gini_leads(const vax_limits *limits, const double *coverage, vax_ranked *ranked,
                    double *lead) {
    const size_t n = limits->groups;
    for (size_t i = 0; i < n; i++)
        ranked[i] = (vax_ranked){coverage[i], i};
    vax_rank(n, ranked);
    double below = 0;
    for (size_t first = 0, end = 0; first < n; first = end) {
        double tied = 0;
        do
            tied += limits->share[ranked[end++].index];
        while (end < n && ranked[end].key == ranked[first].key);
        for (size_t k = first; k < end; k++)
            lead[ranked[k].index] = below - (1 - below - tied);
        below += tied;
    }
}

/* Each step up in coverage counts once for every pair of people that it separates. */
double vax_gini_spread(const vax_limits *limits, const vax_ranked *ranked) {
    long double below = 0, lag = 0, spread = 0; /* lag: sum over those below of w_k (c_i - c_k) */
    for (size_t k = 1; k < limits->groups; k++) {
        below += limits->share[ranked[k - 1].index];
        lag += below * (ranked[k].key - ranked[k - 1].key);
        spread += lag * limits->share[ranked[k].index];
    }
    return (double)spread;
}

vax_code vax_gini(const vax_limits *limits, const double *f, double *gini) {
    vax_pool pool = {0};
    vax_ranked *ranked = vax_pool_take(&pool, limits->groups, sizeof *ranked);
    if (!ranked)
        return VAX_NO_MEMORY;
    const double mean = vax_mean_coverage(limits, f);
    for (size_t i = 0; i < limits->groups; i++)
        ranked[i] = (vax_ranked){vax_sum(limits->vaccines, f + i * limits->vaccines), i};
    vax_rank(limits->groups, ranked);
    *gini = mean > 0 ? vax_gini_spread(limits, ranked) / mean : 0;
    vax_pool_free(&pool);
    return VAX_OK;
}
