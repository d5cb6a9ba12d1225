#include "design/plan.h"

#include "design/planner/contest.h"
#include "design/planner/request.h"

poolsift_status ps_plan_build(const poolsift_request *request, poolsift_plan *plan,
                              poolsift_error *error)
{
    PS_TRY(ps_request_check(request, error));
    const poolsift_request settled = ps_request_settled(request);
    PS_TRY(ps_contest(&settled, plan, error));
    if (plan->design == NULL) {
        return PS_FAIL(error, POOLSIFT_INFEASIBLE, "relax a limit", "no design meets the limits");
    }
    return POOLSIFT_OK;
}

void ps_plan_clear(poolsift_plan *plan)
{
    poolsift_design_free(plan->design);
    ps_notes_free(&plan->notes);
    *plan = (poolsift_plan){0};
}
