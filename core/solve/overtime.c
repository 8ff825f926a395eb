#include "core/solve/overtime.h"

#include <math.h>

static const double GRACE = 0.5; /* seconds */

static bool within_grace(void *context, const char *stage, double done, double value,
                         double lower_bound) {
    (void)stage, (void)done, (void)value, (void)lower_bound;
    vax_overtime *overtime = context;
    if (isinf(overtime->deadline) && vax_watch_stopped(overtime->run))
        overtime->deadline = vax_now() + GRACE;
    return isinf(overtime->deadline) || vax_now() < overtime->deadline;
}

void vax_overtime_start(vax_overtime *overtime, vax_watch *run) {
    vax_watch *watch = &overtime->watch;
    vax_watch_branch(watch, run);
    watch->parent = NULL;
    watch->options.time_limit = 0;
    watch->options.progress = within_grace;
    watch->options.context = overtime;
    overtime->run = run;
    overtime->deadline = INFINITY;
}
