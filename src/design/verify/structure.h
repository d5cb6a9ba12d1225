/* Structure that a design may have: equal columns, a symmetry, independent blocks, a grid. */
#ifndef PS_DESIGN_VERIFY_STRUCTURE_H
#define PS_DESIGN_VERIFY_STRUCTURE_H

#include "base/arena.h"
#include "design/matrix.h"

/* Equal columns have equal hashes, and others almost never do. */
typedef struct {
    uint64_t hash;
    uint32_t column;
} ps_print;

/* The prints of all columns, sorted, with each row first mapped by `row_map` unless that is NULL.
 * NULL when memory is short. */
ps_print *ps_sorted_prints(const poolsift_design *design, const uint32_t *row_map, ps_arena *arena);

/* The columns, group by group. */
typedef struct {
    uint32_t count;
    uint32_t *start; /* count + 1 offsets into `columns` */
    uint32_t *columns;
} ps_groups;

/* No groups unless `row_symmetry` is a permutation that maps the columns onto themselves. */
poolsift_status ps_find_orbits(const poolsift_design *design, const uint32_t *row_symmetry,
                               ps_arena *arena, ps_groups *orbits, poolsift_error *error);

/* The smallest groups of which no two share a row. */
poolsift_status ps_find_blocks(const poolsift_design *design, ps_arena *arena, ps_groups *blocks,
                               poolsift_error *error);

/* If the rows fall into w classes with each column once in each, k positives reach k rows of each
 * class at most, and so cover at most k^w distinct columns. Otherwise *ceiling is every column. */
poolsift_status ps_grid_ceiling(const poolsift_design *design, uint32_t positives,
                                uint32_t *ceiling, poolsift_error *error);

#endif
