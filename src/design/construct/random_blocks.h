/* Sizing random blocks for a request. */
#ifndef PS_DESIGN_CONSTRUCT_RANDOM_BLOCKS_H
#define PS_DESIGN_CONSTRUCT_RANDOM_BLOCKS_H

#include "design/construct/construction.h"
#include "design/construct/union_bound.h"

/* Fills `values` with the shortest draw of fewer than `pools` rows whose bound is at most
 * 2^risk_log2, and returns its rows; returns `pools` when there is none. Under --method qary the
 * blocks are equal and the gap is all empty rows, as in the paper. */
uint64_t ps_random_blocks_size(const poolsift_request *goal, const ps_union_bound *bound,
                               double risk_log2, uint64_t pools, uint32_t values[PS_RECIPE_VALUES]);

#endif
