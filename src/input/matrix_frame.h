/* Tells a matrix's entries from the title and the labels around them. A mistyped entry must never
 * pass for a label, since that would drop a pool or a sample. */
#ifndef PS_INPUT_MATRIX_FRAME_H
#define PS_INPUT_MATRIX_FRAME_H

#include "input/table.h"

typedef struct {
    const ps_row **rows; /* those with entries */
    size_t row_count;
    size_t *columns; /* likewise */
    size_t column_count;
    const char **row_labels; /* each NULL when the file has none */
    const char **column_labels;
} ps_matrix_frame;

/* 0 or 1, or -1 for any other text. */
int ps_matrix_entry(const char *text);

/* The frame lives in the document's arena. */
poolsift_status ps_matrix_frame_find(ps_document *document, const ps_table *table, const char *path,
                                     ps_matrix_frame *frame, poolsift_error *error);

#endif
