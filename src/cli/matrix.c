#include "cli/open_batch.h"
#include "cli/print_matrix.h"

static poolsift_status run_matrix(ps_invocation *invocation)
{
    ps_batch batch = {0};
    poolsift_status status = ps_open_batch(invocation, &batch);
    if (status == POOLSIFT_OK) {
        status = ps_print_matrix(batch.design, invocation->error);
    }
    ps_batch_free(&batch);
    return status;
}

const ps_command ps_command_matrix = {
    .name = "matrix",
    .summary = "print a batch's design as 0/1 CSV",
    .usage = "BATCH",
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run_matrix,
};
