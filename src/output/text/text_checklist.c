#include "output/text/text_medium.h"

#include "output/text/typewriter.h"

enum {
    INDENT = 2,
    GUTTER = 2,
    BOX_WIDTH = 4
};

typedef struct {
    const ps_checklist *list;
    size_t well_width;
    size_t per_line;
} tick_grid;

static tick_grid grid_for(const ps_checklist *list)
{
    size_t widest = 0;
    for (size_t g = 0; g < list->group_count; g++) {
        for (size_t i = 0; i < list->groups[g].count; i++) {
            const size_t width = ps_text_width(list->groups[g].ticks[i].text);
            widest = PS_MAX(widest, width);
        }
    }
    const size_t well_width = list->shape.rows > 26 ? 5 : 4;
    const size_t fitting =
        (PS_TEXT_COLUMNS - INDENT + GUTTER) / (BOX_WIDTH + well_width + widest + GUTTER);
    return (tick_grid){list, well_width, PS_MIN(PS_MAX(fitting, 1), 4)};
}

static void type_title(ps_typewriter *writer, const ps_checklist *list, bool continued)
{
    ps_type_whole(writer, list->title, 0);
    ps_type_words(writer, continued ? " (continued): " : ": ", INDENT);
    ps_type_whole(writer, list->place, INDENT);
    ps_type_end_line(writer);
    if (!continued) {
        ps_type_tab(writer, INDENT);
        ps_type_words(writer, list->detail, INDENT);
        ps_type_end_line(writer);
    }
}

static void type_tick(ps_typewriter *writer, const tick_grid *grid, size_t place, ps_tick tick)
{
    const size_t start = INDENT + place * ((PS_TEXT_COLUMNS - INDENT + GUTTER) / grid->per_line);
    ps_type_tab(writer, start);
    ps_type_whole(writer, "[ ] ", 0);
    ps_type_whole(writer, ps_well_format(tick.well).text, 0);
    ps_type_tab(writer, start + BOX_WIDTH + grid->well_width);
    ps_type_whole(writer, tick.text, writer->column);
}

static void type_group(ps_typewriter *writer, const tick_grid *grid, const ps_tick_group *group)
{
    for (size_t first = 0; first < group->count; first += grid->per_line) {
        const bool turned = ps_type_make_room(writer, first == 0 && group->title != NULL ? 2 : 1);
        if (turned) {
            type_title(writer, grid->list, true);
        }
        if (group->title != NULL && (turned || first == 0)) {
            ps_type_tab(writer, INDENT);
            ps_type_whole(writer, group->title, INDENT);
            ps_type_end_line(writer);
        }
        for (size_t i = first; i < PS_MIN(first + grid->per_line, group->count); i++) {
            type_tick(writer, grid, i - first, group->ticks[i]);
        }
        ps_type_end_line(writer);
    }
}

static void type_list(ps_typewriter *writer, const tick_grid *grid)
{
    type_title(writer, grid->list, false);
    for (size_t g = 0; g < grid->list->group_count; g++) {
        type_group(writer, grid, &grid->list->groups[g]);
    }
}

void ps_text_checklist(void *printer, const ps_checklist *list)
{
    const tick_grid grid = grid_for(list);
    ps_typewriter trial = {0};
    type_list(&trial, &grid);
    /* A list is split between pages only where keeping it whole could waste half of one. */
    const bool short_list = trial.page == 0 && trial.lines <= PS_TEXT_BODY_LINES / 2;
    ps_type_block(printer, short_list ? trial.lines : 6);
    type_list(printer, &grid);
}
