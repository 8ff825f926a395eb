/* Every command, in the order of the help. */
#include "io/cli/frame.h"

extern const vax_cli_command vax_cli_solve;
extern const vax_cli_command vax_cli_evaluate;

const vax_cli_command *const vax_cli_commands[] = {
    &vax_cli_solve,
    &vax_cli_evaluate,
    NULL,
};
