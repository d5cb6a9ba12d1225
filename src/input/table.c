#include "input/table.h"

#include <stdlib.h>
#include <string.h>

#include "input/csv_table.h"
#include "input/xlsx/workbook.h"

static bool is_zip(const ps_bytes *bytes)
{
    return strncmp(bytes->data, "PK\x03\x04", 4) == 0;
}

poolsift_status ps_document_parse(const ps_bytes *bytes, const char *path, ps_document *document,
                                  poolsift_error *error)
{
    if (is_zip(bytes)) {
#if POOLSIFT_WITH_XLSX
        return ps_workbook_parse(bytes, path, document, error);
#else
        return PS_BAD_INPUT(error, PS_AT(path, 0),
                            "save it as CSV, or build poolsift with libzip, expat and "
                            "-DPOOLSIFT_XLSX=ON",
                            "this looks like an xlsx workbook, and xlsx support is missing from "
                            "this build");
#endif
    }
    ps_bytes text;
    PS_TRY(ps_text_decode(bytes, path, &text, error));
    const poolsift_status status = ps_csv_table_parse(&text, path, document, error);
    free(text.data);
    return status;
}

poolsift_status ps_document_read(const char *path, ps_document *document, ps_notes *notes,
                                 poolsift_error *error)
{
    ps_bytes bytes;
    PS_TRY(ps_bytes_read(path, PS_MAX_FILE_BYTES, &bytes, error));
    poolsift_status status = ps_document_parse(&bytes, path, document, error);
    if (status == POOLSIFT_OK && !is_zip(&bytes) && ps_text_is_legacy(&bytes)) {
        status = ps_notes_add(notes, error, PS_NOTE,
                              "%s is not UTF-8, and was read as Windows-1252; if names look wrong, "
                              "save it as CSV UTF-8",
                              path);
    }
    free(bytes.data);
    return status;
}

void ps_document_free(ps_document *document)
{
    ps_arena_free(&document->arena);
    *document = (ps_document){0};
}

size_t ps_row_next(const ps_row *row, size_t from)
{
    for (; from < row->count; from++) {
        if (row->cells[from][0] != '\0') {
            return from;
        }
    }
    return PS_NO_COLUMN;
}

size_t ps_row_width(const ps_row *row)
{
    size_t width = row->count;
    while (width > 0 && row->cells[width - 1][0] == '\0') {
        width--;
    }
    return width;
}

size_t ps_row_filled(const ps_row *row)
{
    size_t filled = 0;
    for (size_t i = 0; i < row->count; i++) {
        filled += row->cells[i][0] != '\0';
    }
    return filled;
}

const ps_row *ps_table_next_filled(const ps_table *table, size_t from)
{
    for (; from < table->count; from++) {
        if (!ps_row_is_blank(&table->rows[from])) {
            return &table->rows[from];
        }
    }
    return NULL;
}

/* The length of the space that starts the text, or else that ends it; 0 for none. */
static size_t space_at(const char *text, size_t length, bool at_end)
{
    /* No-break, narrow no-break, zero-width and ideographic spaces, and a BOM. */
    static const char *const wide[] = {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xE3\x80\x80",
                                       "\xEF\xBB\xBF"};
    if (length == 0) {
        return 0;
    }
    const unsigned char edge = (unsigned char)text[at_end ? length - 1 : 0];
    if (edge < 0x80) {
        return edge == ' ' || edge == '\t' || edge == '\n' || edge == '\r';
    }
    for (size_t i = 0; i < PS_COUNT(wide); i++) {
        const size_t size = strlen(wide[i]);
        if (size <= length && memcmp(text + (at_end ? length - size : 0), wide[i], size) == 0) {
            return size;
        }
    }
    return 0;
}

size_t ps_trim(const char **text, size_t length)
{
    for (size_t space = 1; space > 0; length -= space) {
        space = space_at(*text, length, false);
        *text += space;
    }
    for (size_t space = 1; space > 0; length -= space) {
        space = space_at(*text, length, true);
    }
    return length;
}
