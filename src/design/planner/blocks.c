#include "design/planner/blocks.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "design/planner/check.h"
#include "design/planner/contest.h"
#include "design/reshape.h"
#include "design/row_order.h"

static const char TITLE[] = "independent blocks of ";

/* Block sizes to try, in pools' worth of samples. */
static const uint32_t POOLS_WORTH[] = {6, 12, 24};

enum {
    MOST_BLOCK_SAMPLES = 400,
    MOST_POSITIVES = 6
};

/* The blocks take turns row by row, so that each one's rows fill the gaps of the others. */
static poolsift_status repeat_block(const poolsift_design *block, uint32_t samples,
                                    poolsift_design **design, poolsift_error *error)
{
    const uint32_t blocks = (samples - 1) / block->samples + 1;
    PS_TRY(ps_design_new(block->pools * blocks, samples, ps_design_transfers(block) * blocks,
                         design, error));
    uint32_t *column = ps_allocate(block->pools, sizeof *column);
    poolsift_status status = column != NULL ? POOLSIFT_OK : PS_NO_MEMORY(error);
    for (uint32_t sample = 0; status == POOLSIFT_OK && sample < samples; sample++) {
        const uint32_t source = sample % block->samples;
        for (uint32_t i = 0; i < ps_design_weight(block, source); i++) {
            column[i] = ps_design_column(block, source)[i] * blocks + sample / block->samples;
        }
        status = ps_design_append(*design, column, ps_design_weight(block, source), error);
    }
    free(column);
    return status;
}

static bool can_repeat(const poolsift_design *block, uint32_t samples)
{
    const uint64_t blocks = (samples - 1) / block->samples + 1;
    return blocks * block->pools <= PS_MAX_POOLS &&
           blocks * ps_design_transfers(block) <= PS_MOST_PLANNED_TRANSFERS;
}

/* The positives may split between blocks in any way, so a block must keep its share of the promise
 * for every j <= k: a cap of R j / k, and a selector for j. One without positives must cover no
 * sample, even with all the wrong pools. */
static poolsift_status prove_block(const poolsift_design *block, const ps_promise *promise,
                                   uint64_t steps, const ps_work *work, poolsift_proof *proof,
                                   poolsift_error *error)
{
    *proof = POOLSIFT_PROOF_NONE;
    for (uint32_t sample = 0; sample < block->samples; sample++) {
        if (ps_design_weight(block, sample) <= 2 * (uint64_t)promise->errors) {
            return POOLSIFT_OK;
        }
    }
    ps_trial trial = {.steps = steps};
    bool searched = false;
    for (uint32_t share = 1; share <= promise->max_positives; share++) {
        const uint64_t cap = (uint64_t)promise->max_retests * share / promise->max_positives;
        trial.promise = (ps_promise){promise->kind, share, 0, (uint32_t)cap, promise->errors};
        PS_TRY(ps_trial_run(block, work, &trial, error));
        if (trial.holds != PS_HOLDS_YES) {
            return POOLSIFT_OK;
        }
        searched |= trial.proof == POOLSIFT_PROOF_EXHAUSTIVE;
    }
    *proof = searched ? POOLSIFT_PROOF_EXHAUSTIVE : POOLSIFT_PROOF_ALGEBRAIC;
    return POOLSIFT_OK;
}

static poolsift_status assemble(const poolsift_request *request, const poolsift_plan *block,
                                poolsift_plan *whole, poolsift_error *error)
{
    PS_TRY(prove_block(block->design, &request->promise, ps_trial_steps(request), &request->work,
                       &whole->proof, error));
    if (whole->proof == POOLSIFT_PROOF_NONE) {
        return POOLSIFT_OK;
    }
    whole->promise = request->promise;
    snprintf(whole->construction, sizeof whole->construction, "%s%u samples: %.110s", TITLE,
             block->design->samples, block->construction);
    PS_TRY(repeat_block(block->design, request->samples, &whole->design, error));
    return ps_design_order_rows(whole->design, request->promise.gap, 0, error);
}

static poolsift_status try_count(const poolsift_request *request, uint32_t blocks,
                                 poolsift_plan *best, poolsift_error *error)
{
    poolsift_request part = *request;
    part.samples = (request->samples - 1) / blocks + 1;
    part.promise.gap /= blocks;
    part.max_pools = (uint32_t)((ps_plan_cost(request, best) - 1) / blocks);
    part.certain_only = true;
    part.effort = (uint32_t)((request->effort - 1) / PS_COUNT(POOLS_WORTH) + 1);
    if (part.samples <= PS_MAX(part.promise.max_retests, 2 * part.promise.max_positives) ||
        part.max_pools < PS_MAX(2 * part.samples / part.max_pool_size, 2)) {
        return POOLSIFT_OK;
    }
    poolsift_plan block = {0};
    poolsift_plan whole = {0};
    poolsift_status status = ps_contest(&part, &block, error);
    if (status == POOLSIFT_OK && block.design != NULL &&
        can_repeat(block.design, request->samples)) {
        status = assemble(request, &block, &whole, error);
    }
    if (status == POOLSIFT_OK) {
        ps_plan_keep_better(request, best, &whole);
    }
    ps_plan_clear(&block);
    ps_plan_clear(&whole);
    return status == POOLSIFT_OUT_OF_REACH ? POOLSIFT_OK : status;
}

poolsift_status ps_try_blocks(const poolsift_request *request, poolsift_plan *best,
                              poolsift_error *error)
{
    if (request->max_pool_size < 2 || request->samples <= MOST_BLOCK_SAMPLES ||
        request->auto_retests || request->promise.max_positives > MOST_POSITIVES) {
        return POOLSIFT_OK;
    }
    uint64_t size = 0;
    for (size_t i = 0; i < PS_COUNT(POOLS_WORTH) && size < MOST_BLOCK_SAMPLES; i++) {
        size = PS_MIN((uint64_t)POOLS_WORTH[i] * request->max_pool_size, MOST_BLOCK_SAMPLES);
        PS_TRY(try_count(request, (request->samples - 1) / (uint32_t)size + 1, best, error));
    }
    return POOLSIFT_OK;
}

static poolsift_status prove_repeats(const poolsift_design *design, poolsift_design *block,
                                     const ps_promise *promise, const ps_work *work,
                                     poolsift_proof *proof, poolsift_error *error)
{
    PS_TRY(ps_design_drop_empty_rows(block, error));
    if (!can_repeat(block, design->samples)) {
        return POOLSIFT_OK;
    }
    poolsift_design *stated = NULL;
    bool same = false;
    poolsift_status status = repeat_block(block, design->samples, &stated, error);
    if (status == POOLSIFT_OK) {
        status = ps_design_same_rows(design, stated, &same, error);
    }
    poolsift_design_free(stated);
    return same ? prove_block(block, promise, PS_VERIFY_DEFAULT_STEPS, work, proof, error) : status;
}

poolsift_status ps_blocks_reprove(const poolsift_design *design, const ps_promise *promise,
                                  const char *construction, const ps_work *work,
                                  poolsift_proof *proof, poolsift_error *error)
{
    *proof = POOLSIFT_PROOF_NONE;
    if (strncmp(construction, TITLE, strlen(TITLE)) != 0) {
        return POOLSIFT_OK;
    }
    const unsigned long size = strtoul(construction + strlen(TITLE), NULL, 10);
    if (size < 2 * (uint64_t)promise->max_positives || size > design->samples) {
        return POOLSIFT_OK;
    }
    poolsift_design *block = NULL;
    PS_TRY(ps_design_take(design, (uint32_t)size, &block, error));
    const poolsift_status status = prove_repeats(design, block, promise, work, proof, error);
    poolsift_design_free(block);
    return status;
}
