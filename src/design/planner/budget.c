#include "design/planner/budget.h"

#include <stdio.h>

#include "base/text.h"
#include "design/planner/contest.h"
#include "design/planner/qary.h"
#include "design/planner/request.h"

enum {
    MOST_WEIGHT_SUGGESTED = 500
};

/* Replaces the plan if a design meets the settled request. */
static poolsift_status attempt(const poolsift_request *settled, poolsift_plan *plan, bool *found,
                               poolsift_error *error)
{
    poolsift_plan made = {0};
    const poolsift_status status = settled->method == POOLSIFT_METHOD_QARY
                                       ? ps_plan_qary(settled, &made, error)
                                       : ps_contest(settled, &made, error);
    *found = status == POOLSIFT_OK && made.design != NULL;
    ps_plan_clear(*found ? plan : &made);
    *plan = *found ? made : *plan;
    return status;
}

static poolsift_status attempt_positives(const poolsift_request *request, uint32_t positives,
                                         poolsift_plan *plan, bool *found, poolsift_error *error)
{
    poolsift_request asked = *request;
    asked.promise.max_positives = positives;
    asked = ps_request_settled(&asked);
    return attempt(&asked, plan, found, error);
}

/* Plans for the most positives that fit, up to `most`; leaves the plan empty when one does not.
 * Doubling and bisecting use no search, which then only has to try the last few steps. */
static poolsift_status plan_most_positives(const poolsift_request *request, uint32_t most,
                                           poolsift_plan *plan, poolsift_error *error)
{
    poolsift_request quick = *request;
    quick.effort = request->method == POOLSIFT_METHOD_AUTO ? 0 : request->effort;
    uint32_t fits = 0;
    bool found = true;
    for (uint32_t fails = most + 1; fits + 1 < fails;) {
        const uint32_t tried = PS_MIN(2 * fits + 1, fits + (fails - fits) / 2);
        PS_TRY(attempt_positives(&quick, tried, plan, &found, error));
        *(found ? &fits : &fails) = tried;
    }
    for (found = quick.effort != request->effort; found && fits < most; fits += found) {
        PS_TRY(attempt_positives(request, fits + 1, plan, &found, error));
    }
    return POOLSIFT_OK;
}

/* A compact design whose cap is every sample fits any budget and promises nothing. */
static uint32_t most_useful_positives(const poolsift_request *request)
{
    const ps_promise *promise = &request->promise;
    uint32_t most = PS_MIN(request->samples, PS_MAX_POSITIVES);
    if (promise->max_retests != 0) {
        most = PS_MIN(most, promise->max_retests);
    } else if (promise->kind == POOLSIFT_COMPACT && request->max_pools < request->samples) {
        most = PS_MIN(most, PS_MAX((request->samples - 1) / 2, 1));
    }
    return most;
}

/* Spends what is left of the budget on a lower cap. */
static poolsift_status lower_cap(const poolsift_request *settled, poolsift_plan *plan,
                                 poolsift_error *error)
{
    poolsift_request tighter = *settled;
    /* Search makes selectors with their own cap only. */
    tighter.effort = settled->promise.kind == POOLSIFT_SELECTOR ? 0 : settled->effort;
    uint32_t least = PS_MIN(settled->promise.max_positives, settled->samples);
    while (least < plan->promise.max_retests) {
        tighter.promise.max_retests = least + (plan->promise.max_retests - 1 - least) / 2;
        bool found = false;
        PS_TRY(attempt(&tighter, plan, &found, error));
        least = found ? least : tighter.promise.max_retests + 1;
    }
    return POOLSIFT_OK;
}

/* `unlimited` is the plan that the request gets without its budget. */
static poolsift_status refuse_budget(const poolsift_request *request, poolsift_plan *unlimited,
                                     poolsift_error *error)
{
    const uint32_t positives = request->promise.max_positives;
    const uint32_t pools = unlimited->design->pools;
    poolsift_request quick = *request;
    quick.effort = 0;
    char fewer[32] = "";
    ps_plan_clear(unlimited);
    if (request->method == POOLSIFT_METHOD_AUTO) {
        PS_TRY(plan_most_positives(&quick, positives - 1, unlimited, error));
    }
    if (unlimited->design != NULL) {
        snprintf(fewer, sizeof fewer, ", or lower -k to %u", unlimited->promise.max_positives);
    }
    ps_error_set(error, POOLSIFT_INFEASIBLE, PS_NOWHERE, NULL,
                 "no %s design for %u sample%s and %u positive%s was found within --max-pools %u",
                 ps_kind_name(request->promise.kind), request->samples, ps_plural(request->samples),
                 positives, ps_plural(positives), request->max_pools);
    ps_error_remedy(error, "raise --max-pools to %u%s", pools, fewer);
    return POOLSIFT_INFEASIBLE;
}

/* Plans with the limit on weight raised until it works, and leaves that value in *limit, a field of
 * `relaxed`. Tested alone, a sample needs at most 2E + 1 pools. */
static poolsift_status raise_weight(poolsift_request *relaxed, uint32_t *limit, poolsift_plan *plan,
                                    bool *found, poolsift_error *error)
{
    const uint32_t alone = 2 * relaxed->promise.errors + 1;
    for (uint32_t step = 1; !*found && *limit < MOST_WEIGHT_SUGGESTED; step *= 2) {
        *limit = *limit < alone ? PS_MIN(*limit + step, alone) : *limit + step;
        PS_TRY(attempt(relaxed, plan, found, error));
    }
    return POOLSIFT_OK;
}

/* No design meets the request even without a budget. */
static poolsift_status refuse_limits(const poolsift_request *settled, poolsift_plan *plan,
                                     poolsift_error *error)
{
    poolsift_request relaxed = *settled;
    relaxed.max_pools = 0;
    const bool fixed = settled->weight != 0;
    const char *flag = fixed ? "--weight" : "--max-pools-per-sample";
    uint32_t *limit = fixed ? &relaxed.weight : &relaxed.max_pools_per_sample;
    const uint32_t asked = *limit;
    bool found = false;
    if (asked != 0) {
        PS_TRY(raise_weight(&relaxed, limit, plan, &found, error));
    }
    if (!found) {
        return PS_FAIL(error, POOLSIFT_INFEASIBLE,
                       settled->method == POOLSIFT_METHOD_AUTO
                           ? "set --errors to 0, or split the samples into smaller batches"
                           : "use --method auto",
                       "no design was found with at most 10,000,000 pools and 300,000,000 "
                       "pipetting steps");
    }
    char budget[48] = "";
    if (settled->max_pools != 0 && plan->design->pools > settled->max_pools) {
        snprintf(budget, sizeof budget, " and --max-pools to %u", plan->design->pools);
    }
    ps_error_set(error, POOLSIFT_INFEASIBLE, PS_NOWHERE, NULL,
                 "no design for -k %u and --errors %u was found within %s %u",
                 settled->promise.max_positives, settled->promise.errors, flag, asked);
    ps_error_remedy(error, "raise %s to %u%s", flag, *limit, budget);
    return POOLSIFT_INFEASIBLE;
}

/* The first attempt ignores the budget, so that the pools named in a refusal are sure to do. */
static poolsift_status plan_for_positives(const poolsift_request *request, poolsift_plan *plan,
                                          poolsift_error *error)
{
    const poolsift_request settled = ps_request_settled(request);
    poolsift_request unlimited = settled;
    unlimited.max_pools = 0;
    bool found = false;
    PS_TRY(attempt(&unlimited, plan, &found, error));
    if (!found) {
        return refuse_limits(&settled, plan, error);
    }
    if (request->max_pools == 0) {
        return POOLSIFT_OK;
    }
    if (plan->design->pools <= request->max_pools) {
        return request->auto_retests ? POOLSIFT_OK : lower_cap(&settled, plan, error);
    }
    found = false;
    if (request->auto_retests) {
        PS_TRY(attempt(&settled, plan, &found, error));
    }
    return found ? POOLSIFT_OK : refuse_budget(request, plan, error);
}

poolsift_status ps_plan_within_limits(const poolsift_request *request, poolsift_plan *plan,
                                      poolsift_error *error)
{
    if (request->promise.max_positives != 0) {
        return plan_for_positives(request, plan, error);
    }
    /* Any k fits when the cap is free, so k is chosen under the usual cap. */
    poolsift_request chosen = *request;
    chosen.auto_retests = false;
    chosen.promise.max_retests = request->auto_retests ? 0 : request->promise.max_retests;
    PS_TRY(plan_most_positives(&chosen, most_useful_positives(&chosen), plan, error));
    chosen.promise.max_positives = plan->design != NULL ? plan->promise.max_positives : 1;
    chosen.auto_retests = request->auto_retests;
    if (plan->design == NULL || request->auto_retests) {
        return plan_for_positives(&chosen, plan, error);
    }
    chosen = ps_request_settled(&chosen);
    return lower_cap(&chosen, plan, error);
}
