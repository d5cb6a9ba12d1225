/* The design itself, stored by sample: memory grows with the pipetting steps, not with t * n. */
#ifndef PS_DESIGN_MATRIX_H
#define PS_DESIGN_MATRIX_H

#include <poolsift/design.h>

#include "base/error.h"

enum {
    PS_MAX_SAMPLES = 10000000,
    PS_MAX_POOLS = 10000000,
    PS_MAX_TRANSFERS = 1000000000
};

struct poolsift_design {
    uint32_t samples;
    uint32_t pools;
    size_t *start;     /* samples + 1 offsets into `entries` */
    uint32_t *entries; /* each sample's pools, ascending */
    size_t sample_room;
    size_t entry_room;
};

/* A design with no samples yet. The two counts only reserve room. */
poolsift_status ps_design_new(uint32_t pools, uint32_t expected_samples, size_t expected_entries,
                              poolsift_design **design, poolsift_error *error);

/* Adds a sample. Its pools are distinct, in any order, and below design->pools. */
poolsift_status ps_design_append(poolsift_design *design, const uint32_t *pools, uint32_t weight,
                                 poolsift_error *error);

static inline const uint32_t *ps_design_column(const poolsift_design *design, uint32_t sample)
{
    return design->entries + design->start[sample];
}

static inline uint32_t ps_design_weight(const poolsift_design *design, uint32_t sample)
{
    return (uint32_t)(design->start[sample + 1] - design->start[sample]);
}

static inline size_t ps_design_transfers(const poolsift_design *design)
{
    return design->start[design->samples];
}

/* Swaps the roles: column p of the result lists the samples of pool p. */
poolsift_status ps_design_transpose(const poolsift_design *design, poolsift_design **by_pool,
                                    poolsift_error *error);

/* The samples in each pool; the caller frees it. NULL when memory is short. */
uint32_t *ps_design_pool_sizes(const poolsift_design *design);

/* The most pools that any sample is in. */
uint32_t ps_design_largest_weight(const poolsift_design *design);

/* The fewest rows between two pools of one sample; UINT32_MAX when no sample has two. */
uint32_t ps_design_gap(const poolsift_design *design);

#endif
