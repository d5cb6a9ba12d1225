#include "input/rule_settings.h"

#include <string.h>
#include <strings.h>

#include "input/option_value.h"
#include "lab/controls.h"

enum {
    WORDS = 1,
    FIXED = 2,
    CYCLES = 4,
    FORMULA = 8,
    SIGNAL = FIXED | FORMULA,
    NUMBERS = SIGNAL | CYCLES
};

typedef struct {
    ps_option_id id;
    ps_rule_kind kind;
    unsigned family;
} cutoff_row;

static const cutoff_row cutoffs[] = {{PS_OPT_ABOVE, PS_RULE_ABOVE, FIXED},
                                     {PS_OPT_BELOW, PS_RULE_BELOW, FIXED},
                                     {PS_OPT_CQ, PS_RULE_CQ, CYCLES},
                                     {PS_OPT_ABOVE_NEGATIVES, PS_RULE_ABOVE, FORMULA},
                                     {PS_OPT_BELOW_NEGATIVES, PS_RULE_BELOW, FORMULA},
                                     {PS_OPTION_COUNT, PS_RULE_WORDS, WORDS}};

/* Each setting that refines a cut-off: under which it means something, and the wells it needs. */
static const struct {
    ps_option_id id;
    unsigned families;
    ps_control control;
    uint32_t wells;
} refinements[] = {{PS_OPT_ABOVE_NEGATIVES, FORMULA, PS_CONTROL_NEGATIVE, 1},
                   {PS_OPT_BELOW_NEGATIVES, FORMULA, PS_CONTROL_NEGATIVE, 1},
                   {PS_OPT_CUTOFF_OFFSET, FORMULA, PS_CONTROL_NONE, 0},
                   {PS_OPT_CUTOFF_SDS, FORMULA, PS_CONTROL_NEGATIVE, 2},
                   {PS_OPT_CUTOFF_FLOOR, FORMULA, PS_CONTROL_NONE, 0},
                   {PS_OPT_NEGATIVE_FLOOR, FORMULA, PS_CONTROL_NONE, 0},
                   {PS_OPT_SUBTRACT_BLANK, SIGNAL, PS_CONTROL_BLANK, 1},
                   {PS_OPT_GREY_ZONE, NUMBERS, PS_CONTROL_NONE, 0},
                   {PS_OPT_GREY_SHARE, NUMBERS, PS_CONTROL_NONE, 0},
                   {PS_OPT_POSITIVE_CONTROL_MIN, NUMBERS, PS_CONTROL_POSITIVE, 1},
                   {PS_OPT_POSITIVE_CONTROL_MAX, NUMBERS, PS_CONTROL_POSITIVE, 1},
                   {PS_OPT_NEGATIVE_CONTROL_MIN, NUMBERS, PS_CONTROL_NEGATIVE, 1},
                   {PS_OPT_NEGATIVE_CONTROL_MAX, NUMBERS, PS_CONTROL_NEGATIVE, 1},
                   {PS_OPT_BLANK_MAX, SIGNAL, PS_CONTROL_BLANK, 1},
                   {PS_OPT_INTERNAL_CONTROL_CQ, CYCLES, PS_CONTROL_NONE, 0}};

static const cutoff_row *cutoff_of(const ps_settings *settings)
{
    const cutoff_row *row = cutoffs;
    while (row->family != WORDS && !ps_setting_given(settings, row->id)) {
        row++;
    }
    return row;
}

static bool is_in_force(const ps_settings *settings, ps_option_id id)
{
    return ps_option_get(id)->type == PS_TYPE_SWITCH ? ps_setting_on(settings, id)
                                                     : ps_setting_given(settings, id);
}

/* A file's refinement may wait for a cut-off that is typed later, or have lost its own to one. */
static bool may_lie_idle(const ps_settings *settings, ps_option_id id, const cutoff_row *cutoff)
{
    const char *file = ps_setting_place(settings, id).file;
    if (file == NULL || cutoff->family == WORDS) {
        return file != NULL;
    }
    const char *cutoff_file = ps_setting_place(settings, cutoff->id).file;
    return cutoff_file == NULL || strcmp(file, cutoff_file) != 0;
}

static const char *cutoffs_wanted(unsigned families)
{
    switch (families) {
    case FORMULA:
        return "give --above-negatives or --below-negatives with it, or leave it out";
    case CYCLES:
        return "give --cq with it, or leave it out";
    case SIGNAL:
        return "give --above or --below with it, or leave it out";
    default:
        return "give --above, --below or --cq with it, or leave it out";
    }
}

static poolsift_status check_refinements(const ps_settings *settings, const ps_layout *layout,
                                         const cutoff_row *cutoff, poolsift_error *error)
{
    for (size_t i = 0; i < PS_COUNT(refinements); i++) {
        const ps_option_id id = refinements[i].id;
        const ps_place place = ps_setting_place(settings, id);
        const bool applies = (refinements[i].families & cutoff->family) != 0;
        if (!is_in_force(settings, id) || (!applies && may_lie_idle(settings, id, cutoff))) {
            continue;
        }
        if (!applies) {
            return PS_BAD_INPUT(error, place, cutoffs_wanted(refinements[i].families),
                                "%s has no cut-off that it could apply to",
                                ps_option_spelling(id, place).text);
        }
        const uint32_t wells = ps_controls_count(layout, refinements[i].control);
        if (wells < refinements[i].wells) {
            return PS_BAD_INPUT(error, place,
                                "name the wells under [controls] when planning, or leave it out",
                                "%s needs %u or more %s control wells, and the plates have %u",
                                ps_option_spelling(id, place).text, refinements[i].wells,
                                ps_control_name(refinements[i].control), wells);
        }
    }
    return POOLSIFT_OK;
}

static void take(const ps_settings *settings, ps_option_id id, double *value)
{
    if (ps_setting_given(settings, id)) {
        *value = ps_setting_number(settings, id);
    }
}

static poolsift_status take_limits(const ps_settings *settings, ps_option_id least,
                                   ps_option_id most, ps_limits *limits, poolsift_error *error)
{
    take(settings, least, &limits->least);
    take(settings, most, &limits->most);
    if (limits->least > limits->most) {
        const ps_place place = ps_setting_place(settings, least);
        return PS_BAD_INPUT(error, place, "correct one of the two", "%s %g is above %s %g",
                            ps_option_spelling(least, place).text, limits->least,
                            ps_option_spelling(most, place).text, limits->most);
    }
    return POOLSIFT_OK;
}

poolsift_status ps_rule_from_settings(const ps_settings *settings, const ps_layout *layout,
                                      ps_rule *rule, poolsift_error *error)
{
    const cutoff_row *cutoff = cutoff_of(settings);
    *rule = ps_rule_plain(cutoff->kind,
                          cutoff->family != WORDS ? ps_setting_number(settings, cutoff->id) : 0);
    PS_TRY(check_refinements(settings, layout, cutoff, error));
    if ((cutoff->family & SIGNAL) != 0 && ps_internal_control(settings) != NULL) {
        return PS_BAD_INPUT(error, ps_setting_place(settings, PS_OPT_INTERNAL_CONTROL),
                            "give --cq, or --internal-control none",
                            "the internal control \"%s\" needs a cut-off in cycles",
                            ps_internal_control(settings));
    }
    if (cutoff->family == FORMULA) {
        rule->formula.factor = rule->cutoff;
        take(settings, PS_OPT_CUTOFF_OFFSET, &rule->formula.offset);
        take(settings, PS_OPT_CUTOFF_SDS, &rule->formula.deviations);
        take(settings, PS_OPT_CUTOFF_FLOOR, &rule->formula.floor);
        take(settings, PS_OPT_NEGATIVE_FLOOR, &rule->formula.mean_floor);
    }
    if ((cutoff->family & SIGNAL) != 0) {
        rule->subtract_blank = ps_setting_on(settings, PS_OPT_SUBTRACT_BLANK);
        take(settings, PS_OPT_BLANK_MAX, &rule->blank.most);
    }
    take(settings, PS_OPT_GREY_ZONE, &rule->grey_width);
    take(settings, PS_OPT_GREY_SHARE, &rule->grey_share);
    take(settings, PS_OPT_INTERNAL_CONTROL_CQ, &rule->internal_cutoff);
    PS_TRY(take_limits(settings, PS_OPT_POSITIVE_CONTROL_MIN, PS_OPT_POSITIVE_CONTROL_MAX,
                       &rule->positive_control, error));
    return take_limits(settings, PS_OPT_NEGATIVE_CONTROL_MIN, PS_OPT_NEGATIVE_CONTROL_MAX,
                       &rule->negative_control, error);
}

bool ps_rule_is_from_flag(const ps_settings *settings)
{
    const cutoff_row *cutoff = cutoff_of(settings);
    return cutoff->family != WORDS && ps_setting_place(settings, cutoff->id).file == NULL;
}

bool ps_rule_setting_is_idle(const ps_settings *settings, ps_option_id id)
{
    if (id == PS_OPT_READ || id == PS_OPT_TARGETS) {
        const ps_option_id other = id == PS_OPT_READ ? PS_OPT_TARGETS : PS_OPT_READ;
        return ps_setting_given(settings, other) && ps_setting_place(settings, other).file == NULL;
    }
    for (size_t i = 0; i < PS_COUNT(refinements); i++) {
        if (refinements[i].id == id) {
            return (refinements[i].families & cutoff_of(settings)->family) == 0;
        }
    }
    return false;
}

const char *ps_internal_control(const ps_settings *settings)
{
    const char *name = ps_setting_text(settings, PS_OPT_INTERNAL_CONTROL);
    return name != NULL && strcasecmp(name, "none") != 0 ? name : NULL;
}
