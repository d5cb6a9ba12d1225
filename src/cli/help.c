#include "cli/help.h"

#include <string.h>

enum {
    HELP_COLUMN = 32
};

void ps_help_overview(FILE *stream)
{
    fputs("usage: poolsift COMMAND [OPTIONS]\n"
          "       poolsift --help | --version\n\n"
          "Plans and decodes two-stage pooled tests. A batch goes: plan, decode, report.\n\n",
          stream);
    for (size_t i = 0; ps_command_at(i) != NULL; i++) {
        fprintf(stream, "  %-12s%s\n", ps_command_at(i)->name, ps_command_at(i)->summary);
    }
    fputs("\nSee poolsift COMMAND --help, and man poolsift.\n"
          "poolsift is not a certified diagnostic device.\n",
          stream);
}

static void describe_option(FILE *stream, const ps_option *option)
{
    int width = option->letter != 0 ? fprintf(stream, "  -%c, ", option->letter)
                                    : fprintf(stream, "      ");
    width +=
        fprintf(stream, "--%s%s%s", option->flag, *option->value != '\0' ? " " : "", option->value);
    if (width >= HELP_COLUMN) {
        fputc('\n', stream);
        width = 0;
    }
    fprintf(stream, "%*s%s", HELP_COLUMN - width, "", option->help);
    if (option->fallback != NULL) {
        fprintf(stream, " (default %s)", option->fallback);
    }
    fputc('\n', stream);
}

static void describe_section(FILE *stream, const ps_command *command, ps_section section)
{
    static const char *const titles[PS_SECTION_COUNT] = {
        "Options", "Design", "Plates", "Controls", "Volumes", "Reading results", "Paper", "Robot"};
    bool titled = false;
    for (ps_option_id id = 0; id < PS_OPTION_COUNT; id++) {
        if (ps_option_get(id)->section != section || !ps_command_takes(command, id)) {
            continue;
        }
        if (!titled) {
            fprintf(stream, "\n%s:\n", titles[section]);
            titled = true;
        }
        describe_option(stream, ps_option_get(id));
    }
}

void ps_help_command(FILE *stream, const ps_command *command)
{
    const char *lead = "usage:";
    for (const char *form = command->usage; *form != '\0'; lead = "") {
        const size_t length = strcspn(form, "\n");
        fprintf(stream, "%6s poolsift %s %.*s\n", lead, command->name, (int)length, form);
        form += length + (form[length] != '\0');
    }
    fprintf(stream, "\n%s: %s.\n", command->name, command->summary);
    for (ps_section section = 0; section < PS_SECTION_COUNT; section++) {
        describe_section(stream, command, section);
    }
    fprintf(stream,
            "\nExit status: 0 done; 1 done, but look at the warnings; 2 not done.\n"
            "See man poolsift-%s.\n",
            command->name);
}
