#include "design/planner/qary.h"

#include "base/text.h"
#include "design/construct/random_blocks.h"
#include "design/planner/check.h"
#include "design/planner/recipe.h"
#include "design/planner/request.h"

/* The bound overstates the risk, so the first draws are far shorter than it would allow, and the
 * verifier judges them. The last needs no verifier. */
static const double RISKS_LOG2[] = {9, 6, 3, 0, -3, -10, PS_PROOF_LOG2};

/* Draws the shortest matrix at that risk, if there is one, in place of the plan's last. */
static poolsift_status draw(const poolsift_request *request, const ps_union_bound *bound,
                            double risk_log2, ps_recipe *recipe, poolsift_plan *plan,
                            poolsift_error *error)
{
    ps_plan_clear(plan);
    const uint64_t too_many = ps_request_most_pools(request) + 1;
    poolsift_request goal = *request;
    goal.samples = bound->columns;
    if (ps_random_blocks_size(&goal, bound, risk_log2, too_many, recipe->values) == too_many) {
        return POOLSIFT_OK;
    }
    plan->promise = request->promise;
    ps_recipe_describe(recipe, plan->construction, sizeof plan->construction);
    return ps_construction_make(recipe, request->seed, request->samples, &plan->design, error);
}

static poolsift_status prove_by_chance(const poolsift_request *request, const ps_recipe *recipe,
                                       poolsift_plan *plan, poolsift_error *error)
{
    ps_claim claim;
    PS_TRY(ps_recipe_claim(recipe, &request->promise, &claim, error));
    if (request->certain_only || !claim.by_chance) {
        return PS_FAIL(error, POOLSIFT_OUT_OF_REACH,
                       request->certain_only ? "leave out --certain, or use --method auto"
                                             : "raise --effort, or use --method auto",
                       "a random q-ary matrix for %u samples and %u positive%s is too large to "
                       "check exhaustively",
                       request->samples, request->promise.max_positives,
                       ps_plural(request->promise.max_positives));
    }
    plan->proof = POOLSIFT_PROOF_PROBABILISTIC;
    plan->failure_log2 = claim.failure_log2;
    return ps_plan_confirm(request, plan, error);
}

static poolsift_status draw_until_proved(const poolsift_request *request,
                                         const ps_union_bound *bound, poolsift_plan *plan,
                                         poolsift_error *error)
{
    ps_recipe recipe = {&ps_construction_random_blocks, .samples = request->samples, .copies = 1};
    ps_trial trial = {.promise = request->promise,
                      .steps = ps_verify_steps(request->effort) / 4,
                      .holds = PS_HOLDS_NO};
    for (size_t i = 0; i + 1 < PS_COUNT(RISKS_LOG2) && trial.holds == PS_HOLDS_NO; i++) {
        PS_TRY(draw(request, bound, RISKS_LOG2[i], &recipe, plan, error));
        if (plan->design == NULL) {
            return POOLSIFT_OK;
        }
        PS_TRY(ps_trial_run(plan->design, &request->work, &trial, error));
    }
    if (trial.holds == PS_HOLDS_YES) {
        plan->proof = trial.proof;
        return POOLSIFT_OK;
    }
    PS_TRY(draw(request, bound, PS_PROOF_LOG2, &recipe, plan, error));
    return plan->design == NULL ? POOLSIFT_OK : prove_by_chance(request, &recipe, plan, error);
}

poolsift_status ps_plan_qary(const poolsift_request *request, poolsift_plan *plan,
                             poolsift_error *error)
{
    /* A batch too small to break the promise is drawn as part of one that could. */
    ps_promise promise = request->promise;
    promise.max_positives = PS_MIN(promise.max_positives, request->samples);
    const uint32_t columns =
        PS_MAX(request->samples, PS_MAX(2 * promise.max_positives, promise.max_retests) + 1);
    if (!ps_union_bound_applies(columns, &promise)) {
        return PS_FAIL(error, POOLSIFT_OUT_OF_REACH, "use --method auto",
                       "--method qary plans for at most %d positives, not %u",
                       PS_MOST_BOUNDED_POSITIVES, promise.max_positives);
    }
    ps_union_bound bound;
    poolsift_status status = ps_union_bound_new(columns, &promise, &bound, error);
    if (status == POOLSIFT_OK) {
        status = draw_until_proved(request, &bound, plan, error);
    }
    ps_union_bound_free(&bound);
    return status;
}
