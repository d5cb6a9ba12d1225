#include "input/sample_columns.h"

#include <string.h>

#include "input/headings.h"
#include "input/sample_start.h"
#include "lab/well.h"

enum {
    MOST_TITLE_ROWS = 100,
    /* More than these, straight above a lone heading, are as likely samples as a title. */
    MOST_BARE_TITLE_ROWS = 2
};

#define SOURCE_PLATE_HEADINGS                                                                      \
    "sourceplate|sourceplatename|sourceplateid|sourceplatebarcode|sourceplatenumber|srcplate|"     \
    "sampleplate|" PS_PLATE_HEADINGS "|rack|rackid"
#define SOURCE_WELL_HEADINGS "sourcewell|sourcewellposition|sourceposition|srcwell|samplewell"
/* These often stand over a running number or a freezer instead of wells. */
#define RACK_PLACE_HEADINGS                                                                        \
    "sourcewellid|platewell|plateposition|rackposition|tubeposition|sampleposition"
#define PLACE_HEADINGS "position|pos|location|" RACK_PLACE_HEADINGS

static bool is_well(const char *text)
{
    ps_well well;
    return ps_well_parse(text, &well);
}

/* One gap or slip must not cost all the other samples their wells. */
static bool holds_wells(const ps_table *table, size_t from, size_t column)
{
    size_t filled = 0;
    size_t wells = 0;
    for (size_t row = from; row < table->count; row++) {
        const char *text = ps_cell(&table->rows[row], column);
        filled += *text != '\0';
        wells += is_well(text);
        if (wells > 0 && wells * 2 >= filled) {
            return true;
        }
    }
    return false;
}

static size_t find_well_column(const ps_table *table, size_t header_row)
{
    const ps_row *header = &table->rows[header_row];
    const size_t column =
        ps_heading_find(header, SOURCE_WELL_HEADINGS "|" PS_WELL_HEADINGS "|" RACK_PLACE_HEADINGS);
    const bool something_else = ps_text_is(ps_cell(header, column), PLACE_HEADINGS) &&
                                !holds_wells(table, header_row + 1, column);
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
        if (ps_table_next_filled(sheet, 0) == NULL ||
            (here.header == NULL && columns->header != NULL)) {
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

static poolsift_status check_title(const ps_sample_columns *columns, const char *path,
                                   ps_notes *notes, poolsift_error *error)
{
    const ps_row *header = columns->header;
    size_t above = 0;
    size_t straight_above = 0;
    for (const ps_row *row = columns->table->rows; row < header; row++) {
        const bool blank = ps_row_is_blank(row);
        above += !blank;
        straight_above = blank ? 0 : straight_above + (ps_first_cell(row)[0] != '#');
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

/* Samples that stand elsewhere than their sheets say would be pipetted into the wrong pools. */
static poolsift_status note_unused_wells(const ps_sample_columns *columns, const char *path,
                                         ps_notes *notes, poolsift_error *error)
{
    const ps_table *table = columns->table;
    const ps_row *first = ps_table_next_filled(table, columns->first_row);
    const ps_row *second =
        first != NULL ? ps_table_next_filled(table, (size_t)(first - table->rows) + 1) : NULL;
    if (columns->well != PS_NO_COLUMN || second == NULL) {
        return POOLSIFT_OK;
    }
    for (size_t column = 0; column < first->count; column++) {
        const char *text = first->cells[column];
        const char *below = ps_cell(second, column);
        if (column != columns->name && column != columns->plate && is_well(text) &&
            is_well(below) && strcmp(text, below) != 0) {
            return ps_notes_add(
                notes, error, PS_NOTE,
                "%s: column \"%.80s\" looks like wells (%.20s, %.20s) but was not used; "
                "if the samples stand there, head it \"source_well\"",
                path, ps_cell(columns->header, column), text, below);
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_sample_columns_find(const ps_document *document, const char *path,
                                       ps_sample_columns *columns, ps_notes *notes,
                                       poolsift_error *error)
{
    PS_TRY(choose_sheet(document, path, columns, error));
    if (columns->header == NULL) {
        return ps_sample_start_find(columns, path, notes, error);
    }
    PS_TRY(check_title(columns, path, notes, error));
    PS_TRY(check_rival_names(columns, path, notes, error));
    return note_unused_wells(columns, path, notes, error);
}
