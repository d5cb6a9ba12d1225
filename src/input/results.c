#include "input/results.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "input/results/finish.h"
#include "input/results/recognisers.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

static bool layout_is_named(const ps_scan *scan)
{
    return scan->well_column != NULL || scan->value_column != NULL;
}

/* Tecan writes a series as a row of cycles or wavelengths, over a row for each well. */
static void watch_for_series(ps_scan *scan, const ps_row *row)
{
    const char *lead = ps_first_cell(row);
    if (ps_row_filled(row) > 2 && ps_text_is(lead, "cyclenr|times|wavel")) {
        ps_scan_note_series(scan, ps_text_is(lead, "wavel") ? PS_SPECTRUM : PS_KINETIC, row->line);
    }
}

static poolsift_status recognise_row(ps_scan *scan, size_t *row)
{
    static poolsift_status (*const recognisers[])(ps_scan *, size_t *) = {
        ps_list_read, ps_grid_read, ps_across_read};
    const size_t start = *row;
    const size_t first_draft = scan->count;
    const size_t usable = layout_is_named(scan) ? 1 : PS_COUNT(recognisers);
    for (size_t i = 0; i < usable && *row == start; i++) {
        PS_TRY(recognisers[i](scan, row));
    }
    if (*row == start) {
        watch_for_series(scan, &scan->table->rows[start]);
        return ps_instrument_watch(scan, (*row)++);
    }
    ps_context *context = &scan->context;
    context->block_end = *row;
    context->steps_waiting = 0;
    for (size_t i = first_draft; i < scan->count && !layout_is_named(scan); i++) {
        scan->drafts[i].from_series = context->has_series && !context->has_endpoint;
    }
    return POOLSIFT_OK;
}

static poolsift_status recognise_sheet(ps_scan *scan)
{
    const ps_instrument *instrument = scan->instrument;
    const ps_table *table = scan->table;
    const size_t first_draft = scan->count;
    scan->context.in_results =
        ps_has_quirk(instrument, PS_QUIRK_ONLY_CQ) && ps_text_is(table->name, "results");
    if (instrument != NULL && ps_text_is(table->name, "layout*")) {
        return POOLSIFT_OK;
    }
    if (instrument != NULL && instrument->read_sheet != NULL && !layout_is_named(scan)) {
        PS_TRY(instrument->read_sheet(scan));
        if (scan->count > first_draft || scan->series != NULL) {
            return POOLSIFT_OK;
        }
    }
    for (size_t row = 0; row < table->count;) {
        if (ps_row_is_blank(&table->rows[row])) {
            row++;
        } else {
            PS_TRY(recognise_row(scan, &row));
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status guess_sheet(ps_scan *scan)
{
    const size_t first_draft = scan->count;
    if (!layout_is_named(scan)) {
        PS_TRY(ps_bare_grids_read(scan));
    }
    return scan->count == first_draft ? ps_bare_list_read(scan) : POOLSIFT_OK;
}

/* *only is the sheet that the operator named, or NULL. */
static poolsift_status find_sheet(const ps_scan *scan, const char *name, const ps_table **only)
{
    const ps_document *document = scan->document;
    char names[2048] = "";
    *only = NULL;
    /* A sheet that is stored with a batch must not bar its typed files. */
    if (name == NULL || document->separator != 0) {
        return POOLSIFT_OK;
    }
    for (size_t i = 0; i < document->count; i++) {
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%zu \"%.80s\"", i > 0 ? ", " : "", i + 1,
                 document->sheets[i].name);
        if (strcasecmp(document->sheets[i].name, name) == 0) {
            *only = &document->sheets[i];
            return POOLSIFT_OK;
        }
    }
    const size_t number = ps_small_number(name);
    if (number == 0 || number > document->count) {
        return PS_BAD_INPUT(scan->error, PS_AT(scan->path, 0), "name one of these with --sheet",
                            "there is no sheet \"%.80s\"; the workbook has %s", name, names);
    }
    *only = &document->sheets[number - 1];
    return POOLSIFT_OK;
}

static poolsift_status scan_sheets(ps_scan *scan, const ps_table *only,
                                   poolsift_status (*scan_sheet)(ps_scan *))
{
    for (size_t i = 0; i < scan->document->count; i++) {
        scan->table = &scan->document->sheets[i];
        scan->context = (ps_context){0};
        if (only == NULL || only == scan->table) {
            PS_TRY(scan_sheet(scan));
        }
    }
    return ps_drafts_sift(scan);
}

static poolsift_status explain_nothing(const ps_scan *scan)
{
    poolsift_error *error = scan->error;
    const ps_read *doubt = &scan->doubt;
    if (layout_is_named(scan)) {
        const char *wells = scan->well_column;
        const char *values = scan->value_column;
        return PS_BAD_INPUT(
            error, PS_AT(scan->path, 0),
            "give each column's heading as it stands in the file, or its number from 1",
            "no list has one row for each well%s%.80s%s%s%.80s%s",
            wells != NULL ? " in column \"" : "", wells != NULL ? wells : "",
            wells != NULL ? "\"" : "", values != NULL ? " with values in column \"" : "",
            values != NULL ? values : "", values != NULL ? "\"" : "");
    }
    if (scan->series != NULL && !ps_has_quirk(scan->instrument, PS_QUIRK_ONLY_CQ)) {
        return PS_BAD_INPUT(
            error, PS_AT(scan->path, scan->series_line),
            "export an end-point read or the Cq results, with one value for each well",
            "the file holds %s, and no end-point read", scan->series);
    }
    if (doubt->fault != NULL) {
        return PS_BAD_INPUT(error, PS_AT(scan->path, doubt->fault_line), doubt->remedy, "%s",
                            doubt->fault);
    }
    size_t filled = 0;
    for (size_t i = 0; i < scan->document->count; i++) {
        for (size_t row = 0; row < scan->document->sheets[i].count; row++) {
            filled += !ps_row_is_blank(&scan->document->sheets[i].rows[row]);
        }
    }
    if (filled == 0) {
        return PS_BAD_INPUT(error, PS_AT(scan->path, 0), "export or fill in the file again",
                            "the file is empty");
    }
    return PS_BAD_INPUT(
        error, PS_AT(scan->path, 0),
        "head the columns pool (or well, or sample) and result, or name them with "
        "--well-column and --value-column; see poolsift-inputs(5)",
        "no results were found: no plate grid, and no list by pool, well or sample");
}

static poolsift_status add_notes(const ps_scan *scan, const ps_settings *settings, ps_notes *notes)
{
    if (scan->cut_line != 0) {
        PS_TRY(ps_notes_add(notes, scan->error, PS_WARNING,
                            "%s, line %zu: the line looks cut short, so its last values do not "
                            "count; copy the file again, or end the line if it is whole",
                            scan->path, scan->cut_line));
    }
    const ps_read *main_read = NULL;
    size_t main_count = 0;
    for (size_t i = 0; i < scan->count; i++) {
        main_read = scan->drafts[i].read.is_extra ? main_read : &scan->drafts[i].read;
        main_count += !scan->drafts[i].read.is_extra;
    }
    if (main_count == 1 && scan->count > 1 && !ps_setting_given(settings, PS_OPT_READ)) {
        return ps_notes_add(notes, scan->error, PS_NOTE,
                            "%s: the results are in \"%s\"; poolsift read --list shows what else "
                            "--read can choose",
                            scan->path, main_read->label);
    }
    return POOLSIFT_OK;
}

static poolsift_status draft_reads(ps_scan *scan, const ps_settings *settings, ps_notes *notes)
{
    static const char decimal_marks[] = {0, '.', ','};
    const ps_table *only = NULL;
    PS_TRY(find_sheet(scan, ps_setting_text(settings, PS_OPT_SHEET), &only));
    PS_TRY(scan_sheets(scan, only, recognise_sheet));
    if (scan->count == 0 && scan->series == NULL && scan->doubt.fault == NULL) {
        PS_TRY(scan_sheets(scan, only, guess_sheet));
    }
    if (scan->count == 0) {
        return explain_nothing(scan);
    }
    PS_TRY(ps_drafts_evaluate(scan, decimal_marks[ps_setting_choice(settings, PS_OPT_DECIMAL)]));
    PS_TRY(ps_drafts_label(scan));
    return add_notes(scan, settings, notes);
}

poolsift_status ps_results_parse(const ps_settings *settings, ps_results *results, ps_notes *notes,
                                 poolsift_error *error)
{
    PS_TRY(ps_document_parse(&results->bytes, results->path, &results->document, error));
    ps_scan scan = {.document = &results->document,
                    .instrument = ps_instrument_of_document(&results->document),
                    .path = results->path,
                    .well_column = ps_setting_text(settings, PS_OPT_WELL_COLUMN),
                    .value_column = ps_setting_text(settings, PS_OPT_VALUE_COLUMN),
                    .arena = &results->arena,
                    .error = error};
    poolsift_status status = draft_reads(&scan, settings, notes);
    if (status == POOLSIFT_OK) {
        results->reads = ps_arena_allocate(&results->arena, scan.count, sizeof *results->reads);
        status = results->reads != NULL ? POOLSIFT_OK : PS_NO_MEMORY(error);
    }
    for (size_t i = 0; i < scan.count; i++) {
        if (status == POOLSIFT_OK) {
            results->reads[results->count++] = scan.drafts[i].read;
        } else {
            free(scan.drafts[i].read.entries);
        }
    }
    free(scan.drafts);
    return status;
}

poolsift_status ps_results_load(const char *path, const ps_settings *settings, ps_results *results,
                                ps_notes *notes, poolsift_error *error)
{
    results->path = path;
    PS_TRY(ps_bytes_read(path, PS_MAX_RESULTS_BYTES, &results->bytes, error));
    return ps_results_parse(settings, results, notes, error);
}

void ps_results_free(ps_results *results)
{
    for (size_t i = 0; i < results->count; i++) {
        free(results->reads[i].entries);
    }
    free(results->bytes.data);
    ps_document_free(&results->document);
    ps_arena_free(&results->arena);
    *results = (ps_results){0};
}
