#include "output/pdf/blocks.h"

#include <math.h>
#include <stdio.h>

static const double AXIS = 7;
static const double RIM = 1.5;

static const struct {
    double pitch;
    unsigned named_every; /* row and column */
} SCALES[PS_PLATE_SIZES] = {{6, 1}, {4, 2}, {2.4, 4}};

static size_t scale_of(ps_plate_shape shape)
{
    return (size_t)shape.rows / 16;
}

ps_extent ps_thumbnail_extent(ps_plate_shape shape)
{
    const double pitch = SCALES[scale_of(shape)].pitch;
    return (ps_extent){.width = AXIS + shape.columns * pitch + 2 * RIM + 1,
                       .height = AXIS + shape.rows * pitch + 2 * RIM + 1};
}

static ps_box well_box(ps_plate_shape shape, ps_well well, double share)
{
    const double pitch = SCALES[scale_of(shape)].pitch;
    const double inset = AXIS + RIM + pitch * (1 - share) / 2;
    return (ps_box){inset + well.column * pitch, inset + well.row * pitch, pitch * share,
                    pitch * share};
}

static void trace_axis_name(const ps_canvas *canvas, double x, double y, const char *name)
{
    const ps_words words = {name, .size = 3.75};
    const ps_extent extent = ps_canvas_measure(canvas, words);
    cairo_move_to(canvas->cairo, x - extent.width / 2, y - extent.height / 2);
    ps_lettering_trace(canvas->lettering, canvas->cairo, words);
}

/* Rings, filled as one path: cairo goes over every stroke again wherever the picture is shown. */
static void draw_rings(cairo_t *cairo, ps_plate_shape shape)
{
    const double thickness = 0.3;
    for (uint32_t i = 0; i < ps_plate_wells(shape); i++) {
        const ps_box box = well_box(shape, ps_well_at(shape, i), 0.72);
        const double radius = box.width / 2;
        cairo_new_sub_path(cairo);
        cairo_arc(cairo, box.x + radius, box.y + radius, radius, 0, 2 * M_PI);
        cairo_new_sub_path(cairo);
        cairo_arc_negative(cairo, box.x + radius, box.y + radius, radius - thickness, 2 * M_PI, 0);
    }
    cairo_set_source_rgb(cairo, PS_FAINT, PS_FAINT, PS_FAINT);
    cairo_fill(cairo);
}

static void draw_bare_plate(const ps_canvas *canvas, ps_plate_shape shape)
{
    const ps_extent extent = ps_thumbnail_extent(shape);
    const unsigned every = SCALES[scale_of(shape)].named_every;
    const double pitch = SCALES[scale_of(shape)].pitch;
    ps_canvas_box(canvas, (ps_box){AXIS, AXIS, extent.width - AXIS - 1, extent.height - AXIS - 1},
                  (ps_paint){PS_WHITE, PS_DARK, 0.5, 2.5, false});
    draw_rings(canvas->cairo, shape);
    for (unsigned column = 0; column < shape.columns; column += every) {
        char number[16];
        snprintf(number, sizeof number, "%u", column + 1);
        trace_axis_name(canvas, AXIS + RIM + (column + 0.5) * pitch, AXIS / 2 + 0.5, number);
    }
    for (unsigned row = 0; row < shape.rows; row += every) {
        trace_axis_name(canvas, AXIS / 2, AXIS + RIM + (row + 0.5) * pitch,
                        ps_row_format((uint8_t)row).text);
    }
}

/* Recorded once, the bare plate is stored once in the file, however often it is shown. */
static cairo_surface_t *bare_plate(ps_canvas *canvas, ps_plate_shape shape)
{
    cairo_surface_t **kept = &canvas->bare_plates[scale_of(shape)];
    if (*kept == NULL) {
        const ps_extent extent = ps_thumbnail_extent(shape);
        const cairo_rectangle_t bounds = {0, 0, extent.width + 1, extent.height + 1};
        *kept = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &bounds);
        ps_canvas recorder = *canvas;
        recorder.cairo = cairo_create(*kept);
        draw_bare_plate(&recorder, shape);
        if (cairo_status(recorder.cairo) != CAIRO_STATUS_SUCCESS) {
            canvas->status = PS_NO_MEMORY(canvas->error);
        }
        cairo_destroy(recorder.cairo);
    }
    return *kept;
}

void ps_thumbnail_draw(ps_canvas *canvas, ps_plate_shape shape, const ps_tick_group *group)
{
    cairo_t *cairo = canvas->cairo;
    if (cairo == NULL) {
        return;
    }
    cairo_save(cairo);
    cairo_translate(cairo, canvas->x, canvas->y);
    cairo_set_source_surface(cairo, bare_plate(canvas, shape), 0, 0);
    cairo_paint(cairo);
    for (size_t i = 0; i < group->count; i++) {
        const ps_box box = well_box(shape, group->ticks[i].well, 1);
        ps_canvas_box(canvas, box, (ps_paint){.fill = PS_BLACK, .radius = box.width});
    }
    cairo_restore(cairo);
}
