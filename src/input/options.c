#include "input/options.h"

#include <stddef.h>

static const ps_option options[] = {
#define PS_OPTION(id, flag, letter, section, rivals, type, ...)                                    \
    {flag, letter, PS_SECTION_##section, PS_RIVALS_##rivals, PS_TYPE_##type, __VA_ARGS__},
#include "input/options.def"
#undef PS_OPTION
};

const ps_option *ps_option_get(ps_option_id id)
{
    return &options[id];
}

ps_option_key ps_option_key_of(ps_option_id id)
{
    ps_option_key key = {{0}};
    const char *flag = options[id].flag;
    for (size_t i = 0; flag[i] != '\0' && i + 1 < sizeof key.text; i++) {
        key.text[i] = (char)(flag[i] == '-' ? '_' : flag[i]);
    }
    return key;
}

const char *ps_section_name(ps_section section)
{
    static const char *const names[] = {"",        "plan", "plate",  "controls",
                                        "volumes", "rule", "sheets", "robot"};
    return names[section];
}
