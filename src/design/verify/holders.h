/* Counting, for each row, the columns of a small set that are in it: its holders. */
#ifndef PS_DESIGN_VERIFY_HOLDERS_H
#define PS_DESIGN_VERIFY_HOLDERS_H

#include "design/matrix.h"

/* `change` is 1 for a column that joins the set, and -1 for one that leaves. */
static inline void ps_hold_rows(const poolsift_design *design, uint32_t column, int change,
                                uint32_t *holders)
{
    const uint32_t *rows = ps_design_column(design, column);
    for (const uint32_t *end = rows + ps_design_weight(design, column); rows < end; rows++) {
        holders[*rows] += (uint32_t)change;
    }
}

/* How many rows of a column have exactly `count` holders. */
static inline uint32_t ps_rows_held_by(const poolsift_design *design, uint32_t column,
                                       const uint32_t *holders, uint32_t count)
{
    const uint32_t *rows = ps_design_column(design, column);
    uint32_t found = 0;
    for (const uint32_t *end = rows + ps_design_weight(design, column); rows < end; rows++) {
        found += holders[*rows] == count;
    }
    return found;
}

/* Lists those rows too. May write one entry past them. */
static inline uint32_t ps_list_rows_held_by(const poolsift_design *design, uint32_t column,
                                            const uint32_t *holders, uint32_t count, uint32_t *list)
{
    const uint32_t *rows = ps_design_column(design, column);
    size_t found = 0;
    for (const uint32_t *end = rows + ps_design_weight(design, column); rows < end; rows++) {
        const uint32_t row = *rows;
        list[found] = row;
        found += holders[row] == count;
    }
    return (uint32_t)found;
}

#endif
