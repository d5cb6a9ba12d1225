#include "cli/arguments.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "input/config.h"

/* Not getopt_long: it accepts abbreviations, and a later option could take those away from a
 * script that relied on them. */

poolsift_status ps_arguments_find_command(ps_invocation *invocation, const char *name)
{
    const ps_command *nearest = ps_command_at(0);
    for (size_t i = 0; ps_command_at(i) != NULL; i++) {
        const ps_command *command = ps_command_at(i);
        if (strcmp(command->name, name) == 0) {
            invocation->command = command;
            return POOLSIFT_OK;
        }
        if (ps_edit_distance(name, command->name) < ps_edit_distance(name, nearest->name)) {
            nearest = command;
        }
    }
    const poolsift_status status =
        PS_BAD_INPUT(invocation->error, PS_NOWHERE, NULL, "there is no command \"%s\"", name);
    ps_error_remedy(invocation->error, "the nearest is %s; poolsift --help lists them all",
                    nearest->name);
    return status;
}

static poolsift_status find_option(const ps_invocation *invocation, const char *flag,
                                   ps_option_id *found)
{
    const char *name = flag + (flag[1] == '-' ? 2 : 1);
    ps_option_id nearest = PS_OPT_HELP;
    for (ps_option_id id = 0; id < PS_OPTION_COUNT; id++) {
        const ps_option *option = ps_option_get(id);
        if (!ps_command_takes(invocation->command, id)) {
            continue;
        }
        if (flag[1] == '-' ? strcmp(option->flag, name) == 0 : option->letter == flag[1]) {
            *found = id;
            return POOLSIFT_OK;
        }
        if (ps_edit_distance(name, option->flag) <
            ps_edit_distance(name, ps_option_get(nearest)->flag)) {
            nearest = id;
        }
    }
    const char *command = invocation->command->name;
    const poolsift_status status =
        PS_BAD_INPUT(invocation->error, PS_NOWHERE, NULL, "%s has no option \"%s\"", command, flag);
    ps_error_remedy(invocation->error, "the nearest is --%s; poolsift %s --help lists them all",
                    ps_option_get(nearest)->flag, command);
    return status;
}

/* Takes the option at words[*next], and its value, in any of the forms -k2, -k 2, --gap=2 and
 * --gap 2. */
static poolsift_status take_option(ps_invocation *invocation, char **words, size_t count,
                                   size_t *next)
{
    const char *word = words[(*next)++];
    const size_t length = word[1] == '-' ? strcspn(word, "=") : 2;
    char flag[128];
    snprintf(flag, sizeof flag, "%.*s", (int)PS_MIN(length, sizeof flag), word);
    ps_option_id id = PS_OPT_HELP;
    PS_TRY(find_option(invocation, flag, &id));

    const ps_option *option = ps_option_get(id);
    const char *value = "yes";
    if (word[length] != '\0') {
        value = word + length + (word[length] == '=');
    } else if (option->type != PS_TYPE_SWITCH) {
        if (*next == count) {
            const poolsift_status status =
                PS_BAD_INPUT(invocation->error, PS_NOWHERE, NULL, "%s has no value", flag);
            ps_error_remedy(invocation->error, "write %s %s", flag, option->value);
            return status;
        }
        value = words[(*next)++];
    }
    return ps_settings_set(&invocation->settings, id, value, PS_NOWHERE, invocation->error);
}

static poolsift_status check_argument_count(const ps_invocation *invocation)
{
    const ps_command *command = invocation->command;
    poolsift_status status = POOLSIFT_OK;
    if (invocation->argument_count > command->most_arguments) {
        status = PS_BAD_INPUT(invocation->error, PS_NOWHERE, NULL, "%s does not expect \"%s\"",
                              command->name, invocation->arguments[command->most_arguments]);
    } else if (invocation->argument_count < command->least_arguments) {
        status = PS_BAD_INPUT(invocation->error, PS_NOWHERE, NULL, "%s needs more arguments",
                              command->name);
    }
    if (status != POOLSIFT_OK) {
        ps_error_remedy(invocation->error, "write poolsift %s %.*s", command->name,
                        (int)strcspn(command->usage, "\n"), command->usage);
    }
    return status;
}

/* One file serves every command, so each takes only its own keys from it. */
static poolsift_status apply_configuration(ps_invocation *invocation)
{
    const char *path = ps_setting_text(&invocation->settings, PS_OPT_CONFIG);
    if (path == NULL) {
        return POOLSIFT_OK;
    }
    PS_TRY(ps_config_read(path, &invocation->configuration, invocation->error));
    ps_settings own = invocation->configuration;
    for (ps_option_id id = 0; id < PS_OPTION_COUNT; id++) {
        /* In a file, `output` names the batch folder, not another command's PDF. */
        const bool is_planners =
            id == PS_OPT_OUTPUT && (invocation->command->sections & PS_SECTION_BIT(PLAN)) == 0;
        if (!ps_command_takes(invocation->command, id) || is_planners) {
            own.values[id].text = NULL;
        }
    }
    return ps_settings_inherit(&invocation->settings, &own, invocation->error);
}

poolsift_status ps_arguments_parse(ps_invocation *invocation, char **words, size_t count)
{
    invocation->arguments = words;
    bool options_ended = false;
    for (size_t next = 0; next < count;) {
        char *word = words[next];
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            words[invocation->argument_count++] = word;
            next++;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
            next++;
        } else {
            PS_TRY(take_option(invocation, words, count, &next));
        }
    }
    if (ps_setting_on(&invocation->settings, PS_OPT_HELP)) {
        return POOLSIFT_OK;
    }
    PS_TRY(check_argument_count(invocation));
    return apply_configuration(invocation);
}
