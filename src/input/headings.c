#include "input/headings.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

uint32_t ps_plain_character(uint32_t character)
{
    if (character >= 0xFF01 && character <= 0xFF5E) {
        return character - 0xFF01 + '!';
    }
    if ((character >= 0x2010 && character <= 0x2014) || character == 0x2212) {
        return '-';
    }
    const bool space =
        character == 0xA0 || character == 0x2009 || character == 0x202F || character == 0x3000;
    return space ? ' ' : character;
}

/* 0 for a character that folding drops. Letters outside ASCII become ?, so "ΔCt" is not "Ct". */
static char fold_character(uint32_t character)
{
    enum {
        CYRILLIC_ES = 0x421,
        CYRILLIC_TE = 0x422,
        CYRILLIC_SMALL = 0x20,
        NUMERO_SIGN = 0x2116
    };
    character = ps_plain_character(character);
    if (character < 0x80) {
        return (char)(isalnum((int)character) ? tolower((int)character) : 0);
    }
    if (character == CYRILLIC_TE || character == CYRILLIC_TE + CYRILLIC_SMALL) {
        return 't';
    }
    if (character == CYRILLIC_ES) {
        return 'c';
    }
    const bool punctuation = character < 0xC0 || (character >= 0x2018 && character <= 0x201F);
    return punctuation || character == NUMERO_SIGN ? 0 : '?';
}

ps_folded ps_fold(const char *text)
{
    ps_folded folded;
    size_t length = 0;
    while (*text != '\0' && length + 1 < sizeof folded.text) {
        /* "Sample #" is the sample's number, and ranks below its name. */
        if (length > 0 && strcmp(text, "#") == 0) {
            text = "number";
        }
        folded.text[length] = fold_character(ps_utf8_next(&text));
        length += folded.text[length] != '\0';
    }
    folded.text[length] = '\0';
    return folded;
}

unsigned ps_folded_rank(const ps_folded *folded, const char *words)
{
    for (unsigned rank = 1; folded->text[0] != '\0' && words != NULL; rank++) {
        const char *text = folded->text;
        while (*text != '\0' && *text == *words) {
            text++;
            words++;
        }
        if (*words == '*' || (*text == '\0' && (*words == '|' || *words == '\0'))) {
            return rank;
        }
        words = strchr(words, '|');
        words = words != NULL ? words + 1 : NULL;
    }
    return 0;
}

bool ps_text_is(const char *text, const char *words)
{
    const ps_folded folded = ps_fold(text);
    return ps_folded_rank(&folded, words) != 0;
}

size_t ps_heading_find(const ps_row *header, const char *words)
{
    size_t found = PS_NO_COLUMN;
    unsigned best = 0;
    for (size_t column = 0; column < header->count; column++) {
        const char *cell = header->cells[column];
        if (*cell == '\0' || isdigit((unsigned char)*cell)) {
            continue;
        }
        const ps_folded folded = ps_fold(cell);
        const unsigned rank = ps_folded_rank(&folded, words);
        if (rank != 0 && (best == 0 || rank < best)) {
            best = rank;
            found = column;
        }
    }
    return found;
}

bool ps_header_repeats(const ps_row *header, const ps_row *row)
{
    for (size_t column = 0; column < row->count; column++) {
        if (strcasecmp(ps_cell(header, column), row->cells[column]) != 0) {
            return false;
        }
    }
    return ps_row_filled(row) > 1;
}

bool ps_well_join(const char *letter, const char *number, ps_well *well)
{
    uint64_t column = 0;
    if (!ps_row_parse(letter, &well->row) || !ps_parse_unsigned(number, &column)) {
        return false;
    }
    well->column = (uint8_t)(column - 1);
    return column >= 1 && column <= PS_MAX_PLATE_COLUMNS;
}
