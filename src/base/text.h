/* Strict parsing, and UTF-8 text that is safe to show. */
#ifndef PS_BASE_TEXT_H
#define PS_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    PS_REPLACEMENT_CHARACTER = 0xFFFD
};

/* Decimal digits and nothing else; false on overflow. */
bool ps_parse_unsigned(const char *text, uint64_t *value);

/* A finite decimal number with a point, such as -1.5e3, and nothing else. */
bool ps_parse_number(const char *text, double *value);

/* Decodes the character at *cursor and steps past it. A malformed byte gives
 * PS_REPLACEMENT_CHARACTER; the final NUL gives 0 and no step. */
uint32_t ps_utf8_next(const char **cursor);

/* Returns the bytes written, 1 to 4. Adds no NUL. */
size_t ps_utf8_encode(uint32_t character, char bytes[4]);

/* A visible stand-in for a character that a terminal or printer would obey (controls, line
 * breaks, direction overrides), and any other character itself. */
uint32_t ps_visible_character(uint32_t character);

/* The edits between two words, ignoring ASCII case; for "did you mean". */
size_t ps_edit_distance(const char *left, const char *right);

/* "" or "s". */
static inline const char *ps_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
