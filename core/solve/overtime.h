/* A plan must be rounded and priced even after a stop. That work gets a short grace: ample for a
 * small problem, while a large one falls back on something quicker. */
#ifndef CORE_SOLVE_OVERTIME_H
#define CORE_SOLVE_OVERTIME_H

#include "core/support/watch.h"

typedef struct {
    vax_watch watch; /* stops once the grace is over */
    vax_watch *run;
    double deadline; /* INFINITY until the run is seen to have stopped */
} vax_overtime;

/* It must not move afterwards. */
void vax_overtime_start(vax_overtime *overtime, vax_watch *run);

#endif
