#include "lab/names.h"

#include <string.h>

#include "base/text.h"

bool ps_name_needs_guard(const char *text)
{
    while (*text == '\'') {
        text++;
    }
    return *text != '\0' && strchr("=+-@\t\r\n", *text) != NULL;
}

static bool is_plain_ascii(const char *text)
{
    while (*text >= ' ' && *text <= '~') {
        text++;
    }
    return *text == '\0';
}

const char *ps_name_clean(ps_arena *arena, const char *text, size_t length)
{
    const char *cursor = ps_arena_copy(arena, text, length);
    if (cursor == NULL) {
        return NULL;
    }
    cursor += *cursor == '\'' && ps_name_needs_guard(cursor);
    if (is_plain_ascii(cursor)) {
        return cursor;
    }
    /* A stand-in takes three bytes, in place of at least one. */
    char *name = ps_arena_allocate(arena, length + 1, 3);
    for (char *end = name; name != NULL && *cursor != '\0';) {
        uint32_t character = ps_utf8_next(&cursor);
        if (character == '\r') {
            cursor += *cursor == '\n';
            character = '\n';
        }
        if (character != '\n' && character != '\t') {
            character = ps_visible_character(character);
        }
        end += ps_utf8_encode(character, end);
    }
    return name;
}
