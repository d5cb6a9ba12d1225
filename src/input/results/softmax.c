#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "input/results/grid_frame.h"
#include "input/results/recognisers.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

/* Fields of a "Plate:" line, counted from the one that says Raw or Reduced. */
enum {
    WAVELENGTHS_FIELD = 9,
    WELLS_FIELD = 12,
    ABSORBANCE_ROWS_FIELD = 13,
    EMISSION_ROWS_FIELD = 22,
    MOST_GRIDS = 64
};

typedef struct {
    ps_scan *scan;
    size_t end; /* the row of ~End */
    const char *name;
    const char *wavelengths; /* those still to come, separated by spaces */
    bool several_wavelengths;
    bool reduced_only;
    unsigned wells;
    unsigned first_row; /* of those that were read, from 1; 0 when not stated */
    unsigned read_rows;
    bool rows_proved; /* the last grid was full, or as stated */
    size_t left;      /* the column of "Plate:" */
} plate_block;

static plate_block describe_block(ps_scan *scan, const ps_row *line)
{
    const size_t left = ps_row_next(line, 0);
    plate_block block = {
        .scan = scan, .name = ps_cell(line, left + 1), .wavelengths = "", .left = left};
    size_t field = left + 5;
    while (field < line->count && !ps_text_is(line->cells[field], "raw|reduced")) {
        field++;
    }
    const bool absorbance = ps_heading_find(line, "absorbance") != PS_NO_COLUMN;
    const size_t rows_field = field + (absorbance ? ABSORBANCE_ROWS_FIELD : EMISSION_ROWS_FIELD);
    block.reduced_only = ps_text_is(ps_cell(line, field), "reduced");
    block.wavelengths = ps_cell(line, field + WAVELENGTHS_FIELD);
    block.several_wavelengths = strchr(block.wavelengths, ' ') != NULL;
    block.wells = ps_small_number(ps_cell(line, field + WELLS_FIELD));
    block.first_row = ps_small_number(ps_cell(line, rows_field));
    block.read_rows = ps_small_number(ps_cell(line, rows_field + 1));
    return block;
}

/* Raw values take the next wavelength. The plate's name alone chooses its only raw read. */
static poolsift_status open_read(plate_block *block, bool raw, size_t *index)
{
    char wavelength[16] = "reduced";
    if (raw && !block->reduced_only) {
        const size_t length = strcspn(block->wavelengths, " ");
        snprintf(wavelength, sizeof wavelength, "%.*s", (int)PS_MIN(length, sizeof wavelength),
                 block->wavelengths);
        block->wavelengths += length + strspn(block->wavelengths + length, " ");
    }
    const char *const parts[] = {block->name, strcmp(wavelength, "0") != 0 ? wavelength : NULL};
    PS_TRY(ps_scan_open(block->scan, parts, PS_COUNT(parts), index));
    block->scan->drafts[*index].read.alias =
        raw && !block->several_wavelengths ? block->name : NULL;
    return POOLSIFT_OK;
}

static size_t plate_rows(unsigned wells, const ps_number_run *run)
{
    static const ps_plate_shape shapes[] = {{2, 3},  {3, 4},   {4, 6},  {6, 8},
                                            {8, 12}, {16, 24}, {32, 48}};
    size_t rows = 0;
    for (size_t i = PS_COUNT(shapes); i-- > 0;) {
        if (run->columns[run->count - 1] < shapes[i].columns) {
            rows = shapes[i].rows;
        }
        if (ps_plate_wells(shapes[i]) == wells) {
            return rows;
        }
    }
    return rows;
}

/* Only the reduced grid's header repeats the column numbers, and it follows a blank line. */
static bool is_grid_header(const plate_block *block, size_t row, const ps_row *first_header)
{
    const ps_row *line = &block->scan->table->rows[row];
    if (ps_heading_find(line, "temp*") != PS_NO_COLUMN) {
        return true;
    }
    const ps_number_run run = ps_number_run_find(line, 0);
    const ps_number_run known = first_header != NULL ? ps_number_run_find(first_header, 0) : run;
    return run.count > 1 && run.count == ps_row_filled(line) && run.count == known.count &&
           memcmp(run.columns, known.columns, run.count) == 0;
}

/* Rows are placed by counting lines, so the count must agree with the plate, or else the block's
 * own statement must say where the rows lie. *skipped is the number of rows above the first line.
 */
static poolsift_status place_rows(plate_block *block, const ps_row *header, size_t top, size_t rows,
                                  size_t *lines, size_t *skipped)
{
    const ps_row *all = block->scan->table->rows;
    size_t first_filled = rows;
    size_t filled = 0;
    size_t last_filled = 0;
    for (*lines = 0;
         *lines < rows && top + *lines < block->end && !is_grid_header(block, top + *lines, header);
         ++*lines) {
        if (!ps_row_is_blank(&all[top + *lines])) {
            first_filled = PS_MIN(first_filled, *lines);
            last_filled = *lines;
            filled++;
        }
    }
    const size_t after = top + *lines;
    const bool closed =
        after == block->end || ps_row_is_blank(&all[after]) || is_grid_header(block, after, header);
    const bool stated =
        block->first_row > 0 && filled == block->read_rows && block->first_row - 1 + filled <= rows;
    const bool unbroken = filled == last_filled + 1 - first_filled;
    const bool in_place = unbroken && first_filled + 1 == block->first_row;
    *skipped = stated && first_filled == 0 && *lines < rows ? block->first_row - 1 : 0;
    block->rows_proved = stated || filled == rows;
    if (filled == 0 ||
        (closed && (stated ? in_place || (unbroken && *skipped > 0) : *lines == rows))) {
        return POOLSIFT_OK;
    }
    return PS_BAD_INPUT(block->scan->error, PS_AT(block->scan->path, header->line),
                        "export the file again, and leave its blank lines as they are",
                        "the lines of this grid do not match the plate's %zu rows, so its wells "
                        "cannot be placed",
                        rows);
}

static poolsift_status read_runs(plate_block *block, const ps_row *header, size_t top, size_t *next)
{
    ps_number_run run = ps_number_run_find(header, 0);
    size_t lines = 0;
    size_t skipped = 0;
    const size_t rows = plate_rows(block->wells, &run);
    PS_TRY(place_rows(block, header, top, rows, &lines, &skipped));
    const bool raw = ps_heading_find(header, "temp*") != PS_NO_COLUMN;
    for (size_t grids = 0; run.count > 0 && grids < MOST_GRIDS; grids++) {
        size_t index = 0;
        PS_TRY(open_read(block, raw, &index));
        for (size_t line = 0; line < lines && line + skipped < rows; line++) {
            for (size_t i = 0; i < run.count; i++) {
                const ps_well well = {(uint8_t)(line + skipped), run.columns[i]};
                PS_TRY(ps_scan_add_well(block->scan, index, &block->scan->table->rows[top + line],
                                        run.first + i, well));
            }
        }
        run = ps_number_run_find(header, run.first + run.count);
    }
    *next = top + lines;
    return POOLSIFT_OK;
}

/* Further wavelengths may be stacked below, a blank line apart, with no header of their own. */
static poolsift_status read_grid(plate_block *block, size_t *row)
{
    const ps_row *header = &block->scan->table->rows[*row];
    PS_TRY(read_runs(block, header, *row + 1, row));
    const bool raw = ps_heading_find(header, "temp*") != PS_NO_COLUMN && !block->reduced_only;
    while (raw && *block->wavelengths != '\0' && *row + 1 < block->end &&
           !is_grid_header(block, *row, header) && !is_grid_header(block, *row + 1, header)) {
        PS_TRY(read_runs(block, header, *row + 1, row));
    }
    return POOLSIFT_OK;
}

static poolsift_status read_across(plate_block *block, const ps_row *header, const ps_row *line)
{
    const bool raw = ps_heading_find(header, "temp*") != PS_NO_COLUMN;
    for (size_t column = ps_across_first_well(header); column != PS_NO_COLUMN;) {
        size_t index = 0;
        PS_TRY(open_read(block, raw, &index));
        PS_TRY(ps_across_add(block->scan, index, header, line, &column));
    }
    return POOLSIFT_OK;
}

static poolsift_status read_block(plate_block *block, size_t row)
{
    const ps_row *rows = block->scan->table->rows;
    size_t wells = block->end; /* the last header of well names, if any */
    const ps_row *first_header = NULL;
    while (row < block->end) {
        const ps_row *line = &rows[row];
        if (ps_across_first_well(line) != PS_NO_COLUMN) {
            wells = row;
        } else if (wells < row && !ps_row_is_blank(line)) {
            PS_TRY(read_across(block, &rows[wells], line));
        } else if (ps_number_run_find(line, 0).count > 0 &&
                   is_grid_header(block, row, first_header)) {
            first_header = first_header != NULL ? first_header : line;
            PS_TRY(read_grid(block, &row));
            continue;
        } else if (!block->rows_proved && ps_value_parse(ps_first_cell(line), false).has_number) {
            return PS_BAD_INPUT(
                block->scan->error, PS_AT(block->scan->path, line->line),
                "export the file again, and leave its blank lines as they are",
                "these values stand outside the plate's grid, so its wells cannot be placed");
        }
        row++;
    }
    return POOLSIFT_OK;
}

static poolsift_status read_plate(ps_scan *scan, size_t row, size_t end)
{
    const ps_row *line = &scan->table->rows[row];
    plate_block block = describe_block(scan, line);
    const char *kind = ps_cell(line, block.left + 4);
    block.end = end;
    if (ps_text_is(kind, "kinetic*|flex*|fastkinetic*|spectrum|wellscan")) {
        ps_scan_note_series(scan,
                            ps_text_is(kind, "spectrum")   ? PS_SPECTRUM
                            : ps_text_is(kind, "wellscan") ? "a well scan"
                                                           : PS_KINETIC,
                            line->line);
        return POOLSIFT_OK;
    }
    if (end == scan->table->count) {
        return PS_BAD_INPUT(scan->error, PS_AT(scan->path, line->line),
                            "export or copy the file again",
                            "the file is cut short: this plate has no ~End");
    }
    return read_block(&block, row + 1);
}

poolsift_status ps_softmax_read(ps_scan *scan)
{
    const ps_table *table = scan->table;
    bool has_plate = false;
    for (size_t row = 0; row < table->count; row++) {
        if (strcasecmp(ps_first_cell(&table->rows[row]), "Plate:") != 0 ||
            ps_heading_find(&table->rows[row], "plateformat|timeformat") == PS_NO_COLUMN) {
            continue;
        }
        size_t end = row + 1;
        while (end < table->count && ps_first_cell(&table->rows[end])[0] != '~') {
            end++;
        }
        PS_TRY(read_plate(scan, row, end));
        has_plate = true;
        row = end;
    }
    /* Groups only restate a plate's values, rounded. */
    return has_plate && (scan->count > 0 || scan->series != NULL) ? POOLSIFT_OK
                                                                  : ps_softmax_groups_read(scan);
}
