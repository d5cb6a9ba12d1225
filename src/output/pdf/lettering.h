/* Measuring and drawing text with pango. Text is never parsed as markup, and is never cut: it wraps
 * at its width and shrinks to its height. Lengths are points. */
#ifndef PS_OUTPUT_PDF_LETTERING_H
#define PS_OUTPUT_PDF_LETTERING_H

#include <pango/pangocairo.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PS_FACE_PLAIN,
    PS_FACE_BOLD,
    PS_FACE_MONO
} ps_face;

typedef struct {
    const char *text;
    ps_face face;
    double size;
    double grey;   /* 0 is black */
    double width;  /* 0 for no limit */
    double height; /* 0 for no limit */
    bool centred;  /* within `width` */
} ps_words;

typedef struct {
    double width;
    double height;
    double size; /* of the type, once it has shrunk */
} ps_extent;

typedef struct {
    PangoFontMap *fonts;
    PangoContext *context;
    GHashTable *settings; /* text that is already set: the same wells and names recur */
    GHashTable *missing;  /* the characters that no font has */
} ps_lettering;

void ps_lettering_open(ps_lettering *lettering);
void ps_lettering_close(ps_lettering *lettering);

ps_extent ps_lettering_measure(ps_lettering *lettering, ps_words words);
/* With its top left corner at the current point. */
void ps_lettering_show(ps_lettering *lettering, cairo_t *cairo, ps_words words);
/* The same as mere shapes, which a search of the PDF does not find. */
void ps_lettering_trace(ps_lettering *lettering, cairo_t *cairo, ps_words words);

/* The first character of the text that was set and found in no font, or 0. */
uint32_t ps_lettering_first_missing(const ps_lettering *lettering, const char *text);

#endif
