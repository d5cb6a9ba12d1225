#include "decode/rule.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"

ps_rule ps_rule_plain(ps_rule_kind kind, double cutoff)
{
    const ps_limits open = {-HUGE_VAL, HUGE_VAL};
    return (ps_rule){.kind = kind,
                     .cutoff = cutoff,
                     .formula = {.mean_floor = -HUGE_VAL, .floor = -HUGE_VAL},
                     .positive_control = open,
                     .negative_control = open,
                     .blank = open,
                     .internal_cutoff = cutoff};
}

/* 0.3 - 0.1 falls short of 0.2 in binary. A value this close to an edge stands on it. */
static double rounding_slack(double edge, double blank)
{
    return 1e-12 * (fabs(edge) + fabs(blank));
}

static poolsift_call call_number(const ps_rule *rule, ps_scale scale, double value)
{
    const double excess = value - scale.blank - scale.cutoff;
    const double margin = rule->kind == PS_RULE_ABOVE ? excess : -excess;
    const double grey = PS_MAX(rule->grey_width, rule->grey_share * fabs(scale.cutoff));
    const double slack = rounding_slack(scale.cutoff, scale.blank);
    if (isnan(margin)) {
        return POOLSIFT_CALL_INVALID;
    }
    if (grey > 0 && fabs(margin) <= grey + slack) {
        return POOLSIFT_CALL_BORDERLINE;
    }
    return margin >= -slack ? POOLSIFT_CALL_POSITIVE : POOLSIFT_CALL_NEGATIVE;
}

static poolsift_call call_value(const ps_rule *rule, ps_scale scale, double value)
{
    if (rule->kind == PS_RULE_WORDS) {
        return value == 0 ? POOLSIFT_CALL_NEGATIVE
                          : (value == 1 ? POOLSIFT_CALL_POSITIVE : POOLSIFT_CALL_INVALID);
    }
    if (rule->kind == PS_RULE_CQ && value == 0) {
        return POOLSIFT_CALL_NEGATIVE;
    }
    if (rule->kind == PS_RULE_CQ && (value < 0 || value > PS_MOST_CYCLES)) {
        return POOLSIFT_CALL_INVALID;
    }
    return call_number(rule, scale, value);
}

/* The true value lies beyond the bound, so only a call that holds all the way there stands. */
static poolsift_call call_out_of_range(const ps_rule *rule, ps_scale scale, ps_reading reading)
{
    if (rule->kind == PS_RULE_WORDS) {
        return POOLSIFT_CALL_INVALID;
    }
    const bool towards_positive =
        (reading.status == PS_READING_OVER) == (rule->kind == PS_RULE_ABOVE);
    if (towards_positive) {
        return call_value(rule, scale, reading.value) == POOLSIFT_CALL_POSITIVE
                   ? POOLSIFT_CALL_POSITIVE
                   : POOLSIFT_CALL_INVALID;
    }
    /* The bound itself is excluded: ">40" is negative under a cut-off of 40. */
    const double step = 4 * rounding_slack(scale.cutoff, scale.blank) + 1e-300;
    const double nearest = reading.value + (reading.status == PS_READING_OVER ? step : -step);
    const bool is_cycle = reading.value > 0 && reading.value <= PS_MOST_CYCLES;
    return (rule->kind != PS_RULE_CQ || is_cycle) &&
                   call_number(rule, scale, nearest) == POOLSIFT_CALL_NEGATIVE
               ? POOLSIFT_CALL_NEGATIVE
               : POOLSIFT_CALL_INVALID;
}

poolsift_call ps_rule_call(const ps_rule *rule, ps_scale scale, ps_reading reading)
{
    switch (reading.status) {
    case PS_READING_MISSING:
        return POOLSIFT_CALL_MISSING;
    case PS_READING_POSITIVE:
        return POOLSIFT_CALL_POSITIVE;
    case PS_READING_NEGATIVE:
        return POOLSIFT_CALL_NEGATIVE;
    case PS_READING_NUMBER:
        return call_value(rule, scale, reading.value);
    case PS_READING_NO_SIGNAL:
        /* Outside qPCR, "undetermined" and "NaN" mean that the test failed. */
        return rule->kind == PS_RULE_CQ ? POOLSIFT_CALL_NEGATIVE : POOLSIFT_CALL_INVALID;
    case PS_READING_OVER:
    case PS_READING_UNDER:
        return call_out_of_range(rule, scale, reading);
    default:
        return POOLSIFT_CALL_INVALID;
    }
}

bool ps_rule_accepts(const ps_rule *rule, ps_limits limits, double blank, ps_reading reading)
{
    if (reading.status == PS_READING_POSITIVE || reading.status == PS_READING_NEGATIVE ||
        rule->kind == PS_RULE_WORDS) {
        return true;
    }
    const bool unamplified =
        reading.status == PS_READING_NO_SIGNAL || (rule->kind == PS_RULE_CQ && reading.value == 0);
    const double value = unamplified ? HUGE_VAL : reading.value - blank;
    const double lowest = reading.status == PS_READING_UNDER ? -HUGE_VAL : value;
    const double highest = reading.status == PS_READING_OVER ? HUGE_VAL : value;
    return lowest >= limits.least - rounding_slack(limits.least, blank) &&
           highest <= limits.most + rounding_slack(limits.most, blank);
}

static void append(ps_rule_text *text, const char *format, ...) PS_PRINTF(2);
static void append(ps_rule_text *text, const char *format, ...)
{
    const size_t used = strlen(text->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text->text + used, sizeof text->text - used, format, arguments);
    va_end(arguments);
}

static void describe_formula(ps_rule_text *text, const ps_rule *rule)
{
    const ps_cutoff_formula *formula = &rule->formula;
    append(text, "%.15g x the mean of the negative controls", formula->factor);
    if (isfinite(formula->mean_floor)) {
        append(text, " (taken as at least %.15g)", formula->mean_floor);
    }
    if (formula->offset != 0) {
        append(text, " %c %.15g", formula->offset > 0 ? '+' : '-', fabs(formula->offset));
    }
    if (formula->deviations != 0) {
        append(text, " %c %.15g SD", rule->kind == PS_RULE_ABOVE ? '+' : '-', formula->deviations);
    }
    if (isfinite(formula->floor)) {
        append(text, ", or %.15g if that is more", formula->floor);
    }
}

static void describe_limits(ps_rule_text *text, const char *wells, ps_limits limits)
{
    if (isfinite(limits.least) && isfinite(limits.most)) {
        append(text, "; %s from %.15g to %.15g", wells, limits.least, limits.most);
    } else if (isfinite(limits.least)) {
        append(text, "; %s at least %.15g", wells, limits.least);
    } else if (isfinite(limits.most)) {
        append(text, "; %s at most %.15g", wells, limits.most);
    }
}

ps_rule_text ps_rule_describe(const ps_rule *rule)
{
    static const char *const openings[] = {[PS_RULE_WORDS] =
                                               "words as written; 1 is positive and 0 negative",
                                           [PS_RULE_ABOVE] = "positive at or above ",
                                           [PS_RULE_BELOW] = "positive at or below ",
                                           [PS_RULE_CQ] = "positive at or before cycle "};
    ps_rule_text text = {{0}};
    append(&text, "%s", openings[rule->kind]);
    if (rule->kind == PS_RULE_WORDS) {
        return text;
    }
    if (rule->formula.factor != 0) {
        describe_formula(&text, rule);
    } else {
        append(&text, "%.15g", rule->cutoff);
    }
    if (rule->subtract_blank) {
        append(&text, ", after the blank is subtracted");
    }
    if (rule->grey_width > 0) {
        append(&text, "; borderline within %.15g of the cut-off", rule->grey_width);
    }
    if (rule->grey_share > 0) {
        append(&text, "; borderline within %.6g%% of the cut-off", rule->grey_share * 100);
    }
    describe_limits(&text, "positive controls", rule->positive_control);
    describe_limits(&text, "negative controls", rule->negative_control);
    describe_limits(&text, "blanks", rule->blank);
    return text;
}

const char *ps_call_name(poolsift_call call)
{
    static const char *const names[] = {"missing", "negative", "positive", "borderline", "invalid"};
    return names[call];
}
