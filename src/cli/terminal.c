#include "cli/terminal.h"

#include <stdarg.h>
#include <string.h>

#include "base/text.h"
#include "cli/progress.h"

void ps_write_visible(FILE *stream, const char *text)
{
    while (*text != '\0') {
        char bytes[4];
        fwrite(bytes, 1, ps_utf8_encode(ps_visible_character(ps_utf8_next(&text)), bytes), stream);
    }
}

static void print_line(const char *prefix, const char *text)
{
    ps_progress_erase();
    fputs(prefix, stderr);
    ps_write_visible(stderr, text);
    fputc('\n', stderr);
}

void ps_say(const ps_invocation *invocation, const char *format, ...)
{
    if (ps_setting_on(&invocation->settings, PS_OPT_QUIET)) {
        return;
    }
    char line[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    print_line("", line);
}

ps_shell_word ps_shell_quote(const char *text)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
    const char *quote = *text != '\0' && text[strspn(text, plain)] == '\0' ? "" : "'";
    ps_shell_word word = {{0}};
    char *end = stpcpy(stpcpy(word.text, *text == '-' ? "./" : ""), quote);
    for (; *text != '\0' && end + 8 < word.text + sizeof word.text; text++) {
        if (*text == '\'') {
            end = stpcpy(end, "'\\''");
        } else {
            *end++ = *text;
        }
    }
    stpcpy(end, quote);
    return word;
}

void ps_print_notes(const ps_invocation *invocation)
{
    for (size_t i = 0; i < invocation->notes.count; i++) {
        const ps_note *note = &invocation->notes.items[i];
        if (note->severity == PS_WARNING) {
            print_line("poolsift: warning: ", note->text);
        } else {
            ps_say(invocation, "poolsift: note: %s", note->text);
        }
    }
}

void ps_print_error(const poolsift_error *error)
{
    ps_progress_erase();
    fputs("poolsift: error: ", stderr);
    if (error->file[0] != '\0') {
        ps_write_visible(stderr, error->file);
        if (error->line != 0) {
            fprintf(stderr, ", line %zu", error->line);
        }
        fputs(": ", stderr);
    }
    print_line("", error->message);
    if (error->remedy[0] != '\0') {
        print_line("  remedy: ", error->remedy);
    }
}

poolsift_status ps_flush_output(poolsift_error *error)
{
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return PS_SYSTEM_ERROR(error, "standard output", "write");
    }
    return POOLSIFT_OK;
}
