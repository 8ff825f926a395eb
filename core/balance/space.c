#include "core/balance/space.h"

bool vax_space_init(vax_space *space, vax_pool *pool, const vax_problem *problem,
                    const vax_limits *limits) {
    *space = (vax_space){.problem = problem};
    if (vax_tiers_apply(problem, limits)) {
        space->tiers = vax_tiers_new(pool, problem, limits);
        if (!space->tiers)
            return false;
        space->region = vax_tiers_region(space->tiers);
        space->effect = problem->susceptible;
    } else {
        space->projection = vax_projection_new(limits);
        if (!space->projection)
            return false;
        space->region = vax_projection_region(space->projection);
        space->effect = problem->protection[VAX_ON_SPREAD];
    }
    space->size = space->region.groups * space->region.width;
    return true;
}

void vax_space_free(vax_space *space) {
    vax_projection_free(space->projection);
}

void vax_space_from_plan(const vax_space *space, const double *f, double *point) {
    if (space->tiers)
        vax_tiers_protection(space->tiers, f, point);
    else
        vax_copy(space->size, f, point);
}

void vax_space_to_plan(const vax_space *space, const double *point, double *f) {
    if (space->tiers)
        vax_tiers_plan(space->tiers, point, f);
    else
        vax_copy(space->size, point, f);
}

void vax_space_unprotected(const vax_space *space, const double *point, double *s) {
    const size_t width = space->region.width;
    for (size_t i = 0; i < space->region.groups; i++) {
        const double covered = vax_dot(width, space->effect + i * width, point + i * width);
        s[i] = vax_max(space->problem->susceptible[i] - covered, 0);
    }
}

void vax_space_chain(const vax_space *space, const double *slope, double *gradient) {
    const size_t width = space->region.width;
    for (size_t i = 0; i < space->region.groups; i++)
        for (size_t e = i * width; e < (i + 1) * width; e++)
            gradient[e] = -slope[i] * space->effect[e];
}
