#include "input/xlsx/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum {
    SHEET_COLUMNS = 16384,
    SHEET_ROWS = 1048576
};

typedef enum {
    CELL_NUMBER,
    CELL_SHARED,
    CELL_BOOLEAN,
    CELL_TEXT
} cell_type;

typedef struct {
    ps_workbook *book;
    ps_row *rows;
    size_t count;
    size_t capacity;
    size_t line;        /* of the open row */
    const char **cells; /* its cells, with room for SHEET_COLUMNS */
    size_t width;
    size_t next_column;
    cell_type type;
    ps_number_format format;
    bool has_formula;
    bool has_value;
    const char *shared;
    ps_string_runs runs;
} sheet_reader;

static poolsift_status open_row(sheet_reader *sheet, const char *number)
{
    uint64_t line = sheet->line + 1;
    if ((*number != '\0' && !ps_parse_unsigned(number, &line)) || line <= sheet->line ||
        line > SHEET_ROWS) {
        return ps_archive_damaged(&sheet->book->archive, "a row is out of place", number);
    }
    sheet->line = (size_t)line;
    sheet->width = sheet->next_column = 0;
    return POOLSIFT_OK;
}

static poolsift_status open_cell(sheet_reader *sheet, const char **attributes)
{
    const char *place = ps_xml_attribute(attributes, "r");
    size_t column = *place != '\0' ? 0 : sheet->next_column + 1;
    for (const char *at = place; *at >= 'A' && *at <= 'Z' && column <= SHEET_COLUMNS; at++) {
        column = column * 26 + (size_t)(*at - 'A') + 1;
    }
    if (column <= sheet->next_column || column > SHEET_COLUMNS || sheet->line <= sheet->count) {
        return ps_archive_damaged(&sheet->book->archive, "a cell is out of place", place);
    }
    sheet->next_column = column;
    const char *type = ps_xml_attribute(attributes, "t");
    sheet->type = *type == '\0' || strcmp(type, "n") == 0 ? CELL_NUMBER
                  : strcmp(type, "s") == 0                ? CELL_SHARED
                  : strcmp(type, "b") == 0                ? CELL_BOOLEAN
                                                          : CELL_TEXT;
    uint64_t style = 0;
    ps_parse_unsigned(ps_xml_attribute(attributes, "s"), &style);
    sheet->format =
        style < sheet->book->style_count ? sheet->book->styles[style] : (ps_number_format){0};
    sheet->has_formula = sheet->has_value = false;
    sheet->shared = NULL;
    sheet->runs.length = 0;
    return POOLSIFT_OK;
}

static poolsift_status read_value(sheet_reader *sheet, const char *text)
{
    ps_workbook *book = sheet->book;
    sheet->has_value = *text != '\0' || sheet->type == CELL_TEXT;
    if (*text == '\0' || sheet->type == CELL_TEXT) {
        return ps_runs_add(&sheet->runs, text, &book->archive);
    }
    if (sheet->type == CELL_NUMBER) {
        const ps_number_text shown = ps_number_show(text, sheet->format, book->from_1904);
        return ps_runs_add(&sheet->runs, shown.text, &book->archive);
    }
    if (sheet->type == CELL_BOOLEAN) {
        sheet->shared = strcmp(text, "0") == 0 || strcmp(text, "false") == 0 ? "FALSE" : "TRUE";
        return POOLSIFT_OK;
    }
    uint64_t index = 0;
    if (!ps_parse_unsigned(text, &index) || index >= book->string_count) {
        return ps_archive_damaged(&book->archive, "a cell refers to a string that is missing",
                                  text);
    }
    sheet->shared = book->strings[index];
    /* One long string in many cells costs its readers as much as many copies would. */
    return ps_archive_spend(&book->archive, strlen(sheet->shared));
}

static poolsift_status close_cell(sheet_reader *sheet)
{
    const char *text = sheet->shared;
    if (text == NULL) {
        PS_TRY(ps_runs_take(&sheet->runs, &sheet->book->archive, &text));
    }
    if (*text == '\0' && sheet->has_formula && !sheet->has_value) {
        text = PS_UNCALCULATED_CELL;
    }
    while (*text != '\0' && sheet->width < sheet->next_column) {
        sheet->width++;
        sheet->cells[sheet->width - 1] = sheet->width == sheet->next_column ? text : "";
    }
    return POOLSIFT_OK;
}

/* Rows that the file skips become blank ones, but only above a row with text. */
static poolsift_status close_row(sheet_reader *sheet)
{
    ps_workbook *book = sheet->book;
    if (sheet->width == 0 || sheet->line <= sheet->count) {
        return POOLSIFT_OK;
    }
    book->rows += sheet->line - sheet->count;
    book->cells += sheet->width;
    if (book->rows > PS_MAX_ROWS || book->cells > PS_MAX_CELLS) {
        return PS_BAD_INPUT(book->archive.error, PS_AT(book->archive.path, sheet->line),
                            "save the cells that you need as CSV",
                            "the workbook passes the limit of %d rows or %d cells", PS_MAX_ROWS,
                            PS_MAX_CELLS);
    }
    ps_row *rows = ps_grow(sheet->rows, &sheet->capacity, sheet->line, sizeof *rows);
    sheet->rows = rows != NULL ? rows : sheet->rows;
    const char **cells = ps_arena_allocate(book->archive.arena, sheet->width, sizeof *cells);
    if (rows == NULL || cells == NULL) {
        return PS_NO_MEMORY(book->archive.error);
    }
    memcpy(cells, sheet->cells, sheet->width * sizeof *cells);
    for (; sheet->count + 1 < sheet->line; sheet->count++) {
        rows[sheet->count] = (ps_row){.line = sheet->count + 1};
    }
    rows[sheet->count++] = (ps_row){.cells = cells, .count = sheet->width, .line = sheet->line};
    return POOLSIFT_OK;
}

static poolsift_status open_element(void *context, const char *name, const char **attributes)
{
    sheet_reader *sheet = context;
    if (strcmp(name, "c") == 0) {
        return open_cell(sheet, attributes);
    }
    sheet->has_formula |= strcmp(name, "f") == 0;
    ps_runs_open(&sheet->runs, name);
    /* The anchor of a control has a row element too, after the data and without cells. */
    const bool is_row = strcmp(name, "row") == 0 && sheet->line < SHEET_ROWS;
    return is_row ? open_row(sheet, ps_xml_attribute(attributes, "r")) : POOLSIFT_OK;
}

static poolsift_status close_element(void *context, const char *name, const char *text)
{
    sheet_reader *sheet = context;
    if (strcmp(name, "v") == 0) {
        return read_value(sheet, text);
    }
    if (strcmp(name, "c") == 0) {
        return close_cell(sheet);
    }
    return strcmp(name, "row") == 0
               ? close_row(sheet)
               : ps_runs_close(&sheet->runs, name, text, &sheet->book->archive);
}

poolsift_status ps_sheet_parse(ps_workbook *book, const char *part, ps_table *table)
{
    ps_archive *archive = &book->archive;
    sheet_reader sheet = {.book = book, .cells = ps_allocate(SHEET_COLUMNS, sizeof *sheet.cells)};
    poolsift_status status =
        sheet.cells != NULL
            ? ps_archive_parse(archive, part, (ps_xml_handlers){open_element, close_element},
                               &sheet)
            : PS_NO_MEMORY(archive->error);
    if (status == POOLSIFT_OK) {
        table->rows = ps_arena_allocate(archive->arena, sheet.count, sizeof *table->rows);
        status = table->rows != NULL ? POOLSIFT_OK : PS_NO_MEMORY(archive->error);
    }
    for (; status == POOLSIFT_OK && table->count < sheet.count; table->count++) {
        table->rows[table->count] = sheet.rows[table->count];
    }
    free(sheet.rows);
    free(sheet.cells);
    free(sheet.runs.text);
    return status;
}
