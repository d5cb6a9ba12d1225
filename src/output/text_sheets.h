/* The printable files of a batch folder. Their bytes depend on no path, date or locale. */
#ifndef PS_OUTPUT_TEXT_SHEETS_H
#define PS_OUTPUT_TEXT_SHEETS_H

#include <stdio.h>

#include "batch/run.h"

/* sheets.txt. */
poolsift_status ps_write_pool_sheets(FILE *stream, const ps_batch *batch, poolsift_error *error);

poolsift_status ps_write_retest_sheet(FILE *stream, const ps_batch *batch, const ps_run *run,
                                      poolsift_error *error);

#endif
