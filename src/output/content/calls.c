#include "output/content/run_sheets.h"

#include <string.h>

#include "decode/rule.h"

static const char *reading_text(ps_draft *draft, ps_reading reading)
{
    /* For the others, the call says it all. */
    static const char *const words[PS_READING_NEGATIVE + 1] = {[PS_READING_NO_SIGNAL] = "no signal",
                                                               [PS_READING_OVER] = "over range",
                                                               [PS_READING_UNDER] = "under range",
                                                               [PS_READING_OMITTED] = "omitted"};
    if (reading.status == PS_READING_NUMBER) {
        return ps_draft_format(draft, "%.10g", reading.value);
    }
    return words[reading.status] != NULL ? words[reading.status] : "-";
}

static const char *remark_text(ps_draft *draft, const ps_pool_call *call)
{
    static const char *const remarks[] = {[PS_REMARK_NONE] = "",
                                          [PS_REMARK_CONFLICT] = "its rows disagree",
                                          [PS_REMARK_CONTROLS] = "a control of the plate failed",
                                          [PS_REMARK_INTERNAL_CONTROL] = "internal control failed",
                                          [PS_REMARK_SECOND_BATCH] = "from a second batch"};
    if (!call->suspect) {
        return remarks[call->remark];
    }
    return ps_draft_format(draft, "suspected wrong%s%s", call->remark != PS_REMARK_NONE ? "; " : "",
                           remarks[call->remark]);
}

static bool begin_calls(ps_draft *draft, ps_sheet_table *table, const char *tested, size_t rows)
{
    const ps_sheet_column titles[] = {{tested, PS_COLUMN_TEXT, true},
                                      {"Well", PS_COLUMN_TEXT, false},
                                      {"Reading", PS_COLUMN_TEXT, false},
                                      {"Call", PS_COLUMN_TEXT, false},
                                      {"Remark", PS_COLUMN_TEXT, false}};
    ps_sheet_column *columns = ps_draft_allocate(draft, PS_COUNT(titles), sizeof *columns);
    if (columns == NULL) {
        return false;
    }
    memcpy(columns, titles, sizeof titles);
    *table = (ps_sheet_table){.columns = columns, .column_count = PS_COUNT(titles)};
    return ps_sheet_table_begin(draft, table, rows);
}

/* `call` is NULL for an empty pool. */
static void add_call(ps_draft *draft, ps_sheet_table *table, const char *tested, ps_well well,
                     const ps_pool_call *call)
{
    const char *place = call != NULL && call->remark == PS_REMARK_SECOND_BATCH
                            ? "-"
                            : ps_draft_format(draft, "%s", ps_well_format(well).text);
    if (call == NULL) {
        ps_sheet_table_add(table, (const char *[]){tested, place, "-", "empty", ""}, false);
        return;
    }
    ps_sheet_table_add(table,
                       (const char *[]){tested, place, reading_text(draft, call->reading),
                                        ps_call_name(call->call), remark_text(draft, call)},
                       call->suspect || call->call != POOLSIFT_CALL_NEGATIVE);
}

static ps_map_well called_well(ps_draft *draft, const ps_run_sheets *sheets, uint32_t pool)
{
    const ps_pool_call *call = &sheets->run->calls[pool];
    ps_map_well well = {.mark = PS_MARK_DOUBTFUL, .label = ps_draft_format(draft, "%u", pool + 1)};
    if (sheets->batch->pool_sizes[pool] == 0) {
        well.mark = PS_MARK_EMPTY;
    } else if (call->call == POOLSIFT_CALL_POSITIVE) {
        well.mark = PS_MARK_POSITIVE;
    } else if (call->call == POOLSIFT_CALL_NEGATIVE) {
        well.mark = PS_MARK_FILLED;
    }
    if (call->reading.status == PS_READING_NUMBER) {
        well.value = ps_draft_format(draft, "%.5g", call->reading.value);
    }
    return well;
}

static void compose_pool_plate(ps_draft *draft, const ps_run_sheets *sheets, uint32_t plate)
{
    const ps_batch *batch = sheets->batch;
    const ps_span pools = ps_plate_span(&batch->layout, plate, batch->design->pools);
    ps_plate_map map = {.title = ps_draft_format(draft, "Pool plate %u", plate + 1),
                        .legend = {[PS_MARK_FILLED] = "negative",
                                   [PS_MARK_EMPTY] = "empty pool",
                                   [PS_MARK_POSITIVE] = "positive",
                                   [PS_MARK_DOUBTFUL] = "missing, invalid or borderline"}};
    if (!ps_test_map_begin(draft, &map, &batch->layout)) {
        return;
    }
    for (uint32_t pool = pools.first; pool < pools.end; pool++) {
        *ps_test_map_well(&map, &batch->layout, pool) = called_well(draft, sheets, pool);
    }
    ps_draft_map(draft, &map);

    ps_sheet_table table;
    if (!begin_calls(draft, &table, "Pool", pools.end - pools.first)) {
        return;
    }
    for (uint32_t pool = pools.first; pool < pools.end; pool++) {
        add_call(draft, &table, ps_draft_format(draft, "%u", pool + 1),
                 ps_layout_position(&batch->layout, pool).well,
                 batch->pool_sizes[pool] > 0 ? &sheets->run->calls[pool] : NULL);
    }
    ps_draft_table(draft, &table);
}

static void compose_retest_plate(ps_draft *draft, const ps_run_sheets *sheets, uint32_t plate)
{
    const ps_batch *batch = sheets->batch;
    const ps_span retests = ps_plate_span(&batch->layout, plate, sheets->run->retest_count);
    ps_draft_prose(draft, PS_PROSE_HEADING, "Retest plate %u", plate + 1);
    ps_sheet_table table;
    if (!begin_calls(draft, &table, "Sample", retests.end - retests.first)) {
        return;
    }
    for (uint32_t i = retests.first; i < retests.end; i++) {
        const uint32_t sample = sheets->run->retests[i].sample;
        add_call(draft, &table, batch->samples.items[sample].name,
                 ps_layout_position(&batch->layout, i).well, &sheets->report->retests[sample]);
    }
    ps_draft_table(draft, &table);
}

void ps_compose_calls(ps_draft *draft, const ps_run_sheets *sheets)
{
    const ps_layout *layout = &sheets->batch->layout;
    const uint32_t retests = sheets->run->retest_count;
    ps_draft_chapter(draft, (ps_chapter){.title = "Readings and calls",
                                         .lead = "Only a negative call clears anyone."});
    for (uint32_t i = 0; i < ps_layout_plates(layout, sheets->batch->design->pools); i++) {
        compose_pool_plate(draft, sheets, i);
    }
    if (sheets->report->retests != NULL && ps_run_sheets_hold(sheets, retests)) {
        for (uint32_t i = 0; i < ps_layout_plates(layout, retests); i++) {
            compose_retest_plate(draft, sheets, i);
        }
    }
}
