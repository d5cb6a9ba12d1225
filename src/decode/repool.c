#include "decode/repool.h"

#include "design/plan.h"

/* By squaring, so that no decision hangs on libm. */
static double power(double base, uint32_t exponent)
{
    double result = 1;
    for (; exponent > 0; exponent /= 2) {
        result *= exponent % 2 == 1 ? base : 1;
        base *= base;
    }
    return result;
}

/* The negative pools that this many positives would leave on average, less those seen. */
static double negatives_to_spare(const poolsift_decoding *decoding, const uint32_t *pool_sizes,
                                 uint32_t positives)
{
    const double clean = 1 - (double)positives / decoding->design->samples;
    double spare = 0;
    for (uint32_t pool = 0; pool < decoding->design->pools; pool++) {
        const poolsift_call call = decoding->calls[pool];
        if (pool_sizes[pool] > 0 &&
            (call == POOLSIFT_CALL_NEGATIVE || call == POOLSIFT_CALL_POSITIVE)) {
            spare += power(clean, pool_sizes[pool]) - (call == POOLSIFT_CALL_NEGATIVE);
        }
    }
    return spare;
}

/* The fewest positives that would leave no more negative pools than there are; where there are
 * none, that would be as likely as not to leave none. */
static uint32_t estimate_positives(const poolsift_decoding *decoding, const uint32_t *pool_sizes,
                                   bool saturated)
{
    uint32_t low = 0;
    uint32_t high = decoding->covered_count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (negatives_to_spare(decoding, pool_sizes, middle) > (saturated ? 0.7 : 0)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

poolsift_status ps_repooling_weigh(const poolsift_decoding *decoding, const uint32_t *pool_sizes,
                                   ps_promise promise, ps_repooling *repooling,
                                   poolsift_error *error)
{
    *repooling = (ps_repooling){0};
    const uint32_t samples = decoding->retest_count;
    const bool saturated = decoding->covered_count == decoding->design->samples;
    const uint32_t estimate = estimate_positives(decoding, pool_sizes, saturated);
    const uint32_t unread = ps_findings_count(&decoding->findings, POOLSIFT_FOUND_UNREAD);
    /* Where unread pools may be the cause, they are better repeated. */
    if (unread > decoding->design->pools / 10 ||
        (unread > 0 && estimate <= promise.max_positives)) {
        return POOLSIFT_OK;
    }
    const uint32_t likely = PS_MAX(estimate, promise.max_positives + 1);
    const uint32_t planned = likely + 1 + (saturated ? likely : likely / 8); /* for its error */
    repooling->or_more = saturated;
    repooling->likely_positives = likely;
    /* Pooling cannot pay where a third of the samples are positive. */
    if (planned > samples / 3) {
        return POOLSIFT_OK;
    }
    const poolsift_request request = {
        .samples = samples,
        .promise = {POOLSIFT_COMPACT, planned, promise.gap, 0, promise.errors},
        .auto_retests = true,
        .seed = 1};
    poolsift_plan plan = {0};
    const poolsift_status status = ps_plan_build(&request, &plan, error);
    /* A further round takes time, so a saving of under a tenth is none. */
    if (status == POOLSIFT_OK &&
        (uint64_t)plan.design->pools + plan.promise.max_retests < samples - samples / 10) {
        repooling->max_positives = planned;
        repooling->pools = plan.design->pools;
        repooling->max_retests = plan.promise.max_retests;
    }
    ps_plan_clear(&plan);
    return status == POOLSIFT_NO_MEMORY ? status : POOLSIFT_OK;
}
