#include "decode/suspects.h"

#include <stdlib.h>

#include "base/memory.h"

/* A positive pool is in doubt when each of its samples has a negative pool: either it is wrong, or
 * the negative pools of one of them are. */
typedef struct {
    bool settled;      /* it holds a sample with no negative pool */
    int64_t best_gain; /* among its covered samples, or -1 */
} pool_doubt;

static bool in_doubt(const poolsift_decoding *decoding, const pool_doubt *doubts, uint32_t pool)
{
    return decoding->calls[pool] == POOLSIFT_CALL_POSITIVE && !doubts[pool].settled;
}

static uint32_t negative_pools(const poolsift_decoding *decoding, uint32_t sample)
{
    uint32_t negatives = 0;
    PS_EACH_POOL (pool, decoding->design, sample) {
        negatives += decoding->calls[*pool] == POOLSIFT_CALL_NEGATIVE;
    }
    return negatives;
}

/* How many fewer pools are wrong if this sample is positive. */
static int64_t gain_of(const poolsift_decoding *decoding, const pool_doubt *doubts, uint32_t sample)
{
    int64_t explained = 0;
    PS_EACH_POOL (pool, decoding->design, sample) {
        explained += in_doubt(decoding, doubts, *pool);
    }
    return explained - negative_pools(decoding, sample);
}

static void settle(const poolsift_decoding *decoding, pool_doubt *doubts, uint32_t sample)
{
    if (negative_pools(decoding, sample) == 0) {
        PS_EACH_POOL (pool, decoding->design, sample) {
            doubts[*pool].settled = true;
        }
    }
}

static void offer(const poolsift_decoding *decoding, pool_doubt *doubts, uint32_t sample)
{
    const int64_t gain = gain_of(decoding, doubts, sample);
    PS_EACH_POOL (pool, decoding->design, sample) {
        doubts[*pool].best_gain = PS_MAX(doubts[*pool].best_gain, gain);
    }
}

static void blame(poolsift_decoding *decoding, const pool_doubt *doubts, uint32_t sample)
{
    const int64_t gain = gain_of(decoding, doubts, sample);
    bool is_best = false;
    PS_EACH_POOL (pool, decoding->design, sample) {
        is_best |= in_doubt(decoding, doubts, *pool) && doubts[*pool].best_gain == gain;
    }
    PS_EACH_POOL (pool, decoding->design, sample) {
        if (is_best && gain >= 0 && decoding->calls[*pool] == POOLSIFT_CALL_NEGATIVE) {
            ps_findings_add(&decoding->findings, *pool, POOLSIFT_FOUND_SUSPECT);
        }
    }
}

poolsift_status ps_decoding_mark_suspects(poolsift_decoding *decoding, poolsift_error *error)
{
    const poolsift_design *design = decoding->design;
    pool_doubt *doubts = ps_allocate(design->pools, sizeof *doubts);
    if (doubts == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (uint32_t pool = 0; pool < design->pools; pool++) {
        doubts[pool].best_gain = -1;
    }
    for (uint32_t i = 0; i < decoding->retest_count; i++) {
        settle(decoding, doubts, decoding->retests[i]);
    }
    for (uint32_t i = 0; i < decoding->retest_count; i++) {
        offer(decoding, doubts, decoding->retests[i]);
    }
    for (uint32_t i = 0; i < decoding->retest_count; i++) {
        blame(decoding, doubts, decoding->retests[i]);
    }
    for (uint32_t pool = 0; pool < design->pools; pool++) {
        if (in_doubt(decoding, doubts, pool) && decoding->covered_in[pool] > 0 &&
            doubts[pool].best_gain <= 0) {
            ps_findings_add(&decoding->findings, pool, POOLSIFT_FOUND_SUSPECT);
        }
    }
    free(doubts);
    return POOLSIFT_OK;
}
