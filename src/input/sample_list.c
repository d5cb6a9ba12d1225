#include "input/sample_list.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "input/headings.h"
#include "input/name_index.h"
#include "input/sample_columns.h"
#include "lab/names.h"

enum {
    SPREADSHEET_DIGITS = 15
};

/* Stands in a sample's well until it is given one. */
static const ps_well no_well = {UINT8_MAX, UINT8_MAX};

typedef struct {
    const ps_document *document;
    const char *path;
    ps_sample_columns columns;
    size_t width; /* of the header */
    ps_plate_shape shape;
    ps_samples *samples;
    size_t *lines; /* by sample */
    ps_name_index names;
    ps_name_index plates;
    ps_name_index wells; /* plate names, tagged with the wells that are taken */
    size_t *well_lines;  /* by the number in `wells` */
    uint32_t *filled;    /* by the number in `plates`: where to look for a free well */
    poolsift_error *error;
} list_reader;

static poolsift_status check_shape(const list_reader *reader, const ps_row *row)
{
    const ps_place place = PS_AT(reader->path, row->line);
    const size_t name = reader->columns.name;
    if (reader->columns.header == NULL && (ps_row_filled(row) > 1 || ps_row_next(row, 0) != name)) {
        return PS_BAD_INPUT(reader->error, place,
                            "head the column of names \"sample\", and put quotes round a name that "
                            "holds a comma or a semicolon",
                            "there are several columns (\"%.80s\"), and no heading says which has "
                            "the samples",
                            row->cells[ps_row_width(row) - 1]);
    }
    const size_t extra = ps_row_next(row, reader->width);
    if (reader->document->separator != 0 && extra != PS_NO_COLUMN) {
        return PS_BAD_INPUT(reader->error, place,
                            "put quotes round a name that holds the separator, or head the column",
                            "\"%.80s\" stands past the last heading", row->cells[extra]);
    }
    if (ps_cell(row, name)[0] == '\0') {
        return PS_BAD_INPUT(reader->error, place, "name the sample, or delete the row",
                            "the row with \"%.80s\" has no sample name", ps_first_cell(row));
    }
    return POOLSIFT_OK;
}

static poolsift_status read_name(list_reader *reader, const ps_row *row, size_t column,
                                 const char **name)
{
    const ps_place place = PS_AT(reader->path, row->line);
    const char *text = ps_cell(row, column);
    const size_t length = strlen(text);
    if (length > PS_MAX_NAME_BYTES) {
        return PS_BAD_INPUT(reader->error, place, "shorten it, or look for a missing quote",
                            "the name \"%.40s...\" is longer than the limit of %d bytes", text,
                            PS_MAX_NAME_BYTES);
    }
    if (row->stray_quote && text[0] == '"' && strchr(text + 1, '"') == NULL) {
        return PS_BAD_INPUT(reader->error, place, "close the quote, or remove it",
                            "the quote that opens %.80s is never closed", text);
    }
    if (strcmp(text, PS_UNCALCULATED_CELL) == 0) {
        return PS_BAD_INPUT(reader->error, place, "open the workbook in a spreadsheet and save it",
                            "the name is a formula whose value was never saved");
    }
    *name = length > 0 ? ps_name_clean(&reader->samples->arena, text, length) : NULL;
    return length > 0 && *name == NULL ? PS_NO_MEMORY(reader->error) : POOLSIFT_OK;
}

static poolsift_status read_well(const list_reader *reader, const ps_row *row, ps_well *well)
{
    const char *text = ps_cell(row, reader->columns.well);
    const char *number = ps_cell(row, reader->columns.well_column);
    const bool split = reader->columns.well_column != PS_NO_COLUMN;
    *well = no_well;
    if ((*text == '\0' && *number == '\0') ||
        (split ? ps_well_join(text, number, well) : ps_well_parse(text, well))) {
        return POOLSIFT_OK;
    }
    return PS_BAD_INPUT(reader->error, PS_AT(reader->path, row->line),
                        "write wells as A1 to H12, or up to AF48 on larger plates",
                        "\"%.40s%.40s\" is not a well", text, number);
}

static poolsift_status read_sample(list_reader *reader, const ps_row *row)
{
    ps_sample sample = {0};
    PS_TRY(check_shape(reader, row));
    PS_TRY(read_name(reader, row, reader->columns.name, &sample.name));
    PS_TRY(read_name(reader, row, reader->columns.plate, &sample.plate));
    PS_TRY(read_well(reader, row, &sample.well));
    uint32_t first = 0;
    PS_TRY(ps_name_index_add(&reader->names, sample.name, 0, &first, reader->error));
    if (first < reader->samples->count) {
        return PS_BAD_INPUT(reader->error, PS_AT(reader->path, row->line),
                            "give each sample a name of its own, or delete the repeat",
                            "the sample name \"%.200s\" is repeated: it is also on line %zu",
                            sample.name, reader->lines[first]);
    }
    reader->lines[first] = row->line;
    return ps_samples_add(reader->samples, sample, reader->error);
}

/* *holder is the line of the sample that has the well: `line` itself when it was free. */
static poolsift_status claim_well(list_reader *reader, const ps_sample *sample, size_t line,
                                  size_t *holder)
{
    const uint32_t tag = (uint32_t)sample->well.row * PS_MAX_PLATE_COLUMNS + sample->well.column;
    uint32_t number = 0;
    PS_TRY(ps_name_index_add(&reader->wells, sample->plate, tag, &number, reader->error));
    if (reader->well_lines[number] == 0) {
        reader->well_lines[number] = line;
    }
    *holder = reader->well_lines[number];
    return POOLSIFT_OK;
}

static poolsift_status claim_given_wells(list_reader *reader)
{
    ps_samples *samples = reader->samples;
    bool plates_named = false;
    for (uint32_t i = 0; i < samples->count; i++) {
        plates_named |= samples->items[i].plate != NULL;
    }
    for (uint32_t i = 0; i < samples->count; i++) {
        ps_sample *sample = &samples->items[i];
        const ps_place place = PS_AT(reader->path, reader->lines[i]);
        if (ps_well_equal(sample->well, no_well)) {
            continue;
        }
        if (sample->plate == NULL && plates_named) {
            return PS_BAD_INPUT(reader->error, place, "name the plate on every row",
                                "sample \"%.200s\" has a well but no plate", sample->name);
        }
        sample->plate = sample->plate != NULL ? sample->plate : "1";
        size_t holder = 0;
        PS_TRY(claim_well(reader, sample, place.line, &holder));
        if (holder != place.line) {
            return PS_BAD_INPUT(
                reader->error, place,
                "correct the well, or tell the plates apart in a source_plate column",
                "well %s of plate \"%.80s\" already holds the sample of line %zu",
                ps_well_format(sample->well).text, sample->plate, holder);
        }
    }
    return POOLSIFT_OK;
}

/* Leaves the sample without a well when its plate is full. */
static poolsift_status take_free_well(list_reader *reader, ps_sample *sample, size_t line)
{
    uint32_t plate = 0;
    PS_TRY(ps_name_index_add(&reader->plates, sample->plate, 0, &plate, reader->error));
    while (reader->filled[plate] < ps_plate_wells(reader->shape)) {
        sample->well = ps_well_at(reader->shape, reader->filled[plate]++);
        size_t holder = 0;
        PS_TRY(claim_well(reader, sample, line, &holder));
        if (holder == line) {
            return POOLSIFT_OK;
        }
    }
    sample->well = no_well;
    return POOLSIFT_OK;
}

static poolsift_status fill_wells(list_reader *reader)
{
    const char *open_plate = "1";
    uint32_t open_number = 1;
    for (uint32_t i = 0; i < reader->samples->count; i++) {
        ps_sample *sample = &reader->samples->items[i];
        const bool named = sample->plate != NULL;
        while (ps_well_equal(sample->well, no_well)) {
            sample->plate = named ? sample->plate : open_plate;
            PS_TRY(take_free_well(reader, sample, reader->lines[i]));
            if (!ps_well_equal(sample->well, no_well)) {
                break;
            }
            if (named) {
                return PS_BAD_INPUT(reader->error, PS_AT(reader->path, reader->lines[i]),
                                    "give the wells, or a larger --source-plate-wells",
                                    "plate \"%.80s\" has more samples than its %u wells",
                                    sample->plate, ps_plate_wells(reader->shape));
            }
            open_plate = ps_arena_format(&reader->samples->arena, "%u", ++open_number);
            if (open_plate == NULL) {
                return PS_NO_MEMORY(reader->error);
            }
        }
    }
    return POOLSIFT_OK;
}

/* Such a name may have lost digits before poolsift ever saw it. */
static bool looks_rounded(const char *name)
{
    const size_t digits = strspn(name, "0123456789");
    if (digits == 1 && (name[1] == '.' || name[1] == ',')) {
        return strncmp(name + 2 + strspn(name + 2, "0123456789"), "E+1", 3) == 0;
    }
    return digits > SPREADSHEET_DIGITS && name[digits] == '\0' &&
           strspn(name + SPREADSHEET_DIGITS, "0") == digits - SPREADSHEET_DIGITS;
}

static poolsift_status note_doubts(const list_reader *reader, ps_notes *notes)
{
    const ps_samples *samples = reader->samples;
    const char *last = samples->items[samples->count - 1].name;
    if (ps_text_is(last, "total|totals|sum")) {
        PS_TRY(ps_notes_add(notes, reader->error, PS_NOTE,
                            "%s: \"%s\" on the last line was taken as a sample", reader->path,
                            last));
    }
    for (uint32_t i = 0; i < samples->count; i++) {
        if (looks_rounded(samples->items[i].name)) {
            return ps_notes_add(notes, reader->error, PS_NOTE,
                                "%s, line %zu: a spreadsheet may have rounded the name %.80s; keep "
                                "long numbers in cells formatted as text",
                                reader->path, reader->lines[i], samples->items[i].name);
        }
    }
    return POOLSIFT_OK;
}

/* Someone may have left a line empty for an empty place in the rack. */
static poolsift_status note_gap(const list_reader *reader, ps_notes *notes)
{
    const ps_table *table = reader->columns.table;
    const size_t last = reader->lines[reader->samples->count - 1];
    for (size_t i = 0; reader->columns.well == PS_NO_COLUMN && i < table->count; i++) {
        const ps_row *row = &table->rows[i];
        if (row->line > reader->lines[0] && row->line < last && ps_row_is_blank(row)) {
            return ps_notes_add(
                notes, reader->error, PS_NOTE,
                "%s, line %zu: a blank line holds no position, so the next sample takes the next "
                "well; to leave a well empty, add a source_well column",
                reader->path, row->line);
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status read_list(list_reader *reader, ps_notes *notes)
{
    ps_sample_columns *columns = &reader->columns;
    PS_TRY(ps_sample_columns_find(reader->document, reader->path, columns, notes, reader->error));
    const ps_table *table = columns->table;
    reader->width = columns->header != NULL ? columns->header->count : columns->name + 1;
    reader->lines = ps_allocate(table->count, sizeof *reader->lines);
    reader->well_lines = ps_allocate(table->count, sizeof *reader->well_lines);
    reader->filled = ps_allocate(table->count, sizeof *reader->filled);
    if (reader->lines == NULL || reader->well_lines == NULL || reader->filled == NULL) {
        return PS_NO_MEMORY(reader->error);
    }
    for (size_t i = columns->first_row; i < table->count; i++) {
        const ps_row *row = &table->rows[i];
        if (!ps_row_is_blank(row) &&
            (columns->header == NULL || !ps_header_repeats(columns->header, row))) {
            PS_TRY(read_sample(reader, row));
        }
    }
    if (reader->samples->count == 0) {
        return PS_BAD_INPUT(reader->error, PS_AT(reader->path, 0),
                            "list one sample on each line below the header",
                            "the list has a header but no samples");
    }
    ps_name_index_free(&reader->names);
    PS_TRY(claim_given_wells(reader));
    PS_TRY(fill_wells(reader));
    PS_TRY(note_gap(reader, notes));
    return note_doubts(reader, notes);
}

poolsift_status ps_sample_list_parse(const ps_document *document, const char *path,
                                     ps_plate_shape plate, ps_samples *samples, ps_notes *notes,
                                     poolsift_error *error)
{
    list_reader reader = {
        .document = document, .path = path, .shape = plate, .samples = samples, .error = error};
    const poolsift_status status = read_list(&reader, notes);
    free(reader.lines);
    free(reader.well_lines);
    free(reader.filled);
    ps_name_index_free(&reader.names);
    ps_name_index_free(&reader.plates);
    ps_name_index_free(&reader.wells);
    return status;
}

poolsift_status ps_sample_list_read(const char *path, ps_plate_shape plate, ps_samples *samples,
                                    ps_notes *notes, poolsift_error *error)
{
    ps_document document = {0};
    poolsift_status status = ps_document_read(path, &document, notes, error);
    if (status == POOLSIFT_OK) {
        status = ps_sample_list_parse(&document, path, plate, samples, notes, error);
    }
    ps_document_free(&document);
    return status;
}
