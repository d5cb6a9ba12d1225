/* Small edits of a design. Those that take a pointer to a design replace it, and on failure leave
 * it as it was. */
#ifndef PS_DESIGN_RESHAPE_H
#define PS_DESIGN_RESHAPE_H

#include "design/matrix.h"

/* Row r becomes row place[r] of `pools`. Rows that hold samples get distinct places. */
void ps_design_move_rows(poolsift_design *design, const uint32_t *place, uint32_t pools);

poolsift_status ps_design_drop_empty_rows(poolsift_design *design, poolsift_error *error);

/* A new design of the first `count` columns. */
poolsift_status ps_design_take(const poolsift_design *design, uint32_t count,
                               poolsift_design **taken, poolsift_error *error);

/* Gives each column to `copies` samples in a row, up to `samples` in all. */
poolsift_status ps_design_share_columns(poolsift_design **design, uint32_t copies, uint32_t samples,
                                        poolsift_error *error);

/* Cuts each pool of more than `size` samples into even, adjacent parts. That keeps every promise:
 * a row that a column had to itself is still its own, and no two rows move closer. */
poolsift_status ps_design_split_pools(poolsift_design *design, uint32_t size,
                                      poolsift_error *error);

poolsift_status ps_design_largest_pool(const poolsift_design *design, uint32_t *size,
                                       poolsift_error *error);

/* Whether two designs have the same rows, leaving aside their order and the empty ones. */
poolsift_status ps_design_same_rows(const poolsift_design *left, const poolsift_design *right,
                                    bool *same, poolsift_error *error);

#endif
