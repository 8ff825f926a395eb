/* One run's options, clock and callbacks. All of its threads share the watch. */
#ifndef CORE_SUPPORT_WATCH_H
#define CORE_SUPPORT_WATCH_H

#include <stdatomic.h>

#include "vaxalloc/base.h"

typedef struct vax_watch {
    vax_options options;
    double started;
    struct vax_watch *parent; /* the run that this one is a part of, or NULL */
    atomic_bool stopped;      /* by the clock or by the progress callback */
    atomic_bool reporting;    /* held while the progress callback runs; guards what follows */
    const char *stage;
    double done, value, lower_bound;
} vax_watch;

/* Seconds on a monotonic clock. */
double vax_now(void);

/* Starts the clock. Fails on options that make no sense; NULL options are the defaults. */
vax_code vax_watch_start(vax_watch *watch, const vax_options *options, vax_error *error);

/* A watch for one task of a larger run: one thread, no trace, no progress of its own, and stopped
 * when its parent is. Its options may be changed. */
void vax_watch_branch(vax_watch *watch, vax_watch *parent);

/* Whether time is up or the user has asked to stop. Cheap enough for every iteration. */
bool vax_watch_stopped(vax_watch *watch);

/* Says where the run stands. `stage` must be a literal; what is unknown is NaN. */
void vax_watch_report(vax_watch *watch, const char *stage, double done, double value,
                      double lower_bound);

/* Sends one row to the trace callback, if there is one. */
void vax_watch_trace(const vax_watch *watch, vax_trace_kind kind, const vax_trace_field *fields,
                     size_t count);

#endif
