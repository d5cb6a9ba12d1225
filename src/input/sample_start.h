/* A sample list with no known heading: where its names start. */
#ifndef PS_INPUT_SAMPLE_START_H
#define PS_INPUT_SAMPLE_START_H

#include "input/sample_columns.h"

/* Fills the columns of columns->table, which is not blank. Notes whether the first line was taken
 * as a heading or as a sample. */
poolsift_status ps_sample_start_find(ps_sample_columns *columns, const char *path, ps_notes *notes,
                                     poolsift_error *error);

#endif
