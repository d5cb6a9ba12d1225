/* What decode and report share: from the files named to calls, and from an answer to a record. */
#ifndef PS_CLI_STAGE_H
#define PS_CLI_STAGE_H

#include "batch/calling/calling.h"
#include "batch/runs/store.h"
#include "cli/command.h"

#define PS_STAGE_OPTIONS                                                                           \
    PS_OPTIONS(PS_OPT_CONFIG, PS_OPT_PLATE_READS, PS_OPT_CONTROLS_CHECKED, PS_OPT_DRY_RUN)

/* Loads the files that follow the batch among the arguments into zeroed sources, and calls them. */
poolsift_status ps_stage_call(const ps_invocation *invocation, ps_stage stage, ps_sources *sources,
                              ps_arena *arena, ps_pool_call **calls, ps_provenance *provenance);

/* The summary's lines on where the calls came from: the files and the rule. */
void ps_stage_say_sources(const ps_invocation *invocation, const ps_provenance *provenance);

/* Prints the retest list or, given a report, its table, and keeps that record unless --dry-run.
 * Its notes become the command's. */
poolsift_status ps_stage_finish(ps_invocation *invocation, const ps_batch *batch, ps_run *run,
                                ps_report *report, const ps_sources *sources);

#endif
