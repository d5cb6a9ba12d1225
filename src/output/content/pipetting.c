/* The same transfers twice: into each pool, and out of each sample. */
#include "output/content/pool_sheets.h"

#include <string.h>

#include "base/text.h"

/* Tick lists can stand side by side when they have few ticks for each plate, and short names. */
enum {
    FEW_TICKS = 8,
    SHORT_NAME = 24 /* bytes */
};

static bool names_are_short(const ps_samples *samples)
{
    for (uint32_t i = 0; i < samples->count; i++) {
        if (strlen(samples->items[i].name) > SHORT_NAME) {
            return false;
        }
    }
    return true;
}

/* Gives the list room for its ticks, and returns them; NULL when memory is short. */
static ps_tick *begin_list(ps_draft *draft, ps_checklist *list, size_t ticks)
{
    list->groups = ps_draft_allocate(draft, ticks, sizeof *list->groups);
    return list->groups != NULL ? ps_draft_allocate(draft, ticks, sizeof(ps_tick)) : NULL;
}

static void compose_pool(ps_draft *draft, const ps_pool_sheets *sheets, uint32_t pool)
{
    const ps_batch *batch = sheets->batch;
    const uint32_t *plate_of = sheets->sources.plate_of;
    const uint32_t *members =
        sheets->members + sheets->member_start[pool - sheets->selection.pools.first];
    const uint32_t size = batch->pool_sizes[pool];
    const ps_position position = ps_layout_position(&batch->layout, pool);
    ps_checklist list = {.title = ps_draft_format(draft, "Pool %u", pool + 1),
                         .well = position.well,
                         .place =
                             ps_draft_format(draft, "pool plate %u, well %s", position.plate + 1,
                                             ps_well_format(position.well).text),
                         .detail = "empty: leave this well empty; it needs no result",
                         .shape = batch->source_plate};
    if (size > 0) {
        list.detail =
            ps_draft_format(draft, "%u sample%s x %s = %s, dilution %s", size, ps_plural(size),
                            ps_volume_format(sheets->volumes.transfer.amount).text,
                            ps_volume_format(ps_pool_total(&sheets->volumes, size)).text,
                            ps_dilution_format(size).text);
    }
    ps_tick *ticks = begin_list(draft, &list, size);
    if (ticks == NULL) {
        return;
    }
    for (uint32_t i = 0; i < size; i++) {
        const ps_sample *sample = &batch->samples.items[members[i]];
        if (i == 0 || plate_of[members[i]] != plate_of[members[i - 1]]) {
            list.groups[list.group_count++] = (ps_tick_group){
                .title = sheets->sources.count > 1
                             ? ps_draft_format(draft, "from sample plate %s", sample->plate)
                             : NULL,
                .ticks = ticks + i};
        }
        ticks[i] = (ps_tick){sample->well, sample->name};
        list.groups[list.group_count - 1].count++;
    }
    ps_draft_checklist(draft, &list);
}

static void compose_sample(ps_draft *draft, const ps_pool_sheets *sheets, uint32_t index)
{
    const ps_batch *batch = sheets->batch;
    const ps_layout *layout = &batch->layout;
    const ps_sample *sample = &batch->samples.items[index];
    const uint32_t *pools = ps_design_column(batch->design, index);
    const uint32_t weight = ps_design_weight(batch->design, index);
    ps_checklist list = {
        .title = ps_draft_format(draft, "Sample %s", sample->name),
        .well = sample->well,
        .place = ps_draft_format(draft, "sample plate %s, well %s", sample->plate,
                                 ps_well_format(sample->well).text),
        .detail = ps_draft_format(
            draft, "%u pool%s x %s = %s used; #%u in the list", weight, ps_plural(weight),
            ps_volume_format(sheets->volumes.transfer.amount).text,
            ps_volume_format(ps_sample_use(&sheets->volumes, weight)).text, index + 1),
        .shape = layout->plate};
    ps_tick *ticks = begin_list(draft, &list, weight);
    if (ticks == NULL) {
        return;
    }
    const bool several_plates = ps_layout_plates(layout, batch->design->pools) > 1;
    for (uint32_t i = 0; i < weight; i++) {
        const ps_position position = ps_layout_position(layout, pools[i]);
        if (i == 0 || position.plate != ps_layout_position(layout, pools[i - 1]).plate) {
            list.groups[list.group_count++] =
                (ps_tick_group){.title = several_plates ? ps_draft_format(draft, "to pool plate %u",
                                                                          position.plate + 1)
                                                        : NULL,
                                .ticks = ticks + i};
        }
        ticks[i] = (ps_tick){position.well, ps_draft_format(draft, "pool %u", pools[i] + 1)};
        list.groups[list.group_count - 1].count++;
    }
    ps_draft_checklist(draft, &list);
}

/* The words that tell the two lists apart. */
typedef struct {
    const char *title;
    const char *own;   /* what each list is for */
    const char *other; /* what it lists */
    const char *own_direction;
    const char *other_direction;
} list_words;

static void begin_chapter(ps_draft *draft, const ps_pool_sheets *sheets, list_words words,
                          const char *extent, bool few_ticks)
{
    const char *lead = ps_draft_format(
        draft,
        "%s each %s's well, pipette %s %s each %s well listed under it. Take a fresh tip for "
        "every transfer, and tick it off. Skip this if you pipette by %s.%s",
        words.own_direction, words.own, ps_volume_format(sheets->volumes.transfer.amount).text,
        words.other_direction, words.other, words.other, extent);
    ps_draft_chapter(
        draft, (ps_chapter){.title = words.title,
                            .lead = lead,
                            .two_columns = few_ticks && names_are_short(&sheets->batch->samples)});
}

/* Says so when these pages are not the whole of the job. */
static const char *share_of(ps_draft *draft, ps_span span, uint32_t count, const char *noun)
{
    return span.end - span.first == count
               ? ""
               : ps_draft_format(draft, " These pages hold only %s %u to %u of %u.", noun,
                                 span.first + 1, span.end, count);
}

void ps_compose_by_pool(ps_draft *draft, const ps_pool_sheets *sheets)
{
    const ps_span pools = sheets->selection.pools;
    const poolsift_design *design = sheets->batch->design;
    const size_t groups = (size_t)design->pools * sheets->sources.count;
    begin_chapter(draft, sheets,
                  (list_words){"Pipetting by pool", "pool", "sample", "Into", "from"},
                  share_of(draft, pools, design->pools, "pools"),
                  ps_design_transfers(design) <= FEW_TICKS * groups);
    for (uint32_t pool = pools.first; pool < pools.end; pool++) {
        compose_pool(draft, sheets, pool);
    }
}

void ps_compose_by_sample(ps_draft *draft, const ps_pool_sheets *sheets)
{
    const ps_span samples = sheets->selection.samples;
    begin_chapter(draft, sheets,
                  (list_words){"Pipetting by sample", "sample", "pool", "From", "into"},
                  share_of(draft, samples, sheets->batch->design->samples, "samples"), true);
    for (uint32_t sample = samples.first; sample < samples.end; sample++) {
        compose_sample(draft, sheets, sample);
    }
}
