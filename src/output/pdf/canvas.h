/* Pages and columns that fill from the top, and shapes in shades of grey. Without a cairo context
 * nothing is drawn, which is how pages are counted and blocks are tried for size. */
#ifndef PS_OUTPUT_PDF_CANVAS_H
#define PS_OUTPUT_PDF_CANVAS_H

#include "output/pdf/lettering.h"
#include "output/pdf/stationery.h"

#define PS_BLACK 0.0
#define PS_DARK 0.3
#define PS_FAINT 0.7
#define PS_PALE 0.92
#define PS_WHITE 1.0

typedef struct {
    double x;
    double y;
    double width;
    double height;
} ps_box;

typedef struct {
    double fill;
    double line;
    double weight; /* of the line; 0 for none */
    double radius; /* of the corners; half the side or more makes a circle */
    bool dashed;
} ps_paint;

enum {
    PS_PLATE_SIZES = 3
};

typedef struct {
    cairo_t *cairo;
    ps_lettering *lettering;
    const ps_stationery *stationery;
    const char *batch_id;
    char chapter[32];
    size_t pages; /* known only when drawing */
    size_t page;
    bool two_columns;
    bool second_column;
    double top; /* of this page's columns */
    double bottom;
    double x; /* where the next block goes */
    double y;
    double width;
    size_t labels;                                /* placed so far */
    cairo_surface_t *bare_plates[PS_PLATE_SIZES]; /* drawn once, and stamped */
    poolsift_status status;                       /* the first failure */
    poolsift_error *error;
} ps_canvas;

void ps_canvas_page(ps_canvas *canvas);
/* Divides the rest of this page, and the pages that follow. */
void ps_canvas_split(ps_canvas *canvas);
/* Moves to the next column or page, and says so, unless this much fits here. */
bool ps_canvas_make_room(ps_canvas *canvas, double height);
/* Leaves a space, except at the top of a column. */
void ps_canvas_space(ps_canvas *canvas, double height);
/* The most height that one piece of text may take. */
double ps_canvas_tallest(const ps_canvas *canvas);
/* A copy that draws nothing and whose column has no end, at height 0. */
ps_canvas ps_canvas_trial(const ps_canvas *canvas);

ps_extent ps_canvas_measure(const ps_canvas *canvas, ps_words words);
/* Returns the height of the text. */
double ps_canvas_text(const ps_canvas *canvas, double x, double y, ps_words words);
/* In the middle of a box. */
void ps_canvas_centre(const ps_canvas *canvas, ps_box box, ps_words words);
void ps_canvas_box(const ps_canvas *canvas, ps_box box, ps_paint paint);
void ps_canvas_rule(const ps_canvas *canvas, double x, double y, double width, double grey);
void ps_canvas_tick_box(const ps_canvas *canvas, double x, double y);

enum {
    PS_TICK_BOX_SIDE = 8
};

#endif
