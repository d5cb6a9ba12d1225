#include "cli/command.h"

#include "input/option_value.h"

const ps_command *ps_command_at(size_t index)
{
    static const ps_command *const commands[] = {
#define PS_COMMAND(name) &ps_command_##name,
#include "cli/commands.def"
#undef PS_COMMAND
    };
    return index < PS_COUNT(commands) ? commands[index] : NULL;
}

bool ps_command_takes(const ps_command *command, ps_option_id id)
{
    for (const ps_option_id *own = command->options; own != NULL && *own != PS_OPTION_COUNT;
         own++) {
        if (*own == id) {
            return true;
        }
    }
    return id == PS_OPT_HELP || id == PS_OPT_QUIET ||
           (command->sections >> ps_option_get(id)->section & 1) != 0;
}

poolsift_status ps_require(const ps_invocation *invocation, ps_option_id id)
{
    if (ps_setting_given(&invocation->settings, id)) {
        return POOLSIFT_OK;
    }
    const ps_option *option = ps_option_get(id);
    const ps_option_key flag = ps_option_spelling(id, PS_NOWHERE);
    const poolsift_status status =
        PS_BAD_INPUT(invocation->error, PS_NOWHERE, NULL, "%s needs %s: %s",
                     invocation->command->name, flag.text, option->help);
    ps_error_remedy(invocation->error, "add %s %s; see poolsift %s --help", flag.text,
                    option->value, invocation->command->name);
    return status;
}
