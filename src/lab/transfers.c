#include "lab/transfers.h"

poolsift_status ps_transfers_list(const ps_samples *samples, const poolsift_design *routes,
                                  ps_transfers *transfers, poolsift_error *error)
{
    const ps_source_plates *plates = &transfers->plates;
    transfers->samples = samples;
    transfers->routes = routes;
    PS_TRY(ps_source_plates_find(samples, &transfers->plates, error));
    transfers->sources = ps_arena_allocate(&transfers->arena, samples->count, sizeof(ps_source));
    transfers->used_plates = ps_arena_allocate(&transfers->arena, plates->count, sizeof(uint32_t));
    if (transfers->sources == NULL || transfers->used_plates == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (uint32_t plate = 0; plate < plates->count; plate++) {
        const uint32_t before = transfers->source_count;
        for (uint32_t i = plates->start[plate]; i < plates->start[plate + 1]; i++) {
            if (ps_design_weight(routes, plates->order[i]) > 0) {
                transfers->sources[transfers->source_count++] =
                    (ps_source){plates->order[i], transfers->plate_count};
            }
        }
        if (transfers->source_count > before) {
            transfers->used_plates[transfers->plate_count++] = plate;
        }
    }
    return POOLSIFT_OK;
}

void ps_transfers_free(ps_transfers *transfers)
{
    ps_source_plates_free(&transfers->plates);
    ps_arena_free(&transfers->arena);
    *transfers = (ps_transfers){0};
}

static uint64_t parts_per_transfer(const ps_pipetting *pipetting)
{
    return ps_divide_up(pipetting->volume, pipetting->most);
}

static uint64_t targets_per_stroke(const ps_pipetting *pipetting)
{
    return pipetting->share_tips ? PS_MAX(pipetting->most / pipetting->volume, 1) : 1;
}

/* The first parts take one each of the steps that do not divide evenly. */
static ps_volume part_volume(const ps_pipetting *pipetting, uint64_t part, uint64_t parts)
{
    const uint64_t steps = pipetting->volume / pipetting->step;
    return (steps / parts + (part < steps % parts)) * pipetting->step;
}

bool ps_stroke_next(const ps_transfers *transfers, const ps_pipetting *pipetting,
                    ps_stroke_cursor *cursor, ps_stroke *stroke)
{
    if (cursor->source == transfers->source_count) {
        return false;
    }
    const ps_source source = transfers->sources[cursor->source];
    const uint32_t weight = ps_design_weight(transfers->routes, source.sample);
    const uint64_t parts = parts_per_transfer(pipetting);
    *stroke = (ps_stroke){
        .plate = source.plate,
        .well = transfers->samples->items[source.sample].well,
        .volume = part_volume(pipetting, cursor->part, parts),
        .targets = ps_design_column(transfers->routes, source.sample) + cursor->target,
        .target_count = (uint32_t)PS_MIN(targets_per_stroke(pipetting), weight - cursor->target),
    };
    if (++cursor->part == parts) {
        cursor->part = 0;
        cursor->target += stroke->target_count;
    }
    if (cursor->target == weight) {
        cursor->target = 0;
        cursor->source++;
    }
    return true;
}

uint64_t ps_stroke_count(const ps_transfers *transfers, const ps_pipetting *pipetting)
{
    uint64_t draws = 0;
    for (uint32_t i = 0; i < transfers->source_count; i++) {
        const uint32_t weight = ps_design_weight(transfers->routes, transfers->sources[i].sample);
        draws += ps_divide_up(weight, targets_per_stroke(pipetting));
    }
    return draws * parts_per_transfer(pipetting);
}

ps_volume ps_smallest_dispense(const ps_pipetting *pipetting)
{
    const uint64_t parts = parts_per_transfer(pipetting);
    return part_volume(pipetting, parts - 1, parts);
}
