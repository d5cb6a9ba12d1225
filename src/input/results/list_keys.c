#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "input/results/list.h"
#include "input/results/recognisers.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

enum {
    ROWS_TRIED = 6
};

#define WELL_HEADINGS PS_RETEST_WELL_HEADINGS "|" PS_WELL_HEADINGS

uint32_t ps_pool_parse(const char *text)
{
    text += strspn(text, "\"' ");
    const size_t word =
        strncasecmp(text, "pool", 4) == 0 ? 4 : tolower((unsigned char)*text) == 'p';
    text += word;
    return ps_small_number(text + strspn(text, word > 0 ? " _#-" : " #"));
}

size_t ps_named_column(const ps_row *header, const char *name)
{
    const ps_folded folded = ps_fold(name);
    size_t alike = PS_NO_COLUMN;
    for (size_t column = 0; column < header->count; column++) {
        if (strcasecmp(header->cells[column], name) == 0) {
            return column;
        }
        if (alike == PS_NO_COLUMN && ps_text_is(header->cells[column], folded.text)) {
            alike = column;
        }
    }
    return alike;
}

static bool parse_well(const ps_list *list, const ps_row *row, ps_well *well)
{
    const char *text = ps_cell(row, list->well);
    if (list->well_number != PS_NO_COLUMN) {
        return ps_well_join(text, ps_cell(row, list->well_number), well);
    }
    const unsigned columns = list->numbered_columns;
    if (columns == 0) {
        return ps_well_parse(text, well);
    }
    const unsigned index = ps_small_number(text) - 1;
    *well = (ps_well){(uint8_t)(index / columns), (uint8_t)(index % columns)};
    return index / columns < (columns == 8 ? 6 : columns * 2 / 3);
}

bool ps_list_row_keys(const ps_list *list, const ps_row *row, ps_entry *entry, size_t *bad)
{
    const char *pool = ps_cell(row, list->pool);
    entry->has_well = parse_well(list, row, &entry->well);
    entry->pool = ps_pool_parse(pool);
    if (!entry->has_well && ps_cell(row, list->well)[0] != '\0') {
        *bad = list->well;
        return false;
    }
    /* A control's name may stand in place of a pool, beside its well. */
    if (entry->pool == 0 && *pool != '\0' && (!entry->has_well || !isalpha((unsigned char)*pool))) {
        *bad = list->pool;
        return false;
    }
    *bad = list->pool != PS_NO_COLUMN   ? list->pool
           : list->well != PS_NO_COLUMN ? list->well
                                        : list->sample;
    return entry->has_well || entry->pool != 0 ||
           (list->instrument == NULL && ps_cell(row, list->sample)[0] != '\0' &&
            !ps_header_repeats(list->header, row));
}

ps_list ps_list_under(const ps_scan *scan, const ps_row *header, size_t start)
{
    const ps_instrument *own = ps_instrument_of_header(header);
    /* A thermocycler's headings say more than a stray mark elsewhere in the file. */
    const bool own_wins = scan->instrument == NULL || ps_has_quirk(own, PS_QUIRK_NA_CQ) ||
                          ps_has_quirk(own, PS_QUIRK_EMPTY_CQ);
    const size_t first_filled = ps_scan_next_row(scan, start);
    return (ps_list){.header = header,
                     .instrument = own_wins ? own : scan->instrument,
                     .start = first_filled < scan->table->count ? first_filled : start,
                     .well = PS_NO_COLUMN,
                     .well_number = PS_NO_COLUMN,
                     .pool = PS_NO_COLUMN,
                     .sample = ps_heading_find(header, PS_SAMPLE_HEADINGS),
                     .plate = ps_heading_find(header, "retestplate|" PS_PLATE_HEADINGS),
                     .batch = ps_heading_find(header, "batch|batchid"),
                     .repeat = ps_heading_find(header, "platerepeat|repeat"),
                     .target = ps_heading_find(header, PS_TARGET_HEADINGS),
                     .dye = ps_heading_find(header, PS_DYE_HEADINGS),
                     .omit = ps_heading_find(header, "omit|omitted|exclude|excluded"),
                     .include = ps_heading_find(header, "include|included"),
                     .status = ps_heading_find(header, "status"),
                     .quality = ps_heading_find(header, "qc|qcstatus|qcresult|qcflag|validity"),
                     .cq_mean = ps_heading_find(header, "cqmean")};
}

static bool has_key_heading(const ps_row *row)
{
    return ps_heading_find(row, WELL_HEADINGS "|" PS_POOL_HEADINGS "|" PS_SAMPLE_HEADINGS
                                              "|" PS_ROW_HEADINGS) != PS_NO_COLUMN;
}

/* True when one of the first rows has the key that `trial` looks for. A line such as "Pool:,5"
 * above the real header must not pass. */
static bool keys_follow(const ps_scan *scan, const ps_list *trial)
{
    size_t row = trial->start;
    for (size_t i = 0; i < ROWS_TRIED && (row = ps_scan_next_row(scan, row)) < scan->table->count;
         i++, row++) {
        const ps_row *below = &scan->table->rows[row];
        ps_well well;
        if (parse_well(trial, below, &well) || ps_pool_parse(ps_cell(below, trial->pool)) != 0) {
            return true;
        }
        if (ps_heading_find(below, "well|wellposition|pool|sample|row") != PS_NO_COLUMN) {
            return false;
        }
    }
    return false;
}

/* "Well" may hold a number and "Well ID" a sample, so the best heading over real wells wins. */
static size_t find_well_column(const ps_scan *scan, ps_list trial)
{
    const ps_row *header = trial.header;
    size_t found = PS_NO_COLUMN;
    unsigned best = 0;
    for (trial.well = 0; trial.well < header->count; trial.well++) {
        const char *heading = header->cells[trial.well];
        const ps_folded folded = ps_fold(strcmp(heading, "<>") == 0 ? "well" : heading);
        const unsigned rank = ps_folded_rank(&folded, WELL_HEADINGS);
        if (rank != 0 && (best == 0 || rank < best) && keys_follow(scan, &trial)) {
            best = rank;
            found = trial.well;
        }
    }
    return found;
}

static void find_wells(const ps_scan *scan, ps_list *list)
{
    ps_list trial = *list;
    list->well = find_well_column(scan, trial);
    if (list->well != PS_NO_COLUMN) {
        return;
    }
    trial.well = ps_heading_find(list->header, PS_ROW_HEADINGS);
    trial.well_number = ps_heading_find(list->header, PS_COLUMN_HEADINGS);
    if (trial.well == PS_NO_COLUMN || trial.well_number == PS_NO_COLUMN) {
        trial = *list;
        trial.well = ps_heading_find(list->header, "well");
        trial.numbered_columns = scan->context.numbered_columns;
    }
    if (keys_follow(scan, &trial)) {
        *list = trial;
    }
}

static void find_named_wells(const ps_scan *scan, ps_list *list)
{
    ps_list trial = *list;
    ps_well well;
    trial.well = ps_named_column(list->header, scan->well_column);
    if (trial.well == PS_NO_COLUMN) {
        /* By number: the header is the row just above the first well. */
        trial.well = (size_t)ps_small_number(scan->well_column) - 1;
        const size_t below = ps_scan_next_row(scan, list->start);
        if (below == scan->table->count || parse_well(&trial, list->header, &well) ||
            !parse_well(&trial, &scan->table->rows[below], &well)) {
            return;
        }
    }
    list->well = keys_follow(scan, &trial) ? trial.well : PS_NO_COLUMN;
}

static bool promises_results(const ps_scan *scan, const ps_row *header)
{
    for (size_t column = 0; column < header->count; column++) {
        if (ps_heading_kind_of(header->cells[column]) >= PS_HEADING_MEASURE) {
            return true;
        }
    }
    return scan->value_column != NULL &&
           ps_named_column(header, scan->value_column) != PS_NO_COLUMN;
}

/* Says why a header that looked right was not taken. */
static poolsift_status doubt_keys(ps_scan *scan, const ps_list *list)
{
    const size_t well = ps_heading_find(list->header, WELL_HEADINGS);
    const size_t pool = ps_heading_find(list->header, PS_POOL_HEADINGS);
    const size_t row = ps_scan_next_row(scan, list->start);
    if ((well == PS_NO_COLUMN && pool == PS_NO_COLUMN) || !promises_results(scan, list->header)) {
        return POOLSIFT_OK;
    }
    if (row == scan->table->count) {
        return ps_scan_fault(scan, &scan->doubt, list->header->line,
                             "export or fill in the file again",
                             "the header has no rows of results below it");
    }
    const ps_row *below = &scan->table->rows[row];
    if (pool != PS_NO_COLUMN) {
        return ps_scan_fault(scan, &scan->doubt, below->line, "number the pools from 1",
                             "\"%.80s\" is not a pool", ps_cell(below, pool));
    }
    return ps_scan_fault(scan, &scan->doubt, below->line,
                         "name wells as A1, since numbers may run along rows or down columns",
                         "\"%.80s\" is not a well", ps_cell(below, well));
}

poolsift_status ps_list_find_keys(ps_scan *scan, size_t row, bool lenient, ps_list *list,
                                  bool *found)
{
    const ps_row *header = &scan->table->rows[row];
    *found = false;
    if (ps_row_filled(header) < 2 || (scan->well_column == NULL && !has_key_heading(header) &&
                                      strcmp(ps_first_cell(header), "<>") != 0)) {
        return POOLSIFT_OK;
    }
    *list = ps_list_under(scan, header, row + 1);
    if (scan->well_column != NULL) {
        find_named_wells(scan, list);
        *found = list->well != PS_NO_COLUMN;
        return POOLSIFT_OK;
    }
    ps_list by_pool = *list;
    by_pool.pool = ps_heading_find(header, PS_POOL_HEADINGS);
    find_wells(scan, list);
    if (keys_follow(scan, &by_pool)) {
        list->pool = by_pool.pool;
        list->instrument = NULL;
    }
    *found = list->well != PS_NO_COLUMN || list->pool != PS_NO_COLUMN;
    if (*found) {
        if (list->sample == PS_NO_COLUMN && list->instrument != NULL &&
            ps_heading_find(header, "wellid") != list->well) {
            list->sample = ps_heading_find(header, "wellid");
        }
        return POOLSIFT_OK;
    }
    if (list->sample != PS_NO_COLUMN &&
        (lenient || (list->instrument == NULL && promises_results(scan, header))) &&
        (list->instrument == NULL || ps_heading_find(header, WELL_HEADINGS) == PS_NO_COLUMN)) {
        list->instrument = NULL;
        *found = !ps_grid_starts(scan, row);
    }
    return *found ? POOLSIFT_OK : doubt_keys(scan, list);
}
