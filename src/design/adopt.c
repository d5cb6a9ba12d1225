#include "design/adopt.h"

#include <stdio.h>

#include "base/text.h"
#include "design/planner/check.h"
#include "design/planner/request.h"

/* Records the promise if the matrix keeps it. */
static poolsift_status try_promise(const poolsift_request *request, poolsift_kind kind,
                                   uint32_t max_retests, poolsift_plan *plan, poolsift_error *error)
{
    ps_trial trial = {.promise = plan->promise, .steps = ps_verify_steps(request->effort)};
    trial.promise.kind = kind;
    trial.promise.max_retests = PS_MIN(max_retests, plan->design->samples);
    PS_TRY(ps_trial_run(plan->design, &request->work, &trial, error));
    if (trial.holds == PS_HOLDS_YES) {
        plan->promise = trial.promise;
        /* A cap that took a search is not made algebraic by what is proved after it. */
        plan->proof = plan->proof == POOLSIFT_PROOF_EXHAUSTIVE ? plan->proof : trial.proof;
    }
    return POOLSIFT_OK;
}

static poolsift_status find_promise(const poolsift_request *request, poolsift_plan *plan,
                                    poolsift_error *error)
{
    const uint32_t positives = request->promise.max_positives;
    PS_TRY(try_promise(request, POOLSIFT_SUPERIMPOSED, positives, plan, error));
    if (plan->proof != POOLSIFT_PROOF_NONE) {
        return POOLSIFT_OK;
    }
    ps_trial trial = {
        .promise = plan->promise, .steps = ps_verify_steps(request->effort), .worst_case = true};
    PS_TRY(ps_trial_run(plan->design, &request->work, &trial, error));
    if (trial.worst != 0) {
        plan->promise.max_retests = trial.worst;
        plan->proof = trial.proof;
    }
    if (trial.worst < 2 * positives) {
        const uint32_t cap = trial.worst != 0 ? trial.worst : 2 * positives - 1;
        PS_TRY(try_promise(request, POOLSIFT_SELECTOR, cap, plan, error));
    }
    if (plan->proof == POOLSIFT_PROOF_NONE && 2 * positives < plan->design->samples) {
        PS_TRY(try_promise(request, POOLSIFT_COMPACT, 2 * positives, plan, error));
    }
    return POOLSIFT_OK;
}

static poolsift_status warn_of_unpooled(poolsift_plan *plan, poolsift_error *error)
{
    uint32_t unpooled = 0;
    uint32_t first = 0;
    for (uint32_t sample = plan->design->samples; sample-- > 0;) {
        if (ps_design_weight(plan->design, sample) == 0) {
            unpooled++;
            first = sample;
        }
    }
    if (unpooled == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(&plan->notes, error, PS_WARNING,
                        "the matrix puts %u sample%s in no pool (the first is column %u); such a "
                        "sample is always retested",
                        unpooled, ps_plural(unpooled), first + 1);
}

static poolsift_status warn_of_limits(const poolsift_request *request, poolsift_plan *plan,
                                      poolsift_error *error)
{
    ps_limit limits[PS_LIMITS];
    PS_TRY(ps_measure_limits(plan->design, request, limits, error));
    for (size_t i = 0; i < PS_LIMITS; i++) {
        if (limits[i].broken) {
            PS_TRY(ps_notes_add(&plan->notes, error, PS_WARNING,
                                "the matrix does not meet %s %u: it has %u", limits[i].flag,
                                limits[i].asked, limits[i].found));
        }
    }
    if (request->promise.max_retests != 0 && !request->auto_retests &&
        plan->promise.max_retests > request->promise.max_retests) {
        PS_TRY(ps_notes_add(&plan->notes, error, PS_WARNING,
                            "the matrix does not meet --max-retests %u: the cap proved is %u",
                            request->promise.max_retests, plan->promise.max_retests));
    }
    return POOLSIFT_OK;
}

poolsift_status ps_plan_adopt(poolsift_design *design, const poolsift_request *request,
                              poolsift_plan *plan, poolsift_error *error)
{
    plan->design = design;
    const poolsift_request used = {.samples = design->samples,
                                   .promise = {POOLSIFT_COMPACT, request->promise.max_positives,
                                               request->promise.gap,
                                               .errors = request->promise.errors},
                                   .effort = request->effort,
                                   .work = request->work};
    PS_TRY(ps_request_check(&used, error));
    const uint32_t gap = ps_design_gap(design);
    plan->promise = used.promise;
    plan->promise.gap = gap == UINT32_MAX ? request->promise.gap : PS_MIN(gap, PS_MAX_GAP);
    plan->promise.max_retests = design->samples;
    snprintf(plan->construction, sizeof plan->construction, "adopted matrix");

    PS_TRY(find_promise(request, plan, error));
    if (plan->proof == POOLSIFT_PROOF_NONE) {
        PS_TRY(ps_notes_add(&plan->notes, error, PS_WARNING,
                            "the matrix is too large to check for %u positives, so no cap on "
                            "retests is promised; a higher --effort or a lower -k may bring it "
                            "within reach",
                            plan->promise.max_positives));
    }
    PS_TRY(warn_of_unpooled(plan, error));
    return warn_of_limits(request, plan, error);
}
