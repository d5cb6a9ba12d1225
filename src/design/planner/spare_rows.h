/* Shrinking a proved design, a row at a time, on the verifier's word. */
#ifndef PS_DESIGN_PLANNER_SPARE_ROWS_H
#define PS_DESIGN_PLANNER_SPARE_ROWS_H

#include "design/plan.h"

/* Drops the rows of `best` that the promise turns out not to need. */
poolsift_status ps_drop_spare_rows(const poolsift_request *request, poolsift_plan *best,
                                   poolsift_error *error);

#endif
