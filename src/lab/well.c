#include "lab/well.h"

#include <ctype.h>
#include <string.h>

#include "base/error.h"

enum {
    LETTERS = 26
};

static const ps_plate_shape plates[] = {{8, 12}, {16, 24}, {32, 48}};

ps_plate_shape ps_plate_of(uint32_t wells)
{
    size_t i = 0;
    while (i + 1 < PS_COUNT(plates) && ps_plate_wells(plates[i]) < wells) {
        i++;
    }
    return plates[i];
}

ps_plate_shape ps_plate_holding(ps_well well)
{
    size_t i = 0;
    while (i + 1 < PS_COUNT(plates) && !ps_plate_has(plates[i], well)) {
        i++;
    }
    return plates[i];
}

ps_well ps_well_at(ps_plate_shape plate, uint32_t index)
{
    return (ps_well){(uint8_t)(index % plate.rows), (uint8_t)(index / plate.rows)};
}

uint32_t ps_well_index(ps_plate_shape plate, ps_well well)
{
    return (uint32_t)well.column * plate.rows + well.row;
}

static int letter_index(char character)
{
    const int index = (character | 0x20) - 'a';
    return index >= 0 && index < LETTERS ? index : -1;
}

/* Returns the text after the row's letters, or NULL. */
static const char *scan_row(const char *text, uint8_t *row)
{
    int index = letter_index(*text);
    if (index < 0) {
        return NULL;
    }
    const int second = letter_index(*++text);
    if (second >= 0) {
        index = (index + 1) * LETTERS + second;
        text++;
    }
    *row = (uint8_t)index;
    return index < PS_MAX_PLATE_ROWS ? text : NULL;
}

bool ps_row_parse(const char *text, uint8_t *row)
{
    const char *rest = scan_row(text, row);
    return rest != NULL && *rest == '\0';
}

bool ps_well_parse(const char *text, ps_well *well)
{
    uint8_t row = 0;
    while (*text == ' ') {
        text++;
    }
    text = scan_row(text, &row);
    if (text == NULL) {
        return false;
    }
    while (*text == ' ' || *text == '-' || *text == ':' || *text == '_') {
        text++;
    }
    int column = 0;
    for (int digits = 0; digits < 3 && isdigit((unsigned char)*text); digits++) {
        column = column * 10 + (*text++ - '0');
    }
    while (*text == ' ') {
        text++;
    }
    if (*text != '\0' || column < 1 || column > PS_MAX_PLATE_COLUMNS) {
        return false;
    }
    *well = (ps_well){row, (uint8_t)(column - 1)};
    return true;
}

ps_well_name ps_row_format(uint8_t row)
{
    ps_well_name name = {{0}};
    char *letter = name.text;
    if (row >= LETTERS) {
        *letter++ = (char)('A' + row / LETTERS - 1);
    }
    *letter = (char)('A' + row % LETTERS);
    return name;
}

ps_well_name ps_well_format(ps_well well)
{
    ps_well_name name = ps_row_format(well.row);
    const size_t letters = strlen(name.text);
    const int number = well.column + 1;
    char *digit = name.text + letters;
    if (number >= 10) {
        *digit++ = (char)('0' + number / 10);
    }
    *digit = (char)('0' + number % 10);
    return name;
}
