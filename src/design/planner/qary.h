/* --method qary: the paper's random q-ary matrix, with d empty rows between its blocks. */
#ifndef PS_DESIGN_PLANNER_QARY_H
#define PS_DESIGN_PLANNER_QARY_H

#include "design/plan.h"

/* As ps_contest, for that one construction. */
poolsift_status ps_plan_qary(const poolsift_request *request, poolsift_plan *plan,
                             poolsift_error *error);

#endif
