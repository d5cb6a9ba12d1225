#include "output/content/pool_sheets.h"

static void compose_sample_map(ps_draft *draft, const ps_pool_sheets *sheets, uint32_t plate)
{
    const ps_samples *samples = &sheets->batch->samples;
    const ps_source_plates *sources = &sheets->sources;
    ps_plate_map map = {.title = ps_draft_format(draft, "Sample plate %s",
                                                 ps_source_plate_name(sources, samples, plate))};
    if (!ps_map_begin(draft, &map, sheets->batch->source_plate)) {
        return;
    }
    for (uint32_t i = sources->start[plate]; i < sources->start[plate + 1]; i++) {
        const uint32_t sample = sources->order[i];
        map.wells[ps_well_index(map.shape, samples->items[sample].well)] =
            (ps_map_well){.mark = PS_MARK_FILLED,
                          .label = ps_draft_format(draft, "#%u", sample + 1),
                          .name = samples->items[sample].name};
    }
    ps_draft_map(draft, &map);
}

static void compose_pool_map(ps_draft *draft, const ps_pool_sheets *sheets, uint32_t plate)
{
    const ps_batch *batch = sheets->batch;
    ps_plate_map map = {.title = ps_draft_format(draft, "Pool plate %u", plate + 1),
                        .legend = {[PS_MARK_FILLED] = "pool, with its number",
                                   [PS_MARK_EMPTY] = "empty pool: leave this well empty"}};
    if (!ps_test_map_begin(draft, &map, &batch->layout)) {
        return;
    }
    const ps_span pools = ps_plate_span(&batch->layout, plate, batch->design->pools);
    for (uint32_t pool = pools.first; pool < pools.end; pool++) {
        const uint32_t size = batch->pool_sizes[pool];
        const ps_volume_text total = ps_volume_format(ps_pool_total(&sheets->volumes, size));
        *ps_test_map_well(&map, &batch->layout, pool) =
            (ps_map_well){.mark = size > 0 ? PS_MARK_FILLED : PS_MARK_EMPTY,
                          .label = ps_draft_format(draft, "%u", pool + 1),
                          .value = size > 0 ? ps_draft_format(draft, "%s", total.text) : "empty"};
    }
    ps_draft_map(draft, &map);
    ps_compose_control_tasks(draft, &batch->layout, "Add the");
}

void ps_compose_maps(ps_draft *draft, const ps_pool_sheets *sheets)
{
    const bool samples = ps_selection_has(&sheets->selection, PS_PART_SAMPLE_MAPS);
    ps_draft_chapter(
        draft, (ps_chapter){.title = "Plate maps",
                            .lead = samples ? "Plates are seen from above. Where a name is too "
                                              "long for its well, #n stands for the n-th sample "
                                              "of the list."
                                            : "Plates are seen from above."});
    for (uint32_t plate = 0; samples && plate < sheets->sources.count; plate++) {
        if (ps_source_plate_selected(sheets, plate)) {
            compose_sample_map(draft, sheets, plate);
        }
    }
    if (ps_selection_has(&sheets->selection, PS_PART_POOL_MAPS)) {
        const ps_span plates = ps_selected_pool_plates(sheets);
        for (uint32_t plate = plates.first; plate < plates.end; plate++) {
            compose_pool_map(draft, sheets, plate);
        }
    }
}
