#include <string.h>

#include "base/text.h"
#include "batch/warnings.h"
#include "cli/open_batch.h"
#include "cli/stage.h"
#include "cli/terminal.h"
#include "decode/repool.h"
#include "input/rule_settings.h"

typedef struct {
    ps_invocation *invocation;
    ps_batch batch;
    ps_sources sources;
    ps_run run;
    ps_repooling repooling;
    ps_path folder; /* of the run; "" when it is not kept */
} decoder;

static void say_calls(const decoder *self)
{
    const ps_batch *batch = &self->batch;
    uint32_t positive = 0;
    uint32_t negative = 0;
    uint32_t filled = 0;
    for (uint32_t pool = 0; pool < batch->design->pools; pool++) {
        if (batch->pool_sizes[pool] > 0) {
            filled++;
            positive += self->run.calls[pool].call == POOLSIFT_CALL_POSITIVE;
            negative += self->run.calls[pool].call == POOLSIFT_CALL_NEGATIVE;
        }
    }
    ps_say(self->invocation, "Decoded batch %s.", batch->id.text);
    ps_stage_say_sources(self->invocation, &self->run.provenance);
    ps_say(self->invocation,
           "  Pools:    %u positive, %u negative, %u with no clear result, %u empty", positive,
           negative, filled - positive - negative, batch->design->pools - filled);
}

/* Whether the pools alone prove every listed sample positive, as a superimposed design promises. */
static bool is_one_stage(const decoder *self)
{
    bool proved = self->batch.promise.kind == POOLSIFT_SUPERIMPOSED &&
                  ps_decoding_is_sound(self->run.decoding);
    for (uint32_t i = 0; proved && i < self->run.retest_count; i++) {
        uint32_t pool = 0;
        proved = ps_decoding_proves(self->run.decoding, self->run.retests[i].sample, &pool);
    }
    return proved;
}

typedef struct {
    char text[4096];
} flag_text;

static void add_flag(flag_text *flags, const ps_settings *settings, ps_option_id id)
{
    const ps_option *option = ps_option_get(id);
    const size_t used = strlen(flags->text);
    const char *value = ps_setting_text(settings, id);
    if (option->type != PS_TYPE_SWITCH) {
        snprintf(flags->text + used, sizeof flags->text - used, " --%s %s", option->flag,
                 option->type == PS_TYPE_NUMBER ? value : ps_shell_quote(value).text);
    } else if (ps_setting_on(settings, id)) {
        snprintf(flags->text + used, sizeof flags->text - used, " --%s", option->flag);
    }
}

/* What makes a second batch the same assay: plates, controls, volumes and the rule in force. */
static flag_text assay_flags(const ps_settings *settings)
{
    flag_text flags = {""};
    for (ps_option_id id = 0; id < PS_OPTION_COUNT; id++) {
        const ps_section section = ps_option_get(id)->section;
        if (section >= PS_SECTION_PLATE && section <= PS_SECTION_RULE &&
            ps_setting_given(settings, id) && !ps_rule_setting_is_idle(settings, id)) {
            add_flag(&flags, settings, id);
        }
    }
    return flags;
}

static void say_repooling(const decoder *self)
{
    const ps_repooling *again = &self->repooling;
    const uint32_t listed = self->run.retest_count;
    const char *about = again->or_more ? "at least" : "about";
    if (again->likely_positives == 0) {
        return;
    }
    if (again->max_positives == 0) {
        ps_say(self->invocation,
               "  Excess:   the pools suggest %s %u positives; pooling the list again would save "
               "little or nothing",
               about, again->likely_positives);
        return;
    }
    char list[sizeof self->folder.text + 32] = "THIS_LIST.csv";
    if (self->folder.text[0] != '\0') {
        snprintf(list, sizeof list, "%s/%s", self->folder.text, PS_RETEST_LIST_FILE);
    }
    char output[sizeof self->folder.text + 32];
    size_t length = strlen(self->batch.path);
    while (length > 1 && self->batch.path[length - 1] == '/') {
        length--;
    }
    snprintf(output, sizeof output, "%.*s-again-%u", (int)length, self->batch.path,
             PS_MAX(self->run.number, 1));
    ps_say(self->invocation,
           "  Excess:   the pools suggest %s %u positives. Pooling the list again takes %u pools "
           "and at most %u retests, in place of %u tests; that batch's report then serves as this "
           "one's retest results:",
           about, again->likely_positives, again->pools, again->max_retests, listed);
    ps_say(self->invocation,
           "    poolsift plan --samples %s -k %u -d %u --errors %u --design compact "
           "--max-retests auto%s -o %s",
           ps_shell_quote(list).text, again->max_positives, self->batch.promise.gap,
           self->batch.promise.errors, assay_flags(&self->invocation->settings).text,
           ps_shell_quote(output).text);
}

/* The retests are read as the pools were, so the next command repeats the flags of the rule. */
static void say_next(const decoder *self, bool needs_retests)
{
    const ps_settings *settings = &self->invocation->settings;
    const bool failed = self->run.provenance.plate_failed;
    flag_text flags = {""};
    for (ps_option_id id = 0; (needs_retests || failed) && id < PS_OPTION_COUNT; id++) {
        if ((ps_option_get(id)->section == PS_SECTION_RULE || id == PS_OPT_CONFIG) &&
            ps_setting_given(settings, id) && ps_setting_place(settings, id).file == NULL) {
            add_flag(&flags, settings, id);
        }
    }
    const ps_shell_word batch = ps_shell_quote(self->batch.path);
    if (failed) {
        ps_say(self->invocation, "Next: hold the retests, settle the failed control, then run");
        ps_say(self->invocation, "  poolsift decode %s NEW_RESULTS%s", batch.text, flags.text);
        return;
    }
    ps_say(self->invocation, "Next: %srun",
           needs_retests ? "test each listed sample on its own, then " : "");
    ps_say(self->invocation, "  poolsift report %s%s%s", batch.text,
           needs_retests ? " RETEST_RESULTS" : "", flags.text);
}

static void summarise(const decoder *self)
{
    const ps_invocation *invocation = self->invocation;
    const uint32_t listed = self->run.retest_count;
    const uint32_t samples = self->batch.design->samples;
    const bool needs_retests = listed > 0 && !is_one_stage(self);
    say_calls(self);
    if (listed > 0 && !needs_retests) {
        ps_say(invocation,
               "  Found:    %u positive%s among %u samples; under this one-stage design the list "
               "needs "
               "no retest",
               listed, ps_plural(listed), samples);
    } else {
        ps_say(invocation, "  Retest:   %u of %u sample%s", listed, samples, ps_plural(samples));
    }
    say_repooling(self);
    if (self->folder.text[0] == '\0') {
        ps_say(invocation,
               "  Kept:     nothing; run this again without --dry-run before the report");
        return;
    }
    const bool retest_now = needs_retests && !self->run.provenance.plate_failed;
    ps_say(invocation, "  Kept:     %s%s", self->folder.text,
           retest_now ? ", with " PS_RETEST_SHEET_FILE " to print and " PS_RETEST_TEMPLATE_FILE
                        " to copy and fill in"
                      : "");
    if (retest_now) {
        ps_say(invocation, "  As PDF:   poolsift sheets %s --retests -o retests.pdf",
               ps_shell_quote(self->batch.path).text);
    }
    say_next(self, needs_retests);
}

static poolsift_status decode(decoder *self)
{
    ps_invocation *invocation = self->invocation;
    const ps_batch *batch = &self->batch;
    ps_run *run = &self->run;
    PS_TRY(ps_open_batch(invocation, &self->batch));
    PS_TRY(ps_stage_call(invocation, (ps_stage){batch, NULL}, &self->sources, &run->arena,
                         &run->calls, &run->provenance));
    PS_TRY(ps_run_decode(batch, run, invocation->error));
    PS_TRY(ps_run_warn(batch, run, invocation->error));
    if ((poolsift_decoding_findings(run->decoding) & POOLSIFT_FOUND_TOO_MANY) != 0 &&
        !run->provenance.plate_failed && !ps_setting_on(&invocation->settings, PS_OPT_QUIET)) {
        PS_TRY(ps_repooling_weigh(run->decoding, batch->pool_sizes, batch->promise,
                                  &self->repooling, invocation->error));
    }
    PS_TRY(ps_stage_finish(invocation, batch, run, NULL, &self->sources));
    if (run->number != 0) {
        PS_TRY(ps_record_path(&(ps_record_view){batch, run, NULL}, NULL, &self->folder,
                              invocation->error));
    }
    summarise(self);
    return POOLSIFT_OK;
}

static poolsift_status run_decode(ps_invocation *invocation)
{
    decoder self = {.invocation = invocation};
    const poolsift_status status = decode(&self);
    ps_run_free(&self.run);
    ps_sources_free(&self.sources);
    ps_batch_free(&self.batch);
    return status;
}

const ps_command ps_command_decode = {
    .name = "decode",
    .summary = "turn the pools' results into the list of samples to retest",
    .usage = "BATCH RESULTS... [--above X | --below X | --cq X]",
    .least_arguments = 2,
    .most_arguments = SIZE_MAX,
    .sections = PS_SECTION_BIT(RULE),
    .options = PS_STAGE_OPTIONS,
    .run = run_decode,
};
