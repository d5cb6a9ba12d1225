#include "input/config.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static poolsift_status check_section(const char *name, ps_place place, poolsift_error *error)
{
    ps_section nearest = PS_SECTION_PLAN;
    for (ps_section section = PS_SECTION_PLAN; section < PS_SECTION_COUNT; section++) {
        if (ps_edit_distance(name, ps_section_name(section)) <
            ps_edit_distance(name, ps_section_name(nearest))) {
            nearest = section;
        }
    }
    if (strcmp(name, ps_section_name(nearest)) == 0) {
        return POOLSIFT_OK;
    }
    const poolsift_status status = PS_BAD_INPUT(error, place, NULL, "unknown section [%s]", name);
    ps_error_remedy(error, "did you mean [%s]? man poolsift.ini lists them all",
                    ps_section_name(nearest));
    return status;
}

/* A part of a key, such as "positives", is nearer to it than its edits suggest. */
static size_t key_distance(const char *typed, ps_option_id id)
{
    const ps_option_key key = ps_option_key_of(id);
    const size_t edits = 4 * ps_edit_distance(typed, key.text);
    return strlen(typed) > 3 && strstr(key.text, typed) != NULL ? edits / 4 : edits;
}

/* Keys are unique, so one that stands under another heading is still understood. */
static poolsift_status find_key(const char *key, ps_place place, ps_option_id *found,
                                poolsift_error *error)
{
    ps_option_id nearest = PS_OPT_MAX_POSITIVES;
    for (ps_option_id id = 0; id < PS_OPTION_COUNT; id++) {
        const ps_option *option = ps_option_get(id);
        if (option->section == PS_SECTION_NONE) {
            continue;
        }
        const size_t distance = key_distance(key, id);
        if (distance == 0 || (key[0] == option->letter && key[1] == '\0')) {
            *found = id;
            return POOLSIFT_OK;
        }
        if (distance < key_distance(key, nearest)) {
            nearest = id;
        }
    }
    const poolsift_status status = PS_BAD_INPUT(error, place, NULL, "unknown key \"%s\"", key);
    ps_error_remedy(error, "did you mean %s, in [%s]? man poolsift.ini lists them all",
                    ps_option_key_of(nearest).text,
                    ps_section_name(ps_option_get(nearest)->section));
    return status;
}

poolsift_status ps_config_apply(const ps_ini_entry *entry, const char *path, ps_settings *settings,
                                poolsift_error *error)
{
    const ps_place place = {path, entry->line};
    if (entry->key == NULL) {
        return check_section(entry->section, place, error);
    }
    ps_option_id id = PS_OPT_HELP;
    PS_TRY(find_key(entry->key, place, &id, error));
    const ps_option_type type = ps_option_get(id)->type;
    uint64_t count = 0;
    if (id == PS_OPT_SAMPLES && ps_parse_unsigned(entry->value, &count)) {
        id = PS_OPT_SAMPLE_COUNT; /* as plan.ini spells it */
    } else if (entry->doubtful_comment && (type == PS_TYPE_TEXT || type == PS_TYPE_PATH)) {
        return PS_BAD_INPUT(error, place,
                            "put the whole value in quotes, or a space on both sides of the mark",
                            "%s: the ; or # after \"%s\" may be text, or may start a comment",
                            entry->key, entry->value);
    }
    return ps_settings_set(settings, id, entry->value, place, error);
}

poolsift_status ps_config_parse(const ps_bytes *bytes, const char *path, ps_settings *settings,
                                poolsift_error *error)
{
    ps_ini ini = {0};
    poolsift_status status = ps_ini_parse(bytes, path, &ini, error);
    for (size_t i = 0; status == POOLSIFT_OK && i < ini.count; i++) {
        status = ps_config_apply(&ini.entries[i], path, settings, error);
    }
    ps_ini_free(&ini);
    return status;
}

poolsift_status ps_config_read(const char *path, ps_settings *settings, poolsift_error *error)
{
    ps_bytes bytes = {0};
    PS_TRY(ps_bytes_read(path, PS_INI_MOST_BYTES, &bytes, error));
    const poolsift_status status = ps_config_parse(&bytes, path, settings, error);
    free(bytes.data);
    return status;
}
