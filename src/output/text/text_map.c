#include "output/text/text_medium.h"

#include "output/text/typewriter.h"

enum {
    ROW_NAME_WIDTH = 3,
    LONGEST_NAME = 16
};

static const char *const SIGNS[PS_MARK_COUNT][2] = {
    [PS_MARK_UNUSED] = {".", ""},   [PS_MARK_FILLED] = {"", ""},    [PS_MARK_EMPTY] = {"(", ")"},
    [PS_MARK_CONTROL] = {"<", ">"}, [PS_MARK_POSITIVE] = {"", "+"}, [PS_MARK_DOUBTFUL] = {"", "?"}};

/* A name's characters take up to 4 bytes each. */
typedef struct {
    char text[4 * LONGEST_NAME + 8];
} cell;

static cell signed_cell(ps_mark mark, const char *text)
{
    cell made;
    snprintf(made.text, sizeof made.text, "%s%s%s", SIGNS[mark][0], text, SIGNS[mark][1]);
    return made;
}

static cell cell_of(const ps_map_well *well)
{
    if (well->name != NULL && ps_text_width(well->name) <= LONGEST_NAME) {
        return signed_cell(well->mark, well->name);
    }
    return signed_cell(well->mark, well->label != NULL ? well->label : "");
}

/* The most plate columns, of those that divide a plate evenly, that fit a line. */
static unsigned panel_columns(const ps_plate_map *map)
{
    size_t widest = 2;
    for (uint32_t i = 0; i < ps_plate_wells(map->shape); i++) {
        const size_t width = ps_text_width(cell_of(&map->wells[i]).text);
        widest = PS_MAX(widest, width);
    }
    unsigned columns = map->shape.columns;
    while (map->shape.columns % columns != 0 ||
           ROW_NAME_WIDTH + columns * (widest + 1) > PS_TEXT_COLUMNS) {
        columns--;
    }
    return columns;
}

static void type_cell(ps_typewriter *writer, unsigned place, unsigned columns, const char *text)
{
    const size_t pitch = (PS_TEXT_COLUMNS - ROW_NAME_WIDTH) / columns;
    ps_type_tab(writer, ROW_NAME_WIDTH + (place + 1) * pitch - ps_text_width(text));
    ps_type_whole(writer, text, 0);
}

static void type_panel(ps_typewriter *writer, const ps_plate_map *map, unsigned first,
                       unsigned columns)
{
    char text[48];
    ps_type_block(writer, map->shape.rows + 6U);
    ps_type_whole(writer, map->title, 0);
    if (columns < map->shape.columns) {
        snprintf(text, sizeof text, ", columns %u to %u", first + 1, first + columns);
        ps_type_whole(writer, text, 0);
    }
    ps_type_end_line(writer);
    for (unsigned i = 0; i < columns; i++) {
        snprintf(text, sizeof text, "%u", first + i + 1);
        type_cell(writer, i, columns, text);
    }
    ps_type_end_line(writer);
    ps_type_tab(writer, ROW_NAME_WIDTH - 1);
    ps_type_whole(writer, "+", 0);
    ps_type_repeat(writer, '-', PS_TEXT_COLUMNS - ROW_NAME_WIDTH);
    ps_type_end_line(writer);
    for (uint8_t row = 0; row < map->shape.rows; row++) {
        snprintf(text, sizeof text, "%-2s|", ps_row_format(row).text);
        ps_type_whole(writer, text, 0);
        for (unsigned i = 0; i < columns; i++) {
            type_cell(writer, i, columns, cell_of(ps_map_well_at(map, row, first + i)).text);
        }
        ps_type_end_line(writer);
    }
}

static void type_legend(ps_typewriter *writer, const ps_plate_map *map)
{
    const unsigned marks = ps_map_marks(map);
    for (ps_mark mark = PS_MARK_FILLED; mark < PS_MARK_COUNT; mark++) {
        if ((marks >> mark & 1) != 0 && map->legend[mark] != NULL) {
            ps_type_tab(writer, ROW_NAME_WIDTH);
            ps_type_whole(writer, signed_cell(mark, mark == PS_MARK_CONTROL ? "..." : "n").text, 0);
            ps_type_tab(writer, ROW_NAME_WIDTH + 7);
            ps_type_words(writer, map->legend[mark], ROW_NAME_WIDTH + 7);
            ps_type_end_line(writer);
        }
    }
}

void ps_text_map(void *printer, const ps_plate_map *map)
{
    const unsigned columns = panel_columns(map);
    for (unsigned first = 0; first < map->shape.columns; first += columns) {
        if (ps_map_columns_used(map, first, columns)) {
            type_panel(printer, map, first, columns);
        }
    }
    type_legend(printer, map);
}
