/* log.csv: the rule, the input files, and what the operator was told. */
#ifndef PS_BATCH_RUNS_LOG_FILE_H
#define PS_BATCH_RUNS_LOG_FILE_H

#include <stdio.h>

#include "base/digest.h"
#include "batch/run.h"

#define PS_LOG_FILE "log.csv"

/* A ps_writer of a ps_provenance. */
poolsift_status ps_log_file_write(FILE *stream, const void *content, poolsift_error *error);

/* Fills a zeroed provenance, with its texts in `arena`. */
poolsift_status ps_log_file_read(const char *path, ps_provenance *provenance, ps_arena *arena,
                                 poolsift_error *error);

ps_digest ps_log_digest(const ps_provenance *provenance);

#endif
