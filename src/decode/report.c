#include "decode/report.h"

#include <stdlib.h>

#include "base/memory.h"
#include "decode/decoding.h"

/* The outcome that does not wait for the other samples' results; false for a sample that only its
 * negative pools speak for. */
static bool own_outcome(const poolsift_decoding *decoding, const poolsift_call *retests,
                        uint32_t sample, ps_outcome *outcome)
{
    const poolsift_call retest = retests != NULL ? retests[sample] : POOLSIFT_CALL_MISSING;
    const bool listed = poolsift_decoding_lists(decoding, sample, NULL);
    uint32_t pool = 0;
    if (retest == POOLSIFT_CALL_POSITIVE) {
        *outcome = (ps_outcome){POOLSIFT_POSITIVE, POOLSIFT_BASIS_RETEST, 0};
    } else if (retest == POOLSIFT_CALL_NEGATIVE) {
        *outcome = (ps_outcome){POOLSIFT_NEGATIVE, POOLSIFT_BASIS_RETEST, 0};
    } else if (retest != POOLSIFT_CALL_MISSING) {
        *outcome = (ps_outcome){POOLSIFT_UNRESOLVED, POOLSIFT_BASIS_RETEST, 0};
    } else if (listed && retests == NULL && ps_decoding_is_sound(decoding) &&
               ps_decoding_proves(decoding, sample, &pool)) {
        *outcome = (ps_outcome){POOLSIFT_POSITIVE, POOLSIFT_BASIS_POOL, pool};
    } else {
        return listed;
    }
    return true;
}

static void refute_pools(poolsift_report *report, const poolsift_decoding *decoding,
                         uint32_t positive)
{
    PS_EACH_POOL (pool, decoding->design, positive) {
        if (decoding->calls[*pool] == POOLSIFT_CALL_NEGATIVE) {
            ps_findings_add(&report->findings, *pool, POOLSIFT_FOUND_REFUTED);
        }
    }
    if (!poolsift_decoding_lists(decoding, positive, NULL)) {
        report->findings.all |= POOLSIFT_FOUND_UNLISTED_POSITIVE;
    }
}

static ps_outcome pools_outcome(const poolsift_report *report, const poolsift_decoding *decoding,
                                uint32_t sample)
{
    ps_outcome outcome = {POOLSIFT_UNRESOLVED, POOLSIFT_BASIS_POOL, 0};
    PS_EACH_POOL (pool, decoding->design, sample) {
        if (decoding->calls[*pool] == POOLSIFT_CALL_NEGATIVE) {
            outcome.pool = *pool;
            if ((report->findings.of_pool[*pool] & POOLSIFT_FOUND_REFUTED) == 0) {
                outcome.result = POOLSIFT_NEGATIVE;
                break;
            }
        }
    }
    return outcome;
}

static void give_outcomes(poolsift_report *report, const poolsift_decoding *decoding,
                          const poolsift_call *retests)
{
    for (uint32_t sample = 0; sample < report->samples; sample++) {
        ps_outcome outcome = {0};
        if (own_outcome(decoding, retests, sample, &outcome) &&
            outcome.result == POOLSIFT_POSITIVE) {
            refute_pools(report, decoding, sample);
        }
    }
    for (uint32_t sample = 0; sample < report->samples; sample++) {
        ps_outcome *outcome = &report->outcomes[sample];
        if (!own_outcome(decoding, retests, sample, outcome)) {
            *outcome = pools_outcome(report, decoding, sample);
        }
        if (outcome->result == POOLSIFT_UNRESOLVED) {
            report->findings.all |= POOLSIFT_FOUND_UNRESOLVED;
        }
    }
}

static poolsift_status find_unexplained(poolsift_report *report, const poolsift_decoding *decoding,
                                        poolsift_error *error)
{
    const poolsift_design *design = decoding->design;
    bool *explained = ps_allocate(design->pools, sizeof *explained);
    if (explained == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (uint32_t sample = 0; sample < report->samples; sample++) {
        if (report->outcomes[sample].result != POOLSIFT_NEGATIVE) {
            PS_EACH_POOL (pool, design, sample) {
                explained[*pool] = true;
            }
        }
    }
    for (uint32_t pool = 0; pool < design->pools; pool++) {
        if ((decoding->findings.of_pool[pool] & POOLSIFT_FOUND_EMPTY_POSITIVE) != 0) {
            ps_findings_add(&report->findings, pool, POOLSIFT_FOUND_EMPTY_POSITIVE);
        } else if (decoding->calls[pool] == POOLSIFT_CALL_POSITIVE && !explained[pool]) {
            ps_findings_add(&report->findings, pool, POOLSIFT_FOUND_UNEXPLAINED);
        }
    }
    free(explained);
    return POOLSIFT_OK;
}

static poolsift_status fill(poolsift_report *report, const poolsift_decoding *decoding,
                            const poolsift_call *retests, poolsift_error *error)
{
    ps_findings *findings = &report->findings;
    PS_TRY(ps_findings_init(findings, decoding->design->pools, error));
    report->samples = decoding->design->samples;
    report->outcomes = ps_allocate(report->samples, sizeof *report->outcomes);
    if (report->outcomes == NULL) {
        return PS_NO_MEMORY(error);
    }
    give_outcomes(report, decoding, retests);
    PS_TRY(find_unexplained(report, decoding, error));
    findings->least_wrong = ps_findings_count(findings, ~0U);
    if (findings->least_wrong <= decoding->errors) {
        return POOLSIFT_OK;
    }
    findings->all |= POOLSIFT_FOUND_BEYOND_ERRORS;
    return ps_findings_seek_near_misses(findings, decoding->design, decoding->calls, retests,
                                        error);
}

poolsift_status poolsift_report_new(const poolsift_decoding *decoding, const poolsift_call *retests,
                                    uint32_t retest_count, poolsift_report **report,
                                    poolsift_error *error)
{
    if (report != NULL) {
        *report = NULL;
    }
    if (decoding == NULL || report == NULL) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "pass a decoding, and a place for the report",
                            "an argument is NULL");
    }
    if (retests != NULL || retest_count != 0) {
        PS_TRY(ps_calls_check(retests, retest_count, decoding->design->samples, "sample", error));
    }
    poolsift_report *made = ps_allocate(1, sizeof *made);
    if (made == NULL) {
        return PS_NO_MEMORY(error);
    }
    const poolsift_status status = fill(made, decoding, retests, error);
    if (status == POOLSIFT_OK) {
        *report = made;
    } else {
        poolsift_report_free(made);
    }
    return status;
}

void poolsift_report_free(poolsift_report *report)
{
    if (report != NULL) {
        ps_findings_free(&report->findings);
        free(report->outcomes);
        free(report);
    }
}

poolsift_result poolsift_report_result(const poolsift_report *report, uint32_t sample)
{
    return sample < report->samples ? report->outcomes[sample].result : POOLSIFT_UNRESOLVED;
}

poolsift_basis poolsift_report_basis(const poolsift_report *report, uint32_t sample, uint32_t *pool)
{
    if (sample >= report->samples) {
        return POOLSIFT_BASIS_NONE;
    }
    const ps_outcome *outcome = &report->outcomes[sample];
    if (pool != NULL && outcome->basis == POOLSIFT_BASIS_POOL) {
        *pool = outcome->pool;
    }
    return outcome->basis;
}

bool poolsift_report_is_near_miss(const poolsift_report *report, uint32_t sample)
{
    return sample < report->samples && ps_findings_near_miss(&report->findings, sample);
}

unsigned poolsift_report_findings(const poolsift_report *report)
{
    return report->findings.all;
}

unsigned poolsift_report_pool_findings(const poolsift_report *report, uint32_t pool)
{
    return pool < report->findings.pools ? report->findings.of_pool[pool] : 0;
}
