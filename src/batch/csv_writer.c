#include "batch/csv_writer.h"

#include <string.h>

#include "base/text.h"
#include "lab/names.h"

/* Semicolons and tabs too, since some spreadsheets split on them. */
static bool needs_quotes(const char *text)
{
    const size_t length = strlen(text);
    return text[strcspn(text, ",;\"\t\n")] != '\0' ||
           (length > 0 && (text[0] == ' ' || text[length - 1] == ' '));
}

void ps_csv_text(FILE *stream, const char *text)
{
    const bool quoted = needs_quotes(text);
    if (quoted) {
        putc_unlocked('"', stream);
    }
    if (ps_name_needs_guard(text)) {
        putc_unlocked('\'', stream);
    }
    while (*text != '\0') {
        uint32_t character = ps_utf8_next(&text);
        if (character == '"') {
            putc_unlocked('"', stream);
        } else if (character != '\n' && character != '\t') {
            character = ps_visible_character(character);
        }
        char bytes[4];
        fwrite_unlocked(bytes, 1, ps_utf8_encode(character, bytes), stream);
    }
    if (quoted) {
        putc_unlocked('"', stream);
    }
}
