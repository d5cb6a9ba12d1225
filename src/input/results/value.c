#include "input/results/value.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "input/headings.h"

enum {
    LONGEST_VALUE = 64,
    GROUP = 3
};

static const char digits[] = "0123456789";

static const struct {
    ps_reading_status status;
    const char *words;
} vocabulary[] = {
    {PS_READING_POSITIVE, "positive|pos|p|detected|reactive|present|presence|yes|y|true|amplified|"
                          "amp|hit|weakpositive|weakpos|positiv|positif|positivo|positief"},
    {PS_READING_NEGATIVE, "negative|neg|n|notdetected|undetected|nonreactive|notreactive|absent|"
                          "absence|no|false|negativ|negatif|negativo|negatief"},
    {PS_READING_NO_SIGNAL, "undetermined|undet|noct|nocq|nocp|noamp|noamplification|notamplified|"
                           "nosignal"},
    {PS_READING_OVER, "ovrflw|over|overflow|ovf|sat|saturated"},
    {PS_READING_UNDER, "under|underflow|undrflw"},
    {PS_READING_OMITTED, "masked|omitted|omit|excluded"},
    {PS_READING_INVALID,
     "invalid|inv|inconclusive|indeterminate|equivocal|borderline|unresolved|failed|fail|error|"
     "err|missed|missing|repeat|retest|pending|nottested|notdone|notread|noresult|unknown|nofit|"
     "na|nd|nan|inf|infinity|path|range|div0|uncalculated|value|ref|num|null"}};

/* In ASCII, without the quotes and apostrophes that spreadsheets and people leave round a value.
 * False when the text is too long, or not ASCII. */
static bool make_plain(const char *text, char plain[LONGEST_VALUE])
{
    size_t length = 0;
    text += text[0] == '=' && text[1] == '"';
    while (*text != '\0') {
        const uint32_t character = ps_plain_character(ps_utf8_next(&text));
        const bool quote =
            character == '"' || character == '\'' || (character >= 0x2018 && character <= 0x201D);
        if (length == 0 && (quote || character == ' ')) {
            continue;
        }
        if ((character >= 0x80 && !quote) || length + 1 == LONGEST_VALUE) {
            return false;
        }
        plain[length++] = (char)(quote ? ' ' : character);
    }
    while (length > 0 && plain[length - 1] == ' ') {
        length--;
    }
    plain[length] = '\0';
    return true;
}

/* Copies the digits of 1,234,567, and returns the text after them. */
static const char *copy_groups(const char *text, char mark, char **out, ps_number *number)
{
    for (size_t run = strspn(text, digits);; run = GROUP) {
        *out = mempcpy(*out, text, run);
        number->whole_digits += run;
        text += run;
        if (mark == '\0' || *text != mark || strspn(text + 1, digits) != GROUP) {
            return text;
        }
        text++;
    }
}

/* The thousands mark of the digits at `text`, where there certainly is one. Notes a doubtful one.
 */
static char find_group_mark(const char *text, ps_number *number)
{
    const size_t first = strspn(text, digits);
    const char mark = text[first];
    if (first == 0 || first > GROUP || text[0] == '0' || mark == '\0' ||
        strchr(",. ", mark) == NULL || strspn(text + first + 1, digits) != GROUP) {
        return '\0';
    }
    const char after = text[first + 1 + GROUP];
    if (mark == ' ' || after == ',' || after == '.') {
        return mark;
    }
    number->doubtful = (char)(after == '\0' ? mark : '\0');
    return '\0';
}

static bool parse_number(const char *text, ps_number *number)
{
    char canonical[LONGEST_VALUE];
    char *out = canonical;
    *number = (ps_number){0};
    if (*text == '-' || *text == '+') {
        *out++ = *text++;
    }
    const char group = find_group_mark(text, number);
    text = copy_groups(text, group, &out, number);
    if (group == ',' || group == '.') {
        number->grouped = true;
        number->decimal = group == ',' ? '.' : ',';
    }
    if ((*text == '.' || *text == ',') && *text != group) {
        number->decimal = (char)(number->doubtful == '\0' ? *text : '\0');
        number->decimals = strspn(++text, digits);
        *out++ = '.';
    } else if (*text != '\0' && tolower((unsigned char)*text) != 'e') {
        return false;
    }
    memcpy(out, text, strlen(text) + 1);
    return ps_parse_number(canonical, &number->value);
}

/* Anything beside the letters, as in "neg?" or "neg*", makes a call doubtful. */
static bool is_plain_word(const char *text)
{
    for (; *text != '\0'; text++) {
        if (!isalpha((unsigned char)*text) && strchr(" ._-()", *text) == NULL) {
            return false;
        }
    }
    return true;
}

static bool parse_word(const char *text, bool is_cq, ps_reading_status *status)
{
    const ps_folded word = ps_fold(text);
    if (is_cq && strcmp(word.text, "nan") == 0) {
        *status = PS_READING_NO_SIGNAL;
        return true;
    }
    for (size_t i = 0; i < PS_COUNT(vocabulary); i++) {
        if (ps_folded_rank(&word, vocabulary[i].words) != 0) {
            const bool doubted = !is_plain_word(text) && text[0] != '#' &&
                                 vocabulary[i].status != PS_READING_OMITTED;
            *status = doubted ? PS_READING_INVALID : vocabulary[i].status;
            return true;
        }
    }
    *status = strcmp(text, "#Low") == 0 ? PS_READING_UNDER : PS_READING_INVALID;
    return *status == PS_READING_UNDER;
}

static bool is_made_of(const char *text, const char *characters)
{
    return text[strspn(text, characters)] == '\0';
}

/* +, (+), -ve, +/-, ????? and the like. */
static bool parse_sign(const char *text, ps_value *value)
{
    const bool spelt = (*text == '+' || *text == '-') && ps_text_is(text, "ve") && text[3] == '\0';
    if (!spelt && !is_made_of(text, "+-()/?*# ")) {
        return false;
    }
    if (strchr(text, '+') != NULL && (spelt || is_made_of(text, "+() "))) {
        value->status = PS_READING_POSITIVE;
    } else if (spelt || strcmp(text, "(-)") == 0) {
        value->status = PS_READING_NEGATIVE;
    } else if (is_made_of(text, "-")) {
        value->status = text[1] == '\0' ? PS_READING_NEGATIVE : PS_READING_MISSING;
        value->dash = text[1] == '\0';
    }
    return true;
}

/* Gen5 writes a masked value, or a masked OVRFLW, between stars. */
static bool is_masked(const char *text, size_t length)
{
    return length > 2 && text[0] == '*' && text[length - 1] == '*' && text[1] != '*' &&
           strchr(text, ' ') == NULL;
}

ps_value ps_value_parse(const char *text, bool is_cq)
{
    ps_value value = {.status = PS_READING_INVALID};
    char plain[LONGEST_VALUE] = "";
    if (!make_plain(text, plain)) {
        value.unknown = true;
        return value;
    }
    const size_t length = strlen(plain);
    const size_t sign = plain[0] == '<' || plain[0] == '>' ? 1 + strspn(plain + 1, " ") : 0;
    if (length == 0) {
        value.status = PS_READING_MISSING;
    } else if (parse_number(plain + sign, &value.number)) {
        value.has_number = true;
        value.status = sign == 0         ? PS_READING_NUMBER
                       : plain[0] == '<' ? PS_READING_UNDER
                                         : PS_READING_OVER;
    } else if (is_masked(plain, length)) {
        value.status = PS_READING_OMITTED;
    } else {
        value.unknown = !parse_sign(plain, &value) && !parse_word(plain, is_cq, &value.status);
    }
    return value;
}

unsigned ps_small_number(const char *text)
{
    const size_t length = strspn(text, digits);
    const char *rest = text + length;
    rest += *rest == '.' || *rest == ',' ? 1 + strspn(rest + 1, "0") : 0;
    unsigned number = 0;
    for (size_t i = 0; *rest == '\0' && length <= 9 && i < length; i++) {
        number = number * 10 + (unsigned)(text[i] - '0');
    }
    return number;
}

void ps_census_add(ps_census *census, const ps_value *value)
{
    const ps_reading_status status = value->status;
    census->filled += status != PS_READING_MISSING;
    census->unknown += value->unknown;
    census->numbers += status == PS_READING_NUMBER;
    census->positives += status == PS_READING_POSITIVE;
    census->negatives += status == PS_READING_NEGATIVE && !value->dash;
    census->dashes += value->dash;
    census->flags += status == PS_READING_NO_SIGNAL || status == PS_READING_OVER ||
                     status == PS_READING_UNDER || status == PS_READING_OMITTED;
}

bool ps_census_is_results(const ps_census *census, bool typed)
{
    const size_t telling = census->numbers + census->positives + census->negatives + census->flags +
                           (typed ? census->dashes : 0);
    return telling > 0 && census->unknown * 2 <= census->filled - (typed ? 0 : census->dashes);
}
