#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "input/results/grid_frame.h"
#include "input/results/recognisers.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

enum {
    MOST_LINES = 100, /* under one letter; more are a series */
    MOST_SIDE_BY_SIDE = 32
};

typedef struct {
    char tag[96];
    size_t draft;
} grid_line;

typedef struct {
    ps_scan *scan;
    const ps_grid_frame *frame;
    const char *title;
    bool is_moment;
    bool cq_lines_only;     /* CFX's Plate View: the other lines describe the well */
    const ps_row *contents; /* its line that says which wells of this letter are in use */
    grid_line lines[MOST_LINES];
    size_t line_count;
} grid_reader;

static poolsift_status open_line(const grid_reader *grid, const char *tag, size_t *index)
{
    ps_scan *scan = grid->scan;
    const char *corner = ps_cell(grid->frame->header, grid->frame->letters);
    const bool plain_corner = ps_fold(corner).text[0] == '\0' || ps_small_number(corner) != 0 ||
                              ps_text_is(corner, PS_ROW_HEADINGS "|well|wells|rowcol*");
    corner = plain_corner ? "" : corner;
    const char *title = grid->title != NULL ? grid->title : "";
    const char *const parts[] = {scan->context.step, title, corner, tag, scan->context.wavelength};
    PS_TRY(ps_scan_open(scan, parts, PS_COUNT(parts), index));
    ps_draft *draft = &scan->drafts[*index];
    const char *own_name = *tag != '\0' ? tag : *corner != '\0' ? corner : title;
    draft->read.is_cq = ps_text_mentions_cq(own_name) || ps_text_mentions_cq(title);
    draft->is_layout = ps_text_is_layout(own_name) || ps_text_is(title, "layout");
    draft->is_moment = grid->is_moment;
    draft->typed &= !grid->cq_lines_only;
    const char *alias = scan->context.step != NULL ? scan->context.step : own_name;
    draft->read.alias = ps_arena_format(scan->arena, "%.200s", alias);
    return draft->read.alias != NULL ? POOLSIFT_OK : PS_NO_MEMORY(scan->error);
}

static poolsift_status find_line(grid_reader *grid, const ps_row *row, const char *tag,
                                 size_t *index)
{
    grid_line *line = grid->lines;
    while (line < grid->lines + grid->line_count &&
           strncmp(line->tag, tag, sizeof line->tag - 1) != 0) {
        line++;
    }
    if (line == grid->lines + MOST_LINES) {
        return PS_BAD_INPUT(grid->scan->error, PS_AT(grid->scan->path, row->line),
                            "export only the end-point read",
                            "the grid has more than %d lines for each row, as a kinetic series or "
                            "a spectrum has",
                            MOST_LINES);
    }
    if (line == grid->lines + grid->line_count) {
        snprintf(line->tag, sizeof line->tag, "%s", tag);
        PS_TRY(open_line(grid, tag, &line->draft));
        grid->line_count++;
    }
    *index = line->draft;
    return POOLSIFT_OK;
}

static poolsift_status add_cell(const grid_reader *grid, size_t draft, const ps_row *row,
                                size_t column, ps_well well)
{
    if (!grid->cq_lines_only || grid->contents == NULL) {
        return ps_scan_add_well(grid->scan, draft, row, column, well);
    }
    const char *text = ps_cell(row, column);
    const bool unamplified =
        *text == '\0' ? grid->scan->document->separator == 0 : ps_text_is(text, "na|nan");
    if (!unamplified) {
        return ps_scan_add_well(grid->scan, draft, row, column, well);
    }
    if (ps_cell(grid->contents, column)[0] == '\0') {
        return POOLSIFT_OK;
    }
    const ps_entry entry = {.reading.status = PS_READING_NO_SIGNAL, .has_well = true, .well = well};
    return ps_scan_add(grid->scan, draft, row, column, entry);
}

/* A value past the last column means that those before it may be out of place. */
static poolsift_status check_width(const grid_reader *grid, size_t draft, const ps_row *row)
{
    const ps_grid_frame *frame = grid->frame;
    const size_t after = frame->run.first + frame->run.count;
    const char *extra = ps_cell(row, after);
    const ps_value value = ps_value_parse(extra, false);
    if (grid->scan->document->separator != ',' || frame->tags == after || *extra == '\0' ||
        value.unknown || ps_cell(frame->header, after)[0] != '\0') {
        return POOLSIFT_OK;
    }
    /* Beside decimal points it is the user's own sum. */
    for (size_t column = frame->run.first; column < after; column++) {
        if (strchr(row->cells[column], '.') != NULL) {
            return POOLSIFT_OK;
        }
    }
    return ps_scan_fault(grid->scan, &grid->scan->drafts[draft].read, row->line,
                         "write decimals with a point, or separate the cells with semicolons; give "
                         "a column of your own a heading",
                         "\"%.80s\" stands past the grid's last column", extra);
}

static poolsift_status read_line(grid_reader *grid, const ps_row *row, uint8_t letter, size_t depth)
{
    const ps_grid_frame *frame = grid->frame;
    const ps_number_run *run = &frame->run;
    char numbered[32];
    snprintf(numbered, sizeof numbered, "line %zu", depth + 1);
    const char *tag = frame->tags != PS_NO_COLUMN ? ps_cell(row, frame->tags)
                      : depth > 0                 ? numbered
                                                  : "";
    grid->contents = ps_text_is(tag, "content") ? row : grid->contents;
    if (grid->cq_lines_only && ps_heading_kind_of(tag) != PS_HEADING_CQ) {
        return POOLSIFT_OK;
    }
    if (*tag == '\0' && frame->tags == run->first + run->count) {
        /* Without its label, the line is cut or has lost cells. */
        const bool has_values = ps_row_next(row, run->first) != PS_NO_COLUMN;
        grid->scan->cut_line = has_values ? row->line : grid->scan->cut_line;
        return POOLSIFT_OK;
    }
    size_t draft = 0;
    PS_TRY(find_line(grid, row, tag, &draft));
    for (size_t i = 0; i < run->count; i++) {
        PS_TRY(add_cell(grid, draft, row, run->first + i, (ps_well){letter, run->columns[i]}));
    }
    return check_width(grid, draft, row);
}

static bool has_cq_line(const ps_scan *scan, const ps_grid_frame *frame)
{
    for (size_t row = frame->start; frame->tags < frame->run.first && row < frame->end; row++) {
        if (ps_heading_kind_of(ps_cell(&scan->table->rows[row], frame->tags)) == PS_HEADING_CQ) {
            return true;
        }
    }
    return false;
}

/* Rows named Aa, Ab, Ac, Ad, Ba, ... start like rows AA to AD, which lie elsewhere. */
static poolsift_status check_next_letter(const grid_reader *grid)
{
    ps_scan *scan = grid->scan;
    const ps_grid_frame *frame = grid->frame;
    if (frame->end == scan->table->count || ps_grid_starts(scan, frame->end)) {
        return POOLSIFT_OK;
    }
    const ps_row *row = &scan->table->rows[frame->end];
    const char *text = ps_cell(row, frame->letters);
    uint8_t letter = 0;
    const char *last = ps_cell(row - 1, frame->letters);
    if (strlen(text) != 2 || strlen(last) != 2 || !isalpha((unsigned char)text[1]) ||
        ps_row_parse(text, &letter) || ps_text_is(last, "af") ||
        ps_row_next(row, frame->run.first) == PS_NO_COLUMN) {
        return POOLSIFT_OK;
    }
    return PS_BAD_INPUT(scan->error, PS_AT(scan->path, row->line),
                        "name the rows A to Z, then AA to AF", "\"%s\" is not a row letter", text);
}

/* A spoilt heading would cut the grid short, or turn its column into labels. */
static poolsift_status check_headings(const ps_scan *scan, const ps_grid_frame *frame)
{
    const ps_number_run *run = &frame->run;
    const size_t after = run->first + run->count;
    const ps_number_run rest = ps_number_run_find(frame->header, after);
    const bool left =
        frame->tags < run->first && run->columns[0] == 1 &&
        !ps_value_parse(ps_cell(&scan->table->rows[frame->start], frame->tags), false).unknown;
    const bool middle = rest.count > 0 && rest.first == after + 1 &&
                        rest.columns[0] == run->columns[run->count - 1] + 2;
    if (!left && !middle) {
        return POOLSIFT_OK;
    }
    return PS_BAD_INPUT(scan->error, PS_AT(scan->path, frame->header->line),
                        "head each column of the grid with its number",
                        "\"%.80s\" is not a column number",
                        ps_cell(frame->header, left ? frame->tags : after));
}

static poolsift_status read_grid(ps_scan *scan, ps_grid_frame *frame, size_t top)
{
    ps_grid_frame_survey(scan, frame);
    PS_TRY(check_headings(scan, frame));
    grid_reader grid = {.scan = scan,
                        .frame = frame,
                        .title = ps_scan_title(scan, top),
                        .is_moment = ps_scan_is_moment(scan, top),
                        .cq_lines_only = has_cq_line(scan, frame)};
    uint8_t letter = 0;
    size_t lettered = frame->start;
    for (size_t i = frame->start; i < frame->end; i++) {
        const ps_row *row = &scan->table->rows[i];
        const uint8_t previous = letter;
        lettered = ps_grid_letter(ps_cell(row, frame->letters), previous, &letter) ? i : lettered;
        grid.contents = letter == previous ? grid.contents : NULL;
        const size_t depth = i - lettered;
        if (!ps_row_is_blank(row) &&
            (depth == 0 || depth < frame->period || frame->tags != PS_NO_COLUMN)) {
            PS_TRY(read_line(&grid, row, letter, depth));
        }
    }
    return check_next_letter(&grid);
}

/* People stack grids without repeating the column numbers. Returns whether one follows. */
static bool find_headless_grid(const ps_scan *scan, ps_grid_frame *frame)
{
    size_t row = ps_scan_next_row(scan, frame->end);
    if (row < scan->table->count && ps_row_filled(&scan->table->rows[row]) == 1) {
        row = ps_scan_next_row(scan, row + 1);
    }
    if (row == scan->table->count || scan->instrument != NULL || ps_grid_starts(scan, row)) {
        return false;
    }
    uint8_t letter = 0;
    frame->start = row;
    return ps_row_parse(ps_cell(&scan->table->rows[row], frame->letters), &letter) &&
           ps_row_next(&scan->table->rows[row], frame->run.first) != PS_NO_COLUMN;
}

poolsift_status ps_grid_read(ps_scan *scan, size_t *row)
{
    const size_t header = *row;
    const size_t block_end = scan->context.block_end;
    ps_grid_frame frame;
    size_t from = 0;
    for (size_t i = 0; i < MOST_SIDE_BY_SIDE && ps_grid_frame_find(scan, header, from, &frame);
         i++) {
        scan->context.block_end = block_end;
        PS_TRY(read_grid(scan, &frame, header));
        while (find_headless_grid(scan, &frame)) {
            scan->context.block_end = frame.end;
            PS_TRY(read_grid(scan, &frame, frame.start));
        }
        *row = PS_MAX(*row, frame.end);
        from = frame.run.first + frame.run.count;
    }
    return POOLSIFT_OK;
}
