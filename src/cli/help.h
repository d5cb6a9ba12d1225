/* --help, drawn from the tables of commands and options. */
#ifndef PS_CLI_HELP_H
#define PS_CLI_HELP_H

#include <stdio.h>

#include "cli/command.h"

void ps_help_overview(FILE *stream);
void ps_help_command(FILE *stream, const ps_command *command);

#endif
