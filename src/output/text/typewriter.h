/* Lines and pages of fixed-width text. Whatever it is given, no line is too long, no page has too
 * many lines, and nothing but line feeds and form feeds steers the printer. */
#ifndef PS_OUTPUT_TEXT_TYPEWRITER_H
#define PS_OUTPUT_TEXT_TYPEWRITER_H

#include <stdbool.h>
#include <stdio.h>

/* What fits both A4 and Letter at lp's 10 characters and 6 lines to the inch. */
enum {
    PS_TEXT_COLUMNS = 76,
    PS_TEXT_LINES = 58,
    PS_TEXT_BODY_LINES = PS_TEXT_LINES - 3
};

typedef struct {
    FILE *stream; /* NULL while the pages are counted */
    const char *batch_id;
    char chapter[32];
    size_t pages; /* known only when printing */
    size_t page;
    size_t lines; /* of this page's body */
    size_t column;
    size_t spaces; /* owed to the line, so that none trails */
} ps_typewriter;

/* The columns that the text takes, whatever the locale. */
size_t ps_text_width(const char *text);

void ps_type_page(ps_typewriter *writer);
/* Leaves a blank line and makes sure of `lines` more, or else starts a page. */
void ps_type_block(ps_typewriter *writer, size_t lines);
/* Starts a page, and says so, unless `lines` more fit on this one. */
bool ps_type_make_room(ps_typewriter *writer, size_t lines);
void ps_type_end_line(ps_typewriter *writer);

/* Moves to a column, on the next line if it is already passed. */
void ps_type_tab(ps_typewriter *writer, size_t column);
void ps_type_repeat(ps_typewriter *writer, char character, size_t count);
/* Keeps the text in one piece if a line can hold it. Further lines start at `indent`. */
void ps_type_whole(ps_typewriter *writer, const char *text, size_t indent);
/* Breaks the text between words. */
void ps_type_words(ps_typewriter *writer, const char *text, size_t indent);

#endif
