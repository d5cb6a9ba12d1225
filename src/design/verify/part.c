#include "design/verify/part.h"

#include <stdlib.h>

#include "base/memory.h"

static poolsift_status copy_columns(const poolsift_design *whole, uint32_t count,
                                    uint32_t *row_numbers, uint32_t *renumbered, ps_part *part,
                                    poolsift_error *error)
{
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *rows = ps_design_column(whole, part->columns[i]);
        const uint32_t weight = ps_design_weight(whole, part->columns[i]);
        for (uint32_t j = 0; j < weight; j++) {
            if (row_numbers[rows[j]] == 0) {
                part->rows[part->design->pools++] = rows[j];
                row_numbers[rows[j]] = part->design->pools;
            }
            renumbered[j] = row_numbers[rows[j]] - 1;
        }
        PS_TRY(ps_design_append(part->design, renumbered, weight, error));
    }
    return POOLSIFT_OK;
}

poolsift_status ps_part_take(const poolsift_design *whole, const uint32_t *columns, uint32_t count,
                             uint32_t *row_numbers, ps_part *part, poolsift_error *error)
{
    *part = (ps_part){.columns = columns};
    size_t transfers = 0;
    for (uint32_t i = 0; i < count; i++) {
        transfers += ps_design_weight(whole, columns[i]);
    }
    const size_t most_rows = PS_MIN(transfers, whole->pools);
    PS_TRY(ps_design_new(0, count, transfers, &part->design, error));
    /* The second half holds one column at a time. */
    part->rows = ps_allocate(2 * most_rows, sizeof *part->rows);
    if (part->rows == NULL) {
        return PS_NO_MEMORY(error);
    }
    const poolsift_status status =
        copy_columns(whole, count, row_numbers, part->rows + most_rows, part, error);
    for (uint32_t row = 0; row < part->design->pools; row++) {
        row_numbers[part->rows[row]] = 0;
    }
    return status;
}

void ps_part_free(ps_part *part)
{
    poolsift_design_free(part->design);
    free(part->rows);
    *part = (ps_part){0};
}

void ps_part_translate(const ps_part *part, ps_finding *finding)
{
    for (uint32_t i = 0; i < finding->column_count; i++) {
        finding->columns[i] = part->columns[finding->columns[i]];
    }
    for (uint32_t i = 0; i < finding->row_count; i++) {
        finding->rows[i] = part->rows[finding->rows[i]];
    }
}
