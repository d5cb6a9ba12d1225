/* What a subcommand is, and what it is given. */
#ifndef PS_CLI_COMMAND_H
#define PS_CLI_COMMAND_H

#include "base/notes.h"
#include "base/work.h"
#include "input/settings.h"

typedef struct ps_command ps_command;

/* Data goes to stdout, unchecked: main() checks it once. Notes are printed when the command has
 * returned; a failed status gives exit status 2, else a warning gives 1. */
typedef struct {
    const ps_command *command;
    char **arguments;
    size_t argument_count;
    ps_settings settings;      /* the command's options: flags over the configuration */
    ps_settings configuration; /* the whole of the -c file */
    ps_work work;              /* shows progress, and cancels on an interrupt */
    ps_notes notes;
    poolsift_error *error;
} ps_invocation;

#define PS_SECTION_BIT(name) (1U << PS_SECTION_##name)
#define PS_OPTIONS(...) ((const ps_option_id[]){__VA_ARGS__, PS_OPTION_COUNT})

struct ps_command {
    const char *name;
    const char *summary;
    const char *usage; /* what follows the name; one form on each line */
    size_t least_arguments;
    size_t most_arguments;
    unsigned sections;           /* takes every option of these sections, */
    const ps_option_id *options; /* these (PS_OPTIONS, or NULL), and --help and --quiet */
    poolsift_status (*run)(ps_invocation *invocation);
};

#define PS_COMMAND(name) extern const ps_command ps_command_##name;
#include "cli/commands.def"
#undef PS_COMMAND

/* NULL past the last. */
const ps_command *ps_command_at(size_t index);
bool ps_command_takes(const ps_command *command, ps_option_id id);

/* Fails, naming the flag, unless the option was given. */
poolsift_status ps_require(const ps_invocation *invocation, ps_option_id id);

#endif
