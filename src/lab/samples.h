/* The samples of a batch, in the design's column order. */
#ifndef PS_LAB_SAMPLES_H
#define PS_LAB_SAMPLES_H

#include "base/arena.h"
#include "lab/well.h"

/* Both names have been through ps_name_clean. */
typedef struct {
    const char *name;
    const char *plate;
    ps_well well;
} ps_sample;

/* A zeroed list is empty. The arena holds the names. */
typedef struct {
    ps_sample *items;
    uint32_t count;
    size_t capacity;
    ps_arena arena;
} ps_samples;

/* Adds a sample whose strings are already in the list's arena. */
poolsift_status ps_samples_add(ps_samples *samples, ps_sample sample, poolsift_error *error);

/* Samples "1" to "count", down the columns of plates "1", "2", ... */
poolsift_status ps_samples_numbered(ps_samples *samples, uint32_t count, ps_plate_shape plate,
                                    poolsift_error *error);

/* `usual`, or the smallest larger plate that has every source well. */
ps_plate_shape ps_samples_plate(const ps_samples *samples, ps_plate_shape usual);

void ps_samples_free(ps_samples *samples);

#endif
