#include "output/content/pool_sheets.h"

#include <stdlib.h>

#include "base/memory.h"
#include "input/volume_settings.h"

ps_selection ps_selection_whole(const ps_batch *batch)
{
    return (ps_selection){.parts = PS_EVERY_PART,
                          .samples = {0, batch->design->samples},
                          .pools = {0, batch->design->pools}};
}

/* A part is left out whole: a tick list that stopped short could be taken for complete. */
static unsigned overlong_parts(const ps_pool_sheets *sheets)
{
    const ps_batch *batch = sheets->batch;
    const poolsift_design *design = batch->design;
    const bool tubes = sheets->selection.labels == PS_LABELS_TUBES;
    const size_t plates = sheets->sources.count + ps_layout_plates(&batch->layout, design->pools);
    /* A plate or a label takes as much paper as about this many wells, however full it is. */
    const size_t plate_cost = 50;
    const size_t label_cost = 10;
    unsigned parts = 0;
    if (PS_MAX(design->samples, sheets->sources.count * plate_cost) > PS_MOST_PRINTED_WELLS) {
        parts |= PS_PART_BIT(SAMPLE_MAPS);
    }
    if (design->pools > PS_MOST_PRINTED_WELLS) {
        parts |= PS_PART_BIT(POOL_MAPS) | PS_PART_BIT(BY_POOL);
    }
    if (design->samples > PS_MOST_PRINTED_WELLS) {
        parts |= PS_PART_BIT(BY_SAMPLE);
    }
    if (ps_design_transfers(design) > PS_MOST_PRINTED_TICKS) {
        parts |= PS_PART_BIT(BY_POOL) | PS_PART_BIT(BY_SAMPLE);
    }
    if ((tubes ? design->pools : plates) * label_cost > PS_MOST_PRINTED_WELLS) {
        parts |= PS_PART_BIT(LABELS);
    }
    return parts;
}

/* Transposes only the selected pools, so that a few pools of a huge batch cost little memory. */
static poolsift_status list_members(ps_pool_sheets *sheets, poolsift_error *error)
{
    const ps_batch *batch = sheets->batch;
    const ps_span pools = sheets->selection.pools;
    sheets->member_start = ps_allocate(pools.end - pools.first, sizeof *sheets->member_start);
    if (sheets->member_start == NULL) {
        return PS_NO_MEMORY(error);
    }
    size_t total = 0;
    for (uint32_t pool = pools.first; pool < pools.end; pool++) {
        total += batch->pool_sizes[pool];
        sheets->member_start[pool - pools.first] = total;
    }
    sheets->members = ps_allocate(total, sizeof *sheets->members);
    if (sheets->members == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (uint32_t place = batch->design->samples; place > 0; place--) {
        const uint32_t sample = sheets->sources.order[place - 1];
        const uint32_t *own = ps_design_column(batch->design, sample);
        for (uint32_t i = 0; i < ps_design_weight(batch->design, sample); i++) {
            if (own[i] >= pools.first && own[i] < pools.end) {
                sheets->members[--sheets->member_start[own[i] - pools.first]] = sample;
            }
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_pool_sheets_prepare(ps_pool_sheets *sheets, const ps_batch *batch,
                                       ps_selection selection, poolsift_error *error)
{
    sheets->batch = batch;
    sheets->selection = selection;
    sheets->volumes = ps_volumes_from_settings(&batch->settings);
    PS_TRY(ps_volumes_check(&sheets->volumes, batch->design, batch->pool_sizes,
                            &sheets->volume_doubts, error));
    PS_TRY(ps_source_plates_find(&batch->samples, &sheets->sources, error));
    sheets->left_out =
        selection.unlimited ? 0 : selection.parts & ~selection.ranged & overlong_parts(sheets);
    sheets->selection.parts &= ~sheets->left_out;
    return ps_selection_has(&sheets->selection, PS_PART_BY_POOL) ? list_members(sheets, error)
                                                                 : POOLSIFT_OK;
}

void ps_pool_sheets_free(ps_pool_sheets *sheets)
{
    ps_source_plates_free(&sheets->sources);
    ps_notes_free(&sheets->volume_doubts);
    free(sheets->member_start);
    free(sheets->members);
    *sheets = (ps_pool_sheets){0};
}

bool ps_source_plate_selected(const ps_pool_sheets *sheets, uint32_t plate)
{
    const ps_source_plates *sources = &sheets->sources;
    const ps_span samples = sheets->selection.samples;
    for (uint32_t i = sources->start[plate]; i < sources->start[plate + 1]; i++) {
        if (sources->order[i] >= samples.first && sources->order[i] < samples.end) {
            return true;
        }
    }
    return false;
}

ps_span ps_selected_pool_plates(const ps_pool_sheets *sheets)
{
    const ps_layout *layout = &sheets->batch->layout;
    const ps_span pools = sheets->selection.pools;
    return (ps_span){ps_layout_position(layout, pools.first).plate,
                     ps_layout_plates(layout, pools.end)};
}

static void compose(ps_draft *draft, const void *content)
{
    const ps_pool_sheets *sheets = content;
    const ps_selection *selection = &sheets->selection;
    if (ps_selection_has(selection, PS_PART_COVER)) {
        ps_compose_cover(draft, sheets);
    }
    if (ps_selection_has(selection, PS_PART_SAMPLE_MAPS) ||
        ps_selection_has(selection, PS_PART_POOL_MAPS)) {
        ps_compose_maps(draft, sheets);
    }
    if (ps_selection_has(selection, PS_PART_BY_POOL)) {
        ps_compose_by_pool(draft, sheets);
    }
    if (ps_selection_has(selection, PS_PART_BY_SAMPLE)) {
        ps_compose_by_sample(draft, sheets);
    }
    if (ps_selection_has(selection, PS_PART_LABELS)) {
        ps_compose_pool_labels(draft, sheets);
    }
}

ps_sheet ps_pool_sheets_sheet(const ps_pool_sheets *sheets)
{
    return (ps_sheet){compose, sheets, "Pool sheets", sheets->batch->id.text};
}
