#include "output/content/run_sheets.h"

#include "base/text.h"
#include "input/volume_settings.h"
#include "output/content/labels.h"

static void compose_retest_list(ps_draft *draft, const ps_run_sheets *sheets, ps_span retests)
{
    static const ps_sheet_column columns[] = {
        {"", PS_COLUMN_TICK, false},           {"Sample", PS_COLUMN_TEXT, true},
        {"From plate", PS_COLUMN_TEXT, false}, {"Well", PS_COLUMN_TEXT, true},
        {"To well", PS_COLUMN_TEXT, true},     {"Reason", PS_COLUMN_TEXT, false},
        {"Result", PS_COLUMN_BLANK, false}};
    const ps_batch *batch = sheets->batch;
    ps_sheet_table table = {.columns = columns, .column_count = PS_COUNT(columns)};
    if (!ps_sheet_table_begin(draft, &table, retests.end - retests.first)) {
        return;
    }
    for (uint32_t i = retests.first; i < retests.end; i++) {
        const ps_retest *retest = &sheets->run->retests[i];
        const ps_sample *sample = &batch->samples.items[retest->sample];
        const ps_well target = ps_layout_position(&batch->layout, i).well;
        ps_sheet_table_add(
            &table,
            (const char *[]){"", sample->name, sample->plate,
                             ps_draft_format(draft, "%s", ps_well_format(sample->well).text),
                             ps_draft_format(draft, "%s", ps_well_format(target).text),
                             retest->reason == POOLSIFT_COVERED ? "covered" : "near miss", ""},
            false);
    }
    ps_draft_table(draft, &table);
}

static void compose_retest_plate(ps_draft *draft, const ps_run_sheets *sheets, uint32_t plate)
{
    const ps_batch *batch = sheets->batch;
    const ps_span retests = ps_plate_span(&batch->layout, plate, sheets->run->retest_count);
    const ps_volume volume = ps_volumes_from_settings(&batch->settings).retest.amount;
    ps_draft_prose(draft, PS_PROSE_HEADING, "Pipette %s of each into retest plate %u",
                   volume > 0 ? ps_volume_format(volume).text : "your assay's volume", plate + 1);
    compose_retest_list(draft, sheets, retests);
    ps_compose_control_tasks(draft, &batch->layout, "Add the");
}

static void compose_retest_map(ps_draft *draft, const ps_run_sheets *sheets, uint32_t plate)
{
    const ps_batch *batch = sheets->batch;
    const ps_span retests = ps_plate_span(&batch->layout, plate, sheets->run->retest_count);
    ps_plate_map map = {.title = ps_draft_format(draft, "Retest plate %u", plate + 1)};
    if (!ps_test_map_begin(draft, &map, &batch->layout)) {
        return;
    }
    for (uint32_t i = retests.first; i < retests.end; i++) {
        const uint32_t sample = sheets->run->retests[i].sample;
        *ps_test_map_well(&map, &batch->layout, i) =
            (ps_map_well){.mark = PS_MARK_FILLED,
                          .label = ps_draft_format(draft, "#%u", sample + 1),
                          .name = batch->samples.items[sample].name};
    }
    ps_draft_map(draft, &map);
}

static void compose_summary(ps_draft *draft, const ps_run_sheets *sheets)
{
    const ps_run *run = sheets->run;
    const uint32_t samples = sheets->batch->design->samples;
    if (run->retest_count == 0) {
        ps_draft_prose(draft, PS_PROSE_STRESSED, "No sample is listed for a retest.");
    } else {
        ps_draft_prose(draft, PS_PROSE_STRESSED,
                       "Retest %u of the %u sample%s, each on its own and with a fresh tip.",
                       run->retest_count, samples, ps_plural(samples));
    }
    ps_compose_warnings(draft, &run->provenance, "pools");
    if (run->retest_count > 0 && sheets->batch->promise.kind == POOLSIFT_SUPERIMPOSED) {
        ps_draft_prose(draft, PS_PROSE_PLAIN,
                       "This is a one-stage design. Where decode said that the list needs no "
                       "retest, these samples are the positives.");
    }
    ps_draft_prose(draft, PS_PROSE_HEADING, "The pools");
    ps_compose_pool_stage(draft, sheets);
}

static void compose(ps_draft *draft, const void *content)
{
    const ps_run_sheets *sheets = content;
    const ps_batch *batch = sheets->batch;
    const uint32_t count = sheets->run->retest_count;
    const bool listed = ps_run_sheets_hold(sheets, count);
    ps_draft_chapter(draft, (ps_chapter){.title = "Retest sheet", .barcode = batch->id.text});
    compose_summary(draft, sheets);
    const uint32_t plates = listed ? ps_layout_plates(&batch->layout, count) : 0;
    for (uint32_t plate = 0; plate < plates; plate++) {
        compose_retest_plate(draft, sheets, plate);
    }
    if (plates > 0) {
        ps_draft_prose(draft, PS_PROSE_SMALL,
                       "Covered: the negative pools do not clear it. Near miss: the likeliest "
                       "cause of a positive pool that nothing else explains.");
    }
    if (!listed) {
        ps_draft_prose(draft, PS_PROSE_PLAIN, "The list is left out, for its length. To print it:");
        ps_draft_prose(draft, PS_PROSE_COMMAND, "poolsift sheets BATCH --retests --all --text");
    }
    ps_draft_keep(draft, 10);
    ps_draft_prose(draft, PS_PROSE_PLAIN, "Then get every sample's result:");
    ps_draft_prose(draft, PS_PROSE_COMMAND, "poolsift report BATCH%s",
                   count > 0 ? " RETEST_RESULTS" : "");
    ps_compose_sign_off(draft);
    for (uint32_t plate = 0; plate < plates; plate++) {
        compose_retest_map(draft, sheets, plate);
    }
    if (listed && ps_selection_has(&sheets->selection, PS_PART_LABELS)) {
        ps_compose_retest_labels(draft, batch, sheets->run, sheets->selection.labels);
    }
}

ps_sheet ps_retest_sheet(const ps_run_sheets *sheets)
{
    return (ps_sheet){compose, sheets, "Retest sheet", sheets->batch->id.text};
}
