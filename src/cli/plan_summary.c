#include "cli/plan_summary.h"

#include "base/text.h"
#include "cli/terminal.h"
#include "design/prevalence.h"
#include "input/volume_settings.h"
#include "output/wording.h"

typedef struct {
    uint32_t least;
    uint32_t most;
} span;

typedef struct {
    char text[2 * sizeof(ps_volume_text) + 4];
} span_text;

static void widen(span *range, uint32_t value)
{
    range->least = PS_MIN(range->least, value);
    range->most = PS_MAX(range->most, value);
}

static span_text join_ends(span range, ps_volume_text least, ps_volume_text most)
{
    span_text joined;
    const bool single = range.least >= range.most;
    snprintf(joined.text, sizeof joined.text, "%s%s%s", single ? "" : least.text,
             single ? "" : " to ", most.text);
    return joined;
}

static span_text counts(span range)
{
    return join_ends(range, ps_volume_number(range.least, 1), ps_volume_number(range.most, 1));
}

static span_text volumes_for(span range, const ps_volumes *volumes)
{
    return join_ends(range, ps_volume_number(ps_pool_total(volumes, range.least), PS_MICROLITRE),
                     ps_volume_format(ps_pool_total(volumes, range.most)));
}

static void say_tests(const ps_invocation *invocation, const ps_batch *batch, uint32_t empty_pools)
{
    const uint32_t samples = batch->design->samples;
    const uint32_t pools = batch->design->pools;
    const uint32_t plates = ps_layout_plates(&batch->layout, pools);
    const bool one_stage = batch->promise.kind == POOLSIFT_SUPERIMPOSED;
    char empties[48] = "";
    if (empty_pools > 0) {
        snprintf(empties, sizeof empties, "; %u of them empty", empty_pools);
    }
    ps_say(invocation, "  Pools:            %u, on %u plate%s of %u wells%s", pools, plates,
           ps_plural(plates), ps_plate_wells(batch->layout.plate), empties);
    ps_say(invocation, "  Most retests:     %u%s", batch->promise.max_retests,
           one_stage ? ", only to confirm: the pools alone name the positives" : "");
    const uint32_t tests = pools - empty_pools + (one_stage ? 0 : batch->promise.max_retests);
    if (tests < samples) {
        ps_say(invocation,
               "  Tests saved:      at least %u (%.0f%%): at most %u tests in place of %u",
               samples - tests, 100.0 * (samples - tests) / samples, tests, samples);
    } else {
        ps_say(invocation,
               "  Tests saved:      none. Pooling saves nothing here: up to %u tests, against %u "
               "for testing everyone",
               tests, samples);
    }
}

static void say_costs(const ps_invocation *invocation, const ps_batch *batch)
{
    const poolsift_design *design = batch->design;
    span sizes = {UINT32_MAX, 0};
    span weights = {UINT32_MAX, 0};
    uint32_t empty_pools = 0;
    for (uint32_t pool = 0; pool < design->pools; pool++) {
        if (batch->pool_sizes[pool] == 0) {
            empty_pools++;
        } else {
            widen(&sizes, batch->pool_sizes[pool]);
        }
    }
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        widen(&weights, ps_design_weight(design, sample));
    }
    const ps_volumes volumes = ps_volumes_from_settings(&batch->settings);
    say_tests(invocation, batch, empty_pools);
    ps_say(invocation, "  Samples per pool: %s, making %s; dilution up to %s", counts(sizes).text,
           volumes_for(sizes, &volumes).text, ps_dilution_format(sizes.most).text);
    ps_say(invocation, "  Pools per sample: %s, using %s of it", counts(weights).text,
           volumes_for(weights, &volumes).text);
    ps_say(invocation, "  Pipetting steps:  %zu of %s", ps_design_transfers(design),
           ps_volume_format_stated(volumes.transfer).text);
}

static void say_guarantee(const ps_invocation *invocation, const ps_batch *batch)
{
    const ps_settings *settings = &invocation->settings;
    const uint32_t positives = batch->promise.max_positives;
    ps_say(invocation, "  Design:           %s (%s)", ps_kind_name(batch->promise.kind),
           batch->construction);
    ps_say(invocation, "  Promise:          %s",
           ps_promise_sentence(batch->promise, batch->proof).text);
    ps_say(invocation, "  Proof:            %s",
           ps_proof_sentence(batch->proof, batch->failure_log2).text);
    if (ps_setting_given(settings, PS_OPT_PREVALENCE)) {
        const double prevalence = ps_setting_number(settings, PS_OPT_PREVALENCE);
        ps_say(
            invocation,
            "  Prevalence:       at %g%%, k is %u; the chance that a batch has more positives is "
            "%.3g%%",
            100 * prevalence, positives,
            100 * ps_chance_of_more(batch->design->samples, prevalence, positives));
    }
}

void ps_say_plan(const ps_invocation *invocation, const ps_batch *batch)
{
    const uint32_t samples = batch->design->samples;
    const uint32_t positives = batch->promise.max_positives;
    const ps_shell_word folder = ps_shell_quote(batch->path);
    ps_say(invocation, "Planned batch %s in %s: %u sample%s, at most %u positive%s.",
           batch->id.text, folder.text, samples, ps_plural(samples), positives,
           ps_plural(positives));
    say_costs(invocation, batch);
    say_guarantee(invocation, batch);
    if (batch->promise.kind == POOLSIFT_SELECTOR &&
        !ps_setting_given(&invocation->settings, PS_OPT_MATRIX)) {
        ps_say(invocation,
               "A selector asks for more than decoding needs: --design compact also "
               "keeps to %u retests, usually on far fewer pools.",
               2 * positives);
    }
    ps_say(invocation, "Next: pipette from %s/sheets.txt, test the pools, then run", folder.text);
    ps_say(invocation, "  poolsift decode %s RESULTS", folder.text);
}
