#include "output/text/typewriter.h"

#include <string.h>

#include "base/error.h"
#include "base/text.h"

/* wcwidth would tie the sheets to the locale. This errs on the wide side: a combining mark gets a
 * column, as it does on a line printer. */
static size_t character_width(uint32_t character)
{
    static const uint32_t wide[][2] = {
        {0x1100, 0x115F}, {0x231A, 0x23F3},   {0x25FD, 0x27BF},  {0x2B1B, 0x2B55}, {0x2E80, 0xA4CF},
        {0xA960, 0xA97F}, {0xAC00, 0xD7A3},   {0xF900, 0xFAFF},  {0xFE10, 0xFE6F}, {0xFF00, 0xFF60},
        {0xFFE0, 0xFFE6}, {0x16FE0, 0x1B2FF}, {0x1F000, 0x3FFFD}};
    for (size_t i = 0; i < PS_COUNT(wide) && character >= wide[i][0]; i++) {
        if (character <= wide[i][1]) {
            return 2;
        }
    }
    return 1;
}

static size_t width_of(const char *text, const char *end)
{
    size_t width = 0;
    while (text < end) {
        width += character_width(ps_utf8_next(&text));
    }
    return width;
}

size_t ps_text_width(const char *text)
{
    return width_of(text, text + strlen(text));
}

void ps_type_page(ps_typewriter *writer)
{
    writer->page++;
    writer->lines = 0;
    if (writer->stream == NULL) {
        return;
    }
    char number[64];
    const int number_width =
        snprintf(number, sizeof number, "page %zu of %zu", writer->page, writer->pages);
    fputs(writer->page > 1 ? "\f" : "", writer->stream);
    const int used = fprintf(writer->stream, "Batch %s   %s", writer->batch_id, writer->chapter);
    fprintf(writer->stream, "%*s\n", PS_MAX(PS_TEXT_COLUMNS - used, number_width), number);
    for (size_t i = 0; i < PS_TEXT_COLUMNS; i++) {
        fputc('=', writer->stream);
    }
    fputs("\n\n", writer->stream);
}

bool ps_type_make_room(ps_typewriter *writer, size_t lines)
{
    if (writer->lines == 0 || writer->lines + lines <= PS_TEXT_BODY_LINES) {
        return false;
    }
    ps_type_page(writer);
    return true;
}

void ps_type_block(ps_typewriter *writer, size_t lines)
{
    if (writer->lines > 0 && !ps_type_make_room(writer, lines + 1)) {
        ps_type_end_line(writer);
    }
}

void ps_type_end_line(ps_typewriter *writer)
{
    ps_type_make_room(writer, 1);
    if (writer->stream != NULL) {
        fputc('\n', writer->stream);
    }
    writer->lines++;
    writer->column = 0;
    writer->spaces = 0;
}

void ps_type_tab(ps_typewriter *writer, size_t column)
{
    if (writer->column > column) {
        ps_type_end_line(writer);
    }
    writer->spaces += column - writer->column;
    writer->column = column;
}

static void type_character(ps_typewriter *writer, uint32_t character, size_t indent)
{
    const size_t width = character_width(character);
    if (writer->column + width > PS_TEXT_COLUMNS) {
        ps_type_tab(writer, indent);
    }
    writer->column += width;
    if (character == ' ') {
        writer->spaces++;
        return;
    }
    ps_type_make_room(writer, 1);
    if (writer->stream != NULL) {
        for (size_t i = 0; i < writer->spaces; i++) {
            putc_unlocked(' ', writer->stream);
        }
        char bytes[4];
        fwrite_unlocked(bytes, 1, ps_utf8_encode(ps_visible_character(character), bytes),
                        writer->stream);
    }
    writer->spaces = 0;
}

void ps_type_repeat(ps_typewriter *writer, char character, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        type_character(writer, (uint32_t)character, 0);
    }
}

static void type_piece(ps_typewriter *writer, const char *text, const char *end, size_t indent)
{
    const size_t width = width_of(text, end);
    if (writer->column + width > PS_TEXT_COLUMNS && width <= PS_TEXT_COLUMNS) {
        const size_t column = PS_MIN(indent, PS_TEXT_COLUMNS - width);
        if (writer->column == writer->spaces) {
            writer->column = writer->spaces = 0;
        }
        ps_type_tab(writer, column);
    }
    while (text < end) {
        type_character(writer, ps_utf8_next(&text), indent);
    }
}

void ps_type_whole(ps_typewriter *writer, const char *text, size_t indent)
{
    type_piece(writer, text, text + strlen(text), indent);
}

void ps_type_words(ps_typewriter *writer, const char *text, size_t indent)
{
    while (*text != '\0') {
        const char *end = text + strcspn(text, " ");
        type_piece(writer, text, end, indent);
        for (text = end; *text == ' '; text++) {
            ps_type_tab(writer, PS_MIN(writer->column + 1, PS_TEXT_COLUMNS));
        }
    }
}
