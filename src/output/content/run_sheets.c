#include "output/content/run_sheets.h"

#include "decode/rule.h"

void ps_compose_warnings(ps_draft *draft, const ps_provenance *provenance, const char *stage)
{
    for (size_t i = 0; i < provenance->notes.count; i++) {
        if (provenance->notes.items[i].severity == PS_WARNING) {
            ps_draft_prose(draft, PS_PROSE_WARNING, "Warning (%s): %s", stage,
                           provenance->notes.items[i].text);
        }
    }
}

void ps_compose_provenance(ps_draft *draft, const ps_provenance *provenance)
{
    if (provenance->rule != NULL && provenance->input_count > 0) {
        ps_draft_fact(draft, "Rule", "%s", provenance->rule);
    }
    for (size_t i = 0; i < provenance->input_count; i++) {
        ps_draft_fact(draft, "Input file", "%s", provenance->inputs[i]);
    }
    for (size_t i = 0; i < provenance->controls.count; i++) {
        ps_draft_fact(draft, "Controls", "%s", provenance->controls.items[i].text);
    }
    for (size_t i = 0; i < provenance->notes.count; i++) {
        if (provenance->notes.items[i].severity == PS_NOTE) {
            ps_draft_fact(draft, "Note", "%s", provenance->notes.items[i].text);
        }
    }
}

static void compose_call_counts(ps_draft *draft, const ps_run_sheets *sheets)
{
    uint32_t counts[POOLSIFT_CALL_INVALID + 1] = {0};
    for (uint32_t pool = 0; pool < sheets->batch->design->pools; pool++) {
        counts[sheets->run->calls[pool].call] += sheets->batch->pool_sizes[pool] > 0;
    }
    const char *text =
        ps_draft_format(draft, "%u positive, %u negative", counts[POOLSIFT_CALL_POSITIVE],
                        counts[POOLSIFT_CALL_NEGATIVE]);
    static const poolsift_call others[] = {POOLSIFT_CALL_BORDERLINE, POOLSIFT_CALL_INVALID,
                                           POOLSIFT_CALL_MISSING};
    for (size_t i = 0; i < PS_COUNT(others); i++) {
        if (counts[others[i]] > 0) {
            text = ps_draft_format(draft, "%s, %u %s", text, counts[others[i]],
                                   ps_call_name(others[i]));
        }
    }
    ps_draft_fact(draft, "Pools", "%s", text);
}

void ps_compose_pool_stage(ps_draft *draft, const ps_run_sheets *sheets)
{
    if (sheets->run->number > 0) {
        ps_draft_fact(draft, "Run", "%u", sheets->run->number);
    }
    compose_call_counts(draft, sheets);
    ps_compose_provenance(draft, &sheets->run->provenance);
}
