/* A card for one sample or pool: its well and name, then for each plate a small picture with the
 * ticks beside it, or below it where the names are too long for that. */
#include "output/pdf/blocks.h"

#include <math.h>

static const double BADGE_WIDTH = 36;
static const double BADGE_HEIGHT = 21;
static const double TICK_SIZE = 8;
static const double PICTURE_GAP = 7;

typedef struct {
    const ps_checklist *list;
    double text_offset; /* from a tick's box to its text */
    double tick_width;
    double gap; /* between ticks */
} card;

static card measure_card(const ps_canvas *canvas, const ps_checklist *list)
{
    double well = 0;
    double text = 0;
    for (size_t g = 0; g < list->group_count; g++) {
        for (size_t i = 0; i < list->groups[g].count; i++) {
            const ps_tick *tick = &list->groups[g].ticks[i];
            const ps_well_name name = ps_well_format(tick->well);
            const ps_words words = {name.text, PS_FACE_BOLD, .size = TICK_SIZE};
            well = fmax(well, ps_canvas_measure(canvas, words).width);
            text = fmax(text,
                        ps_canvas_measure(canvas, (ps_words){tick->text, .size = TICK_SIZE}).width);
        }
    }
    const double offset = PS_TICK_BOX_SIDE + 3 + fmax(ceil(well), 18) + 3;
    const double gap = canvas->two_columns ? 7 : 16;
    return (card){list, offset, fmin(offset + text + gap, canvas->width), gap};
}

static void draw_head(ps_canvas *canvas, const ps_checklist *list, bool continued)
{
    const double x = canvas->x + BADGE_WIDTH + 6;
    const double width = canvas->width - BADGE_WIDTH - 6;
    const double tallest = ps_canvas_tallest(canvas) / 4;
    const bool idle = list->group_count == 0;
    ps_canvas_rule(canvas, canvas->x, canvas->y, canvas->width, PS_BLACK);
    const ps_box badge = {canvas->x, canvas->y, BADGE_WIDTH, BADGE_HEIGHT};
    ps_canvas_box(canvas, badge,
                  idle ? (ps_paint){PS_WHITE, PS_BLACK, 0.7, 0, true}
                       : (ps_paint){.fill = PS_BLACK});
    ps_canvas_centre(canvas, badge,
                     (ps_words){ps_well_format(list->well).text, PS_FACE_BOLD, .size = 10.5,
                                .grey = idle ? PS_BLACK : PS_WHITE});
    canvas->y += 3;
    canvas->y += ps_canvas_text(
        canvas, x, canvas->y,
        (ps_words){list->title, PS_FACE_BOLD, .size = 9.5, .width = width, .height = tallest});
    const char *const lines[] = {list->place, continued ? "continued" : list->detail};
    for (size_t i = 0; i < PS_COUNT(lines); i++) {
        canvas->y +=
            ps_canvas_text(canvas, x, canvas->y + 1,
                           (ps_words){lines[i], .size = 7.5, .width = width, .height = tallest});
    }
    canvas->y += 3;
}

static void draw_group_title(ps_canvas *canvas, const ps_tick_group *group)
{
    if (group->title != NULL) {
        canvas->y += 2 + ps_canvas_text(canvas, canvas->x, canvas->y + 2,
                                        (ps_words){group->title, PS_FACE_BOLD, .size = 7.5,
                                                   .width = canvas->width,
                                                   .height = ps_canvas_tallest(canvas) / 4});
    }
}

/* Draws one row of ticks, right of `indent`, and returns how many it holds. */
static size_t draw_row(ps_canvas *canvas, const card *layout, const ps_tick *ticks, size_t left,
                       double indent)
{
    const double room = canvas->width - indent;
    const double columns = fmax(1, floor((room + layout->gap - 1) / layout->tick_width));
    const size_t count = PS_MIN(left, (size_t)columns);
    double height = 0;
    for (size_t i = 0; i < count; i++) {
        const double x = canvas->x + indent + (double)i * (room + layout->gap - 1) / columns;
        const bool wraps = layout->tick_width >= canvas->width;
        const ps_words text = {ticks[i].text, .size = TICK_SIZE,
                               .width = wraps ? room - layout->text_offset : 0,
                               .height = wraps ? ps_canvas_tallest(canvas) / 2 : 0};
        ps_canvas_tick_box(canvas, x + 0.5, canvas->y + 0.7);
        ps_canvas_text(
            canvas, x + PS_TICK_BOX_SIDE + 3, canvas->y,
            (ps_words){ps_well_format(ticks[i].well).text, PS_FACE_BOLD, .size = TICK_SIZE});
        height = fmax(height, ps_canvas_text(canvas, x + layout->text_offset, canvas->y, text));
    }
    canvas->y += height + 4;
    return count;
}

static void draw_group(ps_canvas *canvas, const card *layout, const ps_tick_group *group)
{
    const ps_extent picture = ps_thumbnail_extent(layout->list->shape);
    const double beside = picture.width + PICTURE_GAP;
    ps_canvas trial = ps_canvas_trial(canvas);
    draw_group_title(&trial, group);
    if (ps_canvas_make_room(canvas, trial.y + picture.height + 8)) {
        draw_head(canvas, layout->list, true);
    }
    draw_group_title(canvas, group);
    ps_thumbnail_draw(canvas, layout->list->shape, group);
    double picture_foot = canvas->y + picture.height + 2;
    const double indent = layout->tick_width - layout->gap <= canvas->width - beside ? beside : 0;
    canvas->y = indent > 0 ? canvas->y + 7 : picture_foot;
    for (size_t done = 0; done < group->count;) {
        trial = ps_canvas_trial(canvas);
        draw_row(&trial, layout, group->ticks + done, group->count - done, indent);
        if (ps_canvas_make_room(canvas, trial.y)) {
            draw_head(canvas, layout->list, true);
            draw_group_title(canvas, group);
            canvas->y += 3;
            picture_foot = 0;
        }
        done += draw_row(canvas, layout, group->ticks + done, group->count - done, indent);
    }
    canvas->y = fmax(canvas->y, picture_foot);
}

static void draw_card(ps_canvas *canvas, const card *layout)
{
    draw_head(canvas, layout->list, false);
    for (size_t g = 0; g < layout->list->group_count; g++) {
        draw_group(canvas, layout, &layout->list->groups[g]);
    }
}

void ps_pdf_checklist(void *printer, const ps_checklist *list)
{
    ps_canvas *canvas = printer;
    const card layout = measure_card(canvas, list);
    ps_canvas trial = ps_canvas_trial(canvas);
    draw_card(&trial, &layout);
    /* A card is split between columns only where keeping it whole could waste much of one. The
     * margin covers what draw_group keeps free below a picture. */
    ps_canvas_space(canvas, 5);
    ps_canvas_make_room(canvas, fmin(trial.y + 7, ps_canvas_tallest(canvas) / 2));
    draw_card(canvas, &layout);
}
