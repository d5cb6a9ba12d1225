#include "input/xlsx/cell_text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/memory.h"
#include "base/text.h"

enum {
    SECONDS_PER_DAY = 86400,
    DAYS_1900_TO_1970 = 25569,
    DAYS_1900_TO_1904 = 1462,
    MOST_DAYS = 3000000,
    MOST_DIGITS = 40
};

static const char digits[] = "0123456789";

void ps_runs_open(ps_string_runs *runs, const char *element)
{
    runs->in_guide |= strcmp(element, "rPh") == 0;
}

poolsift_status ps_runs_close(ps_string_runs *runs, const char *element, const char *text,
                              const ps_archive *archive)
{
    runs->in_guide &= strcmp(element, "rPh") != 0;
    return strcmp(element, "t") == 0 && !runs->in_guide ? ps_runs_add(runs, text, archive)
                                                        : POOLSIFT_OK;
}

static bool is_escape(const char *text)
{
    return text[0] == '_' && text[1] == 'x' && strspn(text + 2, "0123456789abcdefABCDEF") == 4 &&
           text[6] == '_';
}

poolsift_status ps_runs_add(ps_string_runs *runs, const char *text, const ps_archive *archive)
{
    char *grown = ps_grow(runs->text, &runs->capacity, runs->length + strlen(text) + 1, 1);
    if (grown == NULL) {
        return PS_NO_MEMORY(archive->error);
    }
    runs->text = grown;
    while (*text != '\0') {
        if (!is_escape(text)) {
            grown[runs->length++] = *text++;
            continue;
        }
        const uint32_t character = (uint32_t)strtoul(text + 2, NULL, 16);
        const bool usable = character != 0 && (character < 0xD800 || character > 0xDFFF);
        runs->length +=
            ps_utf8_encode(usable ? character : PS_REPLACEMENT_CHARACTER, grown + runs->length);
        text += strlen("_x0000_");
    }
    return POOLSIFT_OK;
}

poolsift_status ps_runs_take(ps_string_runs *runs, const ps_archive *archive, const char **text)
{
    const char *start = runs->text;
    const size_t length = runs->length > 0 ? ps_trim(&start, runs->length) : 0;
    runs->length = 0;
    *text = length > 0 ? ps_arena_copy(archive->arena, start, length) : "";
    return *text != NULL ? POOLSIFT_OK : PS_NO_MEMORY(archive->error);
}

ps_number_format ps_number_format_of(unsigned id, const char *code)
{
    if (code == NULL) {
        return (ps_number_format){.is_date = (id >= 14 && id <= 17) || id == 22,
                                  .is_time = (id >= 18 && id <= 22) || (id >= 45 && id <= 47)};
    }
    const size_t zeros = strspn(code, "0");
    ps_number_format format = {
        .padded_digits = (uint8_t)(code[zeros] == '\0' && zeros <= MOST_DIGITS ? zeros : 0)};
    /* Letters count only outside "text", [colours] and \escapes, and not beside digit signs. */
    for (; *code != '\0'; code++) {
        const char *skip = *code == '"'   ? strchr(code + 1, '"')
                           : *code == '[' ? strchr(code, ']')
                                          : NULL;
        if (skip != NULL || (strchr("\\_*", *code) != NULL && code[1] != '\0')) {
            code = skip != NULL ? skip : code + 1;
        } else if (*code == '"' || *code == '[' ||
                   (strchr("0#", *code) != NULL && !format.is_time)) {
            return (ps_number_format){.padded_digits = format.padded_digits};
        } else {
            format.is_date |= strchr("dDyY", *code) != NULL;
            format.is_time |= strchr("hHsS", *code) != NULL;
        }
    }
    return format;
}

static void show_moment(double days, ps_number_format format, bool from_1904, ps_number_text *shown)
{
    const long long seconds = llround(days * SECONDS_PER_DAY);
    if (!format.is_date) {
        snprintf(shown->text, sizeof shown->text, "%lld:%02lld:%02lld", seconds / 3600,
                 seconds / 60 % 60, seconds % 60);
        return;
    }
    const long long epoch = DAYS_1900_TO_1970 - (from_1904 ? DAYS_1900_TO_1904 : 0);
    const time_t moment = (time_t)(seconds - epoch * SECONDS_PER_DAY);
    struct tm parts;
    if (gmtime_r(&moment, &parts) != NULL) {
        strftime(shown->text, sizeof shown->text, format.is_time ? "%Y-%m-%d %H:%M:%S" : "%Y-%m-%d",
                 &parts);
    }
}

/* Works on the digits as stored, since a double would lose those of a long identifier. */
static void show_whole(const char *stored, size_t padded_digits, ps_number_text *shown)
{
    const size_t whole = strspn(stored, digits);
    const char *fraction = stored + whole + (stored[whole] == '.');
    const size_t decimals = strspn(fraction, digits);
    const char *rest = fraction + decimals;
    uint64_t shift = 0;
    if (*rest != '\0' && !ps_parse_unsigned(rest + 1 + (rest[1] == '+'), &shift)) {
        return;
    }
    const size_t moved = (size_t)PS_MIN(shift, decimals);
    if (whole == 0 || shift > MOST_DIGITS || whole + shift > MOST_DIGITS ||
        strspn(fraction + moved, "0") < decimals - moved) {
        return;
    }
    const size_t length = PS_MAX(whole + (size_t)shift, padded_digits);
    char *start = shown->text + length - whole - shift;
    memset(shown->text, '0', length);
    memcpy(mempcpy(start, stored, whole), fraction, moved);
    shown->text[length] = '\0';
}

ps_number_text ps_number_show(const char *stored, ps_number_format format, bool from_1904)
{
    ps_number_text shown;
    double value = 0;
    snprintf(shown.text, sizeof shown.text, "%s", stored);
    if (!ps_parse_number(stored, &value)) {
        return shown;
    }
    if ((format.is_date || format.is_time) && value >= 0 && value < MOST_DAYS) {
        show_moment(value, format, from_1904, &shown);
    } else if (value != floor(value)) {
        /* Spreadsheets store 0.1 as 0.10000000000000001. */
        char brief[32];
        snprintf(brief, sizeof brief, "%.15g", value);
        const bool fits = strlen(stored) < sizeof shown.text;
        snprintf(shown.text, sizeof shown.text, "%s",
                 strtod(brief, NULL) == value || !fits ? brief : stored);
    } else {
        show_whole(stored, format.padded_digits, &shown);
    }
    return shown;
}
