#include "output/content/pool_sheets.h"

#include "base/text.h"
#include "output/wording.h"

typedef struct {
    uint32_t least;
    uint32_t most;
} extent;

static extent widen(extent known, uint32_t value)
{
    return (extent){PS_MIN(known.least, value), PS_MAX(known.most, value)};
}

/* "4", or "4 to 6". */
static const char *from_to(ps_draft *draft, extent range, const char *least, const char *most)
{
    return range.least == range.most ? ps_draft_format(draft, "%s", most)
                                     : ps_draft_format(draft, "%s to %s", least, most);
}

static const char *counts(ps_draft *draft, extent range, const char *noun)
{
    return ps_draft_format(draft, "%s %s%s",
                           from_to(draft, range, ps_draft_format(draft, "%u", range.least),
                                   ps_draft_format(draft, "%u", range.most)),
                           noun, ps_plural(range.most));
}

static void compose_pool_facts(ps_draft *draft, const ps_pool_sheets *sheets)
{
    const ps_batch *batch = sheets->batch;
    extent sizes = {UINT32_MAX, 0};
    uint32_t empty = 0;
    for (uint32_t pool = 0; pool < batch->design->pools; pool++) {
        empty += batch->pool_sizes[pool] == 0;
        sizes = batch->pool_sizes[pool] > 0 ? widen(sizes, batch->pool_sizes[pool]) : sizes;
    }
    sizes.least = PS_MIN(sizes.least, sizes.most);
    ps_draft_fact(draft, "Pools", "%u%s", batch->design->pools,
                  empty > 0 ? ps_draft_format(draft, ", of which %u stay%s empty", empty,
                                              empty == 1 ? "s" : "")
                            : "");
    ps_draft_fact(draft, "Each pool", "%s, %s, dilution %s", counts(draft, sizes, "sample"),
                  from_to(draft, sizes,
                          ps_volume_format(ps_pool_total(&sheets->volumes, sizes.least)).text,
                          ps_volume_format(ps_pool_total(&sheets->volumes, sizes.most)).text),
                  from_to(draft, sizes, ps_dilution_format(sizes.least).text,
                          ps_dilution_format(sizes.most).text));
}

static extent sample_weights(const poolsift_design *design)
{
    extent weights = {UINT32_MAX, 0};
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        weights = widen(weights, ps_design_weight(design, sample));
    }
    return weights;
}

static void compose_facts(ps_draft *draft, const ps_pool_sheets *sheets, extent weights)
{
    const ps_batch *batch = sheets->batch;
    const ps_volumes *volumes = &sheets->volumes;
    const size_t transfers = ps_design_transfers(batch->design);
    ps_draft_prose(draft, PS_PROSE_HEADING, "The batch");
    ps_draft_fact(draft, "Samples", "%u", batch->design->samples);
    ps_draft_fact(
        draft, "Each sample", "goes into %s, which uses %s", counts(draft, weights, "pool"),
        from_to(draft, weights, ps_volume_format(ps_sample_use(volumes, weights.least)).text,
                ps_volume_format(ps_sample_use(volumes, weights.most)).text));
    compose_pool_facts(draft, sheets);
    ps_draft_fact(draft, "Pipetting", "%zu transfer%s of %s", transfers, ps_plural(transfers),
                  ps_volume_format_stated(volumes->transfer).text);
    ps_draft_fact(draft, "Design", "%s%s%s", ps_kind_name(batch->promise.kind),
                  batch->construction[0] != '\0' ? "; " : "", batch->construction);
    if (batch->promise.gap > 0) {
        ps_draft_fact(draft, "Gap", "at least %u pool%s between any two pools of a sample",
                      batch->promise.gap, ps_plural(batch->promise.gap));
    }
    ps_draft_fact(draft, "Proof", "%s", ps_proof_sentence(batch->proof, batch->failure_log2).text);
}

static void compose_materials(ps_draft *draft, const ps_pool_sheets *sheets, extent weights)
{
    const ps_batch *batch = sheets->batch;
    const ps_volumes *volumes = &sheets->volumes;
    const uint32_t pool_plates = ps_layout_plates(&batch->layout, batch->design->pools);
    const size_t tips = ps_design_transfers(batch->design);
    ps_draft_prose(draft, PS_PROSE_HEADING, "Materials");
    ps_draft_prose(draft, PS_PROSE_TASK, "%u sample plate%s of %u wells", sheets->sources.count,
                   ps_plural(sheets->sources.count), ps_plate_wells(batch->source_plate));
    ps_draft_prose(draft, PS_PROSE_TASK,
                   "%s of each sample: up to %s to pool, %s for a retest, %s dead volume",
                   ps_volume_format(ps_sample_need(volumes, weights.most)).text,
                   ps_volume_format(ps_sample_use(volumes, weights.most)).text,
                   ps_volume_format(volumes->retest.amount).text,
                   ps_volume_format(volumes->dead.amount).text);
    ps_draft_prose(draft, PS_PROSE_TASK, "%u clean pool plate%s of %u wells, each holding %s",
                   pool_plates, ps_plural(pool_plates), ps_plate_wells(batch->layout.plate),
                   ps_volume_format_stated(volumes->capacity).text);
    ps_draft_prose(draft, PS_PROSE_TASK, "%zu tip%s for %s, a fresh one for every transfer", tips,
                   ps_plural(tips), ps_volume_format(volumes->transfer.amount).text);
    ps_compose_control_tasks(draft, &batch->layout, "For each pool plate:");
}

static void compose_left_out(ps_draft *draft, const ps_pool_sheets *sheets)
{
    static const char *const names[PS_PART_COUNT] = {
        [PS_PART_SAMPLE_MAPS] = "The sample plate maps",
        [PS_PART_POOL_MAPS] = "The pool plate maps",
        [PS_PART_BY_POOL] = "The tick lists by pool",
        [PS_PART_BY_SAMPLE] = "The tick lists by sample",
        [PS_PART_LABELS] = "The labels"};
    const poolsift_design *design = sheets->batch->design;
    ps_draft_prose(draft, PS_PROSE_HEADING, "Left out");
    for (ps_part part = PS_PART_SAMPLE_MAPS; part < PS_PART_COUNT; part++) {
        if ((sheets->left_out >> part & 1) != 0) {
            ps_draft_fact(draft, ps_part_name(part), "%s are left out, for their length.",
                          names[part]);
        }
    }
    ps_draft_prose(draft, PS_PROSE_PLAIN,
                   "To print some samples, some pools, or everything (with --text in place of "
                   "-o for plain text), or to hand the transfers to a robot:");
    ps_draft_prose(draft, PS_PROSE_COMMAND,
                   "poolsift sheets BATCH --sample-range 1-%u -o samples.pdf",
                   PS_MIN(design->samples, ps_plate_wells(sheets->batch->source_plate)));
    ps_draft_prose(draft, PS_PROSE_COMMAND, "poolsift sheets BATCH --pool-range 1-%u -o pools.pdf",
                   PS_MIN(design->pools, 2));
    ps_draft_prose(draft, PS_PROSE_COMMAND, "poolsift sheets BATCH --all -o all.pdf");
    ps_draft_prose(draft, PS_PROSE_COMMAND, "poolsift worklist BATCH --format csv");
}

void ps_compose_cover(ps_draft *draft, const ps_pool_sheets *sheets)
{
    const ps_batch *batch = sheets->batch;
    const extent weights = sample_weights(batch->design);
    ps_draft_chapter(draft, (ps_chapter){.title = "Pool sheets", .barcode = batch->id.text});
    ps_draft_prose(draft, PS_PROSE_STRESSED, "%s",
                   ps_promise_sentence(batch->promise, batch->proof).text);
    compose_facts(draft, sheets, weights);
    compose_materials(draft, sheets, weights);
    for (size_t i = 0; i < sheets->volume_doubts.count; i++) {
        ps_draft_prose(draft, PS_PROSE_WARNING, "Check the volumes, and plan again if need be: %s",
                       sheets->volume_doubts.items[i].text);
    }
    ps_draft_prose(draft, PS_PROSE_HEADING, "Steps");
    ps_draft_prose(draft, PS_PROSE_TASK, "Check the plates against the maps.");
    ps_draft_prose(draft, PS_PROSE_TASK,
                   "Pipette by pool or by sample, not both: the lists hold the same transfers.");
    ps_draft_prose(draft, PS_PROSE_TASK, "Mix and test the pools. Keep the samples.");
    ps_draft_prose(draft, PS_PROSE_TASK, "Get the list of samples to retest:");
    ps_draft_prose(draft, PS_PROSE_COMMAND, "poolsift decode BATCH RESULTS");
    if (sheets->left_out != 0) {
        compose_left_out(draft, sheets);
    }
    ps_compose_sign_off(draft);
}
