/* Worklists for liquid handlers. Preparing one makes every check, so writing it cannot be refused
 * half way. */
#ifndef PS_OUTPUT_WORKLIST_WORKLIST_H
#define PS_OUTPUT_WORKLIST_WORKLIST_H

#include <stdio.h>

#include "batch/run.h"
#include "lab/transfers.h"

typedef struct ps_worklist_format ps_worklist_format;

typedef struct {
    const ps_batch *batch;
    const ps_settings *settings;
    const ps_worklist_format *format;
    const char *target;             /* "pool" or "retest" */
    poolsift_design *retest_routes; /* NULL when pooling */
    ps_transfers transfers;
    ps_volumes volumes;
    ps_stated_volume volume;    /* of each transfer of this stage, */
    ps_option_id volume_option; /* and the option that sets it */
    ps_volume fullest_well;
    uint32_t target_plates;
    const char **source_labels; /* the plates' names in the worklist */
    const char **target_labels;
    /* Set by the format. */
    ps_pipetting pipetting;
    uint64_t tips;
    const char *setup; /* what the operator is to load or set, in one line */
    const void *details;
    ps_arena arena;
} ps_worklist;

/* Fills a zeroed worklist for the pooling or, given a run, for its retests. It borrows the batch
 * and the settings. Freeing is safe whatever the status. */
poolsift_status ps_worklist_prepare(const ps_batch *batch, const ps_run *run,
                                    const ps_settings *settings, ps_worklist *worklist,
                                    ps_notes *notes, poolsift_error *error);

/* Stops early once the stream has failed; the caller checks the stream. */
void ps_worklist_write(FILE *stream, const ps_worklist *worklist);

void ps_worklist_free(ps_worklist *worklist);

#endif
