#include "input/results/list.h"

#include <string.h>
#include <strings.h>

#include "input/results/recognisers.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

enum {
    MOST_KEYLESS_ROWS = 16 /* in a run; looking further would cost quadratic time */
};

static bool starts_another_block(const ps_scan *scan, const ps_list *list, size_t row)
{
    const ps_row *line = &scan->table->rows[row];
    /* Lists by well that were joined are several plates; lists by pool or sample go on. */
    if (ps_header_repeats(list->header, line)) {
        return list->well != PS_NO_COLUMN && list->pool == PS_NO_COLUMN;
    }
    const bool heads_list =
        ps_row_filled(line) > 1 &&
        ps_heading_find(line, "well|wellposition*|wells|" PS_POOL_HEADINGS) != PS_NO_COLUMN;
    return heads_list || strchr("[~", ps_first_cell(line)[0]) != NULL ||
           ps_grid_starts(scan, row) || ps_across_first_well(line) != PS_NO_COLUMN;
}

/* An instrument's list ends where its notes begin. A typed one goes on past a slip. */
static size_t find_end(const ps_scan *scan, const ps_list *list)
{
    size_t end = list->start;
    size_t keyless = 0;
    for (size_t row = list->start; row < scan->table->count; row++) {
        const ps_row *line = &scan->table->rows[row];
        ps_entry keys;
        size_t bad = 0;
        if (ps_row_is_blank(line)) {
            continue;
        }
        if (ps_list_row_keys(list, line, &keys, &bad)) {
            end = row + 1;
            keyless = 0;
        } else if (++keyless > MOST_KEYLESS_ROWS || starts_another_block(scan, list, row) ||
                   (list->instrument != NULL && end > list->start && row > end)) {
            break;
        }
    }
    return end;
}

/* A result must not be lost for a slip in its key. */
static poolsift_status check_keyless_row(ps_scan *scan, const ps_list *list, const ps_row *row,
                                         size_t first_draft)
{
    ps_entry keys;
    size_t bad = 0;
    if (ps_row_is_blank(row) || ps_list_row_keys(list, row, &keys, &bad) ||
        ps_header_repeats(list->header, row) || ps_row_is_comment(row) ||
        ps_text_is(ps_first_cell(row), "total*|sum|mean|average|count|wavelength*")) {
        return POOLSIFT_OK;
    }
    bool has_value = false;
    for (size_t i = 0; i < list->value_count; i++) {
        const ps_value value = ps_value_parse(ps_cell(row, list->values[i].column), false);
        has_value |= !value.unknown && !value.dash && value.status != PS_READING_MISSING &&
                     value.status != PS_READING_INVALID;
    }
    const char *key = bad == list->pool ? "pool" : bad == list->well ? "well" : "sample";
    const char *remedy = bad == list->pool   ? "number the pools from 1, or delete the row"
                         : bad == list->well ? "write wells as A1, or delete the row"
                                             : "name the sample, or delete the row";
    for (size_t i = first_draft; has_value && i < scan->count; i++) {
        PS_TRY(ps_scan_fault(scan, &scan->drafts[i].read, row->line, remedy,
                             "\"%.80s\" is not a %s, yet its row has a result", ps_cell(row, bad),
                             key));
    }
    return POOLSIFT_OK;
}

/* Where two lists stand side by side, the values of the second are not those of the first's keys.
 */
static poolsift_status check_second_key(ps_scan *scan, const ps_list *list, size_t column,
                                        size_t first_draft)
{
    const size_t key = PS_MIN(list->well, PS_MIN(list->pool, list->sample));
    const char *heading = ps_cell(list->header, key);
    bool repeated = false;
    for (size_t i = key + 1; *heading != '\0' && i < list->header->count; i++) {
        const bool nearer =
            i < column || (key < column && ps_row_next(list->header, 0) < key && i == column + 1);
        repeated |= nearer && strcasecmp(list->header->cells[i], heading) == 0;
    }
    for (size_t i = first_draft; repeated && i < scan->count; i++) {
        PS_TRY(ps_scan_fault(
            scan, &scan->drafts[i].read, list->header->line, "put the lists one below the other",
            "two columns are headed \"%.80s\", as in lists side by side", heading));
    }
    return POOLSIFT_OK;
}

/* The retests of a batch with no positives are a header and nothing else. */
static poolsift_status draft_empty_list(ps_scan *scan, const ps_list *list)
{
    const char *const label = "result";
    size_t index = 0;
    if (scan->count == 0 &&
        ps_heading_find(list->header, PS_WELL_HEADINGS "|" PS_POOL_HEADINGS) == PS_NO_COLUMN &&
        ps_scan_next_row(scan, list->start) == scan->table->count) {
        PS_TRY(ps_scan_open(scan, &label, 1, &index));
        scan->drafts[index].certain = true;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_list_take(ps_scan *scan, ps_list *list)
{
    list->end = find_end(scan, list);
    if (list->end == list->start) {
        return draft_empty_list(scan, list);
    }
    PS_TRY(ps_list_find_values(scan, list));
    const size_t first_draft = scan->count;
    for (size_t i = 0; i < list->value_count; i++) {
        const size_t drafted = scan->count;
        PS_TRY(ps_list_draft(scan, list, list->values[i]));
        PS_TRY(check_second_key(scan, list, list->values[i].column, drafted));
    }
    const ps_table *table = scan->table;
    const bool adjoined = list->end < table->count && !starts_another_block(scan, list, list->end);
    for (size_t row = list->start;
         list->instrument == NULL && row < list->end + adjoined && first_draft < scan->count &&
         scan->drafts[first_draft].read.fault == NULL;
         row++) {
        PS_TRY(check_keyless_row(scan, list, &table->rows[row], first_draft));
    }
    return POOLSIFT_OK;
}

poolsift_status ps_list_read(ps_scan *scan, size_t *row)
{
    ps_list list;
    bool found = false;
    PS_TRY(ps_list_find_keys(scan, *row, false, &list, &found));
    if (found) {
        list.title = ps_scan_title(scan, *row);
        PS_TRY(ps_list_take(scan, &list));
        *row = list.end;
    }
    return POOLSIFT_OK;
}
