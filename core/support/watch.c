#include "core/support/watch.h"

#include <math.h>
#include <string.h>
#include <time.h>

#include "core/support/error.h"

const char *vax_version(void) {
    return VAX_VERSION;
}

void vax_options_init(vax_options *options, size_t size) {
    const vax_options defaults = {.size = size, .gap = 1e-4, .seed = 1};
    memset(options, 0, size);
    memcpy(options, &defaults, size < sizeof defaults ? size : sizeof defaults);
}

double vax_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void reset(vax_watch *watch, vax_watch *parent) {
    watch->started = vax_now();
    watch->parent = parent;
    atomic_init(&watch->stopped, false);
    atomic_init(&watch->reporting, false);
    watch->stage = "solving";
    watch->done = watch->value = watch->lower_bound = NAN;
}

vax_code vax_watch_start(vax_watch *watch, const vax_options *options, vax_error *error) {
    vax_options *own = &watch->options;
    vax_options_init(own, sizeof *own);
    reset(watch, NULL);
    if (!options)
        return VAX_OK;
    if (options->size < offsetof(vax_options, context) + sizeof options->context)
        return vax_fail(error, VAX_BAD_INPUT, "the options have no size; call vax_options_init");
    memcpy(own, options, options->size < sizeof *own ? options->size : sizeof *own);
    own->size = sizeof *own;
    if (!(own->gap >= 0 && own->gap < 1))
        return vax_fail(error, VAX_BAD_INPUT, "the gap is %g; give a number from 0 to below 1",
                        own->gap);
    if (!(own->time_limit >= 0))
        return vax_fail(error, VAX_BAD_INPUT, "the time limit is %g; give a number of seconds",
                        own->time_limit);
    return VAX_OK;
}

void vax_watch_branch(vax_watch *watch, vax_watch *parent) {
    watch->options = parent->options;
    watch->options.threads = 1;
    watch->options.trace = NULL;
    watch->options.progress = NULL;
    reset(watch, parent);
}

/* A thread that finds the callback busy skips its turn. */
static bool claim_callback(vax_watch *watch) {
    return watch->options.progress && !atomic_exchange(&watch->reporting, true);
}

static void call_and_release(vax_watch *watch) {
    if (!watch->options.progress(watch->options.context, watch->stage, watch->done, watch->value,
                                 watch->lower_bound))
        atomic_store(&watch->stopped, true);
    atomic_store(&watch->reporting, false);
}

bool vax_watch_stopped(vax_watch *watch) {
    if (atomic_load(&watch->stopped))
        return true;
    const double limit = watch->options.time_limit;
    if ((limit > 0 && vax_now() - watch->started >= limit) ||
        (watch->parent && vax_watch_stopped(watch->parent)))
        atomic_store(&watch->stopped, true);
    else if (claim_callback(watch))
        call_and_release(watch);
    return atomic_load(&watch->stopped);
}

void vax_watch_report(vax_watch *watch, const char *stage, double done, double value,
                      double lower_bound) {
    if (!claim_callback(watch))
        return;
    watch->stage = stage;
    watch->done = done;
    watch->value = value;
    watch->lower_bound = lower_bound;
    call_and_release(watch);
}

void vax_watch_trace(const vax_watch *watch, vax_trace_kind kind, const vax_trace_field *fields,
                     size_t count) {
    if (watch->options.trace)
        watch->options.trace(watch->options.context, kind, fields, count);
}
