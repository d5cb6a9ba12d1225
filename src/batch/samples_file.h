/* samples.csv: each sample's name, source well and pools. It is where the matrix is stored. */
#ifndef PS_BATCH_SAMPLES_FILE_H
#define PS_BATCH_SAMPLES_FILE_H

#include <stdio.h>

#include "batch/batch.h"

#define PS_SAMPLES_FILE "samples.csv"

/* A ps_writer of a ps_batch. */
poolsift_status ps_samples_file_write(FILE *stream, const void *content, poolsift_error *error);

/* Each replaces the batch's samples and the columns of its design. The first is quick, and takes
 * only the very layout that was written; the second takes what a spreadsheet made of it. */
poolsift_status ps_samples_file_read_untouched(const char *path, ps_batch *batch,
                                               poolsift_error *error);
poolsift_status ps_samples_file_read_resaved(const char *path, ps_batch *batch,
                                             poolsift_error *error);

#endif
