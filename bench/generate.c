/* A pair of groups has n_i n_k rate_ik meetings, and a symmetric rate makes contacts reciprocal. */
#include "bench/generate.h"

#include <math.h>

#include "core/support/random.h"
#include "linalg/pool.h"

#define OLDEST 85.0

typedef struct {
    double x, y;      /* on the unit square */
    double people;    /* of all ages */
    double intensity; /* of contact, near 1 */
} region;

typedef struct {
    bench_recipe recipe;
    size_t groups;
    vax_random random;
    region *region;
    double *people, *fatality; /* per group */
    double *mixing;            /* ages x ages, symmetric */
    size_t entries, *row, *column;
    double *value;
    vax_pool pool;
} world;

bench_recipe bench_country(size_t ages, uint64_t seed) {
    return (bench_recipe){
        .regions = 1, .ages = ages, .vaccines = 3, .supply = 0.3, .r0 = 2.5, .seed = seed};
}

bench_recipe bench_lopsided_country(size_t ages, uint64_t seed) {
    bench_recipe recipe = bench_country(ages, seed);
    recipe.lopsided = 0.4;
    return recipe;
}

bench_recipe bench_dense_regions(size_t regions, size_t ages, uint64_t seed) {
    bench_recipe recipe = bench_country(ages, seed);
    recipe.regions = regions;
    recipe.coupling = 0.02;
    return recipe;
}

bench_recipe bench_sparse_regions(size_t regions, size_t ages, uint64_t seed) {
    bench_recipe recipe = bench_dense_regions(regions, ages, seed);
    recipe.neighbours = 4;
    return recipe;
}

static double between(world *w, double low, double high) {
    return vax_random_between(&w->random, low, high);
}

static double age_of(const world *w, size_t band) {
    return OLDEST * ((double)band + 0.5) / (double)w->recipe.ages;
}

static double bell(double x, double width) {
    return exp(-0.5 * x * x / (width * width));
}

/* Meetings at home (partners, siblings and parents), at school, at work and anywhere. */
static void invent_mixing(world *w) {
    size_t ages = w->recipe.ages;
    double band = OLDEST / (double)ages;
    double generation = between(w, 25, 32);
    double school = between(w, 50, 90);
    double work = between(w, 6, 12);
    for (size_t a = 0; a < ages; a++) {
        for (size_t b = 0; b <= a; b++) {
            double x = age_of(w, a);
            double y = age_of(w, b);
            double home = 25 / hypot(3, band / 2) * bell(x - y, hypot(3, band / 2)) +
                          3 * bell(x - y - generation, hypot(6, band / 2));
            double pupils = school / hypot(1, band / 2) * bell(x - y, hypot(1, band / 2)) *
                            bell(x - 12, 7) * bell(y - 12, 7);
            double workers = work * bell(x - 40, 15) * bell(y - 40, 15);
            double rate = (home + pupils + workers + 2) * between(w, 0.95, 1.05);
            w->mixing[a * ages + b] = w->mixing[b * ages + a] = rate;
        }
    }
}

/* Fatality follows Levin et al. 2020: log10(percent) = -3.27 + 0.0524 age. */
static void invent_region(world *w, size_t r) {
    size_t ages = w->recipe.ages;
    region *place = &w->region[r];
    place->x = between(w, 0, 1);
    place->y = between(w, 0, 1);
    place->intensity = between(w, 0.75, 1.25);
    double size = 6e7 / sqrt((double)w->recipe.regions) * exp(between(w, -1.5, 1.5));
    double growth = between(w, 0, 0.02);
    for (size_t a = 0; a < ages; a++) {
        double age = age_of(w, a);
        double alive = exp(-growth * age - pow(age / 80, 6)) * between(w, 0.9, 1.1);
        w->people[r * ages + a] = ceil(size * alive / (double)ages);
        w->fatality[r * ages + a] = pow(10, -5.27 + 0.0524 * age);
        place->people += w->people[r * ages + a];
    }
}

static double distance(const world *w, size_t r, size_t q) {
    double x = w->region[r].x - w->region[q].x;
    double y = w->region[r].y - w->region[q].y;
    return sqrt(x * x + y * y);
}

static void add_contacts(world *w, size_t i, size_t k, double rate) {
    double contacts = rate * w->people[k];
    if (w->recipe.lopsided > 0)
        contacts *= exp(w->recipe.lopsided * between(w, -1, 1));
    if (!w->row) {
        w->value[i * w->groups + k] = contacts;
        return;
    }
    w->row[w->entries] = i;
    w->column[w->entries] = k;
    w->value[w->entries++] = contacts;
}

/* All ages of region r with all ages of region q, one way. */
static void mix_regions(world *w, size_t r, size_t q, double rate) {
    size_t ages = w->recipe.ages;
    for (size_t a = 0; a < ages; a++)
        for (size_t b = 0; b < ages; b++)
            add_contacts(w, r * ages + a, q * ages + b, rate * w->mixing[a * ages + b]);
}

/* A gravity model: travel falls with the cube of distance. */
static void link_all(world *w) {
    double spacing = 1 / sqrt((double)w->recipe.regions);
    for (size_t r = 0; r < w->recipe.regions; r++) {
        for (size_t q = 0; q < w->recipe.regions; q++) {
            double pull = 0.6 * pow(1 + distance(w, r, q) / spacing, -3);
            double people = sqrt(w->region[r].people * w->region[q].people);
            if (q != r)
                mix_regions(w, r, q, w->recipe.coupling * pull / people);
        }
    }
}

/* Each age of region r with the same age of region q, both ways. */
static void link_pair(world *w, size_t r, size_t q) {
    size_t ages = w->recipe.ages;
    double links = 2 * (double)(w->recipe.neighbours + w->recipe.distant);
    for (size_t a = 0; a < ages && q != r; a++) {
        size_t i = r * ages + a;
        size_t k = q * ages + a;
        double rate = 8 * w->recipe.coupling / links / sqrt(w->people[i] * w->people[k]);
        add_contacts(w, i, k, rate);
        add_contacts(w, k, i, rate);
    }
}

/* The nearest region to r of those farther than `beyond`; r itself if there is none. */
static size_t next_nearest(const world *w, size_t r, double beyond) {
    size_t nearest = r;
    double least = INFINITY;
    for (size_t q = 0; q < w->recipe.regions; q++) {
        double d = distance(w, r, q);
        if (d > beyond && d < least) {
            least = d;
            nearest = q;
        }
    }
    return nearest;
}

static void link_neighbours(world *w) {
    for (size_t r = 0; r < w->recipe.regions; r++) {
        size_t q = r;
        for (size_t link = 0; link < w->recipe.neighbours; link++) {
            q = next_nearest(w, r, distance(w, r, q));
            link_pair(w, r, q);
        }
        for (size_t link = 0; link < w->recipe.distant; link++)
            link_pair(w, r, vax_random_below(&w->random, w->recipe.regions));
    }
}

static bool set_contacts(world *w, vax_scenario *scenario) {
    const bench_recipe *recipe = &w->recipe;
    bool sparse = recipe->neighbours > 0;
    size_t per_row = sparse ? recipe->ages + 2 * (recipe->neighbours + recipe->distant) : w->groups;
    w->mixing = vax_pool_doubles(&w->pool, recipe->ages * recipe->ages);
    w->value = vax_pool_doubles(&w->pool, w->groups * per_row);
    if (sparse) {
        w->row = vax_pool_take(&w->pool, w->groups * per_row, sizeof *w->row);
        w->column = vax_pool_take(&w->pool, w->groups * per_row, sizeof *w->column);
    }
    if (w->pool.failed || vax_scenario_set(scenario, VAX_R0, &recipe->r0, NULL) != VAX_OK)
        return false;
    invent_mixing(w);
    for (size_t r = 0; r < recipe->regions; r++)
        mix_regions(w, r, r, w->region[r].intensity / w->region[r].people);
    if (sparse) {
        link_neighbours(w);
        return vax_scenario_set_sparse_matrix(scenario, VAX_CONTACTS, w->entries, w->row, w->column,
                                              w->value, NULL) == VAX_OK;
    }
    link_all(w);
    return vax_scenario_set_matrix(scenario, VAX_CONTACTS, w->value, NULL) == VAX_OK;
}

static bool set_vaccines(world *w, vax_scenario *scenario) {
    size_t vaccines = w->recipe.vaccines;
    double *efficacy = vax_pool_doubles(&w->pool, vaccines);
    double *supply = vax_pool_doubles(&w->pool, vaccines);
    if (w->pool.failed)
        return false;
    double people = 0;
    for (size_t r = 0; r < w->recipe.regions; r++)
        people += w->region[r].people;
    for (size_t j = 0; j < vaccines; j++) {
        efficacy[j] = 0.95 - 0.45 * (double)j / (double)vaccines;
        supply[j] = floor(w->recipe.supply * people / (double)vaccines);
    }
    return vax_scenario_set(scenario, VAX_EFFICACY, efficacy, NULL) == VAX_OK &&
           vax_scenario_set(scenario, VAX_SUPPLY, supply, NULL) == VAX_OK;
}

static bool fill(world *w, vax_scenario *scenario) {
    w->region = vax_pool_take(&w->pool, w->recipe.regions, sizeof *w->region);
    w->people = vax_pool_doubles(&w->pool, w->groups);
    w->fatality = vax_pool_doubles(&w->pool, w->groups);
    if (w->pool.failed)
        return false;
    for (size_t r = 0; r < w->recipe.regions; r++)
        invent_region(w, r);
    return vax_scenario_set(scenario, VAX_POPULATION, w->people, NULL) == VAX_OK &&
           vax_scenario_set(scenario, VAX_FATALITY, w->fatality, NULL) == VAX_OK &&
           set_vaccines(w, scenario) && (w->recipe.r0 == 0 || set_contacts(w, scenario));
}

vax_scenario *bench_generate(bench_recipe recipe) {
    world w = {.recipe = recipe, .groups = recipe.regions * recipe.ages, .random = {recipe.seed}};
    vax_scenario *scenario = NULL;
    if (vax_scenario_new(w.groups, NULL, recipe.vaccines, NULL, &scenario, NULL) != VAX_OK)
        return NULL;
    if (!fill(&w, scenario)) {
        vax_scenario_free(scenario);
        scenario = NULL;
    }
    vax_pool_free(&w.pool);
    return scenario;
}
