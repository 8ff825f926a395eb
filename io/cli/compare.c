/* vaxalloc compare: the optimal plans beside the rules of thumb and the user's own. */
#include <stdlib.h>

#include "io/cli/study.h"

static vax_code read_priority(vax_cli *cli, size_t **order, size_t *listed) {
    *order = calloc(vax_scenario_groups(cli->scenario), sizeof **order);
    if (!*order)
        return vax_cli_no_memory(cli);
    return vax_read_priority(cli->sources, vax_cli_value(cli, "--priority"), cli->scenario, *order,
                             listed, &cli->error);
}

static vax_code run(vax_cli *cli) {
    size_t *order = NULL, listed = 0;
    double *plan = NULL;
    vax_study *study = NULL;
    vax_code code = vax_cli_read_scenario(cli);
    if (code == VAX_OK && vax_cli_value(cli, "--priority"))
        code = read_priority(cli, &order, &listed);
    if (code == VAX_OK && vax_cli_value(cli, "--plan"))
        code = vax_cli_read_plan(cli, &plan);
    if (code == VAX_OK)
        code = vax_compare(cli->scenario, order, listed, plan, &cli->options, &study, &cli->error);
    free(order);
    free(plan);
    return vax_cli_deliver_study(cli, code, study);
}

static const vax_cli_option options[] = {
    {"--priority", "FILE", "add your own order: a group or age band per line, first served first",
     false},
    {"--plan", "FILE", "add your own plan: a row per group and a column per vaccine", false},
    {0}};

const vax_cli_command vax_cli_compare = {
    .name = "compare",
    .usage = "[FOLDER] [--priority FILE] [--plan FILE]",
    .summary = "How do the optimal plans and the rules of thumb do?",
    .description = "Sets the optimal plans beside no vaccination, pro rata, highest fatality first "
                   "and most contacts first, under the same limits and on every outcome. With "
                   "--target-r it adds the plan with the fewest doses.",
    .examples = "vaxalloc compare examples/paper\n"
                "vaxalloc compare examples/paper --supply 30,100 -o comparison.csv\n"
                "vaxalloc compare examples/paper --priority order.txt --plan plan.csv\n",
    .options = options,
    .shared = VAX_CLI_SCENARIO | VAX_CLI_SOLVING,
    .run = run,
};
