#include "input/sample_columns.h"

#include <ctype.h>
#include <string.h>

#include "input/headings.h"
#include "lab/well.h"

enum {
    MOST_TITLE_ROWS = 100,
    /* More than these, straight above a lone heading, are as likely samples as a title. */
    MOST_BARE_TITLE_ROWS = 2,
    FEWEST_NAMES_FOR_A_PATTERN = 5
};

#define SOURCE_PLATE_HEADINGS                                                                      \
    "sourceplate|sourceplatename|sourceplateid|sourceplatebarcode|sourceplatenumber|srcplate|"     \
    "sampleplate|" PS_PLATE_HEADINGS "|rack|rackid"
#define SOURCE_WELL_HEADINGS "sourcewell|sourcewellposition|sourceposition|srcwell|samplewell"
/* Too vague to choose among columns, but plain at the top of the only one. */
#define LONE_HEADINGS                                                                              \
    "patient|patients|patientno|patientnumber|patientname|subject|subjects|participant|"           \
    "participantid|donor|donorid|animal|animalid|lab|labno|labnr|labnumber|labid|labcode|labref|"  \
    "probe|proben|probennummer|probennr|probenid|muestra|muestras|echantillon|campione|amostra|"   \
    "specimens|specimenno|specimennumber|tube|tubes|tubeno|tubenumber|code|number|no|nr|ref|"      \
    "reference|mrn|case|caseid|caseno|label"
#define CONTROL_NAMES "control*|ctrl*|ntc|nc|pc|neg*|pos*|blank*|water|standard*|empty"

static const ps_row *next_filled_row(const ps_table *table, size_t from)
{
    for (; from < table->count; from++) {
        if (!ps_row_is_blank(&table->rows[from])) {
            return &table->rows[from];
        }
    }
    return NULL;
}

/* "Position" and "Location" often hold a running number or a freezer instead. */
static size_t find_well_column(const ps_table *table, size_t header_row)
{
    const ps_row *header = &table->rows[header_row];
    const size_t column = ps_heading_find(header, SOURCE_WELL_HEADINGS "|" PS_WELL_HEADINGS);
    const ps_row *first = next_filled_row(table, header_row + 1);
    ps_well well;
    const bool something_else = first != NULL &&
                                ps_text_is(ps_cell(header, column), "position|pos|location") &&
                                !ps_well_parse(ps_cell(first, column), &well);
    return something_else ? PS_NO_COLUMN : column;
}

static ps_sample_columns columns_at(const ps_table *table, size_t row)
{
    const ps_row *header = &table->rows[row];
    ps_sample_columns columns = {table,
                                 header,
                                 row + 1,
                                 ps_heading_find(header, PS_SAMPLE_HEADINGS),
                                 ps_heading_find(header, SOURCE_PLATE_HEADINGS),
                                 find_well_column(table, row),
                                 PS_NO_COLUMN};
    const size_t letters = ps_heading_find(header, PS_ROW_HEADINGS);
    const size_t numbers = ps_heading_find(header, PS_COLUMN_HEADINGS);
    if (columns.well == PS_NO_COLUMN && letters != PS_NO_COLUMN && numbers != PS_NO_COLUMN) {
        columns.well = letters;
        columns.well_column = numbers;
    }
    return columns;
}

static int known_columns(const ps_sample_columns *columns)
{
    return (columns->plate != PS_NO_COLUMN) + (columns->well != PS_NO_COLUMN);
}

/* A title such as "Samples" or "Name:,Monday" looks like a header too. */
static bool displaces(const ps_sample_columns *later, const ps_sample_columns *earlier,
                      size_t rows_between, bool after_blank)
{
    if (known_columns(later) != known_columns(earlier)) {
        return known_columns(later) > known_columns(earlier);
    }
    if (ps_row_filled(later->header) > ps_row_filled(earlier->header) ||
        strchr(ps_cell(earlier->header, earlier->name), ':') != NULL) {
        return true;
    }
    return after_blank && rows_between <= MOST_BARE_TITLE_ROWS;
}

/* The header is NULL when the sheet has none. */
static ps_sample_columns find_header(const ps_table *table)
{
    ps_sample_columns best = {.table = table};
    size_t seen = 0;
    size_t seen_at_best = 0;
    for (size_t row = 0; row < table->count && seen <= MOST_TITLE_ROWS; row++) {
        if (ps_row_is_blank(&table->rows[row])) {
            continue;
        }
        const ps_sample_columns here = columns_at(table, row);
        const bool after_blank = row > 0 && ps_row_is_blank(&table->rows[row - 1]);
        seen++;
        if (here.name != PS_NO_COLUMN &&
            (best.header == NULL ||
             displaces(&here, &best, seen - seen_at_best - 1, after_blank))) {
            best = here;
            seen_at_best = seen;
        }
    }
    return best;
}

/* The one sheet with a header, or else the one sheet with anything on it. */
static poolsift_status choose_sheet(const ps_document *document, const char *path,
                                    ps_sample_columns *columns, poolsift_error *error)
{
    const ps_table *rival = NULL;
    *columns = (ps_sample_columns){0};
    for (const ps_table *sheet = document->sheets; sheet < document->sheets + document->count;
         sheet++) {
        const ps_sample_columns here = find_header(sheet);
        if (next_filled_row(sheet, 0) == NULL || (here.header == NULL && columns->header != NULL)) {
            continue;
        }
        if (columns->table == NULL || (here.header != NULL && columns->header == NULL)) {
            *columns = here;
            rival = NULL;
        } else {
            rival = sheet;
        }
    }
    if (columns->table == NULL) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), "list one sample on each line",
                            "the sample list is empty");
    }
    if (rival != NULL) {
        return PS_BAD_INPUT(error, PS_AT(path, 0),
                            "save the sheet that you want as a file of its own",
                            "sheets \"%s\" and \"%s\" could each be the sample list",
                            columns->table->name, rival->name);
    }
    return POOLSIFT_OK;
}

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

static poolsift_status use_bare_list(ps_sample_columns *columns, const char *path, ps_notes *notes,
                                     poolsift_error *error)
{
    const ps_table *table = columns->table;
    /* Comments at the top are skipped, unless there is nothing else. */
    const ps_row *first = table->rows;
    for (const ps_row *row = table->rows; row < table->rows + table->count; row++) {
        const char *text = ps_cell(row, ps_row_next(row, 0));
        first = *text != '\0' ? row : first;
        if (*text != '\0' && strncmp(text, "# ", 2) != 0) {
            break;
        }
    }
    const size_t name = ps_row_next(first, 0);
    *columns = (ps_sample_columns){
        table, NULL, (size_t)(first - table->rows), name, PS_NO_COLUMN, PS_NO_COLUMN, PS_NO_COLUMN};
    const char *text = ps_cell(first, name);
    if (ps_row_filled(first) == 1 && next_filled_row(table, columns->first_row + 1) != NULL &&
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

static poolsift_status check_title(const ps_sample_columns *columns, const char *path,
                                   ps_notes *notes, poolsift_error *error)
{
    const ps_row *header = columns->header;
    size_t above = 0;
    size_t straight_above = 0;
    for (const ps_row *row = columns->table->rows; row < header; row++) {
        const bool blank = ps_row_is_blank(row);
        above += !blank;
        straight_above = blank ? 0 : straight_above + (ps_cell(row, ps_row_next(row, 0))[0] != '#');
    }
    if (ps_row_filled(header) == 1 && straight_above > MOST_BARE_TITLE_ROWS) {
        return PS_BAD_INPUT(
            error, PS_AT(path, header->line), "make \"sample\" the first line of the file",
            "\"%.80s\" could be the header or a sample", ps_cell(header, columns->name));
    }
    if (above == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(notes, error, PS_NOTE,
                        "%s: line %zu is the header, and what stands above it was skipped", path,
                        header->line);
}

static poolsift_status check_rival_names(const ps_sample_columns *columns, const char *path,
                                         ps_notes *notes, poolsift_error *error)
{
    const ps_row *header = columns->header;
    const char *heading = ps_cell(header, columns->name);
    const ps_folded chosen = ps_fold(heading);
    const char *other = NULL;
    for (size_t column = 0; column < header->count; column++) {
        const char *cell = header->cells[column];
        if (column != columns->name && ps_text_is(cell, chosen.text)) {
            return PS_BAD_INPUT(error, PS_AT(path, header->line), "rename or remove one of them",
                                "two columns are headed \"%.80s\"", heading);
        }
        other = column != columns->name && ps_text_is(cell, PS_SAMPLE_HEADINGS) ? cell : other;
    }
    if (other == NULL) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(notes, error, PS_NOTE,
                        "%s: the names come from column \"%.80s\", not \"%.80s\"; to change that, "
                        "head the right one \"sample\"",
                        path, heading, other);
}

poolsift_status ps_sample_columns_find(const ps_document *document, const char *path,
                                       ps_sample_columns *columns, ps_notes *notes,
                                       poolsift_error *error)
{
    PS_TRY(choose_sheet(document, path, columns, error));
    if (columns->header == NULL) {
        return use_bare_list(columns, path, notes, error);
    }
    PS_TRY(check_title(columns, path, notes, error));
    return check_rival_names(columns, path, notes, error);
}
