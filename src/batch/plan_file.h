/* plan.ini: the promise, the stored settings, and a checksum over both. */
#ifndef PS_BATCH_PLAN_FILE_H
#define PS_BATCH_PLAN_FILE_H

#include <stdio.h>

#include "batch/batch.h"

#define PS_PLAN_FILE "plan.ini"

/* A ps_writer of a ps_batch. */
poolsift_status ps_plan_file_write(FILE *stream, const void *content, poolsift_error *error);

/* Fills all of the batch but its samples. The design has its pools, and room for `*samples`
 * columns. */
poolsift_status ps_plan_file_read(const char *path, ps_batch *batch, uint32_t *samples,
                                  poolsift_error *error);

#endif
