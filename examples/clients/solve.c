/* Builds an invented town in memory, and finds the plan that makes R least.
 *
 *     cc solve.c $(pkg-config --cflags --libs vaxalloc) -o solve && ./solve
 */
#include <stdio.h>
#include <vaxalloc.h>

enum { GROUPS = 3 };
static const char *const GROUP_NAMES[GROUPS] = {"children", "adults", "elderly"};

static vax_code describe_town(vax_scenario *town, vax_error *error) {
    const double population[GROUPS] = {2000, 6000, 2000};
    const double contacts[GROUPS * GROUPS] = {8, 6, 1, 2, 8, 1, 1, 3, 2}; /* row by row */
    const double efficacy = 0.9, supply = 3000, r0 = 2;
    vax_code code = vax_scenario_set(town, VAX_POPULATION, population, error);
    if (code == VAX_OK)
        code = vax_scenario_set_matrix(town, VAX_CONTACTS, contacts, error);
    if (code == VAX_OK)
        code = vax_scenario_set(town, VAX_R0, &r0, error);
    if (code == VAX_OK)
        code = vax_scenario_set(town, VAX_EFFICACY, &efficacy, error);
    if (code == VAX_OK)
        code = vax_scenario_set(town, VAX_SUPPLY, &supply, error);
    return code;
}

static void print_plan(const vax_solution *solution) {
    const double *people = vax_solution_plan(solution, VAX_WHOLE_PLAN);
    printf("%s: R = %.4f\n", vax_status_name(vax_solution_status(solution)),
           vax_solution_figure(solution, VAX_VALUE));
    for (size_t group = 0; people && group < GROUPS; group++)
        printf("%-8s %5.0f\n", GROUP_NAMES[group], people[group]);
}

int main(void) {
    vax_error error;
    vax_scenario *town = NULL;
    vax_solution *solution = NULL;
    vax_code code = vax_scenario_new(GROUPS, GROUP_NAMES, 1, NULL, &town, &error);
    if (code == VAX_OK)
        code = describe_town(town, &error);
    if (code == VAX_OK)
        code = vax_solve(town, VAX_MIN_R, NULL, &solution, &error);
    if (code == VAX_OK)
        print_plan(solution);
    else
        fprintf(stderr, "%s\n", error.message);
    vax_solution_free(solution);
    vax_scenario_free(town);
    return code != VAX_OK;
}
