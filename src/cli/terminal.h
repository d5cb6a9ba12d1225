/* Everything that goes to standard error. No text from a file or an argument can steer the
 * terminal from here. */
#ifndef PS_CLI_TERMINAL_H
#define PS_CLI_TERMINAL_H

#include <stdio.h>

#include "cli/command.h"

/* Writes text with a visible stand-in for every control character. */
void ps_write_visible(FILE *stream, const char *text);

/* One line of a summary, unless --quiet. */
void ps_say(const ps_invocation *invocation, const char *format, ...) PS_PRINTF(2);

/* A path as one word of a shell command that the operator may paste. */
typedef struct {
    char text[2048];
} ps_shell_word;
ps_shell_word ps_shell_quote(const char *text);

void ps_print_notes(const ps_invocation *invocation);
void ps_print_error(const poolsift_error *error);

/* Flushes standard output and fails if any of it was lost. A command that keeps files calls this
 * before it commits them, so that exit status 2 always means that nothing was written. */
poolsift_status ps_flush_output(poolsift_error *error);

#endif
