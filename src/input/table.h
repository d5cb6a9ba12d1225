/* Any CSV, text or xlsx file as sheets of text cells. */
#ifndef PS_INPUT_TABLE_H
#define PS_INPUT_TABLE_H

#include "base/arena.h"
#include "input/text_file.h"

typedef struct {
    const char **cells; /* UTF-8, trimmed, never NULL */
    size_t count;
    size_t line; /* where the row starts, from 1 */
} ps_row;

/* Blank rows are kept. */
typedef struct {
    const char *name; /* "" for a text file */
    ps_row *rows;
    size_t count;
} ps_table;

typedef struct {
    ps_table *sheets;
    size_t count;
    ps_arena arena;
} ps_document;

/* Fills a zeroed document; freeing it is safe whatever the status. `path` is for messages. */
poolsift_status ps_document_parse(const ps_bytes *bytes, const char *path, ps_document *document,
                                  poolsift_error *error);
void ps_document_free(ps_document *document);

/* "" past the end of the row. */
static inline const char *ps_cell(const ps_row *row, size_t column)
{
    return column < row->count ? row->cells[column] : "";
}

#endif
