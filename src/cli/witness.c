#include "cli/witness.h"

#include "base/text.h"
#include "cli/terminal.h"

enum {
    MOST_SHOWN = 24
};

typedef struct {
    char text[MOST_SHOWN * 11 + 48];
} phrase;

/* Such as "sample 3", "pools 1, 2 and 9" or "no pool". */
static phrase name_all(const char *noun, const uint32_t *items, uint32_t count)
{
    phrase made;
    const uint32_t shown = PS_MIN(count, MOST_SHOWN);
    int length = snprintf(made.text, sizeof made.text, "%s%s%s", count == 0 ? "no " : "", noun,
                          count > 1 ? "s" : "");
    for (uint32_t i = 0; i < shown; i++) {
        const char *joint = i == 0 ? " " : i + 1 == count ? " and " : ", ";
        length += snprintf(made.text + length, sizeof made.text - (size_t)length, "%s%u", joint,
                           items[i] + 1);
    }
    if (shown < count) {
        snprintf(made.text + length, sizeof made.text - (size_t)length, " and %u more",
                 count - shown);
    }
    return made;
}

static void print_row(const char *key, const uint32_t *items, uint32_t count)
{
    printf("%s,", key);
    for (uint32_t i = 0; i < count; i++) {
        printf(i == 0 ? "%u" : " %u", items[i] + 1);
    }
    putchar('\n');
}

static const uint32_t *close_pools(const poolsift_design *design, uint32_t sample, uint32_t gap)
{
    return ps_design_column(design, sample) + ps_gap_breach(design, sample, gap) - 1;
}

void ps_print_witness(const poolsift_design *design, const ps_check *check,
                      const ps_verdict *verdict)
{
    static const char *const names[] = {"none", "gap", "weight", "selector", "covered"};
    const poolsift_violation violation = ps_verdict_violation(verdict);
    const uint32_t *samples = verdict->witness;
    const uint32_t chosen = verdict->witness_chosen;
    printf("violation,%s\n", names[violation]);
    print_row("witness", samples,
              violation == POOLSIFT_VIOLATION_COVERED ? chosen : verdict->witness_count);
    if (violation == POOLSIFT_VIOLATION_GAP) {
        print_row("witness_pools", close_pools(design, samples[0], check->promise.gap), 2);
    } else if (violation == POOLSIFT_VIOLATION_WEIGHT) {
        print_row("witness_pools", ps_design_column(design, samples[0]),
                  ps_design_weight(design, samples[0]));
    } else if (violation == POOLSIFT_VIOLATION_SELECTOR) {
        print_row("witness_lacking", samples, chosen);
    } else {
        print_row("witness_covered", samples + chosen, verdict->witness_count - chosen);
        if (check->promise.errors > 0) {
            print_row("witness_wrong_pools", verdict->wrong_pools, verdict->wrong_pool_count);
        }
    }
}

static poolsift_status explain_column(ps_invocation *invocation, const poolsift_design *design,
                                      const ps_check *check, const ps_verdict *verdict)
{
    const uint32_t sample = verdict->witness[0];
    if (verdict->weight_broken) {
        const uint32_t weight = ps_design_weight(design, sample);
        return ps_notes_add(&invocation->notes, invocation->error, PS_WARNING,
                            "the weight does not hold: sample %u is in %u pool%s, not %u",
                            sample + 1, weight, ps_plural(weight), check->weight);
    }
    const uint32_t *pools = close_pools(design, sample, check->promise.gap);
    const uint32_t between = pools[1] - pools[0] - 1;
    return ps_notes_add(&invocation->notes, invocation->error, PS_WARNING,
                        "the gap of %u does not hold: sample %u is in pools %u and %u, with %u "
                        "pool%s between them",
                        check->promise.gap, sample + 1, pools[0] + 1, pools[1] + 1, between,
                        ps_plural(between));
}

static poolsift_status explain_tuple(ps_invocation *invocation, const ps_check *check,
                                     const ps_verdict *verdict)
{
    const uint32_t lacking = verdict->witness_chosen;
    char shortfall[48] = "no pool";
    if (check->tuple != 0 && check->promise.errors > 0) {
        snprintf(shortfall, sizeof shortfall, "fewer than %u pools", 2 * check->promise.errors + 1);
    }
    return ps_notes_add(&invocation->notes, invocation->error, PS_WARNING,
                        "the selector property does not hold: among %s, %s %s %s of %s own, and "
                        "that may be so for at most %u",
                        name_all("sample", verdict->witness, verdict->witness_count).text,
                        name_all("sample", verdict->witness, lacking).text,
                        lacking == 1 ? "has" : "each have", shortfall,
                        lacking == 1 ? "its" : "their", lacking - 1);
}

static poolsift_status explain_crowd(ps_invocation *invocation, const ps_check *check,
                                     const ps_verdict *verdict)
{
    const uint32_t positives = verdict->witness_chosen;
    const uint32_t others = verdict->witness_count - positives;
    char wrong[sizeof(phrase) + 32] = "";
    if (verdict->wrong_pool_count > 0) {
        snprintf(wrong, sizeof wrong, " and %s wrongly positive",
                 name_all("pool", verdict->wrong_pools, verdict->wrong_pool_count).text);
    }
    char negatives[48] = "no negative pool";
    if (check->promise.errors > 0) {
        snprintf(negatives, sizeof negatives, "at most %u negative pool%s", check->promise.errors,
                 ps_plural(check->promise.errors));
    }
    char covered[sizeof(phrase) + sizeof negatives + 32] = "no other sample is covered";
    if (others > 0) {
        snprintf(covered, sizeof covered, "%s also %s %s",
                 name_all("sample", verdict->witness + positives, others).text,
                 others == 1 ? "has" : "have", negatives);
    }
    const bool exact = check->promise.kind == POOLSIFT_SUPERIMPOSED;
    return ps_notes_add(&invocation->notes, invocation->error, PS_WARNING,
                        "the promise does not hold: with %s positive%s, %s; that makes %u to "
                        "retest, more than %u",
                        name_all("sample", verdict->witness, positives).text, wrong, covered,
                        verdict->witness_count,
                        exact ? positives : ps_promise_cap(&check->promise));
}

poolsift_status ps_explain_witness(ps_invocation *invocation, const poolsift_design *design,
                                   const ps_check *check, const ps_verdict *verdict)
{
    for (uint32_t i = 0; i < PS_MIN(verdict->witness_count, MOST_SHOWN); i++) {
        const uint32_t sample = verdict->witness[i];
        ps_say(invocation, "Sample %u is in %s.", sample + 1,
               name_all("pool", ps_design_column(design, sample), ps_design_weight(design, sample))
                   .text);
    }
    if (verdict->gap_broken || verdict->weight_broken) {
        return explain_column(invocation, design, check, verdict);
    }
    return verdict->selector_broken ? explain_tuple(invocation, check, verdict)
                                    : explain_crowd(invocation, check, verdict);
}
