#include "output/pdf/canvas.h"

#include <math.h>
#include <stdio.h>

enum {
    MARGIN = 42,
    GUTTER = 16
};

static void draw_foot(const ps_canvas *canvas)
{
    const ps_stationery *paper = canvas->stationery;
    const double y = paper->height - PS_FOOT_HEIGHT + 3;
    char batch[48];
    char page[64];
    snprintf(batch, sizeof batch, "Batch %s", canvas->batch_id);
    snprintf(page, sizeof page, "page %zu of %zu", canvas->page, canvas->pages);
    const ps_words number = {page, PS_FACE_BOLD, .size = 8};
    ps_canvas_text(canvas, MARGIN, y, (ps_words){batch, PS_FACE_BOLD, .size = 8});
    ps_canvas_text(canvas, 0, y,
                   (ps_words){canvas->chapter, .size = 8, .width = paper->width, .centred = true});
    ps_canvas_text(canvas, paper->width - MARGIN - ps_canvas_measure(canvas, number).width, y,
                   number);
}

static void enter_column(ps_canvas *canvas, bool second)
{
    const double whole = canvas->stationery->width - 2 * MARGIN;
    canvas->second_column = second;
    canvas->width = canvas->two_columns ? (whole - GUTTER) / 2 : whole;
    canvas->x = second ? MARGIN + canvas->width + GUTTER : MARGIN;
    canvas->y = canvas->top;
}

void ps_canvas_page(ps_canvas *canvas)
{
    canvas->page++;
    canvas->top = MARGIN;
    canvas->bottom = canvas->stationery->height - MARGIN;
    enter_column(canvas, false);
    if (canvas->cairo != NULL) {
        if (canvas->page > 1) {
            cairo_show_page(canvas->cairo);
        }
        draw_foot(canvas);
    }
}

void ps_canvas_split(ps_canvas *canvas)
{
    canvas->two_columns = true;
    canvas->top = canvas->y;
    enter_column(canvas, false);
}

bool ps_canvas_make_room(ps_canvas *canvas, double height)
{
    if (canvas->y + height <= canvas->bottom || canvas->y <= canvas->top) {
        return false;
    }
    if (canvas->two_columns && !canvas->second_column) {
        enter_column(canvas, true);
    } else {
        ps_canvas_page(canvas);
    }
    return true;
}

void ps_canvas_space(ps_canvas *canvas, double height)
{
    if (canvas->y > canvas->top) {
        canvas->y += height;
    }
}

double ps_canvas_tallest(const ps_canvas *canvas)
{
    return (canvas->stationery->height - 2 * MARGIN) * 0.6;
}

ps_canvas ps_canvas_trial(const ps_canvas *canvas)
{
    ps_canvas trial = *canvas;
    trial.cairo = NULL;
    trial.top = trial.y = 0;
    trial.bottom = HUGE_VAL;
    return trial;
}

ps_extent ps_canvas_measure(const ps_canvas *canvas, ps_words words)
{
    return ps_lettering_measure(canvas->lettering, words);
}

double ps_canvas_text(const ps_canvas *canvas, double x, double y, ps_words words)
{
    if (canvas->cairo != NULL) {
        cairo_move_to(canvas->cairo, x, y);
        ps_lettering_show(canvas->lettering, canvas->cairo, words);
    }
    return ps_canvas_measure(canvas, words).height;
}

void ps_canvas_centre(const ps_canvas *canvas, ps_box box, ps_words words)
{
    words.centred = words.width > 0;
    const ps_extent extent = ps_canvas_measure(canvas, words);
    ps_canvas_text(canvas, box.x + (box.width - (words.centred ? words.width : extent.width)) / 2,
                   box.y + (box.height - extent.height) / 2, words);
}

static void trace_box(cairo_t *cairo, ps_box box, double radius)
{
    if (radius <= 0) {
        cairo_rectangle(cairo, box.x, box.y, box.width, box.height);
        return;
    }
    const double left = box.x + radius;
    const double right = box.x + box.width - radius;
    const double top = box.y + radius;
    const double bottom = box.y + box.height - radius;
    cairo_new_sub_path(cairo);
    cairo_arc(cairo, right, top, radius, -M_PI_2, 0);
    cairo_arc(cairo, right, bottom, radius, 0, M_PI_2);
    cairo_arc(cairo, left, bottom, radius, M_PI_2, M_PI);
    cairo_arc(cairo, left, top, radius, M_PI, M_PI + M_PI_2);
    cairo_close_path(cairo);
}

void ps_canvas_box(const ps_canvas *canvas, ps_box box, ps_paint paint)
{
    cairo_t *cairo = canvas->cairo;
    if (cairo == NULL) {
        return;
    }
    trace_box(cairo, box, fmin(paint.radius, fmin(box.width, box.height) / 2));
    if (paint.fill < PS_WHITE) {
        cairo_set_source_rgb(cairo, paint.fill, paint.fill, paint.fill);
        cairo_fill_preserve(cairo);
    }
    if (paint.weight > 0) {
        const double dash = 2;
        cairo_set_source_rgb(cairo, paint.line, paint.line, paint.line);
        cairo_set_line_width(cairo, paint.weight);
        cairo_set_dash(cairo, &dash, paint.dashed ? 1 : 0, 0);
        cairo_stroke_preserve(cairo);
    }
    cairo_new_path(cairo);
}

void ps_canvas_rule(const ps_canvas *canvas, double x, double y, double width, double grey)
{
    ps_canvas_box(canvas, (ps_box){x, y, width, 0.6}, (ps_paint){.fill = grey});
}

void ps_canvas_tick_box(const ps_canvas *canvas, double x, double y)
{
    ps_canvas_box(canvas, (ps_box){x, y, PS_TICK_BOX_SIDE, PS_TICK_BOX_SIDE},
                  (ps_paint){.fill = PS_WHITE, .line = PS_BLACK, .weight = 0.7});
}
