/* Any bytes, as each kind of table. */
#include <math.h>

#include "tests/fuzz/reading.h"

enum { GROUPS = 3, VACCINES = 2 };

static void read_choices(const char *path, vax_scenario *scenario) {
    double plan[GROUPS * VACCINES];
    size_t order[GROUPS], count = 0;
    if (vax_read_plan(NULL, path, scenario, plan, NULL) == VAX_OK)
        for (size_t pair = 0; pair < sizeof plan / sizeof *plan; pair++)
            promise(plan[pair] >= 0 && isfinite(plan[pair]));
    if (vax_read_priority(NULL, path, scenario, order, &count, NULL) == VAX_OK)
        for (size_t a = 0; a < count; a++)
            for (size_t b = 0; b < a; b++)
                promise(order[a] < GROUPS && order[a] != order[b]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char people[] = "group,population\n0-4,100\n5-9,200\n10+,300\n";
    static const char *const roles[] = {"contacts", "ngm", "fatality", "efficacy"};
    const fuzz_file input = fuzz_file_of(data, size), groups = fuzz_file_of(people, strlen(people));
    const char *settings[] = {"groups", groups.path, "vaccine", "A:1:5", "vaccine", "B:1:5",
                              NULL,     input.path,  "where",   "k=1",   NULL};
    vax_scenario *scenario = fuzz_read(settings);
    promise(scenario != NULL);
    read_choices(input.path, scenario);
    vax_scenario_free(scenario);
    for (size_t r = 0; r < sizeof roles / sizeof *roles; r++) {
        settings[6] = roles[r];
        vax_scenario_free(fuzz_read(settings));
    }
    fuzz_inspect("file", input.path);
    fuzz_inspect("groups", input.path);
    fuzz_inspect("vaccines", input.path);
    fclose(input.stream);
    fclose(groups.stream);
    return 0;
}
