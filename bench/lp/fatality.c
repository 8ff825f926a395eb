/* Usage: fatality [--save FOLDER] GROUPS...
 *
 * The fatality LP of an invented country with five vaccines: the solver's time and the process's
 * peak memory. With --save, each LP is also written as FOLDER/fatality-GROUPS.mps. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/cases.h"
#include "bench/generate.h"
#include "bench/measure.h"
#include "vaxalloc.h"

typedef struct {
    size_t groups;
    const char *folder;
} task;

static void save(const vax_scenario *scenario, const task *t) {
    char path[4096], *text = NULL;
    vax_error error;
    bench_require_ok(vax_write_mps(scenario, &text, &error), &error);
    snprintf(path, sizeof path, "%s/fatality-%zu.mps", t->folder, t->groups);
    FILE *file = fopen(path, "w");
    bench_require(file && fputs(text, file) >= 0 && fclose(file) == 0, "the LP cannot be saved");
    vax_string_free(text);
}

static void measure(void *context) {
    const task *t = context;
    const size_t ages = t->groups % 20 == 0 ? 20 : t->groups;
    bench_recipe recipe = bench_sparse_regions(t->groups / ages, ages, 1);
    recipe.vaccines = 5;
    recipe.r0 = 0;
    vax_scenario *scenario = bench_generate(recipe);
    bench_require(scenario != NULL, "there is no such scenario");
    const vax_options options = bench_local_options();
    const bench_solved solved = bench_solve(scenario, VAX_MIN_FATALITIES, &options, 0.3);
    printf("| %zu | %.0f | %s | %s | %.0f MB | %.10g |\n", t->groups, solved.iterations,
           bench_duration(solved.seconds).text,
           bench_duration(solved.seconds / (double)t->groups).text, bench_peak_megabytes(),
           solved.value);
    if (t->folder)
        save(scenario, t);
    vax_scenario_free(scenario);
}

int main(int count, char **words) {
    const bool saving = count > 2 && strcmp(words[1], "--save") == 0;
    printf("| groups | pivots | simplex | per group | peak memory | fatality score |\n"
           "| ---: | ---: | ---: | ---: | ---: | ---: |\n");
    for (int w = saving ? 3 : 1; w < count; w++) {
        task t = {strtoul(words[w], NULL, 10), saving ? words[2] : NULL};
        bench_require(t.groups > 0, "give numbers of groups");
        bench_isolated(measure, &t);
    }
    putchar('\n');
    return 0;
}
