#include "output/text/text_medium.h"

#include "output/text/typewriter.h"

enum {
    GUTTER = 2
};

static const char *cell_text(const ps_sheet_table *table, size_t row, size_t column)
{
    switch (table->columns[column].kind) {
    case PS_COLUMN_TICK:
        return "[ ]";
    case PS_COLUMN_BLANK:
        return "________";
    case PS_COLUMN_TEXT:
        break;
    }
    return table->cells[row * table->column_count + column];
}

/* Narrows the widest columns until all fit. A cell that is then too wide pushes the rest of its row
 * to the next line, and stays in one piece. */
static void place_columns(const ps_sheet_table *table, size_t starts[])
{
    size_t widths[PS_MAX_SHEET_COLUMNS] = {0};
    size_t total = 0;
    for (size_t column = 0; column < table->column_count; column++) {
        widths[column] = ps_text_width(table->columns[column].title);
        for (size_t row = 0; row < table->row_count; row++) {
            const size_t width = ps_text_width(cell_text(table, row, column));
            widths[column] = PS_MAX(widths[column], PS_MIN(width, PS_TEXT_COLUMNS));
        }
        total += widths[column] + GUTTER;
    }
    for (; total > PS_TEXT_COLUMNS + GUTTER; total--) {
        size_t widest = 0;
        for (size_t column = 1; column < table->column_count; column++) {
            widest = widths[column] > widths[widest] ? column : widest;
        }
        widths[widest]--;
    }
    for (size_t column = 1; column < table->column_count; column++) {
        starts[column] = starts[column - 1] + widths[column - 1] + GUTTER;
    }
}

static void type_cell(ps_typewriter *writer, size_t start, const char *text)
{
    if (start > 0) {
        ps_type_tab(writer, start - 1);
    }
    ps_type_tab(writer, start);
    ps_type_whole(writer, text, PS_MIN(start, PS_TEXT_COLUMNS / 2));
}

static void type_titles(ps_typewriter *writer, const ps_sheet_table *table, const size_t starts[])
{
    for (size_t column = 0; column < table->column_count; column++) {
        type_cell(writer, starts[column], table->columns[column].title);
    }
    ps_type_end_line(writer);
    ps_type_repeat(writer, '-', PS_TEXT_COLUMNS);
    ps_type_end_line(writer);
}

static void type_row(ps_typewriter *writer, const ps_sheet_table *table, size_t row,
                     const size_t starts[])
{
    for (size_t column = 0; column < table->column_count; column++) {
        type_cell(writer, starts[column], cell_text(table, row, column));
    }
    ps_type_end_line(writer);
}

void ps_text_table(void *printer, const ps_sheet_table *table)
{
    ps_typewriter *writer = printer;
    size_t starts[PS_MAX_SHEET_COLUMNS] = {0};
    place_columns(table, starts);
    ps_type_block(writer, 5);
    type_titles(writer, table, starts);
    for (size_t row = 0; row < table->row_count; row++) {
        ps_typewriter trial = {0};
        type_row(&trial, table, row, starts);
        if (ps_type_make_room(writer, trial.lines)) {
            type_titles(writer, table, starts);
        }
        type_row(writer, table, row, starts);
    }
}
