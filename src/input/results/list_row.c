#include <string.h>

#include "input/results/list.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"
#include "lab/names.h"

/* 1.0 folds to 10, and 0.0 to 00. */
static bool is_yes(const char *text)
{
    return ps_text_is(text, "true|yes|y|x|1|10|wahr|vrai|verdadero|vero|waar");
}

/* A flag that is not understood leaves the well out. */
static bool is_left_out(const ps_list *list, const ps_row *row)
{
    const char *omit = ps_cell(row, list->omit);
    return (*omit != '\0' && !ps_text_is(omit, "false|no|n|0|00|falsch|faux|falso|onwaar")) ||
           (list->include != PS_NO_COLUMN && !is_yes(ps_cell(row, list->include)));
}

/* A row that is cut short has an empty Cq too. */
static bool is_unamplified(const ps_list_column *source, const ps_row *row)
{
    const ps_list *list = source->list;
    const char *text = ps_cell(row, source->column);
    const bool workbook = source->scan->document->separator == 0;
    if (ps_has_quirk(list->instrument, PS_QUIRK_NA_CQ)) {
        const ps_value mean = ps_value_parse(ps_cell(row, list->cq_mean), false);
        return *text == '\0' ? workbook || (mean.has_number && mean.number.value == 0)
                             : ps_text_is(text, "na");
    }
    const bool last = row == &source->scan->table->rows[source->scan->table->count - 1];
    const bool whole =
        workbook || source->column + 1 < row->count ||
        (row->count == list->header->count && !(last && source->scan->document->ends_open));
    return ps_has_quirk(list->instrument, PS_QUIRK_EMPTY_CQ) && *text == '\0' && whole;
}

/* The status that the rest of the row forces on the value, or PS_READING_MISSING. */
static ps_reading_status forced_status(const ps_list_column *source, const ps_row *row)
{
    const ps_list *list = source->list;
    if (is_left_out(list, row)) {
        return PS_READING_OMITTED;
    }
    if (ps_text_is(ps_cell(row, list->quality), "fail*|invalid")) {
        return PS_READING_INVALID;
    }
    const char *remark = list->status != source->column ? ps_cell(row, list->status) : "";
    const ps_value status = ps_value_parse(remark, false);
    const bool empty = ps_cell(row, source->column)[0] == '\0';
    const bool flagged = status.status >= PS_READING_OVER && status.status <= PS_READING_INVALID;
    if (!status.unknown && (flagged || (empty && status.status == PS_READING_NO_SIGNAL))) {
        return status.status;
    }
    if (source->is_cq && is_unamplified(source, row)) {
        /* LightCycler leaves Cp empty for an uncertain call too, and says so in Status. */
        return *remark == '\0' ? PS_READING_NO_SIGNAL : PS_READING_INVALID;
    }
    return PS_READING_MISSING;
}

static bool is_digits(const char *text)
{
    return *text != '\0' && text[strspn(text, "0123456789")] == '\0';
}

/* An unquoted comma, as in 0,5 or in a name, moves every cell after it. */
static bool is_shifted(const ps_list_column *source, const ps_row *row)
{
    const ps_row *header = source->list->header;
    const size_t column = source->column;
    const char *text = ps_cell(row, column);
    if (source->scan->document->separator != ',') {
        return false;
    }
    const char *next_heading = ps_cell(header, column + 1);
    const bool spills = row->count > header->count || *next_heading == '\0' ||
                        ps_text_is(next_heading, "note*|comment*|remark*");
    if (spills && is_digits(text + (*text == '-')) && is_digits(ps_cell(row, column + 1))) {
        return true;
    }
    return header->count > 0 && ps_row_width(row) > header->count &&
           column > ps_row_next(header, 0) + 1 && column > source->list->sample;
}

static poolsift_status keep_name(ps_scan *scan, const ps_row *row, size_t column, const char **name)
{
    const char *text = ps_cell(row, column);
    if (*text == '\0') {
        return POOLSIFT_OK;
    }
    *name = ps_name_clean(scan->arena, text, strnlen(text, PS_MAX_NAME_BYTES + 1));
    return *name != NULL ? POOLSIFT_OK : PS_NO_MEMORY(scan->error);
}

poolsift_status ps_list_add_row(const ps_list_column *source, size_t draft, const ps_row *row,
                                ps_entry entry)
{
    ps_scan *scan = source->scan;
    const ps_list *list = source->list;
    entry.reading.status = forced_status(source, row);
    PS_TRY(keep_name(scan, row, list->sample, &entry.sample));
    if (list->instrument == NULL) {
        PS_TRY(keep_name(scan, row, list->batch, &entry.batch));
    }
    if (source->keeps_plate) {
        PS_TRY(keep_name(scan, row, list->plate, &entry.plate));
    }
    if (is_shifted(source, row)) {
        PS_TRY(
            ps_scan_fault(scan, &scan->drafts[draft].read, row->line,
                          "write decimals with a point, or put quotes round a cell that holds a "
                          "comma",
                          "the row has too many cells at \"%.40s,%.40s\": a comma may have split "
                          "a value",
                          ps_cell(row, source->column), ps_cell(row, source->column + 1)));
    }
    return ps_scan_add(scan, draft, row, source->column, entry);
}
