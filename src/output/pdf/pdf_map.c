/* A plate, drawn to be read: round wells for numbers, and wider cells for names. A plate with too
 * many columns for that is cut into panels. */
#include "output/pdf/blocks.h"

#include <math.h>
#include <stdio.h>

static const double AXIS = 15;
static const double RIM = 4;
static const double SMALLEST_TYPE = 4.5;
static const double ROUND = 100;

/* Marks differ in outline as well as in shade, so that they survive a photocopier. */
static const ps_paint PAINTS[PS_MARK_COUNT] = {
    [PS_MARK_UNUSED] = {PS_WHITE, PS_FAINT, 0.5, ROUND, false},
    [PS_MARK_FILLED] = {PS_PALE, PS_BLACK, 0.7, ROUND, false},
    [PS_MARK_EMPTY] = {PS_WHITE, PS_BLACK, 0.7, ROUND, true},
    [PS_MARK_CONTROL] = {PS_WHITE, PS_BLACK, 1.6, 0, false},
    [PS_MARK_POSITIVE] = {PS_BLACK, PS_BLACK, 0.7, ROUND, false},
    [PS_MARK_DOUBTFUL] = {PS_FAINT, PS_BLACK, 1.8, ROUND, true}};

typedef struct {
    const ps_plate_map *map;
    unsigned columns; /* of each panel */
    double across;    /* from well to well */
    double down;
    bool wide;
    double size; /* of the type */
} map_layout;

/* The width of the widest text, for each point of type size. */
static double widest_text(const ps_canvas *canvas, const ps_plate_map *map)
{
    const double size = 8;
    double widest = 1;
    for (uint32_t i = 0; i < ps_plate_wells(map->shape); i++) {
        const ps_map_well *well = &map->wells[i];
        if (well->mark != PS_MARK_UNUSED && well->mark != PS_MARK_CONTROL) {
            const ps_words words = {well->name != NULL ? well->name : well->label,
                                    well->name != NULL ? PS_FACE_PLAIN : PS_FACE_BOLD,
                                    .size = size};
            widest = fmax(widest, ps_canvas_measure(canvas, words).width);
        }
    }
    return widest / size;
}

static map_layout lay_out(const ps_canvas *canvas, const ps_plate_map *map)
{
    const double room = canvas->width - AXIS - 2 * RIM;
    /* The tallest panel fits below a chapter's title, with its legend. */
    const double most_down = (canvas->stationery->height - 215) / map->shape.rows;
    const double widest = widest_text(canvas, map);
    map_layout layout = {map, .columns = PS_MIN(map->shape.columns, 24)};
    layout.across = layout.down = fmin(fmin(room / layout.columns, most_down), 31);
    layout.size = layout.across * 0.72 / widest;
    if (layout.size < (map->shape.rows > 8 ? SMALLEST_TYPE : 7)) {
        layout.wide = true;
        layout.columns = 12;
        layout.across = room / layout.columns;
        layout.down = fmin(most_down, map->shape.rows > 8 ? 18 : 27);
        layout.size = 8;
    }
    layout.size = floor(4 * fmin(layout.size, layout.down / 2.8)) / 4;
    return layout;
}

/* The words' own size, or less, so that they stand on one line of the box. */
static double fitting_size(const ps_canvas *canvas, ps_box box, ps_words words)
{
    const double room = box.width - 3;
    const double width = ps_canvas_measure(canvas, words).width;
    return width > room ? floor(4 * words.size * room / width) / 4 : words.size;
}

static void draw_short(const ps_canvas *canvas, ps_box box, ps_words words)
{
    words.size = fitting_size(canvas, box, words);
    ps_canvas_centre(canvas, box, words);
}

/* False where even small type on several lines would not fit. */
static bool draw_name(const ps_canvas *canvas, ps_box box, ps_words words)
{
    words.size = fmax(fitting_size(canvas, box, words), SMALLEST_TYPE);
    words.width = box.width - 1;
    words.centred = true;
    if (ps_canvas_measure(canvas, words).height > box.height - 1) {
        return false;
    }
    ps_canvas_centre(canvas, box, words);
    return true;
}

static void draw_well(const ps_canvas *canvas, const map_layout *layout, const ps_map_well *well,
                      ps_box box)
{
    ps_paint paint = PAINTS[well->mark];
    paint.radius = fmin(paint.radius, layout->wide ? 5 : ROUND);
    ps_canvas_box(canvas, box, paint);
    if (well->mark == PS_MARK_UNUSED) {
        return;
    }
    const double ink = well->mark == PS_MARK_POSITIVE ? PS_WHITE : PS_BLACK;
    if (well->name != NULL &&
        draw_name(canvas, box, (ps_words){well->name, .size = layout->size, .grey = ink})) {
        return;
    }
    if (well->value != NULL && box.height > 22) {
        draw_short(canvas, (ps_box){box.x + 2, box.y + box.height * 0.56, box.width - 4, 7},
                   (ps_words){well->value, .size = 5.75, .grey = ink});
        box.height *= 0.72;
    }
    draw_short(canvas, box,
               (ps_words){well->label, PS_FACE_BOLD, .size = layout->size, .grey = ink});
}

static void draw_title(ps_canvas *canvas, const map_layout *layout, unsigned first)
{
    const ps_plate_map *map = layout->map;
    char *title = layout->columns == map->shape.columns
                      ? g_strdup(map->title)
                      : g_strdup_printf("%s, columns %u to %u", map->title, first + 1,
                                        first + layout->columns);
    canvas->y += ps_canvas_text(
        canvas, canvas->x, canvas->y,
        (ps_words){title, PS_FACE_BOLD, .size = 11, .width = canvas->width, .height = 60});
    g_free(title);
}

static void draw_panel(ps_canvas *canvas, const map_layout *layout, unsigned first)
{
    const ps_plate_map *map = layout->map;
    const double gap = layout->down > 22 ? 1.3 : 0.9;
    const double width = AXIS + layout->columns * layout->across + 2 * RIM;
    const double height = AXIS + map->shape.rows * layout->down + RIM;
    const double left = canvas->x + RIM + AXIS;
    const double top = canvas->y + 4 + AXIS;
    ps_canvas_box(canvas, (ps_box){canvas->x, canvas->y + 4, width, height},
                  (ps_paint){PS_WHITE, PS_BLACK, 0.9, 7, false});
    for (unsigned i = 0; i < layout->columns; i++) {
        char number[16];
        snprintf(number, sizeof number, "%u", first + i + 1);
        ps_canvas_centre(canvas,
                         (ps_box){left + i * layout->across, top - AXIS + 1, layout->across, AXIS},
                         (ps_words){number, PS_FACE_BOLD, .size = 7.5, .grey = PS_DARK});
    }
    for (uint8_t row = 0; row < map->shape.rows; row++) {
        const double y = top + row * layout->down;
        ps_canvas_centre(
            canvas, (ps_box){canvas->x, y, AXIS + RIM, layout->down},
            (ps_words){ps_row_format(row).text, PS_FACE_BOLD, .size = 7.5, .grey = PS_DARK});
        for (unsigned i = 0; i < layout->columns; i++) {
            draw_well(canvas, layout, ps_map_well_at(map, row, first + i),
                      (ps_box){left + i * layout->across + gap, y + gap, layout->across - 2 * gap,
                               layout->down - 2 * gap});
        }
    }
    canvas->y += 4 + height + 6;
}

static void draw_legend(ps_canvas *canvas, const ps_plate_map *map)
{
    const unsigned marks = ps_map_marks(map);
    const double key = 9;
    const double line = 13;
    double x = 0;
    for (ps_mark mark = PS_MARK_FILLED; mark < PS_MARK_COUNT; mark++) {
        if ((marks >> mark & 1) == 0 || map->legend[mark] == NULL) {
            continue;
        }
        const ps_words words = {map->legend[mark], .size = 7.5};
        const double width = key + 4 + ps_canvas_measure(canvas, words).width;
        if (x + width > canvas->width) {
            x = 0;
            canvas->y += line;
        }
        ps_canvas_box(canvas, (ps_box){canvas->x + x + 1, canvas->y, key, key}, PAINTS[mark]);
        ps_canvas_text(canvas, canvas->x + x + key + 5, canvas->y, words);
        x += width + 12;
    }
    canvas->y += x > 0 ? line + 2 : 0;
}

static void draw_titled_panel(ps_canvas *canvas, const map_layout *layout, unsigned first)
{
    draw_title(canvas, layout, first);
    draw_panel(canvas, layout, first);
    draw_legend(canvas, layout->map);
}

void ps_pdf_map(void *printer, const ps_plate_map *map)
{
    ps_canvas *canvas = printer;
    const map_layout layout = lay_out(canvas, map);
    for (unsigned first = 0; first < map->shape.columns; first += layout.columns) {
        if (ps_map_columns_used(map, first, layout.columns)) {
            ps_canvas trial = ps_canvas_trial(canvas);
            draw_titled_panel(&trial, &layout, first);
            ps_canvas_space(canvas, 9);
            ps_canvas_make_room(canvas, trial.y);
            draw_titled_panel(canvas, &layout, first);
        }
    }
}
