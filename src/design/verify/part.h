/* Some columns of a design, in a new order, as a design of their own with no empty row. */
#ifndef PS_DESIGN_VERIFY_PART_H
#define PS_DESIGN_VERIFY_PART_H

#include "design/verify/question.h"

typedef struct {
    poolsift_design *design;
    const uint32_t *columns; /* their numbers in the whole; not owned */
    uint32_t *rows;          /* likewise; owned */
} ps_part;

/* Rows are numbered as they first appear, so copies of one block come out equal. `row_numbers` is
 * scratch space: a 0 for each row of the whole, and left so. Freeing is safe whatever the status.
 */
poolsift_status ps_part_take(const poolsift_design *whole, const uint32_t *columns, uint32_t count,
                             uint32_t *row_numbers, ps_part *part, poolsift_error *error);
void ps_part_free(ps_part *part);

/* Renumbers what was found in the part for the whole. */
void ps_part_translate(const ps_part *part, ps_finding *finding);

#endif
