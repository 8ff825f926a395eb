/* Clocks and memory for the benchmarks. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "vaxalloc/base.h"

/* Seconds on the wall, and seconds of processor time over all of this process's threads. */
double bench_wall_seconds(void);
double bench_cpu_seconds(void);

/* The most memory that this process has held so far, in MB of 10^6 bytes. */
double bench_peak_megabytes(void);

/* Sorts the values. */
double bench_median(size_t count, double *values);

/* The processor time of one call of `run`: the median over several batches, which together take
 * about `budget` seconds. A call that is slower than that is made just once. */
double bench_time(void (*run)(void *context), void *context, double budget);

/* Calls `run` in a child process, whose peak memory starts from what this one holds now. Ends the
 * program if the child fails. */
void bench_isolated(void (*run)(void *context), void *context);

/* A duration to three digits, such as "41.2 µs". Use it as bench_duration(seconds).text. */
typedef struct {
    char text[32];
} bench_duration_text;
bench_duration_text bench_duration(double seconds);

/* End the program with a message unless all is well. `error` may be NULL. */
_Noreturn void bench_fail(const char *message);
static inline void bench_require(bool condition, const char *message) {
    if (!condition)
        bench_fail(message);
}
void bench_require_ok(vax_code code, const vax_error *error);

#endif
