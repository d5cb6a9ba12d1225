#include "batch/calling/cutoff_check.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "batch/listing.h"

enum {
    EARLIEST_PLAUSIBLE_CQ = 20,
    FAR_ABOVE = 3,     /* times the background */
    FAR_BELOW = 2,     /* the background is this many times the control, in a competitive assay */
    NOISE_IN_SPAN = 20 /* less than this part of the way to the positive control is noise */
};

static int compare_values(const void *left, const void *right)
{
    const double first = *(const double *)left;
    const double second = *(const double *)right;
    return (first > second) - (first < second);
}

/* The tests' quartile on the negative side, since half of the pools may well be positive. NaN when
 * they hold no number. */
static poolsift_status find_bulk(const ps_judge *judge, ps_result_rows rows, uint32_t target,
                                 double *bulk)
{
    double *values = ps_allocate(rows.count, sizeof *values);
    if (values == NULL) {
        return PS_NO_MEMORY(judge->error);
    }
    size_t count = 0;
    for (const ps_result_row *row = rows.items; row < rows.items + rows.count; row++) {
        if (row->kind == PS_ROW_TEST && row->role == target &&
            row->entry.reading.status == PS_READING_NUMBER &&
            (judge->stage.run != NULL || judge->stage.batch->pool_sizes[row->subject] > 0)) {
            values[count++] = row->entry.reading.value;
        }
    }
    qsort(values, count, sizeof *values, compare_values);
    const size_t quarter = (count - 1) / 4;
    *bulk = count == 0 ? (double)NAN
                       : values[judge->rule->kind == PS_RULE_ABOVE ? quarter : count - 1 - quarter];
    free(values);
    return POOLSIFT_OK;
}

/* The number of this kind of control that lies furthest towards the positives, or NULL. */
static const ps_control_reading *strongest(const ps_judge *judge, ps_control kind,
                                           const ps_control_reading *controls, size_t count)
{
    const double sign = judge->rule->kind == PS_RULE_ABOVE ? 1 : -1;
    const ps_control_reading *found = NULL;
    for (const ps_control_reading *control = controls; control < controls + count; control++) {
        if (ps_layout_control(&judge->stage.batch->layout, control->well) == kind &&
            control->reading.status == PS_READING_NUMBER &&
            (found == NULL || sign * control->reading.value > sign * found->reading.value)) {
            found = control;
        }
    }
    return found;
}

poolsift_status ps_find_outlier(const ps_judge *judge, ps_result_rows rows, uint32_t target,
                                ps_control_reading *controls, size_t count, ps_outlier *outlier)
{
    const ps_rule *rule = judge->rule;
    const ps_layout *layout = &judge->stage.batch->layout;
    const bool above = rule->kind == PS_RULE_ABOVE;
    const ps_control_reading *negative = strongest(judge, PS_CONTROL_NEGATIVE, controls, count);
    const ps_control_reading *positive = strongest(judge, PS_CONTROL_POSITIVE, controls, count);
    const ps_control_reading *blank = strongest(judge, PS_CONTROL_BLANK, controls, count);
    *outlier = (ps_outlier){0};
    /* Where the kit's own limit is given, that decides. */
    if (rule->formula.factor == 0 || negative == NULL ||
        isfinite(above ? rule->negative_control.most : rule->negative_control.least)) {
        return POOLSIFT_OK;
    }
    double background = 0;
    PS_TRY(find_bulk(judge, rows, target, &background));
    if (above && blank != NULL && blank->reading.value > background) {
        background = blank->reading.value;
    }
    const double value = negative->reading.value;
    const double span = positive != NULL ? fabs(positive->reading.value - background) : 0;
    const bool far = above ? value >= FAR_ABOVE * background : value * FAR_BELOW <= background;
    if (!far || fabs(value - background) * NOISE_IN_SPAN <= span) {
        return POOLSIFT_OK;
    }
    const double cutoff = ps_controls_judge(rule, layout, controls, count).scale.cutoff;
    outlier->control = *negative;
    outlier->background = background;
    for (size_t i = 0; i < count; i++) {
        if (ps_layout_control(layout, controls[i].well) == PS_CONTROL_NEGATIVE) {
            controls[i].reading.value = background;
        }
    }
    outlier->without = ps_controls_judge(rule, layout, controls, count);
    outlier->found =
        above ? cutoff > outlier->without.scale.cutoff : cutoff < outlier->without.scale.cutoff;
    return POOLSIFT_OK;
}

/* The tests that ended negative, though `rule` calls one of their numbers positive. */
static ps_listing list_disputed(const ps_judge *judge, ps_result_rows rows, const ps_rule *rule,
                                const ps_scale *scales)
{
    ps_listing tests = {0};
    const ps_result_row *last = NULL;
    for (const ps_result_row *row = rows.items; row < rows.items + rows.count; row++) {
        const ps_reading reading = row->entry.reading;
        if (row->kind != PS_ROW_TEST || row->role == PS_INTERNAL_ROLE ||
            reading.status != PS_READING_NUMBER ||
            (last != NULL && last->subject == row->subject) ||
            judge->calls[row->subject].call != POOLSIFT_CALL_NEGATIVE ||
            ps_rule_call(rule, scales[row->role], reading) != POOLSIFT_CALL_POSITIVE) {
            continue;
        }
        last = row;
        if (judge->stage.run != NULL) {
            ps_listing_add(&tests, "%s (%g)", judge->stage.batch->samples.items[row->subject].name,
                           reading.value);
        } else {
            ps_listing_add(&tests, "pool %u (%g)", row->subject + 1, reading.value);
        }
    }
    return tests;
}

static poolsift_status check_early_cq(const ps_judge *judge, ps_result_rows rows)
{
    if (judge->rule->kind != PS_RULE_CQ || judge->rule->cutoff >= EARLIEST_PLAUSIBLE_CQ) {
        return POOLSIFT_OK;
    }
    const ps_rule amplified = ps_rule_plain(PS_RULE_CQ, PS_MOST_CYCLES);
    ps_scale scales[PS_MOST_TARGETS];
    for (size_t i = 0; i < PS_COUNT(scales); i++) {
        scales[i] = (ps_scale){0, amplified.cutoff};
    }
    const ps_listing tests = list_disputed(judge, rows, &amplified, scales);
    if (tests.count == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(judge->notes, judge->error, PS_WARNING,
                        "implausibly early cut-off: cycle %g makes %u amplified %s%s negative: %s. "
                        "Check --cq for a typing error, and run this again",
                        judge->rule->cutoff, tests.count, ps_stage_noun(judge->stage),
                        ps_plural(tests.count), ps_listing_format(&tests).text);
}

poolsift_status ps_check_negatives(const ps_judge *judge, const ps_plate_verdict *verdict,
                                   ps_result_rows rows)
{
    PS_TRY(check_early_cq(judge, rows));
    const ps_run *run = judge->stage.run;
    if (run == NULL || run->provenance.cutoff.kind != judge->rule->kind) {
        return POOLSIFT_OK;
    }
    const ps_rule *earlier = &run->provenance.cutoff;
    const ps_listing tests = list_disputed(judge, rows, earlier, verdict->decode_scales);
    if (tests.count == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(judge->notes, judge->error, PS_WARNING,
                        "negative here, but positive by the decode's cut-off: %s. The pools were "
                        "%s. Unless the retests have a cut-off of their own, give the decode's "
                        "flags again, and report again",
                        ps_listing_format(&tests).text, ps_rule_describe(earlier).text);
}
