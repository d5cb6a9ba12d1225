#include "output/content/run_sheets.h"

#include "base/text.h"
#include "output/wording.h"

static bool is_negative(const ps_report *report, uint32_t sample)
{
    return report->samples[sample].result == POOLSIFT_NEGATIVE;
}

/* `rows` is how many samples that makes. */
static void compose_results(ps_draft *draft, const ps_run_sheets *sheets, bool negatives_too,
                            uint32_t rows)
{
    static const char *const results[] = {"unresolved", "negative", "positive"};
    static const ps_sheet_column columns[] = {{"Sample", PS_COLUMN_TEXT, true},
                                              {"Result", PS_COLUMN_TEXT, false},
                                              {"Basis", PS_COLUMN_TEXT, false},
                                              {"Plate", PS_COLUMN_TEXT, false},
                                              {"Well", PS_COLUMN_TEXT, false}};
    ps_sheet_table table = {.columns = columns, .column_count = PS_COUNT(columns)};
    if (!ps_sheet_table_begin(draft, &table, rows)) {
        return;
    }
    for (uint32_t i = 0; i < sheets->batch->design->samples; i++) {
        const ps_sample *sample = &sheets->batch->samples.items[i];
        const ps_sample_result *outcome = &sheets->report->samples[i];
        if (negatives_too || !is_negative(sheets->report, i)) {
            ps_sheet_table_add(
                &table,
                (const char *[]){sample->name, results[outcome->result], outcome->basis,
                                 sample->plate,
                                 ps_draft_format(draft, "%s", ps_well_format(sample->well).text)},
                !is_negative(sheets->report, i));
        }
    }
    ps_draft_table(draft, &table);
}

static void compose_findings(ps_draft *draft, const ps_run_sheets *sheets)
{
    const uint32_t samples = sheets->batch->design->samples;
    uint32_t counts[POOLSIFT_POSITIVE + 1] = {0};
    for (uint32_t i = 0; i < samples; i++) {
        counts[sheets->report->samples[i].result]++;
    }
    ps_draft_prose(draft, PS_PROSE_STRESSED,
                   "%u sample%s: %u positive, %u negative, %u unresolved.", samples,
                   ps_plural(samples), counts[POOLSIFT_POSITIVE], counts[POOLSIFT_NEGATIVE],
                   counts[POOLSIFT_UNRESOLVED]);
    ps_compose_warnings(draft, &sheets->run->provenance, "pools");
    ps_compose_warnings(draft, &sheets->report->provenance, "retests");
    const uint32_t others = samples - counts[POOLSIFT_NEGATIVE];
    if (others > 0 && ps_run_sheets_hold(sheets, others)) {
        ps_draft_prose(draft, PS_PROSE_HEADING, "Samples that are not negative");
        compose_results(draft, sheets, false, others);
    }
}

static void compose_stages(ps_draft *draft, const ps_run_sheets *sheets)
{
    const ps_batch *batch = sheets->batch;
    ps_draft_prose(draft, PS_PROSE_HEADING, "The pools");
    ps_draft_fact(draft, "Promise", "%s", ps_promise_sentence(batch->promise, batch->proof).text);
    ps_draft_fact(draft, "Proof", "%s", ps_proof_sentence(batch->proof, batch->failure_log2).text);
    ps_compose_pool_stage(draft, sheets);
    ps_draft_prose(draft, PS_PROSE_HEADING, "The retests");
    ps_draft_fact(draft, "Report", "%u of run %u", sheets->report->number, sheets->run->number);
    ps_draft_fact(draft, "Retests", "%u", sheets->run->retest_count);
    ps_compose_provenance(draft, &sheets->report->provenance);
}

static void compose(ps_draft *draft, const void *content)
{
    const ps_run_sheets *sheets = content;
    const ps_batch *batch = sheets->batch;
    const bool pools_shown = ps_run_sheets_hold(sheets, batch->design->pools);
    const bool samples_shown = ps_run_sheets_hold(sheets, batch->design->samples);
    ps_draft_chapter(draft, (ps_chapter){.title = "Final report", .barcode = batch->id.text});
    compose_findings(draft, sheets);
    compose_stages(draft, sheets);
    if (!pools_shown || !samples_shown) {
        ps_draft_prose(draft, PS_PROSE_PLAIN,
                       "Lists of more than %d pools or samples are left out. To print them:",
                       PS_MOST_PRINTED_WELLS);
        ps_draft_prose(draft, PS_PROSE_COMMAND, "poolsift sheets BATCH --report --all --text");
    }
    ps_compose_sign_off(draft);
    if (pools_shown) {
        ps_compose_calls(draft, sheets);
    }
    if (samples_shown) {
        ps_draft_chapter(draft, (ps_chapter){.title = "Results by sample"});
        compose_results(draft, sheets, true, batch->design->samples);
    }
}

ps_sheet ps_report_sheet(const ps_run_sheets *sheets)
{
    return (ps_sheet){compose, sheets, "Final report", sheets->batch->id.text};
}
