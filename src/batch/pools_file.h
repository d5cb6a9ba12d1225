/* pools.csv, and the results template: both list the pools with their wells. */
#ifndef PS_BATCH_POOLS_FILE_H
#define PS_BATCH_POOLS_FILE_H

#include <stdio.h>

#include "batch/batch.h"

#define PS_POOLS_FILE "pools.csv"
#define PS_TEMPLATE_FILE "results-template.csv"

/* Each is a ps_writer of a ps_batch. */
poolsift_status ps_pools_file_write(FILE *stream, const void *content, poolsift_error *error);
poolsift_status ps_template_file_write(FILE *stream, const void *content, poolsift_error *error);

/* Nothing is read from pools.csv, but a lab may have pipetted from it, so it must still agree. */
poolsift_status ps_pools_file_check(const char *path, const ps_batch *batch, poolsift_error *error);

#endif
