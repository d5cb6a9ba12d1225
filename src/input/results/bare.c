#include <string.h>

#include "input/results/list.h"
#include "input/results/recognisers.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

enum {
    MOST_TITLE_ROWS = 30,
    MOST_BARE_COLUMNS = 5
};

static const ps_row no_header = {0};

/* The column of a row's well: the operator's, or else the first with a well. */
static size_t well_column(const ps_scan *scan, const ps_row *row)
{
    const size_t named =
        scan->well_column != NULL ? (size_t)ps_small_number(scan->well_column) - 1 : PS_NO_COLUMN;
    for (size_t column = 0; column < row->count; column++) {
        ps_well well;
        if ((scan->well_column == NULL || column == named) &&
            ps_well_parse(row->cells[column], &well)) {
            return column;
        }
    }
    return PS_NO_COLUMN;
}

static bool is_result(const char *text)
{
    const ps_value value = ps_value_parse(text, false);
    return !value.unknown && value.status != PS_READING_MISSING;
}

/* Names such as S1 are wells and numbers are names, so a key is offered in both ways. */
static bool guess_keys(const ps_scan *scan, size_t first, ps_list *list)
{
    const ps_row *row = &scan->table->rows[first];
    const size_t key = ps_row_next(row, 0);
    bool all_wells = true;
    bool all_pools = true;
    size_t rows = 0;
    for (size_t i = first; i < scan->table->count; i++) {
        const ps_row *line = &scan->table->rows[i];
        ps_well well;
        /* After a comma, further digits are refused later, as half of a decimal. */
        const bool further = ps_row_next(line, 0) < key || (is_result(ps_cell(line, key + 2)) &&
                                                            scan->document->separator != ',');
        if (further && ps_row_filled(line) > 1) {
            return false;
        }
        if (ps_cell(line, key + 1)[0] != '\0') {
            rows++;
            all_wells &= ps_well_parse(ps_cell(line, key), &well);
            all_pools &= ps_pool_parse(ps_cell(line, key)) != 0;
        }
    }
    list->keys_guessed = true;
    list->sample = key;
    list->pool = all_pools ? key : PS_NO_COLUMN;
    list->well = all_wells && !all_pools ? key : PS_NO_COLUMN;
    /* One line such as "Version,3.1" is no list. */
    const char *value = ps_cell(row, key + 1);
    return is_result(value) &&
           (rows > 1 || list->well != PS_NO_COLUMN || !ps_value_parse(value, false).has_number);
}

/* Takes the list that starts at this row, or under it where it is a header, if there is one. */
static poolsift_status try_row(ps_scan *scan, size_t row, bool *stop)
{
    const ps_row *line = &scan->table->rows[row];
    ps_list list;
    PS_TRY(ps_list_find_keys(scan, row, true, &list, stop));
    if (*stop) {
        return ps_list_take(scan, &list);
    }
    const size_t well = well_column(scan, line);
    const size_t filled = ps_row_filled(line);
    const bool ends_in_result = is_result(ps_cell(line, ps_row_width(line) - 1));
    if (well == PS_NO_COLUMN && !ends_in_result) {
        return POOLSIFT_OK;
    }
    *stop = true;
    /* Unknown headings are good enough over wells, but not over numbers, nor over source wells. */
    const bool headed = row > 0 && ps_row_filled(line - 1) > 1;
    list = ps_list_under(scan, headed ? line - 1 : &no_header, row);
    if (headed &&
        (well == PS_NO_COLUMN || ps_text_is(ps_cell(list.header, well), "source*|src*"))) {
        return POOLSIFT_OK;
    }
    if (!headed && filled == 2 && scan->well_column == NULL && scan->instrument == NULL &&
        ends_in_result) {
        return guess_keys(scan, row, &list) ? ps_list_take(scan, &list) : POOLSIFT_OK;
    }
    list.well = well;
    const bool narrow = filled <= MOST_BARE_COLUMNS || scan->value_column != NULL;
    return well != PS_NO_COLUMN && narrow ? ps_list_take(scan, &list) : POOLSIFT_OK;
}

poolsift_status ps_bare_list_read(ps_scan *scan)
{
    bool stop = false;
    for (size_t row = 0, seen = 0; !stop && row < scan->table->count && seen < MOST_TITLE_ROWS;
         row++) {
        const ps_row *line = &scan->table->rows[row];
        const char *lead = ps_first_cell(line);
        seen += *lead != '\0';
        const char *colon = strrchr(lead, ':');
        if (ps_row_filled(line) > 1 && *lead != '#' && (colon == NULL || colon[1] != '\0')) {
            PS_TRY(try_row(scan, row, &stop));
        }
    }
    return POOLSIFT_OK;
}

/* The rows from `top` that are results in just these columns. */
static size_t count_full_rows(const ps_table *table, size_t top, size_t left, size_t columns)
{
    size_t row = top;
    for (; row < table->count; row++) {
        const ps_row *line = &table->rows[row];
        bool full = ps_row_next(line, 0) == left && ps_row_width(line) == left + columns;
        for (size_t i = 0; full && i < columns; i++) {
            full = is_result(ps_cell(line, left + i));
        }
        if (!full) {
            break;
        }
    }
    return row - top;
}

static poolsift_status draft_bare_grid(ps_scan *scan, size_t top, size_t left, ps_plate_shape shape)
{
    const char *title = ps_scan_title(scan, top);
    size_t index = 0;
    PS_TRY(ps_scan_open(scan, &title, 1, &index));
    scan->drafts[index].read.is_cq = title != NULL && ps_text_mentions_cq(title);
    for (uint8_t row = 0; row < shape.rows; row++) {
        for (uint8_t column = 0; column < shape.columns; column++) {
            PS_TRY(ps_scan_add_well(scan, index, &scan->table->rows[top + row], left + column,
                                    (ps_well){row, column}));
        }
    }
    return POOLSIFT_OK;
}

/* With no letters or numbers to go by, only a block that fills a whole plate can be placed. */
poolsift_status ps_bare_grids_read(ps_scan *scan)
{
    const ps_table *table = scan->table;
    for (size_t top = 0; top < table->count;) {
        const ps_row *line = &table->rows[top];
        const size_t left = ps_row_next(line, 0);
        const size_t columns = ps_row_filled(line);
        const size_t rows = columns > 0 ? count_full_rows(table, top, left, columns) : 0;
        const ps_plate_shape shape = ps_plate_of((uint32_t)(rows * columns));
        const bool alone = (top == 0 || ps_row_filled(line - 1) <= 1) &&
                           (top + rows == table->count || ps_row_filled(line + rows) <= 1);
        if (rows == shape.rows && columns == shape.columns && alone) {
            PS_TRY(draft_bare_grid(scan, top, left, shape));
            scan->context.block_end = top + rows;
        } else if (rows == 0) {
            PS_TRY(ps_instrument_watch(scan, top));
        }
        top += PS_MAX(rows, 1);
    }
    return POOLSIFT_OK;
}
