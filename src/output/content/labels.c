#include "output/content/labels.h"

#include "output/content/pool_sheets.h"

static void compose_label(ps_draft *draft, const ps_batch *batch, const char *title,
                          const char *detail, const char *suffix, uint32_t index)
{
    const char *barcode = ps_draft_format(draft, "%s-%s%u", batch->id.text, suffix, index + 1);
    ps_draft_label(draft, (ps_label){title, detail, barcode});
}

static void compose_pool_tubes(ps_draft *draft, const ps_pool_sheets *sheets)
{
    const ps_batch *batch = sheets->batch;
    const ps_span pools = sheets->selection.pools;
    for (uint32_t pool = pools.first; pool < pools.end; pool++) {
        const ps_position position = ps_layout_position(&batch->layout, pool);
        if (batch->pool_sizes[pool] > 0) {
            compose_label(draft, batch, ps_draft_format(draft, "Pool %u", pool + 1),
                          ps_draft_format(draft, "plate %u, well %s", position.plate + 1,
                                          ps_well_format(position.well).text),
                          "T", pool);
        }
    }
}

void ps_compose_pool_labels(ps_draft *draft, const ps_pool_sheets *sheets)
{
    const ps_batch *batch = sheets->batch;
    if (sheets->selection.labels == PS_LABELS_TUBES) {
        compose_pool_tubes(draft, sheets);
        return;
    }
    /* A range of one kind asks for no labels of the other. */
    const bool pools_ranged = (sheets->selection.ranged & PS_PART_BIT(POOL_MAPS)) != 0;
    const bool samples_ranged = (sheets->selection.ranged & PS_PART_BIT(SAMPLE_MAPS)) != 0;
    const ps_span plates =
        samples_ranged && !pools_ranged ? (ps_span){0, 0} : ps_selected_pool_plates(sheets);
    for (uint32_t plate = plates.first; plate < plates.end; plate++) {
        const ps_span pools = ps_plate_span(&batch->layout, plate, batch->design->pools);
        compose_label(draft, batch, ps_draft_format(draft, "Pool plate %u", plate + 1),
                      ps_draft_format(draft, "pools %u to %u", pools.first + 1, pools.end), "P",
                      plate);
    }
    const ps_source_plates *sources = &sheets->sources;
    for (uint32_t plate = 0; plate < sources->count; plate++) {
        if ((samples_ranged || !pools_ranged) && ps_source_plate_selected(sheets, plate)) {
            const char *name = ps_source_plate_name(sources, &batch->samples, plate);
            compose_label(draft, batch, ps_draft_format(draft, "Sample plate %s", name), "", "S",
                          plate);
        }
    }
}

void ps_compose_retest_labels(ps_draft *draft, const ps_batch *batch, const ps_run *run,
                              ps_label_kind kind)
{
    if (kind == PS_LABELS_PLATES) {
        for (uint32_t i = 0; i < ps_layout_plates(&batch->layout, run->retest_count); i++) {
            compose_label(draft, batch, ps_draft_format(draft, "Retest plate %u", i + 1),
                          ps_draft_format(draft, "run %u", run->number),
                          ps_draft_format(draft, "D%uR", run->number), i);
        }
        return;
    }
    for (uint32_t i = 0; i < run->retest_count; i++) {
        const uint32_t sample = run->retests[i].sample;
        const ps_position position = ps_layout_position(&batch->layout, i);
        compose_label(draft, batch, batch->samples.items[sample].name,
                      ps_draft_format(draft, "retest plate %u, well %s", position.plate + 1,
                                      ps_well_format(position.well).text),
                      "N", sample);
    }
}
