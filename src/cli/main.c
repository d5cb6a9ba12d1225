#include <signal.h>
#include <string.h>

#include <poolsift/version.h>

#include "cli/arguments.h"
#include "cli/help.h"
#include "cli/progress.h"
#include "cli/terminal.h"

enum {
    EXIT_DONE = 0,
    EXIT_LOOK = 1,
    EXIT_NOT_DONE = 2
};

static poolsift_status show_help(ps_invocation *invocation, const char *topic)
{
    if (topic == NULL) {
        ps_help_overview(stdout);
        return POOLSIFT_OK;
    }
    PS_TRY(ps_arguments_find_command(invocation, topic));
    ps_help_command(stdout, invocation->command);
    return POOLSIFT_OK;
}

/* `words` are those after the program's name, with a NULL behind them. */
static poolsift_status dispatch(ps_invocation *invocation, char **words, size_t count)
{
    if (strcmp(words[0], "--version") == 0) {
        printf("poolsift %s\n", poolsift_version());
        return POOLSIFT_OK;
    }
    if (strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0 ||
        strcmp(words[0], "help") == 0) {
        return show_help(invocation, words[1]);
    }
    PS_TRY(ps_arguments_find_command(invocation, words[0]));
    PS_TRY(ps_arguments_parse(invocation, words + 1, count - 1));
    const ps_settings *settings = &invocation->settings;
    if (ps_setting_on(settings, PS_OPT_HELP)) {
        return show_help(invocation, words[0]);
    }
    /* Only the commands that take --threads do long work; the others stop at once on a signal. */
    if (ps_command_takes(invocation->command, PS_OPT_THREADS)) {
        invocation->work = ps_progress_start(ps_setting_count(settings, PS_OPT_THREADS),
                                             ps_setting_on(settings, PS_OPT_QUIET));
    }
    return invocation->command->run(invocation);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        ps_help_overview(stderr);
        return EXIT_NOT_DONE;
    }
    /* A closed pipe or a file-size limit then shows as a failed write, which is reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    static char message_buffer[BUFSIZ];
    setvbuf(stderr, message_buffer, _IOLBF, sizeof message_buffer);

    poolsift_error error = {0};
    ps_invocation invocation = {.error = &error};
    poolsift_status status = dispatch(&invocation, argv + 1, (size_t)argc - 1);
    if (status == POOLSIFT_OK) {
        status = ps_flush_output(&error);
    }
    if (status == POOLSIFT_OK && fclose(stdout) != 0) {
        status = PS_SYSTEM_ERROR(&error, "standard output", "write");
    }
    int exit_status = EXIT_NOT_DONE;
    if (status == POOLSIFT_OK) {
        ps_print_notes(&invocation);
        exit_status = ps_notes_warnings(&invocation.notes) > 0 ? EXIT_LOOK : EXIT_DONE;
    } else {
        ps_print_error(&error);
    }
    ps_progress_erase();
    ps_settings_free(&invocation.settings);
    ps_settings_free(&invocation.configuration);
    ps_notes_free(&invocation.notes);
    return exit_status;
}
