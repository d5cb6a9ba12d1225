#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

bool ps_parse_unsigned(const char *text, uint64_t *value)
{
    uint64_t sum = 0;
    if (*text == '\0') {
        return false;
    }
    for (; *text != '\0'; text++) {
        const uint64_t digit = (uint64_t)(*text - '0');
        if (digit > 9 || sum > (UINT64_MAX - digit) / 10) {
            return false;
        }
        sum = sum * 10 + digit;
    }
    *value = sum;
    return true;
}

/* strtod follows the locale, which the program leaves at "C". */
bool ps_parse_number(const char *text, double *value)
{
    if (text[strspn(text, "0123456789+-.eE")] != '\0') {
        return false;
    }
    char *end = NULL;
    const double number = strtod(text, &end);
    if (end == text || *end != '\0' || !isfinite(number)) {
        return false;
    }
    *value = number;
    return true;
}

uint32_t ps_utf8_next(const char **cursor)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*cursor;
    *cursor += bytes[0] != 0;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4) {
        return PS_REPLACEMENT_CHARACTER;
    }
    const size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return PS_REPLACEMENT_CHARACTER;
        }
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < least[length] || character > 0x10FFFF || surrogate) {
        return PS_REPLACEMENT_CHARACTER;
    }
    *cursor += length - 1;
    return character;
}

size_t ps_utf8_encode(uint32_t character, char bytes[4])
{
    static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = 1U + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    bytes[0] = (char)(lead[length] | character);
    return length;
}

uint32_t ps_visible_character(uint32_t character)
{
    const uint32_t control_pictures = 0x2400;
    const uint32_t delete_picture = 0x2421;
    if (character < 0x20) {
        return control_pictures + character;
    }
    if (character == 0x7F) {
        return delete_picture;
    }
    const bool obeyed = (character >= 0x80 && character <= 0x9F) ||
                        (character >= 0x2028 && character <= 0x202E) ||
                        (character >= 0x2066 && character <= 0x2069);
    return obeyed ? PS_REPLACEMENT_CHARACTER : character;
}

size_t ps_edit_distance(const char *left, const char *right)
{
    enum {
        LONGEST = 64
    };
    const size_t columns = strnlen(right, LONGEST);
    size_t cost[LONGEST + 1] = {0};
    for (size_t j = 0; j <= columns; j++) {
        cost[j] = j;
    }
    for (; *left != '\0'; left++) {
        size_t diagonal = cost[0]++;
        for (size_t j = 1; j <= columns; j++) {
            const bool differ =
                tolower((unsigned char)*left) != tolower((unsigned char)right[j - 1]);
            const size_t replaced = diagonal + differ;
            const size_t shifted = PS_MIN(cost[j], cost[j - 1]) + 1;
            diagonal = cost[j];
            cost[j] = PS_MIN(replaced, shifted);
        }
    }
    return cost[columns];
}
