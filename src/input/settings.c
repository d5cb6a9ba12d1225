#include "input/settings.h"

#include <string.h>

#include "base/text.h"
#include "input/option_value.h"

static bool are_rivals(ps_option_id left, ps_option_id right)
{
    const ps_rivals rivals = ps_option_get(left)->rivals;
    return left == right || (rivals != PS_RIVALS_ALONE && rivals == ps_option_get(right)->rivals);
}

/* The option or rival that has a value, or PS_OPTION_COUNT. */
static ps_option_id answered_by(const ps_settings *settings, ps_option_id id)
{
    ps_option_id other = 0;
    while (other < PS_OPTION_COUNT &&
           !(ps_setting_given(settings, other) && are_rivals(id, other))) {
        other++;
    }
    return other;
}

static poolsift_status store(ps_settings *settings, ps_option_id id, ps_setting value,
                             poolsift_error *error)
{
    ps_setting copy = value;
    copy.text = ps_arena_copy(&settings->arena, value.text, strlen(value.text));
    if (value.place.file != NULL) {
        copy.place.file =
            ps_arena_copy(&settings->arena, value.place.file, strlen(value.place.file));
    }
    if (copy.text == NULL || (value.place.file != NULL && copy.place.file == NULL)) {
        return PS_NO_MEMORY(error);
    }
    settings->values[id] = copy;
    return POOLSIFT_OK;
}

poolsift_status ps_settings_set(ps_settings *settings, ps_option_id id, const char *text,
                                ps_place place, poolsift_error *error)
{
    const char *canonical = NULL;
    PS_TRY(ps_option_value_check(id, text, place, &settings->arena, &canonical, error));
    const ps_option_id earlier = answered_by(settings, id);
    if (earlier != PS_OPTION_COUNT &&
        (earlier != id || strcmp(settings->values[id].text, canonical) != 0)) {
        return PS_BAD_INPUT(error, place, "keep one of the two", "%s \"%s\" contradicts %s \"%s\"",
                            ps_option_spelling(id, place).text, text,
                            ps_option_spelling(earlier, place).text,
                            settings->values[earlier].text);
    }
    return store(settings, id, (ps_setting){canonical, place}, error);
}

poolsift_status ps_settings_override(ps_settings *to, const ps_settings *from, ps_option_id id,
                                     poolsift_error *error)
{
    if (!ps_setting_given(from, id)) {
        return POOLSIFT_OK;
    }
    for (ps_option_id other = 0; other < PS_OPTION_COUNT; other++) {
        if (are_rivals(id, other)) {
            to->values[other] = (ps_setting){0};
        }
    }
    return store(to, id, from->values[id], error);
}

poolsift_status ps_settings_inherit(ps_settings *to, const ps_settings *from, poolsift_error *error)
{
    for (ps_option_id id = 0; id < PS_OPTION_COUNT; id++) {
        if (answered_by(to, id) == PS_OPTION_COUNT) {
            PS_TRY(ps_settings_override(to, from, id, error));
        }
    }
    return POOLSIFT_OK;
}

void ps_settings_free(ps_settings *settings)
{
    ps_arena_free(&settings->arena);
    *settings = (ps_settings){0};
}

bool ps_setting_given(const ps_settings *settings, ps_option_id id)
{
    return settings->values[id].text != NULL;
}

ps_place ps_setting_place(const ps_settings *settings, ps_option_id id)
{
    return settings->values[id].place;
}

const char *ps_setting_text(const ps_settings *settings, ps_option_id id)
{
    const char *text = settings->values[id].text;
    return text != NULL ? text : ps_option_get(id)->fallback;
}

uint64_t ps_setting_integer(const ps_settings *settings, ps_option_id id)
{
    const char *text = ps_setting_text(settings, id);
    uint64_t value = 0;
    return text != NULL && ps_parse_unsigned(text, &value) ? value : 0;
}

uint32_t ps_setting_count(const ps_settings *settings, ps_option_id id)
{
    return (uint32_t)ps_setting_integer(settings, id);
}

double ps_setting_number(const ps_settings *settings, ps_option_id id)
{
    const char *text = ps_setting_text(settings, id);
    double value = 0;
    return text != NULL && ps_parse_number(text, &value) ? value : 0;
}

double ps_setting_number_or(const ps_settings *settings, ps_option_id id, double otherwise)
{
    return ps_setting_given(settings, id) ? ps_setting_number(settings, id) : otherwise;
}

bool ps_setting_on(const ps_settings *settings, ps_option_id id)
{
    const char *text = ps_setting_text(settings, id);
    return text != NULL && strcmp(text, "yes") == 0;
}

unsigned ps_setting_choice(const ps_settings *settings, ps_option_id id)
{
    const char *text = ps_setting_text(settings, id);
    unsigned choice = 0;
    return text != NULL && ps_choice_find(ps_option_get(id)->value, text, &choice) != NULL ? choice
                                                                                           : 0;
}
