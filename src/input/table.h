/* Any CSV, text or xlsx file as sheets of text cells. */
#ifndef PS_INPUT_TABLE_H
#define PS_INPUT_TABLE_H

#include <string.h>

#include <stdint.h>

#include "base/notes.h"
#include "input/text_file.h"

typedef struct {
    const char **cells; /* UTF-8, trimmed, never NULL */
    size_t count;
    size_t line;      /* where the row starts, from 1 */
    bool stray_quote; /* a cell opens a quote that is not closed, and so keeps it */
} ps_row;

/* Blank rows are kept. */
typedef struct {
    const char *name; /* "" for a text file */
    ps_row *rows;
    size_t count;
} ps_table;

typedef struct {
    ps_table *sheets;
    size_t count;   /* at least one */
    char separator; /* 0 for a workbook */
    bool ends_open; /* text with no final line end, as a cut file would be */
    ps_arena arena;
} ps_document;

/* Fills a zeroed document; freeing it is safe whatever the status. `path` is for messages. */
poolsift_status ps_document_parse(const ps_bytes *bytes, const char *path, ps_document *document,
                                  poolsift_error *error);
/* The same, from a file of at most PS_MAX_FILE_BYTES. Notes an encoding that was assumed. */
poolsift_status ps_document_read(const char *path, ps_document *document, ps_notes *notes,
                                 poolsift_error *error);
void ps_document_free(ps_document *document);

/* "" past the end of the row. */
static inline const char *ps_cell(const ps_row *row, size_t column)
{
    return column < row->count ? row->cells[column] : "";
}

/* The text of a workbook's formula whose value was never saved. */
#define PS_UNCALCULATED_CELL "#UNCALCULATED!"

#define PS_NO_COLUMN SIZE_MAX

/* The first column from `from` on that holds text, or PS_NO_COLUMN. */
size_t ps_row_next(const ps_row *row, size_t from);
/* The columns up to the last that holds text. */
size_t ps_row_width(const ps_row *row);
/* The cells that hold text. */
size_t ps_row_filled(const ps_row *row);

static inline bool ps_row_is_blank(const ps_row *row)
{
    return ps_row_next(row, 0) == PS_NO_COLUMN;
}

/* The first text of the row; "" for a blank one. */
static inline const char *ps_first_cell(const ps_row *row)
{
    return ps_cell(row, ps_row_next(row, 0));
}

static inline bool ps_row_is_comment(const ps_row *row)
{
    return strncmp(ps_first_cell(row), "# ", 2) == 0;
}

/* The first row from `from` on that is not blank, or NULL. */
const ps_row *ps_table_next_filled(const ps_table *table, size_t from);

/* Drops spaces of every kind from both ends of a piece of text, and returns its new length. */
size_t ps_trim(const char **text, size_t length);

#endif
