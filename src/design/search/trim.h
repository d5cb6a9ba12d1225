/* From a family with columns to spare to a design for exactly the samples asked for. Every promise
 * survives the loss of columns, and of the rows that this leaves empty. */
#ifndef PS_DESIGN_SEARCH_TRIM_H
#define PS_DESIGN_SEARCH_TRIM_H

#include "design/plan.h"
#include "design/search/sets.h"

typedef struct {
    uint32_t pools;
    uint32_t count;
    ps_rows columns[PS_SEARCH_COLUMNS];
} ps_sketch;

/* Puts `gap` empty rows between blocks of rows, which trimming may then take out again at the price
 * of a few columns. False, with nothing done, for a `block` of 0 or when there is no room. */
bool ps_sketch_space_blocks(ps_sketch *sketch, uint32_t block, uint32_t gap);

/* Drops columns, first to meet the gap and the cap on a sample's pools, then to empty rows, then to
 * even out the pools. False when what is left does not meet the request's size and limits. */
bool ps_sketch_trim(ps_sketch *sketch, const poolsift_request *request);

/* Deals the columns out to the samples, round after round, in an order that the seed decides. */
poolsift_status ps_sketch_design(ps_sketch *sketch, uint32_t samples, uint64_t seed,
                                 poolsift_design **design, poolsift_error *error);

#endif
