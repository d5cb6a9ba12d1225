/* Where in a document the list of samples stands. */
#ifndef PS_INPUT_SAMPLE_COLUMNS_H
#define PS_INPUT_SAMPLE_COLUMNS_H

#include "input/table.h"

typedef struct {
    const ps_table *table;
    const ps_row *header; /* NULL for a bare list */
    size_t first_row;
    size_t name;
    size_t plate; /* these may be PS_NO_COLUMN */
    size_t well;
    size_t well_column; /* where wells come in two cells, `well` is the row letter */
} ps_sample_columns;

/* Notes each choice that the operator may not expect. */
poolsift_status ps_sample_columns_find(const ps_document *document, const char *path,
                                       ps_sample_columns *columns, ps_notes *notes,
                                       poolsift_error *error);

#endif
