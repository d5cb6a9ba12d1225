/* A CSV file that the program wrote, as any spreadsheet may have saved it again. */
#ifndef PS_BATCH_SAVED_TABLE_H
#define PS_BATCH_SAVED_TABLE_H

#include "input/table.h"

enum {
    PS_SAVED_MOST_COLUMNS = 16
};

/* `cells` are in the order of the columns asked for. */
typedef poolsift_status (*ps_saved_row_fn)(void *context, const char *const *cells, ps_place place,
                                           poolsift_error *error);

/* Calls `take` for each row under the header that is not blank. */
poolsift_status ps_saved_table_read(const char *path, const char *const *columns, size_t count,
                                    ps_saved_row_fn take, void *context, poolsift_error *error);

#endif
