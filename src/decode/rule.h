/* From what was observed in a well to its call. */
#ifndef PS_DECODE_RULE_H
#define PS_DECODE_RULE_H

#include <poolsift/decode.h>

#include "decode/reading.h"

enum {
    PS_MOST_CYCLES = 100 /* no thermal cycler runs longer */
};

typedef enum {
    PS_RULE_WORDS, /* no cut-off: words, 0 and 1 */
    PS_RULE_ABOVE,
    PS_RULE_BELOW,
    PS_RULE_CQ
} ps_rule_kind;

/* An open end is infinite. */
typedef struct {
    double least;
    double most;
} ps_limits;

/* max(factor * max(mean, mean_floor) + offset +- deviations * SD, floor), over the negative
 * controls of one plate. A factor of 0 means that the rule's own cut-off stands. */
typedef struct {
    double factor;
    double offset;
    double deviations;
    double mean_floor;
    double floor;
} ps_cutoff_formula;

typedef struct {
    ps_rule_kind kind;
    bool subtract_blank;
    double cutoff;
    ps_cutoff_formula formula;
    double grey_width; /* the wider of the two counts */
    double grey_share;
    ps_limits positive_control; /* after the blank is taken off */
    ps_limits negative_control;
    ps_limits blank;
    double internal_cutoff;
} ps_rule;

/* The rule's figures on one plate; NaN where its controls do not give them. */
typedef struct {
    double blank;
    double cutoff;
} ps_scale;

/* A rule with a fixed cut-off and nothing else. */
ps_rule ps_rule_plain(ps_rule_kind kind, double cutoff);

/* The value of a reading over or under the range is the bound that the file states (">3.5"), and
 * infinite where it states none. A word stands under every rule. */
poolsift_call ps_rule_call(const ps_rule *rule, ps_scale scale, ps_reading reading);

/* Under "below", a well with nothing in it measures as a positive does. */
static inline bool ps_rule_mistakes_emptiness(const ps_rule *rule, ps_reading reading)
{
    return rule->kind == PS_RULE_BELOW && reading.status != PS_READING_POSITIVE;
}

/* Whether a number, less `blank`, is within the limits. Words always are. */
bool ps_rule_accepts(const ps_rule *rule, ps_limits limits, double blank, ps_reading reading);

/* Such as "positive at or before cycle 38". */
typedef struct {
    char text[768];
} ps_rule_text;
ps_rule_text ps_rule_describe(const ps_rule *rule);

/* "missing", "negative", "positive", "borderline" or "invalid". */
const char *ps_call_name(poolsift_call call);

#endif
