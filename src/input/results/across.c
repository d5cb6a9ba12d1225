#include <string.h>

#include "input/results/recognisers.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

enum {
    MOST_ROWS = 24,
    MOST_LEADING_CELLS = 4
};

size_t ps_across_first_well(const ps_row *header)
{
    size_t first = PS_NO_COLUMN;
    size_t wells = 0;
    for (size_t column = 0; column < header->count; column++) {
        ps_well well;
        if (ps_well_parse(header->cells[column], &well)) {
            first = PS_MIN(first, column);
            wells++;
        } else if (header->cells[column][0] != '\0' &&
                   (wells > 0 || column >= MOST_LEADING_CELLS)) {
            return PS_NO_COLUMN;
        }
    }
    const char *lead = ps_first_cell(header);
    uint8_t letter = 0;
    const bool announced =
        strcmp(lead, "<>") == 0 ||
        ps_text_is(lead, PS_WELL_HEADINGS "|" PS_TIME_HEADINGS "|" PS_CYCLE_HEADINGS
                                          "|wavelength*|temperature*");
    return wells >= (announced ? 2U : 3U) && !ps_row_parse(lead, &letter) ? first : PS_NO_COLUMN;
}

poolsift_status ps_across_add(ps_scan *scan, size_t draft, const ps_row *header, const ps_row *row,
                              size_t *column)
{
    const size_t start = *column;
    for (; *column < PS_MIN(header->count, row->count); ++*column) {
        const char *name = header->cells[*column];
        ps_well well;
        if (*column > start && header->cells[*column - 1][0] == '\0' &&
            strcmp(name, header->cells[start]) == 0) {
            return POOLSIFT_OK;
        }
        if (ps_well_parse(name, &well)) {
            PS_TRY(ps_scan_add_well(scan, draft, row, *column, well));
        }
    }
    *column = PS_NO_COLUMN;
    return POOLSIFT_OK;
}

static bool has_values(const ps_row *row, size_t first)
{
    ps_census census = {0};
    for (size_t column = first; column < row->count; column++) {
        const ps_value value = ps_value_parse(row->cells[column], false);
        ps_census_add(&census, &value);
    }
    return ps_census_is_results(&census, true);
}

/* The axis is named in the header, or in the row below it. */
static const char *series_kind(const ps_row *header, size_t first, size_t value_rows)
{
    ps_row leads[] = {header[0], header[1]};
    for (size_t i = 0; i < PS_COUNT(leads); i++) {
        leads[i].count = PS_MIN(leads[i].count, first);
        if (value_rows > PS_MOST_WAVELENGTHS &&
            ps_heading_find(&leads[i], PS_WAVELENGTH_HEADINGS) != PS_NO_COLUMN) {
            return PS_SPECTRUM;
        }
        if (value_rows > 1 &&
            ps_heading_find(&leads[i], PS_TIME_HEADINGS "|" PS_CYCLE_HEADINGS) != PS_NO_COLUMN) {
            return PS_KINETIC;
        }
    }
    return value_rows > MOST_ROWS ? PS_KINETIC : NULL;
}

static poolsift_status read_row(ps_scan *scan, const ps_row *header, size_t first,
                                const ps_row *row, size_t *next)
{
    const char *parts[MOST_LEADING_CELLS + 2] = {scan->context.step};
    for (size_t column = 0; column < PS_MIN(first, MOST_LEADING_CELLS); column++) {
        parts[column + 1] =
            ps_text_is(ps_cell(header, column), "temp*") ? "" : ps_cell(row, column);
    }
    parts[MOST_LEADING_CELLS + 1] = scan->context.wavelength;
    size_t index = 0;
    PS_TRY(ps_scan_open(scan, parts, PS_COUNT(parts), &index));
    const char *lead = ps_row_next(row, 0) < first ? ps_first_cell(row) : "";
    ps_draft *draft = &scan->drafts[index];
    draft->read.is_cq = ps_text_mentions_cq(lead);
    draft->is_layout = ps_text_is_layout(lead);
    if (scan->document->separator == ',' && ps_row_width(row) > header->count) {
        PS_TRY(ps_scan_fault(scan, &draft->read, row->line,
                             "write decimals with a point, or separate the cells with semicolons",
                             "the row has more cells than the header has wells"));
    }
    return ps_across_add(scan, index, header, row, next);
}

poolsift_status ps_across_read(ps_scan *scan, size_t *row)
{
    const ps_table *table = scan->table;
    const ps_row *header = &table->rows[*row];
    const size_t first = ps_across_first_well(header);
    if (first == PS_NO_COLUMN) {
        return POOLSIFT_OK;
    }
    const size_t start = ps_scan_next_row(scan, *row + 1);
    size_t end = start;
    size_t value_rows = 0;
    const ps_row *mean = NULL;
    for (; end < table->count && !ps_row_is_blank(&table->rows[end]) &&
           ps_across_first_well(&table->rows[end]) == PS_NO_COLUMN;
         end++) {
        value_rows += has_values(&table->rows[end], first);
        if (ps_has_quirk(scan->instrument, PS_QUIRK_MEAN_IS_VALUE) &&
            ps_text_is(ps_first_cell(&table->rows[end]), "mean")) {
            mean = &table->rows[end];
        }
    }
    if (value_rows == 0) {
        return POOLSIFT_OK;
    }
    *row = end;
    const char *series = mean == NULL ? series_kind(header, first, value_rows) : NULL;
    if (series != NULL) {
        ps_scan_note_series(scan, series, header->line);
    }
    for (size_t i = start; series == NULL && i < end; i++) {
        const bool wanted =
            mean != NULL ? mean == &table->rows[i] : has_values(&table->rows[i], first);
        for (size_t column = first; wanted && column != PS_NO_COLUMN;) {
            PS_TRY(read_row(scan, header, first, &table->rows[i], &column));
        }
    }
    return POOLSIFT_OK;
}
