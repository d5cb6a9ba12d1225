#include "input/option_value.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

typedef struct {
    const ps_option *option;
    ps_option_key name;
    const char *text;
    ps_place place;
    ps_arena *arena;
    poolsift_error *error;
} given_value;

ps_option_key ps_option_spelling(ps_option_id id, ps_place place)
{
    const ps_option *option = ps_option_get(id);
    ps_option_key name = ps_option_key_of(id);
    if (place.file == NULL && option->letter != 0) {
        snprintf(name.text, sizeof name.text, "-%c", option->letter);
    } else if (place.file == NULL) {
        snprintf(name.text, sizeof name.text, "--%s", option->flag);
    }
    return name;
}

const char *ps_choice_find(const char *choices, const char *word, unsigned *rank)
{
    for (*rank = 0;; ++*rank) {
        const size_t length = strcspn(choices, "|");
        if (length == strlen(word) && strncasecmp(choices, word, length) == 0) {
            return choices;
        }
        if (choices[length] == '\0') {
            return NULL;
        }
        choices += length + 1;
    }
}

static poolsift_status refuse(const given_value *given, const char *problem)
{
    return PS_BAD_INPUT(given->error, given->place, NULL, "%s is \"%s\", which is %s",
                        given->name.text, given->text, problem);
}

static poolsift_status check_switch(const given_value *given, const char **canonical)
{
    unsigned rank = 0;
    if (ps_choice_find("yes|no|true|false|on|off|1|0", given->text, &rank) == NULL) {
        const poolsift_status status = refuse(given, "neither yes nor no");
        ps_error_remedy(given->error, "write yes or no");
        return status;
    }
    *canonical = rank % 2 == 0 ? "yes" : "no";
    return POOLSIFT_OK;
}

static poolsift_status check_choice(const given_value *given, const char **canonical)
{
    unsigned rank = 0;
    const char *word = ps_choice_find(given->option->value, given->text, &rank);
    if (word == NULL) {
        const poolsift_status status = refuse(given, "not one of the choices");
        ps_error_remedy(given->error, "write one of %s", given->option->value);
        return status;
    }
    *canonical = ps_arena_copy(given->arena, word, strlen(given->text));
    return POOLSIFT_OK;
}

static poolsift_status check_integer(const given_value *given, const char **canonical)
{
    const ps_option *option = given->option;
    const bool takes_auto = option->type == PS_TYPE_INTEGER_OR_AUTO;
    uint64_t value = 0;
    if (takes_auto && strcasecmp(given->text, "auto") == 0) {
        *canonical = "auto";
        return POOLSIFT_OK;
    }
    if (!ps_parse_unsigned(given->text, &value) || (double)value < option->least ||
        (double)value > option->most) {
        const poolsift_status status = refuse(given, "not a whole number in range");
        ps_error_remedy(given->error, "write a whole number from %.0f to %" PRIu64 "%s",
                        option->least, option->most < 0x1p64 ? (uint64_t)option->most : UINT64_MAX,
                        takes_auto ? ", or auto" : "");
        return status;
    }
    *canonical = ps_arena_format(given->arena, "%" PRIu64, value);
    return POOLSIFT_OK;
}

/* 1,234 is a thousand and more to some people, and a little over one to others. */
static bool may_be_thousands(const char *text, const char *comma)
{
    text += *text == '-' || *text == '+';
    return *text != '0' && comma > text && comma - text <= 3 && strlen(comma + 1) == 3 &&
           strspn(comma + 1, "0123456789") == 3;
}

static poolsift_status check_number(const given_value *given, const char **canonical)
{
    const ps_option *option = given->option;
    size_t length = strlen(given->text);
    const bool percent =
        option->type == PS_TYPE_SHARE && length > 0 && given->text[length - 1] == '%';
    length -= percent;
    while (length > 0 && given->text[length - 1] == ' ') {
        length--;
    }
    char *digits = ps_arena_copy(given->arena, given->text, length);
    if (digits == NULL) {
        return PS_NO_MEMORY(given->error);
    }
    char *comma = strchr(digits, ',');
    if (comma != NULL && may_be_thousands(digits, comma)) {
        const poolsift_status status = refuse(given, "ambiguous: its comma may mark thousands");
        ps_error_remedy(given->error, "write it with a decimal point and no comma");
        return status;
    }
    if (comma != NULL) {
        *comma = '.';
    }
    double value = 0;
    const bool parsed = ps_parse_number(digits, &value);
    value /= percent ? 100 : 1;
    if (!parsed || value < option->least || value > option->most) {
        const poolsift_status status = refuse(given, "not a number in range");
        ps_error_remedy(given->error, "write a number from %g to %g%s", option->least, option->most,
                        option->type == PS_TYPE_SHARE ? ", or a percentage such as 2%" : "");
        return status;
    }
    *canonical = ps_arena_format(given->arena, "%.15g", value);
    return POOLSIFT_OK;
}

static poolsift_status check_text(const given_value *given, const char **canonical)
{
    if (*given->text == '\0') {
        const poolsift_status status = refuse(given, "empty");
        ps_error_remedy(given->error, "give it a value, or leave it out");
        return status;
    }
    *canonical = given->text;
    const char *file = given->place.file;
    const char *slash = file != NULL ? strrchr(file, '/') : NULL;
    if (given->option->type == PS_TYPE_PATH && slash != NULL && *given->text != '/') {
        *canonical =
            ps_arena_format(given->arena, "%.*s/%s", (int)(slash - file), file, given->text);
    }
    return POOLSIFT_OK;
}

poolsift_status ps_option_value_check(ps_option_id id, const char *text, ps_place place,
                                      ps_arena *arena, const char **canonical,
                                      poolsift_error *error)
{
    static poolsift_status (*const checks[])(const given_value *, const char **) = {
        [PS_TYPE_SWITCH] = check_switch,
        [PS_TYPE_INTEGER] = check_integer,
        [PS_TYPE_INTEGER_OR_AUTO] = check_integer,
        [PS_TYPE_NUMBER] = check_number,
        [PS_TYPE_SHARE] = check_number,
        [PS_TYPE_CHOICE] = check_choice,
        [PS_TYPE_TEXT] = check_text,
        [PS_TYPE_PATH] = check_text,
    };
    const given_value given = {
        ps_option_get(id), ps_option_spelling(id, place), text, place, arena, error};
    PS_TRY(checks[given.option->type](&given, canonical));
    return *canonical != NULL ? POOLSIFT_OK : PS_NO_MEMORY(error);
}
