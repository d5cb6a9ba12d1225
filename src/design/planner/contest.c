#include "design/planner/contest.h"

#include <stdlib.h>

#include "base/memory.h"
#include "design/planner/shortlist.h"

enum {
    /* Once some design is in hand, no more are built past this many entries in all. */
    ENTRIES_BUILT = 100000000
};

uint64_t ps_plan_cost(const poolsift_request *request, const poolsift_plan *plan)
{
    if (plan->design == NULL) {
        return (request->max_pools != 0 ? request->max_pools : PS_MAX_POOLS) + 1 +
               (request->auto_retests ? (uint64_t)request->samples : 0);
    }
    return (uint64_t)plan->design->pools + (request->auto_retests ? plan->promise.max_retests : 0);
}

/* Cost first; then a certain proof, fewer pipetting steps and fewer retests. */
static bool is_better(const poolsift_request *request, const poolsift_plan *rival,
                      const poolsift_plan *best)
{
    const uint64_t rival_cost = ps_plan_cost(request, rival);
    const uint64_t best_cost = ps_plan_cost(request, best);
    if (best->design == NULL || rival_cost != best_cost) {
        return rival_cost < best_cost;
    }
    const bool by_chance = best->proof == POOLSIFT_PROOF_PROBABILISTIC;
    if (by_chance != (rival->proof == POOLSIFT_PROOF_PROBABILISTIC)) {
        return by_chance;
    }
    if (ps_design_transfers(rival->design) != ps_design_transfers(best->design)) {
        return ps_design_transfers(rival->design) < ps_design_transfers(best->design);
    }
    return rival->promise.max_retests < best->promise.max_retests;
}

void ps_plan_keep_better(const poolsift_request *request, poolsift_plan *best, poolsift_plan *rival)
{
    if (rival->design != NULL &&
        (request->max_pools == 0 || rival->design->pools <= request->max_pools) &&
        is_better(request, rival, best)) {
        const poolsift_plan beaten = *best;
        *best = *rival;
        *rival = beaten;
    }
    ps_plan_clear(rival);
}

poolsift_status ps_plan_from_recipe(const poolsift_request *request, const ps_recipe *recipe,
                                    const ps_claim *claim, poolsift_plan *plan,
                                    poolsift_error *error)
{
    plan->promise = request->promise;
    plan->promise.max_retests = (uint32_t)PS_MIN(claim->covered, request->promise.max_retests);
    plan->proof = claim->by_chance ? POOLSIFT_PROOF_PROBABILISTIC : POOLSIFT_PROOF_ALGEBRAIC;
    plan->failure_log2 = claim->failure_log2;
    ps_recipe_describe(recipe, plan->construction, sizeof plan->construction);
    const poolsift_status status =
        ps_recipe_build(recipe, request->promise.gap, request->seed, &plan->design, error);
    /* Too many empty rows only puts this one design out of the running. */
    return status == POOLSIFT_OUT_OF_REACH ? POOLSIFT_OK : status;
}

static poolsift_status build_proved(const poolsift_request *request, const ps_ranking *proved,
                                    poolsift_plan *best, poolsift_error *error)
{
    uint64_t entries = 0;
    for (size_t i = 0; i < proved->count; i++) {
        const ps_candidate *candidate = &proved->items[i];
        if (candidate->hope > ps_plan_cost(request, best)) {
            break;
        }
        entries += candidate->transfers;
        if (best->design != NULL && entries > ENTRIES_BUILT) {
            break;
        }
        PS_TRY(ps_work_report(&request->work, "building designs", -1, error));
        poolsift_plan rival = {0};
        PS_TRY(ps_plan_from_recipe(request, &candidate->recipe, &candidate->claim, &rival, error));
        ps_plan_keep_better(request, best, &rival);
    }
    return POOLSIFT_OK;
}

poolsift_status ps_contest(const poolsift_request *request, poolsift_plan *plan,
                           poolsift_error *error)
{
    ps_shortlist *list = ps_allocate(1, sizeof *list);
    if (list == NULL) {
        return PS_NO_MEMORY(error);
    }
    poolsift_status status = ps_shortlist_fill(request, list, error);
    if (status == POOLSIFT_OK) {
        status = build_proved(request, &list->proved, plan, error);
    }
    free(list);
    return status;
}
