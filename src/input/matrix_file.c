#include "input/matrix_file.h"

#include <string.h>

#include "input/headings.h"
#include "input/matrix_frame.h"
#include "input/name_index.h"
#include "lab/names.h"

static const char matrix_remedy[] = "give one row of 0 and 1 for each pool, with one column for "
                                    "each sample";

/* Splits a row of one cell, "0 1 1" or "011", into its entries. */
static poolsift_status split_lone_cell(ps_arena *arena, ps_row *row, poolsift_error *error)
{
    const char *cell = ps_first_cell(row);
    const size_t length = strlen(cell);
    const bool packed = strspn(cell, "01") == length;
    char *words = ps_arena_copy(arena, cell, length);
    row->cells = ps_arena_allocate(arena, packed ? length : length / 2 + 1, sizeof *row->cells);
    if (words == NULL || row->cells == NULL) {
        return PS_NO_MEMORY(error);
    }
    row->count = 0;
    for (; packed && *cell != '\0'; cell++) {
        row->cells[row->count++] = *cell == '1' ? "1" : "0";
    }
    for (const char *word; !packed && (word = strsep(&words, " \t")) != NULL;) {
        if (*word != '\0') {
            row->cells[row->count++] = word;
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status split_lone_cells(ps_document *document, const char *path,
                                        poolsift_error *error)
{
    const ps_table *table = document->sheets;
    size_t bytes = 0;
    for (size_t i = 0; i < table->count; i++) {
        if (ps_row_filled(&table->rows[i]) > 1) {
            return POOLSIFT_OK;
        }
        bytes += strlen(ps_cell(&table->rows[i], ps_row_next(&table->rows[i], 0)));
    }
    if (bytes > PS_MAX_CELLS) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), "check that this is the right file",
                            "the matrix passes the limit of %d cells", PS_MAX_CELLS);
    }
    for (size_t i = 0; i < table->count; i++) {
        PS_TRY(split_lone_cell(&document->arena, &table->rows[i], error));
    }
    return POOLSIFT_OK;
}

static poolsift_status find_frame(ps_document *document, const char *path, ps_matrix_frame *frame,
                                  poolsift_error *error)
{
    if (document->separator != 0) {
        PS_TRY(split_lone_cells(document, path, error));
    }
    for (size_t i = 0; i < document->count; i++) {
        ps_matrix_frame here;
        PS_TRY(ps_matrix_frame_find(document, &document->sheets[i], path, &here, error));
        if (here.row_count > 0 && frame->row_count > 0) {
            return PS_BAD_INPUT(error, PS_AT(path, 0), "save the one that you want as CSV",
                                "sheet \"%s\" holds a second matrix", document->sheets[i].name);
        }
        *frame = here.row_count > 0 ? here : *frame;
    }
    return frame->row_count > 0 ? POOLSIFT_OK
                                : PS_BAD_INPUT(error, PS_AT(path, 0), matrix_remedy,
                                               "the file has no rows of 0 and 1");
}

/* A short row is named before its entries are, since one long row makes all the others short. */
static poolsift_status check_widths(const ps_matrix_frame *frame, const char *path,
                                    poolsift_error *error)
{
    const size_t most = frame->columns[frame->column_count - 1] + 1;
    const size_t usual = PS_MIN(ps_row_width(frame->rows[0]), most);
    for (size_t i = 1; i < frame->row_count; i++) {
        const size_t width = PS_MIN(ps_row_width(frame->rows[i]), most);
        if (width != usual) {
            return PS_BAD_INPUT(error, PS_AT(path, frame->rows[i]->line), matrix_remedy,
                                "this row ends at column %zu, but line %zu at column %zu", width,
                                frame->rows[0]->line, usual);
        }
    }
    return POOLSIFT_OK;
}

/* Each row of the file becomes a column of *rows. */
static poolsift_status read_rows(const ps_matrix_frame *frame, const char *path, ps_arena *scratch,
                                 poolsift_design **rows, poolsift_error *error)
{
    uint32_t *ones = ps_arena_allocate(scratch, frame->column_count, sizeof *ones);
    if (ones == NULL) {
        return PS_NO_MEMORY(error);
    }
    PS_TRY(
        ps_design_new((uint32_t)frame->column_count, (uint32_t)frame->row_count, 0, rows, error));
    for (size_t i = 0; i < frame->row_count; i++) {
        uint32_t weight = 0;
        for (uint32_t j = 0; j < frame->column_count; j++) {
            const char *text = ps_cell(frame->rows[i], frame->columns[j]);
            const int entry = ps_matrix_entry(text);
            if (entry < 0) {
                return PS_BAD_INPUT(error, PS_AT(path, frame->rows[i]->line), matrix_remedy,
                                    "\"%.80s\" in column %zu is neither 0 nor 1", text,
                                    frame->columns[j] + 1);
            }
            ones[weight] = j;
            weight += (uint32_t)entry;
        }
        PS_TRY(ps_design_append(*rows, ones, weight, error));
    }
    return POOLSIFT_OK;
}

static bool all_are(const char *const *labels, size_t count, const char *words)
{
    for (size_t i = 0; labels != NULL && i < count; i++) {
        if (!ps_text_is(labels[i], words)) {
            return false;
        }
    }
    return labels != NULL;
}

static poolsift_status keep_label(ps_matrix_file *matrix, uint32_t sample, const char *label,
                                  ps_name_index *seen, const char *path, poolsift_error *error)
{
    const size_t length = strlen(label);
    if (length == 0 || length > PS_MAX_NAME_BYTES) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), "give each sample a short name",
                            "the label of sample %u is empty, or longer than %d bytes", sample + 1,
                            PS_MAX_NAME_BYTES);
    }
    const char *name = ps_name_clean(&matrix->arena, label, length);
    if (name == NULL) {
        return PS_NO_MEMORY(error);
    }
    matrix->sample_labels[sample] = name;
    uint32_t first = 0;
    PS_TRY(ps_name_index_add(seen, name, 0, &first, error));
    return first == sample ? POOLSIFT_OK
                           : PS_BAD_INPUT(error, PS_AT(path, 0), "give each sample its own name",
                                          "the label \"%.200s\" is repeated, on samples %u and %u",
                                          name, first + 1, sample + 1);
}

static poolsift_status keep_labels(ps_matrix_file *matrix, const char *const *labels,
                                   const char *path, poolsift_error *error)
{
    const uint32_t count = matrix->design->samples;
    matrix->sample_labels = ps_arena_allocate(&matrix->arena, count, sizeof *labels);
    poolsift_status status = matrix->sample_labels != NULL ? POOLSIFT_OK : PS_NO_MEMORY(error);
    ps_name_index seen = {0};
    for (uint32_t i = 0; i < count && status == POOLSIFT_OK; i++) {
        status = keep_label(matrix, i, labels[i], &seen, path, error);
    }
    ps_name_index_free(&seen);
    return status;
}

poolsift_status ps_matrix_file_parse(ps_document *document, const char *path,
                                     ps_matrix_file *matrix, ps_notes *notes, poolsift_error *error)
{
    ps_matrix_frame frame = {0};
    PS_TRY(find_frame(document, path, &frame, error));
    PS_TRY(check_widths(&frame, path, error));
    PS_TRY(read_rows(&frame, path, &document->arena, &matrix->design, error));
    const char *const *labels = frame.column_labels;
    if (all_are(frame.column_labels, frame.column_count, "pool*") &&
        !all_are(frame.row_labels, frame.row_count, "pool*")) {
        labels = frame.row_labels;
        PS_TRY(ps_notes_add(notes, error, PS_NOTE,
                            "%s: the columns are labelled as pools, so each row was taken as a "
                            "sample",
                            path));
    } else {
        poolsift_design *by_pool = matrix->design;
        matrix->design = NULL;
        const poolsift_status status = ps_design_transpose(by_pool, &matrix->design, error);
        poolsift_design_free(by_pool);
        PS_TRY(status);
    }
    return labels != NULL ? keep_labels(matrix, labels, path, error) : POOLSIFT_OK;
}

poolsift_status ps_matrix_file_read(const char *path, ps_matrix_file *matrix, ps_notes *notes,
                                    poolsift_error *error)
{
    ps_document document = {0};
    poolsift_status status = ps_document_read(path, &document, notes, error);
    if (status == POOLSIFT_OK) {
        status = ps_matrix_file_parse(&document, path, matrix, notes, error);
    }
    ps_document_free(&document);
    return status;
}

void ps_matrix_file_free(ps_matrix_file *matrix)
{
    poolsift_design_free(matrix->design);
    ps_arena_free(&matrix->arena);
    *matrix = (ps_matrix_file){0};
}
