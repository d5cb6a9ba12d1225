#include "input/sample_start.h"

#include <ctype.h>
#include <string.h>

#include "input/headings.h"

enum {
    FEWEST_NAMES_FOR_A_PATTERN = 5
};

/* Too vague to choose among columns, but plain at the top of the only one. */
#define LONE_HEADINGS                                                                              \
    "patient|patients|patientno|patientnumber|patientname|subject|subjects|participant|"           \
    "participantid|donor|donorid|animal|animalid|lab|labno|labnr|labnumber|labid|labcode|labref|"  \
    "probe|proben|probennummer|probennr|probenid|muestra|muestras|echantillon|campione|amostra|"   \
    "specimens|specimenno|specimennumber|tube|tubes|tubeno|tubenumber|code|number|no|nr|ref|"      \
    "reference|mrn|case|caseid|caseno|label"
#define CONTROL_NAMES "control*|ctrl*|ntc|nc|pc|neg*|pos*|blank*|water|standard*|empty"

/* Whether two names differ only in their numbers, as S7 and S12 do. */
static bool share_pattern(const char *left, const char *right)
{
    while (*left != '\0' && *right != '\0') {
        const size_t left_digits = strspn(left, "0123456789");
        const size_t right_digits = strspn(right, "0123456789");
        if ((left_digits == 0 || right_digits == 0) && *left != *right) {
            return false;
        }
        left += PS_MAX(left_digits, 1);
        right += PS_MAX(right_digits, 1);
    }
    return *left == *right;
}

/* Plain words above names that are all numbered in one way. */
static bool stands_apart(const ps_table *table, const ps_row *first, size_t column)
{
    const char *text = ps_cell(first, column);
    bool plain = isalpha((unsigned char)*text) && !ps_text_is(text, CONTROL_NAMES);
    for (; *text != '\0'; text++) {
        plain &= isalpha((unsigned char)*text) || strchr(" ._#:", *text) != NULL;
    }
    const char *model = NULL;
    size_t names = 0;
    for (const ps_row *row = first + 1; plain && row < table->rows + table->count; row++) {
        if (!ps_row_is_blank(row)) {
            model = names++ == 0 ? ps_cell(row, column) : model;
            plain =
                strpbrk(model, "0123456789") != NULL && share_pattern(model, ps_cell(row, column));
        }
    }
    return plain && names >= FEWEST_NAMES_FOR_A_PATTERN;
}

/* Comments at the top are skipped, unless there is nothing else. The table is not blank. */
static const ps_row *first_bare_row(const ps_table *table)
{
    for (const ps_row *row = table->rows; row < table->rows + table->count; row++) {
        if (!ps_row_is_blank(row) && !ps_row_is_comment(row)) {
            return row;
        }
    }
    return ps_table_next_filled(table, 0);
}

poolsift_status ps_sample_start_find(ps_sample_columns *columns, const char *path, ps_notes *notes,
                                     poolsift_error *error)
{
    const ps_table *table = columns->table;
    const ps_row *first = first_bare_row(table);
    const size_t name = ps_row_next(first, 0);
    *columns = (ps_sample_columns){
        table, NULL, (size_t)(first - table->rows), name, PS_NO_COLUMN, PS_NO_COLUMN, PS_NO_COLUMN};
    const char *text = ps_cell(first, name);
    if (ps_row_filled(first) == 1 && ps_table_next_filled(table, columns->first_row + 1) != NULL &&
        (ps_text_is(text, LONE_HEADINGS) || stands_apart(table, first, name))) {
        columns->first_row++;
        return ps_notes_add(notes, error, PS_NOTE,
                            "%s: \"%.80s\" on line %zu is taken as a heading; if it is a sample, "
                            "put a line \"sample\" above it",
                            path, text, first->line);
    }
    return ps_notes_add(notes, error, PS_NOTE,
                        "%s has no header, so \"%.80s\" on line %zu is the first sample; if it is "
                        "a heading, change it to \"sample\"",
                        path, text, first->line);
}
