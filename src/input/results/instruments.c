#include "input/results/instruments.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "input/results/recognisers.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

enum {
    MARKED_CELLS = 3
};

static bool row_mentions(const ps_table *table, size_t row, const char *word)
{
    for (size_t i = 0; row < table->count && i < table->rows[row].count; i++) {
        if (strstr(table->rows[row].cells[i], word) != NULL) {
            return true;
        }
    }
    return false;
}

/* Kinetic files also say "Endpoint": only a step outside the loop is one. */
static poolsift_status watch_gen5(ps_scan *scan, size_t row)
{
    ps_context *context = &scan->context;
    const ps_table *table = scan->table;
    const char *key = ps_first_cell(&table->rows[row]);
    if (ps_text_is(key, "proceduredetails")) {
        context->in_loop = context->has_series = context->has_endpoint = false;
    } else if (ps_text_is(key, "startkinetic*|endkinetic*")) {
        context->in_loop = ps_text_is(key, "start*");
    } else if (ps_text_is(key, "read")) {
        const bool spectrum =
            row_mentions(table, row, " Spectrum") || row_mentions(table, row + 1, " Spectrum");
        if (context->in_loop || spectrum) {
            context->has_series = true;
            ps_scan_note_series(scan, spectrum ? PS_SPECTRUM : PS_KINETIC, table->rows[row].line);
        } else {
            context->has_endpoint = true;
        }
    }
    return POOLSIFT_OK;
}

/* The plate's number stands in a small table of its own. */
static poolsift_status watch_envision(ps_scan *scan, size_t row)
{
    const ps_row *header = &scan->table->rows[row];
    if (row + 1 == scan->table->count || !ps_text_is(ps_cell(header, 0), "plate") ||
        !ps_text_is(ps_cell(header, 1), "repeat")) {
        return POOLSIFT_OK;
    }
    /* That table may be set to follow its plate, and would then label the next one. */
    if (scan->context.plate == NULL && scan->context.block_end > 0) {
        return POOLSIFT_OK;
    }
    const unsigned repeat = ps_small_number(ps_cell(header + 1, 1));
    const char *plate = ps_cell(header + 1, 0);
    scan->context.plate = repeat > 1
                              ? ps_arena_format(scan->arena, "plate %.40s repeat %u", plate, repeat)
                              : ps_arena_format(scan->arena, "plate %.40s", plate);
    return scan->context.plate != NULL ? POOLSIFT_OK : PS_NO_MEMORY(scan->error);
}

static poolsift_status watch_quantstudio(ps_scan *scan, size_t row)
{
    static const struct {
        const char *wells;
        unsigned columns;
    } blocks[] = {{"384", 24}, {"96", 12}, {"48", 8}};
    const char *key = ps_first_cell(&scan->table->rows[row]);
    if (key[0] == '[') {
        scan->context.in_results = ps_text_is(key, "results");
    }
    /* Array cards have 384 wells too, but not in a plate's order. */
    if (!ps_text_is(key, "blocktype*|platetype*") || row_mentions(scan->table, row, "Array")) {
        return POOLSIFT_OK;
    }
    for (size_t i = PS_COUNT(blocks); i-- > 0;) {
        if (row_mentions(scan->table, row, blocks[i].wells)) {
            scan->context.numbered_columns = blocks[i].columns;
        }
    }
    return POOLSIFT_OK;
}

static const ps_instrument instruments[] = {
    {.name = "Gen5",
     .marks = "Procedure Details|Experiment File Path|Protocol File Path|Reader Type:",
     .headings = {"wellid", "well"},
     .quirks = PS_QUIRK_TRAILING_LABELS | PS_QUIRK_MEAN_IS_ASIDE,
     .plate_keys = "platenumber",
     .watch = watch_gen5},
    {.name = "SoftMax Pro", .marks = "##BLOCKS|~End", .read_sheet = ps_softmax_read},
    {.name = "MARS", .marks = "Test run no|Test ID:|ID1:|User: USER", .plate_keys = "id1"},
    {.name = "Tecan",
     .marks = "Application: Tecan|Application: Spark|Device: infinite|Date of measurement:",
     .headings = {"well", "mean", "stdev"},
     .quirks = PS_QUIRK_MEAN_IS_VALUE,
     .step_keys = "label|name",
     .wavelength_keys = "wavelength|measurementwavelength*|emissionwavelength*"},
    {.name = "Magellan", .headings = {"wellpositions"}},
    {.name = "EnVision or Kaleido",
     .marks =
         "Plate information|Background information|Basic assay information|Exported with EnVision|"
         "Exported with Kaleido|Measurement Basic Information|PlateRepeat:|Calculated results:",
     .plate_keys = "barcode",
     .watch = watch_envision},
    {.name = "SkanIt",
     .marks = "Measurement results",
     .quirks = PS_QUIRK_SHEET_PER_STEP,
     .wavelength_keys = "wavelength|emissionwavelength|emwavelength|em"},
    {.name = "CFX", .headings = {"fluor", "content"}, .quirks = PS_QUIRK_NA_CQ},
    {.name = "QuantStudio or StepOne",
     .marks = "[Results]|[Sample Setup]|Block Type|* Block Type|# Block Type",
     .headings = {"task|omit", PS_TARGET_HEADINGS, "reporter|dyes|quencher|task"},
     .quirks = PS_QUIRK_ONLY_CQ,
     .watch = watch_quantstudio},
    {.name = "LightCycler",
     .headings = {"pos", "cp", "include|color|name"},
     .quirks = PS_QUIRK_ONLY_CQ | PS_QUIRK_EMPTY_CQ}};

static bool starts_with_one(const char *text, const char *marks)
{
    while (marks != NULL) {
        const size_t length = strcspn(marks, "|");
        if (tolower((unsigned char)*text) == tolower((unsigned char)*marks) &&
            strncasecmp(text, marks, length) == 0) {
            return true;
        }
        marks = marks[length] != '\0' ? marks + length + 1 : NULL;
    }
    return false;
}

static const ps_instrument *instrument_of_row(const ps_row *row)
{
    for (size_t column = 0; column < PS_MIN(row->count, MARKED_CELLS); column++) {
        const char *text = row->cells[column];
        for (size_t i = 0; *text != '\0' && text[1] != '\0' && i < PS_COUNT(instruments); i++) {
            if (starts_with_one(text, instruments[i].marks)) {
                return &instruments[i];
            }
        }
    }
    return NULL;
}

const ps_instrument *ps_instrument_of_document(const ps_document *document)
{
    const ps_instrument *found = NULL;
    for (size_t sheet = 0; sheet < document->count; sheet++) {
        const ps_table *table = &document->sheets[sheet];
        for (size_t row = 0; found == NULL && row < table->count; row++) {
            found = instrument_of_row(&table->rows[row]);
        }
    }
    return found;
}

const ps_instrument *ps_instrument_of_header(const ps_row *header)
{
    for (size_t i = 0; i < PS_COUNT(instruments); i++) {
        const char *const *headings = instruments[i].headings;
        bool fits = headings[0] != NULL;
        for (size_t j = 0; fits && j < PS_COUNT(instruments->headings) && headings[j] != NULL;
             j++) {
            fits = ps_heading_find(header, headings[j]) != PS_NO_COLUMN;
        }
        if (fits) {
            return &instruments[i];
        }
    }
    return NULL;
}

/* The value of "Key: value", in one cell or two; NULL for another key. */
static const char *value_of(const ps_row *row, const char *keys)
{
    const size_t column = ps_row_next(row, 0);
    const char *text = ps_cell(row, column);
    const char *colon = strchrnul(text, ':');
    char key[48];
    snprintf(key, sizeof key, "%.*s", (int)PS_MIN((size_t)(colon - text), sizeof key), text);
    if (keys == NULL || !ps_text_is(key, keys)) {
        return NULL;
    }
    colon += strspn(colon, ": ");
    return *colon != '\0' ? colon : ps_cell(row, ps_row_next(row, column + 1));
}

poolsift_status ps_instrument_watch(ps_scan *scan, size_t row)
{
    const ps_instrument *instrument = scan->instrument;
    const ps_row *line = &scan->table->rows[row];
    ps_context *context = &scan->context;
    if (instrument == NULL) {
        return POOLSIFT_OK;
    }
    const char *plate = value_of(line, instrument->plate_keys);
    const char *step = value_of(line, instrument->step_keys);
    const char *wavelength = value_of(line, instrument->wavelength_keys);
    context->plate = plate != NULL ? plate : context->plate;
    if (step != NULL) {
        /* Spark names the plate in the same way, before the steps' "Mode" lines. */
        const bool is_step = ps_text_is(ps_first_cell(line), "label*") ||
                             (row > 0 && ps_text_is(ps_first_cell(line - 1), "mode"));
        context->steps_waiting += is_step;
        /* Where all the steps are listed first, nothing says which one a block belongs to. */
        context->step = is_step && context->steps_waiting == 1 ? step : NULL;
        context->wavelength = NULL;
    }
    if (wavelength != NULL && wavelength[0] != '0' &&
        (instrument->step_keys == NULL || context->step != NULL)) {
        context->wavelength = wavelength;
    }
    return instrument->watch != NULL ? instrument->watch(scan, row) : POOLSIFT_OK;
}
