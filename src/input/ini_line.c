#include "input/ini_line.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

/* What word processors and web pages put in place of spaces and quotes. */
static uint32_t plain_character(uint32_t character)
{
    switch (character) {
    case '\t':
    case 0xA0:
    case 0x202F:
        return ' ';
    case 0x201C:
    case 0x201D:
    case 0x201E:
        return '"';
    default:
        return character;
    }
}

static void make_plain(char *text)
{
    char *end = text;
    for (const char *cursor = text; *cursor != '\0';) {
        const char *start = cursor;
        const uint32_t character = ps_utf8_next(&cursor);
        if (plain_character(character) != character) {
            *end++ = (char)plain_character(character);
        } else {
            memmove(end, start, (size_t)(cursor - start));
            end += cursor - start;
        }
    }
    *end = '\0';
}

static char *trim(char *text)
{
    text += strspn(text, " ");
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    text[length] = '\0';
    return text;
}

static bool is_blank_or_comment(const char *text)
{
    text += strspn(text, " ");
    return *text == '\0' || *text == ';' || *text == '#';
}

static poolsift_status tidy_name(char *text, ps_place place, const char **name,
                                 poolsift_error *error)
{
    text = trim(text);
    if (*text == '\0' || text[strcspn(text, "[]:;#\"'\\")] != '\0') {
        return PS_BAD_INPUT(error, place, "write [section] or key = value, with a plain name",
                            "\"%s\" cannot be the name of a section or a key", text);
    }
    for (char *letter = text; *letter != '\0'; letter++) {
        *letter = (char)(*letter == '-' || *letter == ' ' ? '_' : tolower((unsigned char)*letter));
    }
    *name = text;
    return POOLSIFT_OK;
}

static poolsift_status check_value(char *value, ps_place place, ps_ini_line *line,
                                   poolsift_error *error)
{
    if (*value == '"' || *value == '\'') {
        const char *closing = strchr(value + 1, *value);
        if (closing == NULL || !is_blank_or_comment(closing + 1)) {
            return PS_BAD_INPUT(error, place, "put one pair of quotes around the whole value",
                                "the quotes in %s do not enclose the value", value);
        }
    } else {
        const char *mark = value + strcspn(value, ";#");
        line->doubtful_comment = *mark != '\0' && (mark == value || mark[-1] != ' ' ||
                                                   (mark[1] != ' ' && mark[1] != '\0'));
    }
    for (char *backslash = value; (backslash = strchr(backslash, '\\')) != NULL;) {
        *backslash = PS_INI_BACKSLASH;
    }
    line->value = value;
    return POOLSIFT_OK;
}

poolsift_status ps_ini_line_split(char *text, ps_place place, ps_ini_line *line,
                                  poolsift_error *error)
{
    *line = (ps_ini_line){0};
    make_plain(text);
    text = trim(text);
    if (is_blank_or_comment(text)) {
        return POOLSIFT_OK;
    }
    if (strlen(text) > PS_INI_LONGEST_LINE) {
        return PS_BAD_INPUT(error, place, "shorten it", "the line \"%.30s...\" is over %d bytes",
                            text, PS_INI_LONGEST_LINE);
    }
    for (const char *byte = text; *byte != '\0'; byte++) {
        if (iscntrl((unsigned char)*byte)) {
            return PS_BAD_INPUT(error, place, "type the line again",
                                "\"%s\" holds a control character", text);
        }
    }
    char *end = strchr(text, *text == '[' ? ']' : '=');
    if (end == NULL || (*text == '[' && !is_blank_or_comment(end + 1))) {
        return PS_BAD_INPUT(error, place, "write key = value, or start a comment with ;",
                            "\"%s\" is neither a [section] nor a key with a value", text);
    }
    *end = '\0';
    if (*text == '[') {
        return tidy_name(text + 1, place, &line->section, error);
    }
    PS_TRY(tidy_name(text, place, &line->key, error));
    return check_value(trim(end + 1), place, line, error);
}

bool ps_ini_can_hold(const char *value)
{
    const size_t room_for_key = 100;
    const size_t length = strlen(value);
    if (length == 0 || length > PS_INI_LONGEST_LINE - room_for_key || value[0] == ' ' ||
        value[length - 1] == ' ' || (strchr(value, '"') != NULL && strchr(value, '\'') != NULL)) {
        return false;
    }
    while (*value != '\0') {
        const uint32_t character = ps_utf8_next(&value);
        if (character == PS_REPLACEMENT_CHARACTER || plain_character(character) != character ||
            ps_visible_character(character) != character) {
            return false;
        }
    }
    return true;
}
