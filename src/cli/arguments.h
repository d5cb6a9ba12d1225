/* From the command line, and the configuration that it names, to an invocation. */
#ifndef PS_CLI_ARGUMENTS_H
#define PS_CLI_ARGUMENTS_H

#include "cli/command.h"

/* Sets invocation->command from its name. */
poolsift_status ps_arguments_find_command(ps_invocation *invocation, const char *name);

/* `words` follow the command's name; they are reordered, and must outlive the invocation. */
poolsift_status ps_arguments_parse(ps_invocation *invocation, char **words, size_t count);

#endif
