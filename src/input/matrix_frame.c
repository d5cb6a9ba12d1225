#include "input/matrix_frame.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "input/headings.h"

enum {
    MOST_NOTE_COLUMNS = 16, /* Only the start of the last row matters, and looking at no more keeps
                               the search linear. */
    LEADING_CELLS = 64
};

int ps_matrix_entry(const char *text)
{
    if (text[0] == '0' || text[0] == '1') {
        const char *rest = text + 1;
        rest += *rest == '.' || *rest == ',' ? 1 + strspn(rest + 1, "0") : 0;
        const bool zero_exponent = (*rest == 'e' || *rest == 'E') && rest[1] != '\0' &&
                                   rest[1 + strspn(rest + 1, "+0")] == '\0';
        return *rest == '\0' || zero_exponent ? text[0] - '0' : -1;
    }
    return strcasecmp(text, "true") == 0 ? 1 : strcasecmp(text, "false") == 0 ? 0 : -1;
}

static size_t count_entries(const char *const *cells, size_t count)
{
    size_t entries = 0;
    for (size_t i = 0; i < count; i++) {
        entries += ps_matrix_entry(cells[i]) >= 0;
    }
    return entries;
}

/* Labels are names, or numbers of which 0 and 1 come once each and are outnumbered or in order. */
static bool are_labels(const char *const *cells, size_t count)
{
    size_t entries[2] = {0};
    size_t others = 0;
    uint64_t previous = 0;
    bool ascending = true;
    for (size_t i = 0; i < count; i++) {
        const int entry = ps_matrix_entry(cells[i]);
        uint64_t number = 0;
        if (entry >= 0) {
            entries[entry]++;
        } else {
            others += cells[i][0] != '\0';
        }
        if (ps_parse_unsigned(cells[i], &number)) {
            ascending &= entries[0] + entries[1] + others == 1 || number == previous + 1;
            previous = number;
        }
    }
    const size_t binary = entries[0] + entries[1];
    return others > 0 && entries[0] <= 1 && entries[1] <= 1 &&
           (others > binary || (ascending && previous > 1));
}

/* Above the entries stand titles, with one 0 or 1 at most, and the column labels. */
static bool is_heading(const ps_row *row, const ps_row *last)
{
    const size_t first = ps_row_next(row, 0);
    const size_t entries = count_entries(row->cells, row->count);
    const size_t filled = ps_row_filled(row);
    if (entries == 0 || ps_row_is_comment(row)) {
        return true;
    }
    if (entries + 1 >= filled) {
        /* Short rows of labels, such as ",0,1" or "1,2", look just like entries. */
        const bool corner = first > ps_row_next(last, 0) && filled <= 2;
        const bool numbered = strcmp(row->cells[ps_row_width(row) - 1], "2") == 0 &&
                              are_labels(row->cells, row->count);
        return corner || numbered || (entries == 1 && filled == 2 && ps_row_filled(last) > 2);
    }
    return are_labels(row->cells, row->count);
}

static poolsift_status find_rows(ps_arena *arena, const ps_table *table, ps_matrix_frame *frame,
                                 const ps_row **heading, poolsift_error *error)
{
    const ps_row **rows = ps_arena_allocate(arena, table->count, sizeof(const ps_row *));
    if (rows == NULL) {
        return PS_NO_MEMORY(error);
    }
    size_t count = 0;
    for (size_t i = 0; i < table->count; i++) {
        if (!ps_row_is_blank(&table->rows[i])) {
            rows[count++] = &table->rows[i];
        }
    }

    ps_row last = count > 0 ? *rows[count - 1] : (ps_row){0};
    last.count = PS_MIN(last.count, LEADING_CELLS);
    for (; count > 0 && is_heading(*rows, &last); count--) {
        *heading = *rows++;
    }
    frame->rows = rows;
    frame->row_count = count;
    return POOLSIFT_OK;
}

static poolsift_status find_columns(ps_arena *arena, ps_matrix_frame *frame, poolsift_error *error)
{
    size_t width = 0;
    for (size_t i = 0; i < frame->row_count; i++) {
        width = PS_MAX(width, frame->rows[i]->count);
    }
    size_t *columns = ps_arena_allocate(arena, width, sizeof *columns);
    if (columns == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (size_t i = 0; i < frame->row_count; i++) {
        for (size_t column = 0; column < frame->rows[i]->count; column++) {
            columns[column] |= frame->rows[i]->cells[column][0] != '\0';
        }
    }
    for (size_t column = 0; column < width; column++) {
        if (columns[column] != 0) {
            columns[frame->column_count++] = column;
        }
    }
    frame->columns = columns;
    return POOLSIFT_OK;
}

/* Rows numbered 0 and 1 look like entries, and only the heading above them tells. */
static bool has_corner(const ps_row *heading, const ps_matrix_frame *frame)
{
    if (heading == NULL || frame->row_count > 2 ||
        ps_row_width(heading) != frame->columns[frame->column_count - 1] + 1 ||
        ps_cell(heading, frame->columns[1])[0] == '\0') {
        return false;
    }
    const char *corner = ps_cell(heading, frame->columns[0]);
    return *corner == '\0' || ps_text_is(corner, PS_POOL_HEADINGS "|row");
}

static poolsift_status find_row_labels(ps_arena *arena, const ps_row *heading,
                                       ps_matrix_frame *frame, poolsift_error *error)
{
    const char **labels = ps_arena_allocate(arena, frame->row_count, sizeof *labels);
    if (labels == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (size_t i = 0; i < frame->row_count; i++) {
        labels[i] = ps_cell(frame->rows[i], frame->columns[0]);
    }
    if (frame->column_count > 1 &&
        (are_labels(labels, frame->row_count) || has_corner(heading, frame))) {
        frame->row_labels = labels;
        frame->columns++;
        frame->column_count--;
    }
    return POOLSIFT_OK;
}

static bool is_all_words(const ps_matrix_frame *frame, size_t column)
{
    for (size_t i = 0; i < frame->row_count; i++) {
        const char *text = ps_cell(frame->rows[i], column);
        if (ps_matrix_entry(text) >= 0 || (text[0] != '\0' && text[1] == '\0') ||
            isdigit((unsigned char)text[0])) {
            return false;
        }
    }
    return true;
}

/* Headed columns of words at the right are labels or notes. Single letters may stand for 1. Returns
 * the heading without them. */
static ps_row drop_word_columns(const ps_row *heading, ps_matrix_frame *frame)
{
    ps_row rest = *heading;
    while (frame->column_count > 1 && frame->row_count > 1) {
        const size_t last = frame->columns[frame->column_count - 1];
        if (ps_cell(heading, last)[0] == '\0' || heading->count - rest.count > MOST_NOTE_COLUMNS ||
            !is_all_words(frame, last)) {
            break;
        }
        frame->column_count--;
        rest.count = last;
    }
    return rest;
}

static poolsift_status find_column_labels(ps_arena *arena, const ps_row *heading, const char *path,
                                          ps_matrix_frame *frame, poolsift_error *error)
{
    const size_t filled = ps_row_filled(heading);

    if (filled < frame->column_count && (ps_row_is_comment(heading) || filled <= 2)) {
        return POOLSIFT_OK;
    }
    const char **labels = ps_arena_allocate(arena, frame->column_count, sizeof *labels);
    if (labels == NULL) {
        return PS_NO_MEMORY(error);
    }
    /* R leaves the corner out, which moves the labels one to the left. */
    const size_t last = frame->columns[frame->column_count - 1];
    const size_t shift = frame->row_labels != NULL && ps_row_width(heading) == last &&
                         !ps_text_is(ps_cell(heading, 0), PS_POOL_HEADINGS "|pools|row");
    bool fits = ps_row_width(heading) + shift == last + 1;
    for (size_t i = 0; i < frame->column_count; i++) {
        labels[i] = ps_cell(heading, frame->columns[i] - shift);
        fits &= labels[i][0] != '\0';
    }
    frame->column_labels = labels;
    return fits ? POOLSIFT_OK
                : PS_BAD_INPUT(error, PS_AT(path, heading->line),
                               "label every column and no more, or remove the line",
                               "these labels do not match the %zu columns of 0 and 1 below them",
                               frame->column_count);
}

poolsift_status ps_matrix_frame_find(ps_document *document, const ps_table *table, const char *path,
                                     ps_matrix_frame *frame, poolsift_error *error)
{
    ps_arena *arena = &document->arena;
    const ps_row *heading = NULL;
    *frame = (ps_matrix_frame){0};
    PS_TRY(find_rows(arena, table, frame, &heading, error));
    if (frame->row_count == 0) {
        return POOLSIFT_OK;
    }
    PS_TRY(find_columns(arena, frame, error));
    PS_TRY(find_row_labels(arena, heading, frame, error));
    if (heading == NULL) {
        return POOLSIFT_OK;
    }
    const ps_row labels = drop_word_columns(heading, frame);
    return find_column_labels(arena, &labels, path, frame, error);
}
