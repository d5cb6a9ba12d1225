/* calls.csv: the call for each pool of a run, or for each retest of a report. */
#ifndef PS_BATCH_RUNS_CALLS_FILE_H
#define PS_BATCH_RUNS_CALLS_FILE_H

#include "base/digest.h"
#include "batch/runs/tables.h"

#define PS_CALLS_FILE "calls.csv"

/* A ps_writer of a ps_record_view. */
poolsift_status ps_calls_file_write(FILE *stream, const void *content, poolsift_error *error);

/* Fills zeroed calls. `key` is the column that numbers them. */
poolsift_status ps_calls_file_read(const char *path, const char *key, ps_pool_call *calls,
                                   uint32_t count, poolsift_error *error);

/* Of all that is read back. */
ps_digest ps_calls_digest(const ps_pool_call *calls, uint32_t count);

#endif
