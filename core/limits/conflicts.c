/* Why there is no plan. */
#include "core/limits/plans.h"

vax_code vax_find_conflicts(const vax_problem *problem, vax_notes *conflicts) {
    const vax_limits *limits = &problem->limits;
    bool feasible = vax_sum(limits->groups, limits->floor) == 0;
    for (size_t r = 0; r < limits->rows; r++)
        feasible &= limits->row[r].limit >= 0;
    const vax_code code = feasible ? VAX_OK : vax_limits_feasible(limits, &feasible);
    if (code == VAX_OK && !feasible)
        vax_notes_add(conflicts, "no plan keeps every limit; lower the floors, or raise the rest");
    return conflicts->failed ? VAX_NO_MEMORY : code;
}
