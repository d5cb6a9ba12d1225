#include "design/planner/contest.h"

#include <stdlib.h>

#include "base/memory.h"
#include "design/planner/blocks.h"
#include "design/planner/hunch.h"
#include "design/planner/request.h"
#include "design/planner/spare_rows.h"
#include "design/search.h"

enum {
    /* Once some design is in hand, no more are built past this many entries in all. */
    ENTRIES_BUILT = 50000000
};

uint64_t ps_plan_cost(const poolsift_request *request, const poolsift_plan *plan)
{
    if (plan->design == NULL) {
        return ps_request_most_pools(request) + 1 +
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

poolsift_status ps_plan_judge(const poolsift_request *request, poolsift_plan *rival,
                              poolsift_plan *best, ps_trial *trial, poolsift_error *error)
{
    poolsift_status status = POOLSIFT_OK;
    trial->holds = PS_HOLDS_NO;
    if (rival->design != NULL && ps_plan_cost(request, rival) < ps_plan_cost(request, best)) {
        trial->promise = rival->promise;
        status = ps_trial_run(rival->design, &request->work, trial, error);
    }
    if (status == POOLSIFT_OK && trial->holds == PS_HOLDS_YES) {
        rival->proof = trial->proof;
        ps_plan_keep_better(request, best, rival);
    }
    ps_plan_clear(rival);
    return status;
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

/* In the same units as building an entry, which takes about as long as eight of its steps. */
static uint64_t shortening_work(const ps_recipe *recipe)
{
    ps_shape shape;
    return recipe->shortened && ps_recipe_measure(recipe, &shape)
               ? ps_recipe_built_columns(recipe, &shape) * shape.rows / 8
               : 0;
}

static poolsift_status build_proved(const poolsift_request *request, const ps_ranking *proved,
                                    poolsift_plan *best, poolsift_error *error)
{
    uint64_t entries = 0;
    for (size_t i = 0; i < proved->count; i++) {
        const ps_candidate *candidate = &proved->items[i];
        if (candidate->cost > ps_plan_cost(request, best)) {
            break;
        }
        entries += candidate->transfers + shortening_work(&candidate->recipe);
        if (i > 0 && best->design != NULL && entries > ENTRIES_BUILT) {
            break;
        }
        PS_TRY(ps_work_report(&request->work, "building designs", -1, error));
        poolsift_plan rival = {0};
        PS_TRY(ps_plan_from_recipe(request, &candidate->recipe, &candidate->claim, &rival, error));
        ps_plan_keep_better(request, best, &rival);
    }
    return POOLSIFT_OK;
}

/* The stages that spend effort. Each has only to beat the best so far. */
static poolsift_status improve(const poolsift_request *request, const ps_ranking *hunches,
                               poolsift_plan *best, poolsift_error *error)
{
    const uint64_t cost_to_beat = ps_plan_cost(request, best);
    poolsift_plan found = {0};
    const poolsift_status status = ps_search(request, (uint32_t)cost_to_beat, &found, error);
    if (status == POOLSIFT_OK) {
        ps_plan_keep_better(request, best, &found);
    }
    ps_plan_clear(&found);
    PS_TRY(status);
    if (request->effort == 0) {
        return POOLSIFT_OK;
    }
    PS_TRY(ps_try_hunches(request, hunches, best, error));
    if (best->design != NULL && best->proof != POOLSIFT_PROOF_PROBABILISTIC) {
        PS_TRY(ps_drop_spare_rows(request, best, error));
    }
    return ps_try_blocks(request, best, error);
}

static poolsift_status hold_contest(const poolsift_request *request, ps_shortlist *list,
                                    poolsift_plan *best, poolsift_error *error)
{
    PS_TRY(ps_shortlist_fill(request, list, error));
    PS_TRY(build_proved(request, &list->safe, best, error));
    PS_TRY(build_proved(request, &list->hopes, best, error));
    if (best->design != NULL) {
        PS_TRY(ps_plan_confirm(request, best, error));
    }
    /* With fewer than 2k samples, a selector's property says little, and pooling saves nothing. */
    return request->samples < 2 * request->promise.max_positives
               ? POOLSIFT_OK
               : improve(request, &list->hunches, best, error);
}

poolsift_status ps_contest(const poolsift_request *request, poolsift_plan *plan,
                           poolsift_error *error)
{
    ps_shortlist *list = ps_allocate(1, sizeof *list);
    if (list == NULL) {
        return PS_NO_MEMORY(error);
    }
    const poolsift_status status = hold_contest(request, list, plan, error);
    free(list);
    return status;
}
