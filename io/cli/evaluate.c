/* vaxalloc evaluate: what a given plan achieves, and which limits it breaks. */
#include <stdlib.h>

#include "io/cli/cli.h"

static vax_code evaluate(vax_cli *cli, double *plan) {
    vax_solution *solution = NULL;
    vax_code code =
        vax_read_plan(cli->sources, vax_cli_value(cli, "--plan"), cli->scenario, plan, &cli->error);
    if (code == VAX_OK)
        code = vax_evaluate(cli->scenario, plan, &solution, &cli->error);
    if (code == VAX_OK)
        code = vax_write_solution(cli->scenario, solution, cli->format, &cli->output, &cli->error);
    vax_cli_warn_solution(cli, solution);
    vax_solution_free(solution);
    return code;
}

static vax_code run(vax_cli *cli) {
    vax_code code = vax_cli_require(cli, "--plan");
    if (code == VAX_OK)
        code = vax_cli_read_scenario(cli);
    if (code != VAX_OK)
        return code;
    const size_t size = vax_scenario_groups(cli->scenario) * vax_scenario_vaccines(cli->scenario);
    double *plan = calloc(size + 1, sizeof *plan);
    code = plan ? evaluate(cli, plan) : vax_cli_no_memory(cli);
    free(plan);
    return code;
}

static const vax_cli_option options[] = {
    {"--plan", "FILE", "people vaccinated: a row per group and a column per vaccine", false}, {0}};

const vax_cli_command vax_cli_evaluate = {
    .name = "evaluate",
    .usage = "[FOLDER] --plan FILE",
    .summary = "What does my own plan achieve, and which limits does it break?",
    .description = "Shows a plan's outcomes beside those of vaccinating nobody, and lists the "
                   "limits that it breaks. It reads the CSV that solve writes.",
    .examples = "vaxalloc solve examples/paper --objective r0 -o plan.csv\n"
                "vaxalloc evaluate examples/paper --plan plan.csv --r0 2.5\n",
    .options = options,
    .shared = VAX_CLI_SCENARIO,
    .run = run,
};
