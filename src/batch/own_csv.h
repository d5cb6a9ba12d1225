/* Streams a CSV file exactly as csv_writer.h wrote it. A million-sample matrix is hundreds of
 * megabytes, which the general table reader would hold in memory twice and take far longer over. */
#ifndef PS_BATCH_OWN_CSV_H
#define PS_BATCH_OWN_CSV_H

#include "batch/saved_table.h"

/* `header` is the whole first line. Any other layout is POOLSIFT_BAD_INPUT. */
poolsift_status ps_own_csv_read(const char *path, const char *header, size_t columns,
                                ps_saved_row_fn take, void *context, poolsift_error *error);

#endif
