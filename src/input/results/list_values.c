#include <string.h>

#include "input/results/list.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

enum {
    MOST_NUMBERED_HEADINGS = 24
};

typedef struct {
    size_t column;
    ps_heading_kind kind;
    ps_census census;
} candidate;

typedef struct {
    candidate items[PS_MOST_VALUE_COLUMNS];
    size_t count;
    bool overflows;
} candidates;

/* Rows of the first well that differ along an axis, counted up to a few. */
static size_t points_along(const ps_scan *scan, const ps_list *list, const char *headings)
{
    const size_t axis = ps_heading_find(list->header, headings);
    const char *previous = NULL;
    ps_entry first = {0};
    size_t points = 0;
    for (size_t i = list->start; axis != PS_NO_COLUMN && i < list->end; i++) {
        const ps_row *row = &scan->table->rows[i];
        ps_entry keys = {0};
        size_t bad = 0;
        if (!ps_list_row_keys(list, row, &keys, &bad) || !keys.has_well) {
            continue;
        }
        first = previous == NULL ? keys : first;
        if (ps_well_equal(keys.well, first.well)) {
            points += previous == NULL || strcmp(previous, ps_cell(row, axis)) != 0;
            previous = ps_cell(row, axis);
        }
    }
    return points;
}

/* MARS gives each column's time or wavelength in a second row of headings. */
static const char *series_across(const ps_scan *scan, const ps_list *list)
{
    size_t moments = 0;
    size_t numbers = 0;
    for (size_t column = 0; column < list->header->count; column++) {
        moments += ps_text_is_moment(list->header->cells[column]);
        numbers += ps_small_number(list->header->cells[column]) != 0;
    }
    const ps_row *second = &scan->table->rows[list->start];
    const size_t points = ps_cell(second, list->well)[0] == '\0' ? ps_row_filled(second) : 0;
    if (numbers > MOST_NUMBERED_HEADINGS ||
        (points > PS_MOST_WAVELENGTHS + 1 && ps_text_is(ps_first_cell(second), "wavelength*"))) {
        return PS_SPECTRUM;
    }
    const bool timed = points > 2 && ps_text_is(ps_first_cell(second), "time*|" PS_CYCLE_HEADINGS);
    return moments > 2 || timed ? PS_KINETIC : NULL;
}

static const char *series_kind(const ps_scan *scan, const ps_list *list)
{
    if (points_along(scan, list, PS_CYCLE_HEADINGS) > 1 ||
        points_along(scan, list, PS_TIME_HEADINGS) > 2 ||
        points_along(scan, list, "temperature|temp") > PS_MOST_WAVELENGTHS) {
        return PS_KINETIC;
    }
    return points_along(scan, list, PS_WAVELENGTH_HEADINGS) > PS_MOST_WAVELENGTHS
               ? PS_SPECTRUM
               : series_across(scan, list);
}

static ps_heading_kind kind_of_column(const ps_list *list, size_t column)
{
    const char *heading = ps_cell(list->header, column);
    if (column == list->well || column == list->well_number || column == list->pool ||
        column == list->sample || column == list->omit || column == list->include) {
        return PS_HEADING_ASIDE;
    }
    if (ps_has_quirk(list->instrument, PS_QUIRK_MEAN_IS_ASIDE) && ps_text_is(heading, "mean")) {
        return PS_HEADING_ASIDE;
    }
    /* The Cyrillic letter of "Cт" may be lost, or cut down to some ASCII one. */
    if (ps_has_quirk(list->instrument, PS_QUIRK_ONLY_CQ) && heading[0] == 'C' &&
        strlen(heading) <= 2) {
        return PS_HEADING_CQ;
    }
    return ps_text_is(heading, "pos") ? PS_HEADING_RESULT : ps_heading_kind_of(heading);
}

/* Columns with no heading are looked at only when `unheaded`. */
static void gather(const ps_scan *scan, const ps_list *list, bool unheaded, candidates *found)
{
    const size_t width = PS_MAX(list->header->count, scan->table->rows[list->end - 1].count);
    for (size_t column = 0; column < width && !found->overflows; column++) {
        const ps_heading_kind kind = kind_of_column(list, column);
        if (kind == PS_HEADING_ASIDE || (ps_cell(list->header, column)[0] == '\0') != unheaded) {
            continue;
        }
        found->overflows = found->count == PS_MOST_VALUE_COLUMNS;
        if (!found->overflows) {
            found->items[found->count++] = (candidate){.column = column, .kind = kind};
        }
    }
}

static void count_cells(const ps_scan *scan, const ps_list *list, candidates *found)
{
    for (size_t i = list->start; i < list->end; i++) {
        const ps_row *row = &scan->table->rows[i];
        ps_entry keys;
        size_t bad = 0;
        const bool keyed = ps_list_row_keys(list, row, &keys, &bad);
        for (candidate *item = found->items;
             keyed && item < found->items + found->count && item->column < row->count; item++) {
            const ps_value value =
                ps_value_parse(row->cells[item->column], item->kind == PS_HEADING_CQ);
            ps_census_add(&item->census, &value);
        }
    }
}

/* A status column holds results only when it has calls; otherwise it qualifies the value. */
static bool holds_results(const ps_list *list, const candidate *item)
{
    const ps_census *census = &item->census;
    if (item->column == list->status) {
        return census->positives + census->negatives + census->dashes + census->numbers > 0 &&
               ps_census_is_results(census, true);
    }
    const bool promised =
        item->kind >= (list->instrument == NULL ? PS_HEADING_MEASURE : PS_HEADING_CQ);
    return (promised && census->filled > 0) ||
           ps_census_is_results(census, list->instrument == NULL);
}

static void choose(ps_list *list, const candidates *found)
{
    bool has_result = false;
    bool has_main = false;
    for (const candidate *item = found->items; item < found->items + found->count; item++) {
        has_result |= item->kind >= PS_HEADING_RESULT;
    }
    for (const candidate *item = found->items; item < found->items + found->count; item++) {
        const bool is_extra =
            list->instrument == NULL && has_result && item->kind == PS_HEADING_OTHER;
        if (holds_results(list, item)) {
            list->values[list->value_count++] = (ps_value_column){item->column, is_extra};
            has_main |= !is_extra;
        }
    }
    /* A template that is not filled in yet is a read, of missing results. */
    for (const candidate *item = found->items;
         !has_main && list->instrument == NULL && item < found->items + found->count; item++) {
        has_main = item->kind >= PS_HEADING_MEASURE && item->census.filled == 0;
        if (has_main) {
            list->values[list->value_count++] = (ps_value_column){item->column, false};
        }
    }
}

/* An instrument's list with a Cq has nothing else to offer. */
static bool choose_cq(ps_list *list, bool plain_only)
{
    for (size_t column = 0; list->instrument != NULL && column < list->header->count; column++) {
        if (kind_of_column(list, column) == PS_HEADING_CQ &&
            (!plain_only || ps_heading_is_plain_cq(list->header->cells[column])) &&
            list->value_count < PS_MOST_VALUE_COLUMNS) {
            list->values[list->value_count++] = (ps_value_column){column, false};
        }
    }
    return list->value_count > 0;
}

static size_t forced_column(const ps_scan *scan, const ps_list *list)
{
    if (scan->value_column == NULL) {
        /* Magellan's Mean, further right, is over replicate wells. */
        const bool has_mean = ps_has_quirk(list->instrument, PS_QUIRK_MEAN_IS_VALUE) &&
                              ps_text_is(ps_cell(list->header, list->well + 1), "mean");
        return has_mean ? list->well + 1 : PS_NO_COLUMN;
    }
    const size_t named = ps_named_column(list->header, scan->value_column);
    const size_t numbered = (size_t)ps_small_number(scan->value_column) - 1;
    const size_t width = PS_MAX(list->header->count, scan->table->rows[list->end - 1].count);
    return named != PS_NO_COLUMN ? named : numbered < width ? numbered : PS_NO_COLUMN;
}

static poolsift_status choose_by_content(ps_scan *scan, ps_list *list)
{
    candidates found = {0};
    gather(scan, list, false, &found);
    if (found.count == 0) {
        gather(scan, list, true, &found);
    }
    if (found.overflows) {
        return ps_scan_fault(scan, &scan->doubt, list->header->line, "name one with --value-column",
                             "the list has more than %d columns that could hold the results",
                             PS_MOST_VALUE_COLUMNS);
    }
    count_cells(scan, list, &found);
    choose(list, &found);
    if (list->value_count > 0) {
        return POOLSIFT_OK;
    }
    return ps_scan_fault(scan, &scan->doubt, list->header->line,
                         "head the column of results \"result\", or name it with --value-column",
                         "no column of this list holds numbers or result words");
}

poolsift_status ps_list_find_values(ps_scan *scan, ps_list *list)
{
    if (scan->value_column == NULL && (choose_cq(list, true) || choose_cq(list, false))) {
        return POOLSIFT_OK;
    }
    const char *series = list->pool == PS_NO_COLUMN ? series_kind(scan, list) : NULL;
    const size_t forced = forced_column(scan, list);
    if (scan->value_column == NULL && ps_has_quirk(list->instrument, PS_QUIRK_ONLY_CQ)) {
        return ps_scan_fault(scan, &scan->doubt, 0,
                             "export the Results after analysis, or name a column with "
                             "--value-column",
                             "this %s export has no results with a Cq column, so no end-point read",
                             list->instrument->name);
    }
    /* The operator may name one column of a series, but not one that repeats each well. */
    if (series != NULL && (forced == PS_NO_COLUMN || series_across(scan, list) == NULL)) {
        ps_scan_note_series(scan, series, list->header->line);
    } else if (forced != PS_NO_COLUMN) {
        list->values[list->value_count++] = (ps_value_column){forced, false};
    } else if (scan->value_column == NULL) {
        return choose_by_content(scan, list);
    }
    return POOLSIFT_OK;
}
