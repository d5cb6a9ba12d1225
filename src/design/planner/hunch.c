#include "design/planner/hunch.h"

#include "design/planner/contest.h"

poolsift_status ps_try_hunches(const poolsift_request *request, const ps_ranking *hunches,
                               poolsift_plan *best, poolsift_error *error)
{
    ps_trial trial = {.steps = ps_trial_steps(request), .holds = PS_HOLDS_NO};
    for (size_t i = 0; i < hunches->count && request->samples <= PS_MOST_SAMPLES_JUDGED; i++) {
        const ps_candidate *hunch = &hunches->items[i];
        if (hunch->cost >= ps_plan_cost(request, best) || trial.holds == PS_HOLDS_UNKNOWN) {
            break;
        }
        poolsift_plan rival = {0};
        PS_TRY(ps_plan_from_recipe(request, &hunch->recipe, &hunch->claim, &rival, error));
        PS_TRY(ps_plan_judge(request, &rival, best, &trial, error));
    }
    return POOLSIFT_OK;
}
