#include "input/results/scan.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "input/results/vocabulary.h"

enum {
    LONGEST_LABEL = 240,
    TITLE_REACH = 5,
    BLANK_REACH = 20
};

/* On one line, with single spaces, and cut between characters. */
static void append_words(char label[LONGEST_LABEL], const char *text)
{
    size_t length = strlen(label);
    bool space = length > 0;
    while (*text != '\0' && length + 6 < LONGEST_LABEL) {
        const uint32_t character = ps_utf8_next(&text);
        if (character <= ' ') {
            space = length > 0;
            continue;
        }
        if (space) {
            label[length++] = ' ';
        }
        space = false;
        length += ps_utf8_encode(ps_visible_character(character), label + length);
    }
    label[length] = '\0';
}

poolsift_status ps_scan_open(ps_scan *scan, const char *const *parts, size_t part_count,
                             size_t *index)
{
    if (scan->count == PS_MAX_READS) {
        return PS_BAD_INPUT(scan->error, PS_AT(scan->path, 0), "export fewer plates or targets",
                            "the file passes the limit of %d reads", PS_MAX_READS);
    }
    ps_draft *drafts = ps_grow(scan->drafts, &scan->capacity, scan->count + 1, sizeof *drafts);
    if (drafts == NULL) {
        return PS_NO_MEMORY(scan->error);
    }
    scan->drafts = drafts;
    char label[LONGEST_LABEL] = "";
    for (size_t i = 0; i < part_count; i++) {
        if (parts[i] != NULL && strcmp(parts[i], label) != 0) {
            append_words(label, parts[i]);
        }
    }
    const char *kept = ps_arena_copy(scan->arena, label, strlen(label));
    size_t capacity = 0;
    ps_entry *entries = kept != NULL ? ps_grow(NULL, &capacity, 1, sizeof *entries) : NULL;
    if (entries == NULL) {
        return PS_NO_MEMORY(scan->error);
    }
    *index = scan->count++;
    drafts[*index] = (ps_draft){.read = {.label = kept, .entries = entries},
                                .capacity = capacity,
                                .sheet = scan->table->name,
                                .plate = scan->context.plate,
                                .typed = scan->instrument == NULL,
                                .in_results = scan->context.in_results};
    return POOLSIFT_OK;
}

poolsift_status ps_scan_add(ps_scan *scan, size_t index, const ps_row *row, size_t column,
                            ps_entry entry)
{
    if (++scan->values > PS_MAX_VALUES) {
        return PS_BAD_INPUT(scan->error, PS_AT(scan->path, row->line), "export less at a time",
                            "the file passes the limit of %d values", PS_MAX_VALUES);
    }
    ps_draft *draft = &scan->drafts[index];
    ps_entry *entries =
        ps_grow(draft->read.entries, &draft->capacity, draft->read.count + 1, sizeof *entries);
    if (entries == NULL) {
        return PS_NO_MEMORY(scan->error);
    }
    entry.text = ps_cell(row, column);
    entry.line = row->line;
    entries[draft->read.count++] = entry;
    draft->read.entries = entries;
    if (scan->document->ends_open && row == &scan->table->rows[scan->table->count - 1] &&
        column + 1 == row->count && !scan->has_open_end) {
        scan->has_open_end = true;
        scan->open_end_draft = index;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_scan_add_well(ps_scan *scan, size_t index, const ps_row *row, size_t column,
                                 ps_well well)
{
    if (ps_cell(row, column)[0] == '\0') {
        return POOLSIFT_OK;
    }
    return ps_scan_add(scan, index, row, column, (ps_entry){.has_well = true, .well = well});
}

poolsift_status ps_scan_fault(ps_scan *scan, ps_read *read, size_t line, const char *remedy,
                              const char *format, ...)
{
    if (read->fault != NULL) {
        return POOLSIFT_OK;
    }
    va_list arguments;
    va_start(arguments, format);
    read->fault = ps_arena_vformat(scan->arena, format, arguments);
    va_end(arguments);
    read->remedy = remedy;
    read->fault_line = line;
    return read->fault != NULL ? POOLSIFT_OK : PS_NO_MEMORY(scan->error);
}

void ps_scan_note_series(ps_scan *scan, const char *kind, size_t line)
{
    if (scan->series == NULL) {
        scan->series = kind;
        scan->series_line = line;
    }
}

void ps_scan_drop(ps_scan *scan, bool (*unwanted)(const ps_draft *draft))
{
    size_t kept = 0;
    for (size_t i = 0; i < scan->count; i++) {
        const bool dropped = unwanted(&scan->drafts[i]);
        if (scan->has_open_end && scan->open_end_draft == i) {
            scan->has_open_end = !dropped;
            scan->open_end_draft = kept;
        }
        if (dropped) {
            free(scan->drafts[i].read.entries);
        } else {
            scan->drafts[kept++] = scan->drafts[i];
        }
    }
    scan->count = kept;
}

static size_t highest_title_row(const ps_scan *scan, size_t row)
{
    return PS_MAX(scan->context.block_end, row > TITLE_REACH ? row - TITLE_REACH : 0);
}

const char *ps_scan_title(const ps_scan *scan, size_t row)
{
    for (const size_t top = highest_title_row(scan, row); row > top; row--) {
        const ps_row *above = &scan->table->rows[row - 1];
        const char *text = ps_first_cell(above);
        if (*text != '\0' &&
            !ps_text_is(text, "temperature*|actualtemperature*|starttime*|barcode*|date*")) {
            return ps_row_filled(above) == 1 && !ps_text_is(text, "results") ? text : NULL;
        }
    }
    return NULL;
}

bool ps_scan_is_moment(const ps_scan *scan, size_t row)
{
    for (const size_t top = highest_title_row(scan, row); row > top; row--) {
        const ps_row *above = &scan->table->rows[row - 1];
        const char *text = ps_first_cell(above);
        const char *cycle = strcasestr(text, "cycle");
        if (ps_text_is(text, PS_CYCLE_HEADINGS "|times") || strncmp(text, "Reading: ", 9) == 0 ||
            (cycle != NULL && ps_text_is_moment(cycle)) || strstr(text, "Read#") != NULL) {
            return true;
        }
    }
    return false;
}

size_t ps_scan_next_row(const ps_scan *scan, size_t from)
{
    const ps_table *table = scan->table;
    for (size_t row = from; row < table->count && row < from + BLANK_REACH; row++) {
        if (!ps_row_is_blank(&table->rows[row])) {
            return row;
        }
    }
    return table->count;
}
