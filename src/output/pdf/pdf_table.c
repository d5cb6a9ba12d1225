#include "output/pdf/blocks.h"

#include <math.h>

static const double TYPE_SIZE = 8.5;
static const double PADDING = 4;

typedef struct {
    const ps_sheet_table *table;
    double widths[PS_MAX_SHEET_COLUMNS]; /* of the text, without the padding */
    double row_padding;
} table_layout;

static ps_words cell_words(const ps_sheet_table *table, size_t row, size_t column)
{
    return (ps_words){table->cells[row * table->column_count + column],
                      table->columns[column].strong || table->stressed[row] ? PS_FACE_BOLD
                                                                            : PS_FACE_PLAIN,
                      .size = TYPE_SIZE};
}

static ps_words title_words(const ps_sheet_column *column)
{
    return (ps_words){column->title, .size = 7.5, .grey = PS_DARK};
}

static double natural_width(const ps_canvas *canvas, const ps_sheet_table *table, size_t column)
{
    const ps_column_kind kind = table->columns[column].kind;
    if (kind != PS_COLUMN_TEXT) {
        return kind == PS_COLUMN_TICK ? PS_TICK_BOX_SIDE : 60;
    }
    double width = ps_canvas_measure(canvas, title_words(&table->columns[column])).width;
    for (size_t row = 0; row < table->row_count; row++) {
        width = fmax(width, ps_canvas_measure(canvas, cell_words(table, row, column)).width);
    }
    return fmin(ceil(width) + 1, canvas->width);
}

/* Narrows the widest columns until all fit, or shares out what is to spare. */
static table_layout lay_out(const ps_canvas *canvas, const ps_sheet_table *table)
{
    table_layout layout = {table, .row_padding = 2};
    double spare = canvas->width;
    double stretching = 0;
    for (size_t column = 0; column < table->column_count; column++) {
        layout.widths[column] = natural_width(canvas, table, column);
        spare -= layout.widths[column] + 2 * PADDING;
        stretching += table->columns[column].kind != PS_COLUMN_TICK;
        if (table->columns[column].kind == PS_COLUMN_BLANK) {
            layout.row_padding = 4.5;
        }
    }
    while (spare < 0) {
        size_t widest = 0;
        for (size_t column = 1; column < table->column_count; column++) {
            widest = layout.widths[column] > layout.widths[widest] ? column : widest;
        }
        layout.widths[widest]--;
        spare++;
    }
    for (size_t column = 0; column < table->column_count; column++) {
        if (table->columns[column].kind != PS_COLUMN_TICK) {
            layout.widths[column] += spare / stretching;
        }
    }
    return layout;
}

static void draw_titles(ps_canvas *canvas, const table_layout *layout)
{
    double x = canvas->x + PADDING;
    for (size_t column = 0; column < layout->table->column_count; column++) {
        ps_canvas_text(canvas, x, canvas->y, title_words(&layout->table->columns[column]));
        x += layout->widths[column] + 2 * PADDING;
    }
    canvas->y += 11;
    ps_canvas_rule(canvas, canvas->x, canvas->y, canvas->width, PS_DARK);
}

static void draw_row(ps_canvas *canvas, const table_layout *layout, size_t row)
{
    const ps_sheet_table *table = layout->table;
    const double y = canvas->y + layout->row_padding + 0.5;
    double x = canvas->x + PADDING;
    double height = 0;
    for (size_t column = 0; column < table->column_count; column++) {
        ps_words words = cell_words(table, row, column);
        words.width = layout->widths[column];
        words.height = ps_canvas_tallest(canvas);
        height = fmax(height, ps_canvas_text(canvas, x, y, words));
        if (table->columns[column].kind == PS_COLUMN_TICK) {
            ps_canvas_tick_box(canvas, x, y + 1);
        }
        x += layout->widths[column] + 2 * PADDING;
    }
    canvas->y += height + 2 * layout->row_padding;
    ps_canvas_rule(canvas, canvas->x, canvas->y, canvas->width, PS_FAINT);
}

void ps_pdf_table(void *printer, const ps_sheet_table *table)
{
    ps_canvas *canvas = printer;
    const table_layout layout = lay_out(canvas, table);
    ps_canvas_space(canvas, 4);
    for (size_t row = 0; row < table->row_count; row++) {
        ps_canvas trial = ps_canvas_trial(canvas);
        if (row == 0) {
            draw_titles(&trial, &layout);
        }
        draw_row(&trial, &layout, row);
        if (ps_canvas_make_room(canvas, trial.y) || row == 0) {
            draw_titles(canvas, &layout);
        }
        draw_row(canvas, &layout, row);
    }
    canvas->y += 7;
}
