/* vaxalloc lp: the simplex alone, on an MPS file. */
#include "io/cli/cli.h"

static vax_code solve(vax_cli *cli, vax_lp *lp) {
    for (size_t w = 0; vax_lp_warning(lp, w); w++)
        vax_cli_warn(cli, vax_lp_warning(lp, w));
    vax_code code = vax_lp_solve(lp, &cli->options, &cli->error);
    const vax_status status = vax_lp_status(lp);
    cli->no_solution = status == VAX_INFEASIBLE || status == VAX_UNBOUNDED;
    if (status == VAX_OPTIMAL && vax_cli_value(cli, "--ranging"))
        code = vax_lp_range(lp, &cli->error);
    return code == VAX_OK ? vax_write_lp(lp, cli->format, &cli->output, &cli->error) : code;
}

static vax_code run(vax_cli *cli) {
    if (!cli->operand)
        return vax_cli_fail(cli, "no file was given; name one, as in: vaxalloc lp model.mps");
    vax_lp *lp = NULL;
    vax_code code =
        vax_lp_read_mps(cli->operand, vax_cli_value(cli, "--relax") != NULL, &lp, &cli->error);
    if (code == VAX_OK)
        code = solve(cli, lp);
    vax_lp_free(lp);
    return code;
}

static const vax_cli_option options[] = {
    {"--ranging", NULL, "also show how far each cost and each row's bound can move", false},
    {"--relax", NULL, "treat integer columns as continuous", false},
    {0}};

const vax_cli_command vax_cli_lp = {
    .name = "lp",
    .usage = "FILE.mps",
    .summary = "The simplex alone, on any linear program",
    .description =
        "Reads fixed or free MPS, and gives the values, duals and reduced costs. A verdict "
        "of optimal, infeasible or unbounded has been checked on the data as given.",
    .examples = "vaxalloc lp examples/lp/clinic.mps --ranging\n"
                "vaxalloc lp examples/lp/beale.mps --pivot dantzig --trace\n",
    .options = options,
    .shared = VAX_CLI_SIMPLEX | VAX_CLI_TRACE,
    .run = run,
};
