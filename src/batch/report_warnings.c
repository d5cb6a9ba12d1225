#include "batch/warnings.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    const ps_batch *batch;
    const ps_run *run;
    const ps_report *report;
    const ps_findings *findings;
    ps_notes *notes;
    poolsift_error *error;
} reporter;

static const char *name_of(const reporter *self, uint32_t sample)
{
    return self->batch->samples.items[sample].name;
}

static const char *why_unresolved(const reporter *self, uint32_t sample)
{
    switch (poolsift_report_basis(self->report->outcome, sample, NULL)) {
    case POOLSIFT_BASIS_RETEST:
        return ps_call_trouble(&self->report->retests[sample]);
    case POOLSIFT_BASIS_POOL:
        return "cleared only by a wrong pool";
    default:
        return "no retest result";
    }
}

static poolsift_status warn_of_unresolved(const reporter *self)
{
    ps_listing samples = {0};
    for (uint32_t sample = 0; sample < self->batch->design->samples; sample++) {
        if (self->report->samples[sample].result == POOLSIFT_UNRESOLVED) {
            ps_listing_add(&samples, "%s (%s)", name_of(self, sample),
                           why_unresolved(self, sample));
        }
    }
    if (samples.count == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(self->notes, self->error, PS_WARNING,
                        "%u sample%s unresolved: %s. Test %s, put the result in the retest file in "
                        "place of any earlier one, and report again",
                        samples.count, samples.count == 1 ? " is" : "s are",
                        ps_listing_format(&samples).text, samples.count == 1 ? "it" : "each");
}

static poolsift_status warn_of_unexplained(const reporter *self)
{
    const ps_listing pools = ps_list_pools(self->batch, self->findings, POOLSIFT_FOUND_UNEXPLAINED);
    ps_listing samples = {0};
    if (pools.count == 0) {
        return POOLSIFT_OK;
    }
    for (uint32_t sample = 0; sample < self->batch->design->samples; sample++) {
        if (poolsift_report_is_near_miss(self->report->outcome, sample)) {
            ps_listing_add(&samples, "%s", name_of(self, sample));
        }
    }
    if (samples.count == 0) {
        return ps_notes_add(
            self->notes, self->error, PS_WARNING,
            "positive but unexplained: %s, whose samples all end negative. The plan "
            "withstands that; look for the cause",
            ps_listing_format(&pools).text);
    }
    const bool many = samples.count > PS_MAX(self->batch->promise.max_retests, 2 * pools.count);
    return ps_notes_add(
        self->notes, self->error, PS_WARNING,
        "positive but unexplained: %s, whose samples all end negative. A pool or a "
        "retest is wrong, and a positive may have been cleared.%s Before you release "
        "the results, %s the near misses: %s",
        ps_listing_format(&pools).text,
        ps_plate_order_advice(
            PS_MAX(self->run->provenance.input_count, self->report->provenance.input_count)),
        many ? "repeat each such pool and, if it stays positive, test" : "test",
        ps_listing_format(&samples).text);
}

static poolsift_status warn_of_refuted(const reporter *self)
{
    const ps_listing pools = ps_list_pools(self->batch, self->findings, POOLSIFT_FOUND_REFUTED);
    if (pools.count == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(self->notes, self->error, PS_WARNING,
                        "negative but holding a positive sample: %s. No result rests on %s. Look "
                        "for the cause, such as a missed transfer or a sample too weak for its "
                        "dilution",
                        ps_listing_format(&pools).text, pools.count == 1 ? "it" : "them");
}

static poolsift_status weigh_positives(const reporter *self)
{
    ps_listing unlisted = {0};
    uint32_t positives = 0;
    for (uint32_t sample = 0; sample < self->batch->design->samples; sample++) {
        if (self->report->samples[sample].result == POOLSIFT_POSITIVE) {
            positives++;
            if (!poolsift_decoding_lists(self->run->decoding, sample, NULL)) {
                ps_listing_add(&unlisted, "%s", name_of(self, sample));
            }
        }
    }
    if (unlisted.count > 0) {
        PS_TRY(ps_notes_add(self->notes, self->error, PS_WARNING,
                            "positive but not listed: %s. The pools had cleared %s, so they may "
                            "have missed others too. Check for a mix-up of samples; if there is "
                            "none, test the batch again in smaller pools or one by one",
                            ps_listing_format(&unlisted).text,
                            unlisted.count == 1 ? "it" : "them"));
    }
    if (positives <= self->batch->promise.max_positives) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(self->notes, self->error, PS_NOTE,
                        "the batch has %u positives, more than the %u planned for. That costs "
                        "retests and changes no result; if it is usual, plan with a larger -k",
                        positives, self->batch->promise.max_positives);
}

/* Sets positive_in[sample] to `number` for each positive of that report. */
static poolsift_status recall_positives(const reporter *self, uint32_t number,
                                        uint32_t *positive_in)
{
    ps_report earlier = {0};
    const poolsift_status status =
        ps_report_open(self->batch, self->run, number, &earlier, self->error);
    for (uint32_t sample = 0; status == POOLSIFT_OK && sample < self->batch->design->samples;
         sample++) {
        if (earlier.samples[sample].result == POOLSIFT_POSITIVE) {
            positive_in[sample] = number;
        }
    }
    ps_report_free(&earlier);
    if (status == POOLSIFT_OK || status == POOLSIFT_NO_MEMORY) {
        return status;
    }
    return ps_notes_add(
        self->notes, self->error, PS_NOTE,
        "report %u of this run is gone or damaged, so this one was not compared with it", number);
}

static poolsift_status warn_of_withdrawn(const reporter *self)
{
    const uint32_t samples = self->batch->design->samples;
    uint32_t newest = 0;
    PS_TRY(ps_report_newest(self->batch, self->run, &newest, self->error));
    uint32_t *positive_in = ps_allocate(samples, sizeof *positive_in);
    if (positive_in == NULL) {
        return PS_NO_MEMORY(self->error);
    }
    poolsift_status status = POOLSIFT_OK;
    for (uint32_t earlier = 0; status == POOLSIFT_OK && earlier < newest; earlier++) {
        status = recall_positives(self, earlier + 1, positive_in);
    }
    ps_listing withdrawn = {0};
    for (uint32_t sample = 0; sample < samples; sample++) {
        if (positive_in[sample] != 0 && self->report->samples[sample].result == POOLSIFT_NEGATIVE) {
            ps_listing_add(&withdrawn, "%s (report %u)", name_of(self, sample),
                           positive_in[sample]);
        }
    }
    free(positive_in);
    if (status != POOLSIFT_OK || withdrawn.count == 0) {
        return status;
    }
    return ps_notes_add(self->notes, self->error, PS_WARNING,
                        "negative now, but positive in an earlier report: %s. A report uses only "
                        "the files that it is given: "
                        "if a retest was left out, report again with all of them. If the earlier "
                        "result was wrong, withdraw it",
                        ps_listing_format(&withdrawn).text);
}

poolsift_status ps_report_warn(const ps_batch *batch, const ps_run *run, ps_report *report,
                               poolsift_error *error)
{
    const reporter self = {
        batch, run, report, &report->outcome->findings, &report->provenance.notes, error};
    PS_TRY(warn_of_unresolved(&self));
    PS_TRY(warn_of_withdrawn(&self));
    PS_TRY(weigh_positives(&self));
    PS_TRY(warn_of_refuted(&self));
    PS_TRY(warn_of_unexplained(&self));
    PS_TRY(ps_warn_of_empty_pools(batch, self.findings, self.notes, error));
    const size_t earlier = ps_notes_warnings(&run->provenance.notes);
    if (earlier == 0) {
        return POOLSIFT_OK;
    }
    const bool stands = run->provenance.in_doubt;
    return ps_notes_add(self.notes, error, stands ? PS_WARNING : PS_NOTE,
                        "the decode gave %zu warning%s, which the log.csv of run %u keeps%s",
                        earlier, ps_plural(earlier), run->number,
                        stands ? ". No retest answers its doubt about the pools that were called "
                                 "negative: settle that before you release them"
                               : "");
}
