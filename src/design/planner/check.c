#include "design/planner/check.h"

#include "design/reprove.h"
#include "design/reshape.h"

enum {
    PLATE_SAMPLES = 400,
    PLATE_POSITIVES = 3
};

static const uint64_t CONFIRMING_STEPS = 200000000;
static const uint64_t STEPS_PER_ENTRY = 100; /* beside a visit to each sample of its pool */

static poolsift_status fault(const poolsift_plan *plan, const char *what, poolsift_error *error)
{
    return PS_FAIL(error, POOLSIFT_INTERNAL, "report this fault, with the command that met it",
                   "the design made (%s) failed its check: %s", plan->construction, what);
}

/* At plate sizes a plan should take about a second. */
uint64_t ps_trial_steps(const poolsift_request *request)
{
    const bool plate =
        request->samples <= PLATE_SAMPLES && request->promise.max_positives <= PLATE_POSITIVES;
    return (plate ? UINT64_C(2500000) : UINT64_C(40000000)) * request->effort;
}

poolsift_status ps_trial_run(const poolsift_design *design, const ps_work *work, ps_trial *trial,
                             poolsift_error *error)
{
    const ps_check check = {.promise = trial->promise,
                            .worst_case = trial->worst_case,
                            .step_limit = PS_MAX(trial->steps, 1),
                            .work = *work};
    ps_verdict verdict;
    const poolsift_status status = ps_verify(design, &check, &verdict, error);
    trial->steps -= PS_MIN(trial->steps, verdict.steps);
    trial->holds = verdict.holds;
    trial->proof = verdict.proof;
    trial->worst = verdict.worst_candidates;
    ps_verdict_free(&verdict);
    return status;
}

poolsift_status ps_measure_limits(const poolsift_design *design, const poolsift_request *request,
                                  ps_limit limits[PS_LIMITS], poolsift_error *error)
{
    uint32_t pool_size = 0;
    PS_TRY(ps_design_largest_pool(design, &pool_size, error));
    const uint32_t gap = ps_design_gap(design);
    limits[0] = (ps_limit){"--gap", request->promise.gap, gap, gap < request->promise.gap};
    limits[1] = (ps_limit){"--max-pool-size", request->max_pool_size, .found = pool_size};
    limits[2] = (ps_limit){"--max-pools-per-sample", request->max_pools_per_sample,
                           .found = ps_design_largest_weight(design)};
    limits[3] = (ps_limit){"--max-pools", request->max_pools, .found = design->pools};
    for (size_t i = 1; i < PS_LIMITS; i++) {
        limits[i].broken = limits[i].asked != 0 && limits[i].found > limits[i].asked;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_plan_confirm(const poolsift_request *request, const poolsift_plan *plan,
                                poolsift_error *error)
{
    const poolsift_design *design = plan->design;
    const uint64_t transfers = ps_design_transfers(design);
    ps_trial trial = {.promise = plan->promise, .steps = CONFIRMING_STEPS};
    if ((transfers / design->pools + STEPS_PER_ENTRY) * transfers <= CONFIRMING_STEPS) {
        PS_TRY(ps_trial_run(design, &request->work, &trial, error));
    }
    if (trial.holds != PS_HOLDS_UNKNOWN) {
        return trial.holds == PS_HOLDS_YES ? POOLSIFT_OK
                                           : fault(plan, "it breaks its promise", error);
    }
    poolsift_proof proof = POOLSIFT_PROOF_NONE;
    double failure_log2 = 0;
    PS_TRY(ps_plan_reprove(design, &plan->promise, plan->construction, request->seed,
                           &request->work, &proof, &failure_log2, error));
    return proof == plan->proof ? POOLSIFT_OK : fault(plan, "it is not the design stated", error);
}

static bool pools_every_sample(const poolsift_design *design)
{
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        if (ps_design_weight(design, sample) == 0) {
            return false;
        }
    }
    return true;
}

poolsift_status ps_plan_check(const poolsift_request *request, const poolsift_plan *plan,
                              poolsift_error *error)
{
    const ps_promise *asked = &request->promise;
    const ps_promise *made = &plan->promise;
    if (plan->design->samples != request->samples || !pools_every_sample(plan->design)) {
        return fault(plan, "a sample is in no pool", error);
    }
    if (plan->proof == POOLSIFT_PROOF_NONE ||
        (plan->proof == POOLSIFT_PROOF_PROBABILISTIC && request->certain_only)) {
        return fault(plan, "it lacks the proof asked for", error);
    }
    if (made->kind != asked->kind || made->max_positives != asked->max_positives ||
        made->errors != asked->errors || made->gap != asked->gap ||
        made->max_retests > asked->max_retests) {
        return fault(plan, "its promise is not the one asked for", error);
    }
    ps_limit limits[PS_LIMITS];
    PS_TRY(ps_measure_limits(plan->design, request, limits, error));
    for (size_t i = 0; i < PS_LIMITS; i++) {
        if (limits[i].broken) {
            return fault(plan, limits[i].flag, error);
        }
    }
    return POOLSIFT_OK;
}
