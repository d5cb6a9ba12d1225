#include "lab/samples.h"

#include <stdlib.h>

#include "base/memory.h"

poolsift_status ps_samples_add(ps_samples *samples, ps_sample sample, poolsift_error *error)
{
    ps_sample *items =
        ps_grow(samples->items, &samples->capacity, (size_t)samples->count + 1, sizeof *items);
    if (items == NULL) {
        return PS_NO_MEMORY(error);
    }
    samples->items = items;
    items[samples->count++] = sample;
    return POOLSIFT_OK;
}

poolsift_status ps_samples_numbered(ps_samples *samples, uint32_t count, ps_plate_shape plate,
                                    poolsift_error *error)
{
    const uint32_t wells = ps_plate_wells(plate);
    const char *plate_name = NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (i % wells == 0) {
            plate_name = ps_arena_format(&samples->arena, "%u", i / wells + 1);
        }
        const char *name = ps_arena_format(&samples->arena, "%u", i + 1);
        if (name == NULL || plate_name == NULL) {
            return PS_NO_MEMORY(error);
        }
        const ps_sample sample = {name, plate_name, ps_well_at(plate, i % wells)};
        PS_TRY(ps_samples_add(samples, sample, error));
    }
    return POOLSIFT_OK;
}

ps_plate_shape ps_samples_plate(const ps_samples *samples, ps_plate_shape usual)
{
    for (uint32_t i = 0; i < samples->count; i++) {
        if (!ps_plate_has(usual, samples->items[i].well)) {
            usual = ps_plate_holding(samples->items[i].well);
        }
    }
    return usual;
}

void ps_samples_free(ps_samples *samples)
{
    free(samples->items);
    ps_arena_free(&samples->arena);
    *samples = (ps_samples){0};
}
