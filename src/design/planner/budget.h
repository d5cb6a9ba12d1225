/* Planning within --max-pools, and saying which limit to relax when nothing fits. */
#ifndef PS_DESIGN_PLANNER_BUDGET_H
#define PS_DESIGN_PLANNER_BUDGET_H

#include "design/plan.h"

/* Fills the zeroed plan for a checked request: the fewest pools or, under a budget, the strongest
 * promise that fits. Otherwise POOLSIFT_INFEASIBLE, with a remedy that was tried and works. */
poolsift_status ps_plan_within_limits(const poolsift_request *request, poolsift_plan *plan,
                                      poolsift_error *error);

#endif
