/* Seeded random numbers (SplitMix64), the same on every machine. Start as {seed}. */
#ifndef CORE_SUPPORT_RANDOM_H
#define CORE_SUPPORT_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} vax_random;

static inline uint64_t vax_random_bits(vax_random *random) {
    uint64_t z = random->state += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31U);
}

/* The generator of task `index`, so that a task's numbers do not depend on the order of tasks. */
static inline vax_random vax_random_stream(uint64_t seed, size_t index) {
    vax_random mixer = {seed ^ (0xD1342543DE82EF95U * index)};
    return (vax_random){vax_random_bits(&mixer)};
}

/* Uniform in [low, high). */
static inline double vax_random_between(vax_random *random, double low, double high) {
    return low + (high - low) * (double)(vax_random_bits(random) >> 11U) * 0x1p-53;
}

static inline size_t vax_random_below(vax_random *random, size_t count) {
    return count > 0 ? (size_t)(vax_random_bits(random) % count) : 0;
}

#endif
