#include "decode/simulation.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "decode/decoding.h"

/* Hours of work. It also keeps a tally's sum of squares within 64 bits. */
#define MOST_STEPS UINT64_C(1000000000000)

enum {
    USUAL_BATCHES = 10000,
    FEWEST_BATCHES = 30,
    STEPS_PER_JOB = 1000000
};

/* One worker's batch, and what it has counted so far. */
typedef struct {
    bool *is_positive;
    poolsift_call *pool_calls;
    poolsift_call *retest_calls;
    ps_outcomes outcomes;
    poolsift_status status;
    poolsift_error error;
} bench;

typedef struct {
    const poolsift_design *design;
    const ps_promise *promise;
    const ps_scenario *scenario;
    uint32_t *pool_sizes;
    bench *benches;
    size_t batches_per_job;
} simulation;

static uint64_t steps_per_batch(const poolsift_design *design)
{
    return (uint64_t)design->samples + design->pools + ps_design_transfers(design);
}

uint32_t ps_affordable_batches(const poolsift_design *design, uint64_t steps)
{
    const uint64_t affordable = PS_MAX(steps / steps_per_batch(design), FEWEST_BATCHES);
    return (uint32_t)PS_MIN(affordable, USUAL_BATCHES);
}

static void draw_positives(const simulation *self, ps_random *random, bool *is_positive)
{
    const ps_scenario *scenario = self->scenario;
    const uint32_t samples = self->design->samples;
    if (scenario->by_prevalence) {
        for (uint32_t sample = 0; sample < samples; sample++) {
            is_positive[sample] = ps_random_unit(random) < scenario->prevalence;
        }
        return;
    }
    memset(is_positive, 0, samples * sizeof *is_positive);
    /* Floyd's method for a uniform subset. */
    for (uint32_t newest = samples - scenario->positives; newest < samples; newest++) {
        const uint32_t sample = ps_random_below(random, newest + 1);
        is_positive[is_positive[sample] ? newest : sample] = true;
    }
}

static poolsift_call run_test(ps_assay assay, bool holds_positive, ps_random *random)
{
    const bool right =
        ps_random_unit(random) < (holds_positive ? assay.sensitivity : assay.specificity);
    return right == holds_positive ? POOLSIFT_CALL_POSITIVE : POOLSIFT_CALL_NEGATIVE;
}

static void test_pools(const simulation *self, ps_random *random, bench *at)
{
    const poolsift_design *design = self->design;
    poolsift_call *calls = at->pool_calls;
    memset(calls, 0, design->pools * sizeof *calls);
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        for (uint32_t i = 0; at->is_positive[sample] && i < ps_design_weight(design, sample); i++) {
            calls[ps_design_column(design, sample)[i]] = POOLSIFT_CALL_POSITIVE;
        }
    }
    for (uint32_t pool = 0; pool < design->pools; pool++) {
        if (self->pool_sizes[pool] != 0) {
            calls[pool] =
                run_test(self->scenario->pool_assay, calls[pool] == POOLSIFT_CALL_POSITIVE, random);
        }
    }
}

static void retest(const simulation *self, const poolsift_decoding *decoding, ps_random *random,
                   bench *at)
{
    memset(at->retest_calls, 0, self->design->samples * sizeof *at->retest_calls);
    for (uint32_t i = 0; i < decoding->retest_count; i++) {
        const uint32_t sample = decoding->retests[i];
        at->retest_calls[sample] =
            run_test(self->scenario->retest_assay, at->is_positive[sample], random);
    }
}

static void count_outcomes(const simulation *self, const poolsift_decoding *decoding,
                           const poolsift_report *report, bench *at)
{
    uint32_t counts[PS_COUNTED_KINDS] = {[PS_COUNTED_RETESTS] = decoding->retest_count};
    for (uint32_t sample = 0; sample < self->design->samples; sample++) {
        const bool reported = poolsift_report_result(report, sample) == POOLSIFT_POSITIVE;
        counts[PS_COUNTED_POSITIVES] += at->is_positive[sample];
        counts[PS_COUNTED_MISSED] += at->is_positive[sample] && !reported;
        counts[PS_COUNTED_FALSE_POSITIVES] += !at->is_positive[sample] && reported;
    }
    const bool warned =
        (poolsift_decoding_findings(decoding) | poolsift_report_findings(report)) != 0;
    counts[PS_COUNTED_MISSED_SILENTLY] = warned ? 0 : counts[PS_COUNTED_MISSED];
    counts[PS_COUNTED_ANY_MISSED] = counts[PS_COUNTED_MISSED] != 0;
    counts[PS_COUNTED_ANY_MISSED_SILENTLY] = counts[PS_COUNTED_MISSED_SILENTLY] != 0;
    counts[PS_COUNTED_WARNED] = warned;
    counts[PS_COUNTED_OVER_CAP] = decoding->retest_count > self->promise->max_retests;
    for (int kind = 0; kind < PS_COUNTED_KINDS; kind++) {
        ps_tally_add(&at->outcomes.of[kind], counts[kind]);
    }
}

static poolsift_status run_batch(const simulation *self, size_t batch, bench *at)
{
    ps_random random = ps_random_seeded(self->scenario->seed, batch);
    draw_positives(self, &random, at->is_positive);
    test_pools(self, &random, at);
    poolsift_decoding *decoding = NULL;
    PS_TRY(ps_decode(self->design, self->pool_sizes, at->pool_calls, self->promise->errors,
                     self->promise->max_retests, &decoding, &at->error));
    retest(self, decoding, &random, at);
    poolsift_report *report = NULL;
    const poolsift_status status =
        poolsift_report_new(decoding, at->retest_calls, self->design->samples, &report, &at->error);
    if (status == POOLSIFT_OK) {
        count_outcomes(self, decoding, report, at);
    }
    poolsift_report_free(report);
    poolsift_decoding_free(decoding);
    return status;
}

static poolsift_status equip(const poolsift_design *design, bench *at)
{
    at->is_positive = ps_allocate(design->samples, sizeof *at->is_positive);
    at->pool_calls = ps_allocate(design->pools, sizeof *at->pool_calls);
    at->retest_calls = ps_allocate(design->samples, sizeof *at->retest_calls);
    const bool whole =
        at->is_positive != NULL && at->pool_calls != NULL && at->retest_calls != NULL;
    return whole ? POOLSIFT_OK : PS_NO_MEMORY(&at->error);
}

static bool run_job(void *context, size_t job, unsigned worker)
{
    const simulation *self = context;
    bench *at = &self->benches[worker];
    if (at->status == POOLSIFT_OK && at->is_positive == NULL) {
        at->status = equip(self->design, at);
    }
    const size_t end = PS_MIN((job + 1) * self->batches_per_job, self->scenario->batches);
    for (size_t batch = job * self->batches_per_job; at->status == POOLSIFT_OK && batch < end;
         batch++) {
        at->status = run_batch(self, batch, at);
    }
    return at->status == POOLSIFT_OK;
}

/* Adds up and frees the benches. `status` stands unless one of them failed. */
static poolsift_status gather(bench *benches, unsigned count, poolsift_status status,
                              ps_outcomes *outcomes, poolsift_error *error)
{
    for (bench *at = benches; at < benches + count; at++) {
        if (at->status != POOLSIFT_OK) {
            status = PS_FAIL(error, at->status, at->error.remedy, "%s", at->error.message);
        }
        for (int kind = 0; kind < PS_COUNTED_KINDS; kind++) {
            ps_tally_merge(&outcomes->of[kind], &at->outcomes.of[kind]);
        }
        free(at->is_positive);
        free(at->pool_calls);
        free(at->retest_calls);
    }
    return status;
}

static poolsift_status check_scenario(const poolsift_design *design, const ps_scenario *scenario,
                                      poolsift_error *error)
{
    if (!scenario->by_prevalence && scenario->positives > design->samples) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "ask for fewer positives",
                            "%u positives are more than the batch's %u samples",
                            scenario->positives, design->samples);
    }
    const uint64_t most = MOST_STEPS / steps_per_batch(design);
    if (scenario->batches > most) {
        const poolsift_status status =
            PS_FAIL(error, POOLSIFT_OUT_OF_REACH, NULL,
                    "%u batches of this size would take too long to simulate", scenario->batches);
        ps_error_remedy(error, "ask for at most %u batches", (uint32_t)most);
        return status;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_simulate(const poolsift_design *design, const ps_promise *promise,
                            const ps_scenario *scenario, ps_outcomes *outcomes,
                            poolsift_error *error)
{
    *outcomes = (ps_outcomes){0};
    PS_TRY(check_scenario(design, scenario, error));
    ps_work work = scenario->work;
    work.threads = ps_work_threads(&work);
    simulation self = {.design = design,
                       .promise = promise,
                       .scenario = scenario,
                       .batches_per_job = 1 + STEPS_PER_JOB / steps_per_batch(design)};
    self.pool_sizes = ps_design_pool_sizes(design);
    self.benches = ps_allocate(work.threads, sizeof *self.benches);
    poolsift_status status = POOLSIFT_OK;
    if (self.pool_sizes == NULL || self.benches == NULL) {
        status = PS_NO_MEMORY(error);
    } else {
        const size_t jobs = (scenario->batches + self.batches_per_job - 1) / self.batches_per_job;
        status = ps_work_run(&work, "simulating batches", jobs, run_job, &self, error);
        status = gather(self.benches, work.threads, status, outcomes, error);
    }
    free(self.pool_sizes);
    free(self.benches);
    return status;
}
