#include "batch/warnings.h"
#include "cli/open_batch.h"
#include "cli/stage.h"
#include "cli/terminal.h"

typedef struct {
    ps_invocation *invocation;
    ps_batch batch;
    ps_run run;
    ps_sources sources;
    ps_report report;
} reporter;

static poolsift_status summarise(const reporter *self)
{
    const ps_invocation *invocation = self->invocation;
    const ps_batch *batch = &self->batch;
    uint32_t counts[POOLSIFT_POSITIVE + 1] = {0};
    ps_listing positives = {0};
    for (uint32_t sample = 0; sample < batch->design->samples; sample++) {
        counts[self->report.samples[sample].result]++;
        if (self->report.samples[sample].result == POOLSIFT_POSITIVE) {
            ps_listing_add(&positives, "%s", batch->samples.items[sample].name);
        }
    }
    ps_say(invocation, "Reported batch %s, from run %u.", batch->id.text, self->run.number);
    ps_stage_say_sources(invocation, &self->report.provenance);
    ps_say(invocation, "  Samples:  %u positive, %u negative, %u unresolved",
           counts[POOLSIFT_POSITIVE], counts[POOLSIFT_NEGATIVE], counts[POOLSIFT_UNRESOLVED]);
    if (positives.count > 0) {
        ps_say(invocation, "  Positive: %s", ps_listing_format(&positives).text);
    }
    if (self->report.number == 0) {
        ps_say(invocation, "  Kept:     nothing, under --dry-run");
        return POOLSIFT_OK;
    }
    ps_path table;
    PS_TRY(ps_record_path(&(ps_record_view){batch, &self->run, &self->report}, PS_REPORT_FILE,
                          &table, invocation->error));
    ps_say(invocation, "  Kept:     %s", table.text);
    ps_say(invocation, "  As PDF:   poolsift sheets %s --report -o report.pdf",
           ps_shell_quote(batch->path).text);
    return POOLSIFT_OK;
}

static poolsift_status make_report(reporter *self)
{
    ps_invocation *invocation = self->invocation;
    const ps_batch *batch = &self->batch;
    ps_report *report = &self->report;
    PS_TRY(ps_open_batch(invocation, &self->batch));
    PS_TRY(ps_run_open_newest(batch, &self->run, invocation->error));
    PS_TRY(ps_stage_call(invocation, (ps_stage){batch, &self->run}, &self->sources, &report->arena,
                         &report->retests, &report->provenance));
    /* Only a lab that planned for one stage has chosen to do without retests. */
    if (self->sources.count == 0 && batch->promise.kind == POOLSIFT_SUPERIMPOSED) {
        report->retests = NULL;
    }
    PS_TRY(ps_report_conclude(batch, &self->run, report, invocation->error));
    PS_TRY(ps_report_warn(batch, &self->run, report, invocation->error));
    PS_TRY(ps_stage_finish(invocation, batch, &self->run, report, &self->sources));
    return summarise(self);
}

static poolsift_status run_report(ps_invocation *invocation)
{
    reporter self = {.invocation = invocation};
    const poolsift_status status = make_report(&self);
    ps_report_free(&self.report);
    ps_sources_free(&self.sources);
    ps_run_free(&self.run);
    ps_batch_free(&self.batch);
    return status;
}

const ps_command ps_command_report = {
    .name = "report",
    .summary = "give every sample its result, from the retests of the newest decode",
    .usage = "BATCH [RETEST_RESULTS...] [--above X | --below X | --cq X]",
    .least_arguments = 1,
    .most_arguments = SIZE_MAX,
    .sections = PS_SECTION_BIT(RULE),
    .options = PS_STAGE_OPTIONS,
    .run = run_report,
};
