#include "decode/decoding.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "decode/suspects.h"

static bool is_covered(const poolsift_decoding *decoding, uint32_t sample)
{
    uint32_t negatives = 0;
    PS_EACH_POOL (pool, decoding->design, sample) {
        negatives += decoding->calls[*pool] == POOLSIFT_CALL_NEGATIVE;
        if (negatives > decoding->errors) {
            return false;
        }
    }
    return true;
}

static void find_covered(poolsift_decoding *decoding)
{
    for (uint32_t sample = 0; sample < decoding->design->samples; sample++) {
        if (is_covered(decoding, sample)) {
            decoding->is_covered[sample] = true;
            decoding->retests[decoding->retest_count++] = sample;
            PS_EACH_POOL (pool, decoding->design, sample) {
                decoding->covered_in[*pool]++;
            }
        }
    }
    decoding->covered_count = decoding->retest_count;
}

static void judge_pools(poolsift_decoding *decoding, const uint32_t *pool_sizes)
{
    ps_findings *findings = &decoding->findings;
    for (uint32_t pool = 0; pool < decoding->design->pools; pool++) {
        const poolsift_call call = decoding->calls[pool];
        const bool empty = pool_sizes[pool] == 0;
        if (call == POOLSIFT_CALL_POSITIVE && decoding->covered_in[pool] == 0) {
            ps_findings_add(findings, pool,
                            empty ? POOLSIFT_FOUND_EMPTY_POSITIVE : POOLSIFT_FOUND_UNEXPLAINED);
            findings->least_wrong++;
        } else if (call != POOLSIFT_CALL_POSITIVE && call != POOLSIFT_CALL_NEGATIVE && !empty) {
            ps_findings_add(findings, pool, POOLSIFT_FOUND_UNREAD);
        }
    }
}

static poolsift_status add_near_misses(poolsift_decoding *decoding, poolsift_error *error)
{
    PS_TRY(ps_findings_seek_near_misses(&decoding->findings, decoding->design, decoding->calls,
                                        NULL, error));
    decoding->retest_count = 0;
    for (uint32_t sample = 0; sample < decoding->design->samples; sample++) {
        if (poolsift_decoding_lists(decoding, sample, NULL)) {
            decoding->retests[decoding->retest_count++] = sample;
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status fill(poolsift_decoding *decoding, const uint32_t *pool_sizes,
                            const poolsift_call *calls, uint32_t max_retests, poolsift_error *error)
{
    const poolsift_design *design = decoding->design;
    ps_findings *findings = &decoding->findings;
    PS_TRY(ps_findings_init(findings, design->pools, error));
    decoding->calls = ps_allocate(design->pools, sizeof *decoding->calls);
    decoding->covered_in = ps_allocate(design->pools, sizeof *decoding->covered_in);
    decoding->is_covered = ps_allocate(design->samples, sizeof *decoding->is_covered);
    decoding->retests = ps_allocate(design->samples, sizeof *decoding->retests);
    if (decoding->calls == NULL || decoding->covered_in == NULL || decoding->is_covered == NULL ||
        decoding->retests == NULL) {
        return PS_NO_MEMORY(error);
    }
    memcpy(decoding->calls, calls, design->pools * sizeof *calls);

    find_covered(decoding);
    judge_pools(decoding, pool_sizes);
    if (decoding->errors > 0) {
        PS_TRY(ps_decoding_mark_suspects(decoding, error));
        findings->least_wrong += (findings->all & POOLSIFT_FOUND_SUSPECT) != 0;
    }
    if (decoding->covered_count > max_retests) {
        findings->all |= POOLSIFT_FOUND_TOO_MANY;
    }
    /* With at most `errors` wrong pools every positive is covered, and near misses would only push
     * the list past its promised length. */
    if (findings->least_wrong <= decoding->errors) {
        return POOLSIFT_OK;
    }
    findings->all |= POOLSIFT_FOUND_BEYOND_ERRORS;
    return add_near_misses(decoding, error);
}

poolsift_status ps_decode(const poolsift_design *design, const uint32_t *pool_sizes,
                          const poolsift_call *calls, uint32_t errors, uint32_t max_retests,
                          poolsift_decoding **decoding, poolsift_error *error)
{
    *decoding = NULL;
    poolsift_decoding *made = ps_allocate(1, sizeof *made);
    if (made == NULL) {
        return PS_NO_MEMORY(error);
    }
    made->design = design;
    made->errors = errors;
    const poolsift_status status = fill(made, pool_sizes, calls, max_retests, error);
    if (status == POOLSIFT_OK) {
        *decoding = made;
    } else {
        poolsift_decoding_free(made);
    }
    return status;
}

poolsift_status ps_calls_check(const poolsift_call *calls, uint32_t count, uint32_t expected,
                               const char *unit, poolsift_error *error)
{
    if (calls == NULL || count != expected) {
        return PS_BAD_INPUT(
            error, PS_NOWHERE, "give POOLSIFT_CALL_MISSING where there is no result",
            "there are %u calls for %u %ss", calls != NULL ? count : 0, expected, unit);
    }
    for (uint32_t i = 0; i < count; i++) {
        if ((unsigned)calls[i] > POOLSIFT_CALL_INVALID) {
            return PS_BAD_INPUT(error, PS_NOWHERE, "use the values of poolsift_call",
                                "the call for %s %u is %d", unit, i, (int)calls[i]);
        }
    }
    return POOLSIFT_OK;
}

poolsift_status poolsift_decoding_new(const poolsift_design *design, const poolsift_call *calls,
                                      uint32_t call_count, uint32_t errors, uint32_t max_retests,
                                      poolsift_decoding **decoding, poolsift_error *error)
{
    if (decoding != NULL) {
        *decoding = NULL;
    }
    if (design == NULL || decoding == NULL) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "pass a design, and a place for the decoding",
                            "an argument is NULL");
    }
    PS_TRY(ps_calls_check(calls, call_count, design->pools, "pool", error));
    uint32_t *pool_sizes = ps_design_pool_sizes(design);
    if (pool_sizes == NULL) {
        return PS_NO_MEMORY(error);
    }
    const poolsift_status status =
        ps_decode(design, pool_sizes, calls, errors, max_retests, decoding, error);
    free(pool_sizes);
    return status;
}

void poolsift_decoding_free(poolsift_decoding *decoding)
{
    if (decoding != NULL) {
        ps_findings_free(&decoding->findings);
        free(decoding->calls);
        free(decoding->covered_in);
        free(decoding->is_covered);
        free(decoding->retests);
        free(decoding);
    }
}

const uint32_t *poolsift_decoding_retests(const poolsift_decoding *decoding, uint32_t *count)
{
    *count = decoding->retest_count;
    return decoding->retests;
}

bool poolsift_decoding_lists(const poolsift_decoding *decoding, uint32_t sample,
                             poolsift_reason *reason)
{
    const bool listed =
        sample < decoding->design->samples &&
        (decoding->is_covered[sample] || ps_findings_near_miss(&decoding->findings, sample));
    if (listed && reason != NULL) {
        *reason = decoding->is_covered[sample] ? POOLSIFT_COVERED : POOLSIFT_NEAR_MISS;
    }
    return listed;
}

unsigned poolsift_decoding_findings(const poolsift_decoding *decoding)
{
    return decoding->findings.all;
}

unsigned poolsift_decoding_pool_findings(const poolsift_decoding *decoding, uint32_t pool)
{
    return pool < decoding->findings.pools ? decoding->findings.of_pool[pool] : 0;
}

bool ps_decoding_proves(const poolsift_decoding *decoding, uint32_t sample, uint32_t *pool)
{
    uint32_t alone = 0;
    PS_EACH_POOL (own, decoding->design, sample) {
        if (decoding->calls[*own] == POOLSIFT_CALL_POSITIVE && decoding->covered_in[*own] == 1) {
            *pool = alone++ == 0 ? *own : *pool;
        }
    }
    return alone > decoding->errors;
}

bool ps_decoding_is_sound(const poolsift_decoding *decoding)
{
    return (decoding->findings.all & (POOLSIFT_FOUND_TOO_MANY | POOLSIFT_FOUND_BEYOND_ERRORS)) == 0;
}
