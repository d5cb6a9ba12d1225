/* A 0/1 matrix from elsewhere: one row per pool, with or without row and column labels. */
#ifndef PS_INPUT_MATRIX_FILE_H
#define PS_INPUT_MATRIX_FILE_H

#include "design/matrix.h"
#include "input/table.h"

typedef struct {
    poolsift_design *design;
    const char **sample_labels; /* one cleaned name per column, or NULL when the file has none */
    ps_arena arena;
} ps_matrix_file;

/* Fills a zeroed matrix; freeing it is safe whatever the status. */
poolsift_status ps_matrix_file_read(const char *path, ps_matrix_file *matrix, ps_notes *notes,
                                    poolsift_error *error);
/* The same, from a document that is already parsed, whose rows it may split further. */
poolsift_status ps_matrix_file_parse(ps_document *document, const char *path,
                                     ps_matrix_file *matrix, ps_notes *notes,
                                     poolsift_error *error);
void ps_matrix_file_free(ps_matrix_file *matrix);

#endif
