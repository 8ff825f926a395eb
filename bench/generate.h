/* Invented scenarios of any size, the same for a seed on every machine. A country is one region. */
#ifndef BENCH_GENERATE_H
#define BENCH_GENERATE_H

#include "vaxalloc/scenario.h"

typedef struct {
    size_t regions, ages; /* group r * ages + a is age band a of region r */
    size_t vaccines;      /* of falling efficacy, each with a stock of its own */
    double supply;        /* all stocks together, as a share of the population */
    double r0;            /* 0 for a scenario without a matrix */
    double coupling;      /* about this share of contacts is with other regions */
    size_t
        neighbours;  /* 0: every group meets every other. Else a region meets so many near ones, */
    size_t distant;  /* and so many anywhere, and there a group meets only those of its age. */
    double lopsided; /* 0 is reciprocal; else each entry is off by a factor of up to exp(this) */
    uint64_t seed;
} bench_recipe;

/* Recipes to use or to adjust: reciprocal, R0 2.5, and three vaccines for 30% of the people. */
bench_recipe bench_country(size_t ages, uint64_t seed);
bench_recipe bench_lopsided_country(size_t ages, uint64_t seed); /* as survey matrices are */
bench_recipe bench_dense_regions(size_t regions, size_t ages, uint64_t seed);
bench_recipe bench_sparse_regions(size_t regions, size_t ages, uint64_t seed);

/* The caller frees the scenario. NULL means out of memory, or a recipe that makes no sense. */
vax_scenario *bench_generate(bench_recipe recipe);

#endif
