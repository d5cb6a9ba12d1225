#include "design/reshape.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

void ps_design_move_rows(poolsift_design *design, const uint32_t *place, uint32_t pools)
{
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        uint32_t *column = design->entries + design->start[sample];
        const uint32_t weight = ps_design_weight(design, sample);
        for (uint32_t i = 0; i < weight; i++) {
            const uint32_t row = place[column[i]];
            uint32_t at = i;
            for (; at > 0 && column[at - 1] > row; at--) {
                column[at] = column[at - 1];
            }
            column[at] = row;
        }
    }
    design->pools = pools;
}

poolsift_status ps_design_drop_empty_rows(poolsift_design *design, poolsift_error *error)
{
    uint32_t *place = ps_design_pool_sizes(design);
    if (place == NULL) {
        return PS_NO_MEMORY(error);
    }
    uint32_t kept = 0;
    for (uint32_t row = 0; row < design->pools; row++) {
        const bool used = place[row] != 0;
        place[row] = kept;
        kept += used;
    }
    if (kept < design->pools) {
        ps_design_move_rows(design, place, kept);
    }
    free(place);
    return POOLSIFT_OK;
}

/* Column i of the result is column i / copies. */
static poolsift_status gather(const poolsift_design *design, uint32_t count, uint32_t copies,
                              poolsift_design **made, poolsift_error *error)
{
    size_t transfers = 0;
    for (uint32_t i = 0; i < count; i++) {
        transfers += ps_design_weight(design, i / copies);
    }
    poolsift_status status = ps_design_new(design->pools, count, transfers, made, error);
    for (uint32_t i = 0; status == POOLSIFT_OK && i < count; i++) {
        const uint32_t source = i / copies;
        status = ps_design_append(*made, ps_design_column(design, source),
                                  ps_design_weight(design, source), error);
    }
    if (status != POOLSIFT_OK) {
        poolsift_design_free(*made);
        *made = NULL;
    }
    return status;
}

poolsift_status ps_design_take(const poolsift_design *design, uint32_t count,
                               poolsift_design **taken, poolsift_error *error)
{
    return gather(design, count, 1, taken, error);
}

poolsift_status ps_design_share_columns(poolsift_design **design, uint32_t copies, uint32_t samples,
                                        poolsift_error *error)
{
    poolsift_design *shared = NULL;
    PS_TRY(gather(*design, samples, copies, &shared, error));
    poolsift_design_free(*design);
    *design = shared;
    return POOLSIFT_OK;
}

poolsift_status ps_design_split_pools(poolsift_design *design, uint32_t size, poolsift_error *error)
{
    typedef struct {
        uint32_t first_part;
        uint32_t parts;
        uint32_t dealt;
    } cut;
    uint32_t *sizes = ps_design_pool_sizes(design);
    cut *cuts = ps_allocate(design->pools, sizeof *cuts);
    if (sizes == NULL || cuts == NULL) {
        free(sizes);
        free(cuts);
        return PS_NO_MEMORY(error);
    }
    uint32_t pools = 0;
    for (uint32_t row = 0; row < design->pools; row++) {
        cuts[row] = (cut){pools, sizes[row] == 0 ? 1 : (sizes[row] - 1) / size + 1, 0};
        pools += cuts[row].parts;
    }
    for (size_t i = 0; i < ps_design_transfers(design); i++) {
        const uint32_t row = design->entries[i];
        const uint64_t dealt = cuts[row].dealt++;
        design->entries[i] =
            cuts[row].first_part + (uint32_t)(dealt * cuts[row].parts / sizes[row]);
    }
    design->pools = pools;
    free(sizes);
    free(cuts);
    return POOLSIFT_OK;
}

poolsift_status ps_design_largest_pool(const poolsift_design *design, uint32_t *size,
                                       poolsift_error *error)
{
    uint32_t *sizes = ps_design_pool_sizes(design);
    if (sizes == NULL) {
        return PS_NO_MEMORY(error);
    }
    *size = 0;
    for (uint32_t row = 0; row < design->pools; row++) {
        *size = PS_MAX(*size, sizes[row]);
    }
    free(sizes);
    return POOLSIFT_OK;
}

typedef struct {
    const uint32_t *samples;
    uint32_t size;
} row_view;

/* Larger rows first, so that the empty ones come last. */
static int compare_rows(const void *left, const void *right)
{
    const row_view *first = left;
    const row_view *second = right;
    if (first->size != second->size) {
        return first->size > second->size ? -1 : 1;
    }
    return first->size == 0
               ? 0
               : memcmp(first->samples, second->samples, first->size * sizeof *first->samples);
}

/* Fills the start of `rows`, whose views point into *by_pool. */
static poolsift_status sort_rows(const poolsift_design *design, poolsift_design **by_pool,
                                 row_view *rows, poolsift_error *error)
{
    PS_TRY(ps_design_transpose(design, by_pool, error));
    for (uint32_t row = 0; row < design->pools; row++) {
        rows[row] = (row_view){ps_design_column(*by_pool, row), ps_design_weight(*by_pool, row)};
    }
    qsort(rows, design->pools, sizeof *rows, compare_rows);
    return POOLSIFT_OK;
}

poolsift_status ps_design_same_rows(const poolsift_design *left, const poolsift_design *right,
                                    bool *same, poolsift_error *error)
{
    *same = left->samples == right->samples &&
            memcmp(left->start, right->start, (left->samples + 1) * sizeof *left->start) == 0;
    if (!*same || memcmp(left->entries, right->entries,
                         ps_design_transfers(left) * sizeof *left->entries) == 0) {
        return POOLSIFT_OK;
    }
    *same = false;
    const size_t most = PS_MAX(left->pools, right->pools);
    row_view *rows = ps_allocate(2 * most, sizeof *rows);
    if (rows == NULL) {
        return PS_NO_MEMORY(error);
    }
    poolsift_design *by_pool[2] = {NULL, NULL};
    poolsift_status status = sort_rows(left, &by_pool[0], rows, error);
    if (status == POOLSIFT_OK) {
        status = sort_rows(right, &by_pool[1], rows + most, error);
    }
    *same = status == POOLSIFT_OK;
    for (size_t row = 0; *same && row < most; row++) {
        *same = compare_rows(&rows[row], &rows[most + row]) == 0;
    }
    poolsift_design_free(by_pool[0]);
    poolsift_design_free(by_pool[1]);
    free(rows);
    return status;
}
