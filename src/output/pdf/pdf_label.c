#include "output/pdf/blocks.h"

#include <math.h>
#include <stdio.h>

#include "output/pdf/barcode.h"

/* The next free label, on a new page where need be. */
static ps_box next_label(ps_canvas *canvas)
{
    const ps_stationery *stock = canvas->stationery;
    const size_t place =
        (stock->used_labels + canvas->labels) % (stock->across.count * stock->down.count);
    if (canvas->labels == 0 || place == 0) {
        snprintf(canvas->chapter, sizeof canvas->chapter, "Labels: print at 100%%");
        ps_canvas_page(canvas);
    }
    canvas->labels++;
    const size_t row = place / stock->across.count;
    const size_t column = place % stock->across.count;
    return (ps_box){stock->across.start + (double)column * stock->across.pitch,
                    stock->down.start + (double)row * stock->down.pitch, stock->across.size,
                    stock->down.size};
}

/* The title gets half of the box, and the detail and the barcode's text share the rest. */
static void draw_words(const ps_canvas *canvas, const ps_label *label, ps_box box)
{
    const ps_words lines[] = {
        {label->title, PS_FACE_BOLD, .size = 13, .width = box.width, .height = box.height * 0.5},
        {label->detail, .size = 8, .width = box.width, .height = box.height * 0.25},
        {label->barcode, PS_FACE_MONO, .size = 8, .width = box.width, .height = box.height * 0.25}};
    double y = box.y + box.height;
    for (size_t i = 0; i < PS_COUNT(lines); i++) {
        y -= lines[i].text[0] != '\0' ? ps_canvas_measure(canvas, lines[i]).height : 0;
    }
    y = (box.y + y) / 2;
    for (size_t i = 0; i < PS_COUNT(lines); i++) {
        y += lines[i].text[0] != '\0' ? ps_canvas_text(canvas, box.x, y, lines[i]) : 0;
    }
}

/* Bars below the words. On a strip for the edge of a plate, the words share one line. */
static bool draw_linear(ps_canvas *canvas, const ps_label *label, ps_box box)
{
    const bool strip = box.height < 14 * PS_MILLIMETRE;
    const double bars = fmin(box.height * (strip ? 0.58 : 0.4), 14 * PS_MILLIMETRE);
    if (!ps_barcode_draw(canvas, PS_BARCODE_CODE128, label->barcode,
                         (ps_box){box.x, box.y + box.height - bars, box.width, bars})) {
        return false;
    }
    const double quiet = box.width / 25;
    const ps_box rest = {box.x + quiet, box.y, box.width - 2 * quiet, box.height - bars - 1};
    if (strip) {
        char *line = g_strdup_printf("%s   %s", label->title, label->barcode);
        ps_canvas_text(canvas, rest.x, rest.y,
                       (ps_words){line, .size = 8, .width = rest.width, .height = rest.height});
        g_free(line);
    } else {
        draw_words(canvas, label, rest);
    }
    return true;
}

static bool draw_square(ps_canvas *canvas, ps_barcode_kind kind, const ps_label *label, ps_box box)
{
    const double side = fmin(box.height, box.width * 0.42);
    draw_words(canvas, label, (ps_box){box.x + side + 1, box.y, box.width - side - 1, box.height});
    return ps_barcode_draw(canvas, kind, label->barcode,
                           (ps_box){box.x, box.y + (box.height - side) / 2, side, side});
}

static bool draw_label(ps_canvas *canvas, const ps_label *label, ps_box box)
{
    const ps_barcode_kind kind = canvas->stationery->barcode;
    if (kind == PS_BARCODE_AUTO) {
        return draw_linear(canvas, label, box) || draw_square(canvas, PS_BARCODE_QR, label, box);
    }
    return kind == PS_BARCODE_CODE128 ? draw_linear(canvas, label, box)
                                      : draw_square(canvas, kind, label, box);
}

void ps_pdf_label(void *printer, const ps_label *label)
{
    ps_canvas *canvas = printer;
    const ps_box edge = next_label(canvas);
    /* Sheets feed a little askew. */
    const double inset = fmin(fmin(edge.width, edge.height) / 10, 2.5 * PS_MILLIMETRE);
    const ps_box box = {edge.x + inset, edge.y + inset, edge.width - 2 * inset,
                        edge.height - 2 * inset};
    ps_canvas_box(canvas, edge, (ps_paint){PS_WHITE, PS_FAINT, 0.3, inset, false});
    if (!draw_label(canvas, label, box)) {
        canvas->status = PS_BAD_INPUT(
            canvas->error, PS_NOWHERE,
            "use labels of at least 60 x 6 mm for code128, 22 x 10 mm for qr, or 16 x 7 mm for "
            "--label-barcode datamatrix",
            "the barcode \"%s\" would be too fine to scan on a label of %g x %g mm", label->barcode,
            edge.width / PS_MILLIMETRE, edge.height / PS_MILLIMETRE);
    }
}
