#include "batch/run.h"

#include <stdlib.h>

#include "base/memory.h"
#include "decode/rule.h"

/* The caller frees it. NULL when memory is short. */
static poolsift_call *bare_calls(const ps_pool_call *calls, uint32_t count)
{
    poolsift_call *bare = ps_allocate(count, sizeof *bare);
    for (uint32_t i = 0; bare != NULL && i < count; i++) {
        bare[i] = calls[i].call;
    }
    return bare;
}

poolsift_status ps_run_decode(const ps_batch *batch, ps_run *run, poolsift_error *error)
{
    poolsift_call *calls = bare_calls(run->calls, batch->design->pools);
    if (calls == NULL) {
        return PS_NO_MEMORY(error);
    }
    const poolsift_status status =
        ps_decode(batch->design, batch->pool_sizes, calls, batch->promise.errors,
                  batch->promise.max_retests, &run->decoding, error);
    free(calls);
    PS_TRY(status);

    const poolsift_decoding *decoding = run->decoding;
    run->retests = ps_arena_allocate(&run->arena, decoding->retest_count, sizeof *run->retests);
    if (run->retests == NULL) {
        return PS_NO_MEMORY(error);
    }
    run->retest_count = decoding->retest_count;
    for (uint32_t i = 0; i < run->retest_count; i++) {
        run->retests[i].sample = decoding->retests[i];
        poolsift_decoding_lists(decoding, decoding->retests[i], &run->retests[i].reason);
    }
    for (uint32_t pool = 0; pool < batch->design->pools; pool++) {
        run->calls[pool].suspect = (decoding->findings.of_pool[pool] & ~POOLSIFT_FOUND_UNREAD) != 0;
    }
    return POOLSIFT_OK;
}

bool ps_run_find_retest(const ps_run *run, uint32_t sample, uint32_t *index)
{
    uint32_t low = 0;
    uint32_t high = run->retest_count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (run->retests[middle].sample < sample) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *index = low;
    return low < run->retest_count && run->retests[low].sample == sample;
}

static const char *retest_basis(const ps_batch *batch, const ps_run *run, ps_report *report,
                                uint32_t sample)
{
    const char *call = ps_call_name(report->retests[sample].call);
    uint32_t index = 0;
    if (report->retests[sample].remark == PS_REMARK_SECOND_BATCH) {
        return ps_arena_format(&report->arena, "retest in a second batch %s", call);
    }
    if (!ps_run_find_retest(run, sample, &index)) {
        return ps_arena_format(&report->arena, "unlisted retest %s", call);
    }
    const ps_position position = ps_layout_position(&batch->layout, index);
    const ps_well_name well = ps_well_format(position.well);
    return run->retest_count > batch->layout.open_count
               ? ps_arena_format(&report->arena, "retest %s of plate %u %s", well.text,
                                 position.plate + 1, call)
               : ps_arena_format(&report->arena, "retest %s %s", well.text, call);
}

/* `clearing` keeps one text for each pool, since a large batch repeats them by the thousand. */
static const char *pool_basis(ps_report *report, ps_outcome outcome, const char **clearing)
{
    if (outcome.result == POOLSIFT_POSITIVE) {
        return ps_arena_format(&report->arena, "only candidate in positive pool %u",
                               outcome.pool + 1);
    }
    if (outcome.result == POOLSIFT_UNRESOLVED) {
        return ps_arena_format(&report->arena, "needs a retest: pool %u missed a positive sample",
                               outcome.pool + 1);
    }
    if (clearing[outcome.pool] == NULL) {
        clearing[outcome.pool] =
            ps_arena_format(&report->arena, "pool %u negative", outcome.pool + 1);
    }
    return clearing[outcome.pool];
}

static poolsift_status word_results(const ps_batch *batch, const ps_run *run, ps_report *report,
                                    poolsift_error *error)
{
    const uint32_t samples = batch->design->samples;
    const char **clearing = ps_arena_allocate(&report->arena, batch->design->pools, sizeof(char *));
    report->samples = ps_arena_allocate(&report->arena, samples, sizeof *report->samples);
    if (clearing == NULL || report->samples == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (uint32_t sample = 0; sample < samples; sample++) {
        const ps_outcome outcome = report->outcome->outcomes[sample];
        const char *basis = "no retest result";
        if (outcome.basis == POOLSIFT_BASIS_RETEST && report->retests != NULL) {
            basis = retest_basis(batch, run, report, sample);
        } else if (outcome.basis == POOLSIFT_BASIS_POOL) {
            basis = pool_basis(report, outcome, clearing);
        }
        if (basis != NULL && poolsift_report_is_near_miss(report->outcome, sample)) {
            basis = ps_arena_format(&report->arena, "%s (near_miss: " PS_SEE_THE_WARNING, basis);
        } else if (basis != NULL && outcome.result == POOLSIFT_NEGATIVE &&
                   (outcome.basis == POOLSIFT_BASIS_POOL ? run->provenance.in_doubt
                                                         : report->provenance.in_doubt)) {
            basis = ps_arena_format(&report->arena, "%s (in doubt: " PS_SEE_THE_WARNING, basis);
        }
        if (basis == NULL) {
            return PS_NO_MEMORY(error);
        }
        report->samples[sample] = (ps_sample_result){outcome.result, basis};
    }
    return POOLSIFT_OK;
}

poolsift_status ps_report_conclude(const ps_batch *batch, const ps_run *run, ps_report *report,
                                   poolsift_error *error)
{
    const uint32_t count = report->retests != NULL ? batch->design->samples : 0;
    poolsift_call *calls = count > 0 ? bare_calls(report->retests, count) : NULL;
    if (count > 0 && calls == NULL) {
        return PS_NO_MEMORY(error);
    }
    const poolsift_status status =
        poolsift_report_new(run->decoding, calls, count, &report->outcome, error);
    free(calls);
    PS_TRY(status);
    return word_results(batch, run, report, error);
}

void ps_run_free(ps_run *run)
{
    poolsift_decoding_free(run->decoding);
    ps_notes_free(&run->provenance.controls);
    ps_notes_free(&run->provenance.notes);
    ps_arena_free(&run->arena);
    *run = (ps_run){0};
}

void ps_report_free(ps_report *report)
{
    poolsift_report_free(report->outcome);
    ps_notes_free(&report->provenance.controls);
    ps_notes_free(&report->provenance.notes);
    ps_arena_free(&report->arena);
    *report = (ps_report){0};
}
