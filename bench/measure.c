#include "bench/measure.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { BATCHES = 5 };

static double read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double bench_wall_seconds(void) {
    return read_clock(CLOCK_MONOTONIC);
}

double bench_cpu_seconds(void) {
    return read_clock(CLOCK_PROCESS_CPUTIME_ID);
}

double bench_peak_megabytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss * 1024 / 1e6;
}

static double time_batch(void (*run)(void *context), void *context, size_t calls) {
    const double start = bench_cpu_seconds();
    for (size_t call = 0; call < calls; call++)
        run(context);
    return (bench_cpu_seconds() - start) / (double)calls;
}

static int ascending(const void *a, const void *b) {
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

double bench_median(size_t count, double *values) {
    qsort(values, count, sizeof *values, ascending);
    return values[count / 2];
}

double bench_time(void (*run)(void *context), void *context, double budget) {
    const double first = time_batch(run, context, 1);
    if (first > budget)
        return first;
    const double clock_resolution = 1e-7;
    const size_t calls = 1 + (size_t)(budget / BATCHES / (first + clock_resolution));
    double seconds[BATCHES];
    for (size_t batch = 0; batch < BATCHES; batch++)
        seconds[batch] = time_batch(run, context, calls);
    return bench_median(BATCHES, seconds);
}

void bench_isolated(void (*run)(void *context), void *context) {
    fflush(stdout);
    const pid_t child = fork();
    bench_require(child >= 0, "cannot start a process");
    if (child == 0) {
        run(context);
        exit(EXIT_SUCCESS);
    }
    int status = 0;
    bench_require(waitpid(child, &status, 0) == child && status == 0, "a measurement failed");
}

bench_duration_text bench_duration(double seconds) {
    static const char *const units[] = {"s", "ms", "µs", "ns"};
    size_t unit = 0;
    for (; unit < 3 && seconds < 0.9995; unit++)
        seconds *= 1000;
    bench_duration_text duration;
    const int decimals = (seconds < 9.995) + (seconds < 99.95);
    snprintf(duration.text, sizeof duration.text, "%.*f %s", decimals, seconds, units[unit]);
    return duration;
}

_Noreturn void bench_fail(const char *message) {
    fprintf(stderr, "benchmark: %s\n", message);
    exit(EXIT_FAILURE);
}

void bench_require_ok(vax_code code, const vax_error *error) {
    bench_require(code == VAX_OK, error && code != VAX_OK ? error->message : "a call failed");
}
