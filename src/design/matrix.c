#include "design/matrix.h"

#include <stdlib.h>

#include "base/memory.h"

poolsift_status ps_design_new(uint32_t pools, uint32_t expected_samples, size_t expected_entries,
                              poolsift_design **design, poolsift_error *error)
{
    *design = NULL;
    poolsift_design *made = ps_allocate(1, sizeof *made);
    if (made == NULL) {
        return PS_NO_MEMORY(error);
    }
    made->pools = pools;
    made->sample_room = (size_t)expected_samples + 1;
    made->entry_room = expected_entries;
    made->start = ps_allocate(made->sample_room, sizeof *made->start);
    made->entries = ps_allocate(made->entry_room, sizeof *made->entries);
    if (made->start == NULL || made->entries == NULL) {
        poolsift_design_free(made);
        return PS_NO_MEMORY(error);
    }
    *design = made;
    return POOLSIFT_OK;
}

void poolsift_design_free(poolsift_design *design)
{
    if (design != NULL) {
        free(design->start);
        free(design->entries);
        free(design);
    }
}

static int compare_pools(const void *left, const void *right)
{
    const uint32_t first = *(const uint32_t *)left;
    const uint32_t second = *(const uint32_t *)right;
    return (first > second) - (first < second);
}

poolsift_status ps_design_append(poolsift_design *design, const uint32_t *pools, uint32_t weight,
                                 poolsift_error *error)
{
    const size_t used = ps_design_transfers(design);
    size_t *start =
        ps_grow(design->start, &design->sample_room, (size_t)design->samples + 2, sizeof *start);
    if (start == NULL) {
        return PS_NO_MEMORY(error);
    }
    design->start = start;
    uint32_t *entries =
        ps_grow(design->entries, &design->entry_room, used + weight, sizeof *entries);
    if (entries == NULL) {
        return PS_NO_MEMORY(error);
    }
    design->entries = entries;

    bool ascending = true;
    for (uint32_t i = 0; i < weight; i++) {
        entries[used + i] = pools[i];
        ascending &= i == 0 || pools[i - 1] < pools[i];
    }
    if (!ascending) {
        qsort(entries + used, weight, sizeof *entries, compare_pools);
    }
    start[++design->samples] = used + weight;
    return POOLSIFT_OK;
}

poolsift_status poolsift_design_from_matrix(const uint8_t *cells, uint32_t pools, uint32_t samples,
                                            poolsift_design **design, poolsift_error *error)
{
    *design = NULL;
    if (pools == 0 || samples == 0 || pools > PS_MAX_POOLS || samples > PS_MAX_SAMPLES) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give 1 to 10,000,000 of each",
                            "the matrix has %u pools and %u samples", pools, samples);
    }
    uint32_t *column = ps_allocate(pools, sizeof *column);
    if (column == NULL) {
        return PS_NO_MEMORY(error);
    }
    poolsift_status status = ps_design_new(pools, samples, samples, design, error);
    for (uint32_t sample = 0; status == POOLSIFT_OK && sample < samples; sample++) {
        uint32_t weight = 0;
        for (uint32_t pool = 0; pool < pools; pool++) {
            if (cells[(size_t)pool * samples + sample] != 0) {
                column[weight++] = pool;
            }
        }
        status = ps_design_append(*design, column, weight, error);
    }
    free(column);
    if (status != POOLSIFT_OK) {
        poolsift_design_free(*design);
        *design = NULL;
    }
    return status;
}

uint32_t poolsift_design_samples(const poolsift_design *design)
{
    return design->samples;
}

uint32_t poolsift_design_pools(const poolsift_design *design)
{
    return design->pools;
}

const uint32_t *poolsift_design_sample_pools(const poolsift_design *design, uint32_t sample,
                                             uint32_t *count)
{
    const bool exists = sample < design->samples;
    *count = exists ? ps_design_weight(design, sample) : 0;
    return exists ? ps_design_column(design, sample) : NULL;
}

poolsift_status ps_design_transpose(const poolsift_design *design, poolsift_design **by_pool,
                                    poolsift_error *error)
{
    const size_t transfers = ps_design_transfers(design);
    PS_TRY(ps_design_new(design->samples, design->pools + 1, transfers, by_pool, error));
    poolsift_design *rows = *by_pool;
    rows->samples = design->pools;
    /* Counted two places ahead, so that filling leaves each offset in its final place. */
    for (size_t i = 0; i < transfers; i++) {
        rows->start[design->entries[i] + 2]++;
    }
    for (uint32_t pool = 0; pool < design->pools; pool++) {
        rows->start[pool + 2] += rows->start[pool + 1];
    }
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        for (size_t i = design->start[sample]; i < design->start[sample + 1]; i++) {
            rows->entries[rows->start[design->entries[i] + 1]++] = sample;
        }
    }
    return POOLSIFT_OK;
}

uint32_t *ps_design_pool_sizes(const poolsift_design *design)
{
    uint32_t *sizes = ps_allocate(design->pools, sizeof *sizes);
    const size_t transfers = ps_design_transfers(design);
    for (size_t i = 0; sizes != NULL && i < transfers; i++) {
        sizes[design->entries[i]]++;
    }
    return sizes;
}

uint32_t ps_design_largest_weight(const poolsift_design *design)
{
    uint32_t largest = 0;
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        largest = PS_MAX(largest, ps_design_weight(design, sample));
    }
    return largest;
}

uint32_t ps_design_gap(const poolsift_design *design)
{
    uint32_t gap = UINT32_MAX;
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        for (size_t i = design->start[sample] + 1; i < design->start[sample + 1]; i++) {
            gap = PS_MIN(gap, design->entries[i] - design->entries[i - 1] - 1);
        }
    }
    return gap;
}
