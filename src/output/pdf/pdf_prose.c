#include "output/pdf/blocks.h"

#include <stdio.h>

#include "output/pdf/barcode.h"

enum {
    BODY_SIZE = 9,
    TASK_INDENT = 15,
    FACT_INDENT = 84
};

static ps_words body(const ps_canvas *canvas, const char *text, double indent)
{
    return (ps_words){text, .size = BODY_SIZE, .width = canvas->width - indent,
                      .height = ps_canvas_tallest(canvas)};
}

/* Makes room for the words, and returns the top of them. */
static double flow(ps_canvas *canvas, ps_words words, double indent, double after)
{
    ps_canvas_make_room(canvas, ps_canvas_measure(canvas, words).height);
    const double top = canvas->y;
    canvas->y += ps_canvas_text(canvas, canvas->x + indent, top, words) + after;
    return top;
}

static void draw_masthead(ps_canvas *canvas, const ps_chapter *chapter)
{
    const double width = 264;
    const ps_box bars = {canvas->x + canvas->width - width + 12, canvas->y + 2, width, 42};
    ps_barcode_draw(canvas, PS_BARCODE_CODE128, chapter->barcode, bars);
    flow(canvas, (ps_words){chapter->title, PS_FACE_BOLD, .size = 23}, 0, 3);
    flow(canvas, (ps_words){chapter->barcode, PS_FACE_MONO, .size = 14}, 0, 8);
}

void ps_pdf_chapter(void *printer, const ps_chapter *chapter)
{
    ps_canvas *canvas = printer;
    snprintf(canvas->chapter, sizeof canvas->chapter, "%s", chapter->title);
    canvas->two_columns = false;
    ps_canvas_page(canvas);
    if (chapter->barcode != NULL) {
        draw_masthead(canvas, chapter);
    } else {
        flow(canvas, (ps_words){chapter->title, PS_FACE_BOLD, .size = 16}, 0, 4);
    }
    if (chapter->lead != NULL) {
        flow(canvas, body(canvas, chapter->lead, 0), 0, 2);
    }
    if (chapter->two_columns) {
        canvas->y += 10;
        ps_canvas_split(canvas);
    }
}

void ps_pdf_keep(void *printer, size_t lines)
{
    const double line_height = 12.2;
    ps_canvas_make_room(printer, (double)lines * line_height);
}

static void draw_heading(ps_canvas *canvas, const char *text)
{
    const double first_lines = 70;
    ps_canvas_space(canvas, 11);
    ps_canvas_make_room(canvas, first_lines);
    flow(canvas, (ps_words){text, PS_FACE_BOLD, .size = 11, .width = canvas->width}, 0, 2);
    ps_canvas_rule(canvas, canvas->x, canvas->y, canvas->width, PS_BLACK);
    canvas->y += 6;
}

/* A shaded band; for a warning, a heavy frame with an exclamation mark. */
static void draw_stressed(ps_canvas *canvas, const char *text, bool warning)
{
    const double padding = 7;
    ps_box bar = {.width = warning ? 18 : 4};
    ps_words words = body(canvas, text, bar.width + 2 * padding);
    words.size += warning ? 0 : 1;
    bar.height = ps_canvas_measure(canvas, words).height + 2 * padding;
    ps_canvas_space(canvas, 5);
    ps_canvas_make_room(canvas, bar.height);
    bar.x = canvas->x;
    bar.y = canvas->y;
    ps_canvas_box(canvas, (ps_box){bar.x, bar.y, canvas->width, bar.height},
                  warning ? (ps_paint){PS_WHITE, PS_BLACK, 1.5, 0, false}
                          : (ps_paint){.fill = PS_PALE});
    ps_canvas_box(canvas, bar, (ps_paint){.fill = PS_BLACK});
    if (warning) {
        ps_canvas_centre(canvas, bar, (ps_words){"!", PS_FACE_BOLD, .size = 15, .grey = PS_WHITE});
    }
    ps_canvas_text(canvas, bar.x + bar.width + padding, bar.y + padding, words);
    canvas->y += bar.height + 2;
}

static void draw_signer(ps_canvas *canvas, const char *signer)
{
    static const struct {
        const char *caption;
        double share;
    } lines[] = {{"Name", 0.38}, {"Signature", 0.38}, {"Date", 0.24}};
    const double height = 34;
    ps_canvas_make_room(canvas, height);
    const double y = canvas->y + height - 10;
    ps_canvas_text(canvas, canvas->x, y - 10, (ps_words){signer, PS_FACE_BOLD, .size = BODY_SIZE});
    double x = canvas->x + FACT_INDENT - 20;
    const double room = canvas->x + canvas->width - x + 12;
    for (size_t i = 0; i < PS_COUNT(lines); i++) {
        ps_canvas_rule(canvas, x, y, room * lines[i].share - 12, PS_BLACK);
        ps_canvas_text(canvas, x, y + 2,
                       (ps_words){lines[i].caption, .size = 6.5, .grey = PS_DARK});
        x += room * lines[i].share;
    }
    canvas->y += height;
}

void ps_pdf_prose(void *printer, ps_prose kind, const char *text)
{
    ps_canvas *canvas = printer;
    ps_words words = body(canvas, text, TASK_INDENT);
    switch (kind) {
    case PS_PROSE_HEADING:
        draw_heading(canvas, text);
        break;
    case PS_PROSE_STRESSED:
    case PS_PROSE_WARNING:
        draw_stressed(canvas, text, kind == PS_PROSE_WARNING);
        break;
    case PS_PROSE_SIGNER:
        draw_signer(canvas, text);
        break;
    case PS_PROSE_TASK: {
        const double top = flow(canvas, words, TASK_INDENT, 4);
        ps_canvas_tick_box(canvas, canvas->x + 0.5, top + 1.2);
        break;
    }
    case PS_PROSE_COMMAND:
        words.face = PS_FACE_MONO;
        flow(canvas, words, TASK_INDENT, 3);
        break;
    case PS_PROSE_SMALL:
    case PS_PROSE_PLAIN:
        words = body(canvas, text, 0);
        words.size = kind == PS_PROSE_SMALL ? 7.5 : BODY_SIZE;
        ps_canvas_space(canvas, 7);
        flow(canvas, words, 0, 3);
        break;
    }
}

void ps_pdf_fact(void *printer, const char *key, const char *value)
{
    ps_canvas *canvas = printer;
    const ps_words words = body(canvas, value, FACT_INDENT);
    ps_canvas_make_room(canvas, ps_canvas_measure(canvas, words).height);
    ps_canvas_text(canvas, canvas->x, canvas->y, (ps_words){key, PS_FACE_BOLD, .size = BODY_SIZE});
    flow(canvas, words, FACT_INDENT, 3.5);
}
