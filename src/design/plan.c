#include "design/plan.h"

#include "design/moser_tardos.h"
#include "design/planner/budget.h"
#include "design/planner/check.h"
#include "design/planner/request.h"

static poolsift_status build(const poolsift_request *request, poolsift_plan *plan,
                             poolsift_error *error)
{
    PS_TRY(ps_request_check(request, error));
    PS_TRY(request->method == POOLSIFT_METHOD_MOSER_TARDOS
               ? ps_plan_moser_tardos(request, plan, error)
               : ps_plan_within_limits(request, plan, error));
    plan->promise.max_retests = PS_MIN(plan->promise.max_retests, request->samples);
    poolsift_request asked = *request;
    if (asked.promise.max_positives == 0) {
        asked.promise.max_positives = plan->promise.max_positives;
    }
    asked = ps_request_settled(&asked);
    return ps_plan_check(&asked, plan, error);
}

poolsift_status ps_plan_build(const poolsift_request *request, poolsift_plan *plan,
                              poolsift_error *error)
{
    const poolsift_status status = build(request, plan, error);
    if (status != POOLSIFT_OK) {
        ps_plan_clear(plan);
    }
    return status;
}

void ps_plan_clear(poolsift_plan *plan)
{
    poolsift_design_free(plan->design);
    ps_notes_free(&plan->notes);
    *plan = (poolsift_plan){0};
}
