#include <inttypes.h>

#include "cli/open_batch.h"
#include "cli/terminal.h"
#include "decode/simulation.h"

enum {
    DEFAULT_STEPS = 500000000
};

static ps_scenario read_scenario(const ps_invocation *invocation, const poolsift_design *design)
{
    const ps_settings *settings = &invocation->settings;
    const ps_assay pools = {ps_setting_number(settings, PS_OPT_SENSITIVITY),
                            ps_setting_number(settings, PS_OPT_SPECIFICITY)};
    return (ps_scenario){
        .by_prevalence = ps_setting_given(settings, PS_OPT_PREVALENCE),
        .prevalence = ps_setting_number(settings, PS_OPT_PREVALENCE),
        .positives = ps_setting_count(settings, PS_OPT_POSITIVES),
        .pool_assay = pools,
        .retest_assay = {ps_setting_number_or(settings, PS_OPT_RETEST_SENSITIVITY,
                                              pools.sensitivity),
                         ps_setting_number_or(settings, PS_OPT_RETEST_SPECIFICITY,
                                              pools.specificity)},
        .batches = ps_setting_given(settings, PS_OPT_BATCHES)
                       ? ps_setting_count(settings, PS_OPT_BATCHES)
                       : ps_affordable_batches(design, DEFAULT_STEPS),
        .seed = ps_setting_integer(settings, PS_OPT_SEED),
        .work = invocation->work,
    };
}

static void print_estimate(const char *key, ps_estimate estimate, uint32_t base)
{
    printf("%s,%.8g\n", key, base + estimate.mean);
    printf("%s_low,%.8g\n", key, base + estimate.low);
    printf("%s_high,%.8g\n", key, base + estimate.high);
}

/* Of a count to which every batch adds `base`. */
static void print_count(const char *key, const ps_tally *tally, uint32_t base)
{
    print_estimate(key, ps_tally_mean(tally), base);
    printf("%s_max,%u\n", key, base + tally->most);
    printf("%s_total,%" PRIu64 "\n", key, base * tally->batches + tally->sum);
}

static void print_outcomes(const ps_batch *batch, const ps_scenario *scenario,
                           const ps_outcomes *outcomes)
{
    static const char *const keys[PS_COUNTED_KINDS] = {
        [PS_COUNTED_POSITIVES] = "positives",
        [PS_COUNTED_RETESTS] = "retests",
        [PS_COUNTED_MISSED] = "positives_missed",
        [PS_COUNTED_MISSED_SILENTLY] = "missed_without_warning",
        [PS_COUNTED_FALSE_POSITIVES] = "false_positives",
        [PS_COUNTED_ANY_MISSED] = "share_with_miss",
        [PS_COUNTED_ANY_MISSED_SILENTLY] = "share_with_unwarned_miss",
        [PS_COUNTED_WARNED] = "share_warned",
        [PS_COUNTED_OVER_CAP] = "share_over_max_retests",
    };
    printf("key,value\nbatches,%u\nseed,%" PRIu64 "\nsamples,%u\npools,%u\n", scenario->batches,
           scenario->seed, batch->design->samples, batch->design->pools);
    print_count("tests_used", &outcomes->of[PS_COUNTED_RETESTS], batch->design->pools);
    for (int kind = 0; kind < PS_COUNTED_KINDS; kind++) {
        if (kind < PS_COUNTED_ANY_MISSED) {
            print_count(keys[kind], &outcomes->of[kind], 0);
        } else {
            print_estimate(keys[kind], ps_tally_share(&outcomes->of[kind]), 0);
        }
    }
}

static void summarise(const ps_invocation *invocation, const ps_batch *batch,
                      const ps_scenario *scenario, const ps_outcomes *outcomes)
{
    const ps_tally *of = outcomes->of;
    const uint64_t positives = of[PS_COUNTED_POSITIVES].sum;
    ps_say(invocation, "Simulated %u batch%s of %u samples: %.1f tests each on average.",
           scenario->batches, scenario->batches == 1 ? "" : "es", batch->design->samples,
           batch->design->pools + ps_tally_mean(&of[PS_COUNTED_RETESTS]).mean);
    ps_say(invocation,
           "Missed %" PRIu64 " of %" PRIu64 " positives, %" PRIu64 " without a warning.",
           of[PS_COUNTED_MISSED].sum, positives, of[PS_COUNTED_MISSED_SILENTLY].sum);
    if (of[PS_COUNTED_MISSED].sum != 0) {
        ps_say(invocation, "For comparison, testing each sample once would miss about %.0f.",
               (double)positives * (1 - scenario->retest_assay.sensitivity));
    }
}

static poolsift_status simulate_batch(ps_invocation *invocation, ps_batch *batch)
{
    PS_TRY(ps_open_batch(invocation, batch));
    const ps_scenario scenario = read_scenario(invocation, batch->design);
    ps_outcomes outcomes;
    PS_TRY(ps_simulate(batch->design, &batch->promise, &scenario, &outcomes, invocation->error));
    print_outcomes(batch, &scenario, &outcomes);
    PS_TRY(ps_flush_output(invocation->error));
    summarise(invocation, batch, &scenario, &outcomes);
    return POOLSIFT_OK;
}

static poolsift_status run_simulate(ps_invocation *invocation)
{
    if (!ps_setting_given(&invocation->settings, PS_OPT_POSITIVES) &&
        !ps_setting_given(&invocation->settings, PS_OPT_PREVALENCE)) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE, "add --positives K or --prevalence P",
                            "simulate needs to know how many samples are positive");
    }
    ps_batch batch = {0};
    const poolsift_status status = simulate_batch(invocation, &batch);
    ps_batch_free(&batch);
    return status;
}

const ps_command ps_command_simulate = {
    .name = "simulate",
    .summary = "try a batch's design on simulated samples and imperfect tests",
    .usage = "BATCH (--positives K | --prevalence P) [--sensitivity S] [--specificity S]",
    .least_arguments = 1,
    .most_arguments = 1,
    .options = PS_OPTIONS(PS_OPT_POSITIVES, PS_OPT_PREVALENCE, PS_OPT_SENSITIVITY,
                          PS_OPT_SPECIFICITY, PS_OPT_RETEST_SENSITIVITY, PS_OPT_RETEST_SPECIFICITY,
                          PS_OPT_BATCHES, PS_OPT_SEED, PS_OPT_THREADS),
    .run = run_simulate,
};
