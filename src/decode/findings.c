#include "decode/findings.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

poolsift_status ps_findings_init(ps_findings *findings, uint32_t pools, poolsift_error *error)
{
    findings->pools = pools;
    findings->of_pool = ps_allocate(pools, sizeof *findings->of_pool);
    return findings->of_pool != NULL ? POOLSIFT_OK : PS_NO_MEMORY(error);
}

void ps_findings_free(ps_findings *findings)
{
    free(findings->of_pool);
    free(findings->near_misses);
    free(findings->is_near_miss);
    *findings = (ps_findings){0};
}

void ps_findings_add(ps_findings *findings, uint32_t pool, poolsift_finding finding)
{
    findings->of_pool[pool] |= (uint8_t)finding;
    findings->all |= finding;
}

uint32_t ps_findings_count(const ps_findings *findings, unsigned wanted)
{
    uint32_t count = 0;
    for (uint32_t pool = 0; pool < findings->pools; pool++) {
        count += (findings->of_pool[pool] & wanted) != 0;
    }
    return count;
}

enum {
    NOT_INVOLVED = 0 /* every sample of an unexplained pool has a negative test against it */
};

static uint32_t tests_against(const ps_findings *findings, const poolsift_design *design,
                              const poolsift_call *calls, const poolsift_call *retests,
                              uint32_t sample)
{
    uint32_t negatives = retests != NULL && retests[sample] == POOLSIFT_CALL_NEGATIVE;
    unsigned met = 0;
    PS_EACH_POOL (pool, design, sample) {
        negatives += calls[*pool] == POOLSIFT_CALL_NEGATIVE;
        met |= findings->of_pool[*pool];
    }
    return (met & POOLSIFT_FOUND_UNEXPLAINED) != 0 ? negatives : NOT_INVOLVED;
}

static void mark_near_misses(ps_findings *findings, const poolsift_design *design,
                             const uint32_t *against, uint32_t *fewest)
{
    memset(fewest, 0xFF, design->pools * sizeof *fewest);
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        if (against[sample] != NOT_INVOLVED) {
            PS_EACH_POOL (pool, design, sample) {
                fewest[*pool] = PS_MIN(fewest[*pool], against[sample]);
            }
        }
    }
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        if (against[sample] == NOT_INVOLVED) {
            continue;
        }
        PS_EACH_POOL (pool, design, sample) {
            if ((findings->of_pool[*pool] & POOLSIFT_FOUND_UNEXPLAINED) != 0 &&
                fewest[*pool] == against[sample]) {
                findings->is_near_miss[sample] = true;
                findings->near_misses[*pool]++;
            }
        }
    }
}

poolsift_status ps_findings_seek_near_misses(ps_findings *findings, const poolsift_design *design,
                                             const poolsift_call *calls,
                                             const poolsift_call *retests, poolsift_error *error)
{
    if ((findings->all & POOLSIFT_FOUND_UNEXPLAINED) == 0) {
        return POOLSIFT_OK;
    }
    findings->near_misses = ps_allocate(design->pools, sizeof *findings->near_misses);
    findings->is_near_miss = ps_allocate(design->samples, sizeof *findings->is_near_miss);
    uint32_t *against = ps_allocate(design->samples, sizeof *against);
    uint32_t *fewest = ps_allocate(design->pools, sizeof *fewest);
    const bool allocated = findings->near_misses != NULL && findings->is_near_miss != NULL &&
                           against != NULL && fewest != NULL;
    if (allocated) {
        for (uint32_t sample = 0; sample < design->samples; sample++) {
            against[sample] = tests_against(findings, design, calls, retests, sample);
        }
        mark_near_misses(findings, design, against, fewest);
    }
    free(against);
    free(fewest);
    return allocated ? POOLSIFT_OK : PS_NO_MEMORY(error);
}
