#include "cli/command.h"

static poolsift_status run_matrix(ps_invocation *invocation)
{
    return PS_BAD_INPUT(invocation->error, PS_NOWHERE, NULL, "batches are not read yet");
}

const ps_command ps_command_matrix = {
    .name = "matrix",
    .summary = "print a batch's design as 0/1 CSV",
    .usage = "BATCH",
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run_matrix,
};
