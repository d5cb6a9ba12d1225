/* The first step of every command that works on a batch. */
#ifndef PS_CLI_OPEN_BATCH_H
#define PS_CLI_OPEN_BATCH_H

#include "batch/batch.h"
#include "cli/command.h"

/* Opens the batch named by the first argument, and lets its stored settings stand wherever the
 * flags and the configuration are silent. Free the (zeroed) batch whatever the status. */
poolsift_status ps_open_batch(ps_invocation *invocation, ps_batch *batch);

#endif
