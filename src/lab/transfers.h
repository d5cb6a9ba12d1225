/* The one list of transfers behind every worklist. It is walked, never stored, so memory grows
 * with the samples alone. */
#ifndef PS_LAB_TRANSFERS_H
#define PS_LAB_TRANSFERS_H

#include "lab/layout.h"
#include "lab/source_plates.h"
#include "lab/volumes.h"

typedef struct {
    uint32_t sample;
    uint32_t plate; /* indexes used_plates */
} ps_source;

typedef struct {
    const ps_samples *samples;
    /* Column s lists the pools, or the retest, that sample s goes to. */
    const poolsift_design *routes;
    /* The samples that go anywhere, plate by plate, so that no plate is needed twice. */
    ps_source *sources;
    uint32_t source_count;
    ps_source_plates plates; /* every plate of the batch, */
    uint32_t *used_plates;   /* and those of them that are drawn from */
    uint32_t plate_count;
    ps_arena arena;
} ps_transfers;

/* Fills a zeroed list, which borrows both arguments. Freeing is safe whatever the status. */
poolsift_status ps_transfers_list(const ps_samples *samples, const poolsift_design *routes,
                                  ps_transfers *transfers, poolsift_error *error);
void ps_transfers_free(ps_transfers *transfers);

static inline uint64_t ps_divide_up(uint64_t total, uint64_t share)
{
    return (total + share - 1) / share;
}

/* How a robot makes the transfers. */
typedef struct {
    ps_volume volume; /* of each transfer: a positive multiple of `step` */
    ps_volume step;
    ps_volume most;  /* in one draw: a positive multiple of `step` */
    bool share_tips; /* one draw may serve several wells */
} ps_pipetting;

/* All that one tip ever does: a single draw from a sample, then a dispense into each target. No
 * tip can return to a sample, because there is no way to say so. */
typedef struct {
    uint32_t plate;
    ps_well well;
    ps_volume volume;        /* into each target */
    const uint32_t *targets; /* for ps_layout_position */
    uint32_t target_count;
} ps_stroke;

/* Zeroed, it stands before the first stroke. */
typedef struct {
    uint32_t source;
    uint32_t target;
    uint64_t part;
} ps_stroke_cursor;

/* False after the last. A transfer above `most` comes as parts that differ by one step at most. */
bool ps_stroke_next(const ps_transfers *transfers, const ps_pipetting *pipetting,
                    ps_stroke_cursor *cursor, ps_stroke *stroke);

/* The strokes, and so the tips, that the walk will take. O(samples). */
uint64_t ps_stroke_count(const ps_transfers *transfers, const ps_pipetting *pipetting);

/* The least that any stroke puts into a target. */
ps_volume ps_smallest_dispense(const ps_pipetting *pipetting);

#endif
