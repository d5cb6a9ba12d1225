/* Meeting the gap. Rows that share no sample may stand side by side, so a good order needs few
 * empty rows. No promise but the gap depends on the order of the rows. */
#ifndef PS_DESIGN_ROW_ORDER_H
#define PS_DESIGN_ROW_ORDER_H

#include "design/matrix.h"

enum {
    PS_ROW_ORDER_MOVES = 100000 /* a few milliseconds */
};

/* In place: drops the empty rows, orders the rest, and adds the empty rows that `gap` still needs.
 * Never gives more rows than the present order would. `moves` bounds the local search; with 0 the
 * order is only kept or chosen greedily. POOLSIFT_OUT_OF_REACH past PS_MAX_POOLS rows. */
poolsift_status ps_design_order_rows(poolsift_design *design, uint32_t gap, uint32_t moves,
                                     poolsift_error *error);

#endif
