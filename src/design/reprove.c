#include "design/reprove.h"

#include "design/planner/blocks.h"
#include "design/planner/recipe.h"
#include "design/planner/request.h"
#include "design/reshape.h"

poolsift_status ps_plan_reprove(const poolsift_design *design, const ps_promise *promise,
                                const char *construction, uint64_t seed, const ps_work *work,
                                poolsift_proof *proof, double *failure_log2, poolsift_error *error)
{
    *proof = POOLSIFT_PROOF_NONE;
    *failure_log2 = 0;
    ps_recipe recipe;
    if (promise->max_positives == 0 || promise->max_positives > PS_MAX_POSITIVES ||
        promise->max_retests < PS_MIN(promise->max_positives, design->samples) ||
        promise->errors > PS_MAX_ERRORS ||
        promise->gap > PS_MIN(ps_design_gap(design), PS_MAX_GAP)) {
        return POOLSIFT_OK;
    }
    if (!ps_recipe_parse(construction, design->samples, &recipe)) {
        return ps_blocks_reprove(design, promise, construction, work, proof, error);
    }
    ps_claim claim;
    PS_TRY(ps_recipe_claim(&recipe, promise, &claim, error));
    if (!ps_claim_keeps(&claim, promise)) {
        return POOLSIFT_OK;
    }
    PS_TRY(ps_work_report(work, "rebuilding the stated design", -1, error));
    poolsift_design *stated = NULL;
    bool same = false;
    poolsift_status status = ps_recipe_build(&recipe, promise->gap, seed, &stated, error);
    if (stated != NULL) {
        status = ps_design_same_rows(design, stated, &same, error);
    }
    poolsift_design_free(stated);
    if (same) {
        *proof = claim.by_chance ? POOLSIFT_PROOF_PROBABILISTIC : POOLSIFT_PROOF_ALGEBRAIC;
        *failure_log2 = claim.failure_log2;
    }
    return status == POOLSIFT_OUT_OF_REACH ? POOLSIFT_OK : status;
}
