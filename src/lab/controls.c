#include "lab/controls.h"

#include <math.h>

typedef struct {
    const ps_rule *rule;
    const ps_layout *layout;
    const ps_control_reading *readings;
    size_t count;
} plate_controls;

uint32_t ps_controls_count(const ps_layout *layout, ps_control kind)
{
    uint32_t count = 0;
    for (uint32_t index = 0; index < ps_plate_wells(layout->plate); index++) {
        count += layout->controls[index] == kind;
    }
    return count;
}

/* NaN for a reading that holds none. A stated bound, as in "<0.000", is near enough. */
static double number_of(ps_reading reading)
{
    const bool bounded =
        (reading.status == PS_READING_UNDER || reading.status == PS_READING_OVER) &&
        isfinite(reading.value);
    return reading.status == PS_READING_NUMBER || bounded ? reading.value : (double)NAN;
}

typedef struct {
    double mean;
    double deviation; /* of the sample */
} spread;

static spread spread_of(const plate_controls *plate, ps_control kind)
{
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (size_t i = 0; i < plate->count; i++) {
        if (ps_layout_control(plate->layout, plate->readings[i].well) == kind) {
            const double value = number_of(plate->readings[i].reading);
            const double step = value - mean;
            count++;
            mean += step / count;
            squares += step * (value - mean);
        }
    }
    return (spread){count > 0 ? mean : (double)NAN,
                    count > 1 ? sqrt(squares / (count - 1)) : (double)NAN};
}

/* Unlike fmax, it lets NaN through. */
static double at_least(double value, double least)
{
    return value < least ? least : value;
}

static ps_scale scale_of(const plate_controls *plate)
{
    const ps_rule *rule = plate->rule;
    const ps_cutoff_formula *formula = &rule->formula;
    ps_scale scale = {rule->subtract_blank ? spread_of(plate, PS_CONTROL_BLANK).mean : 0,
                      rule->cutoff};
    if (formula->factor != 0) {
        const spread negatives = spread_of(plate, PS_CONTROL_NEGATIVE);
        const double mean = at_least(negatives.mean - scale.blank, formula->mean_floor);
        const double away = formula->deviations > 0 ? formula->deviations * negatives.deviation : 0;
        scale.cutoff = at_least(formula->factor * mean + formula->offset +
                                    (rule->kind == PS_RULE_ABOVE ? away : -away),
                                formula->floor);
    }
    return scale;
}

static bool feeds_scale(const ps_rule *rule, ps_control kind)
{
    return (kind == PS_CONTROL_BLANK && rule->subtract_blank) ||
           (kind == PS_CONTROL_NEGATIVE && rule->formula.factor != 0);
}

static bool is_unread(const ps_rule *rule, ps_control kind, ps_reading reading)
{
    return reading.status == PS_READING_MISSING || reading.status == PS_READING_OMITTED ||
           reading.status == PS_READING_INVALID ||
           (feeds_scale(rule, kind) && isnan(number_of(reading)));
}

/* A blank that is taken off itself always passes, however many weak positives it takes with it. So
 * unless it has a limit of its own, it must stay under the cut-off as read. */
static poolsift_call call_blank(const ps_rule *rule, ps_scale scale, ps_reading reading)
{
    if (ps_rule_mistakes_emptiness(rule, reading)) {
        return POOLSIFT_CALL_NEGATIVE;
    }
    return ps_rule_call(rule, isfinite(rule->blank.most) ? scale : (ps_scale){0, scale.cutoff},
                        reading);
}

static void judge_control(const ps_rule *rule, ps_control kind, ps_control_reading control,
                          ps_control_verdict *verdict)
{
    const bool blank = kind == PS_CONTROL_BLANK;
    const bool positive = kind == PS_CONTROL_POSITIVE;
    const ps_limits limits =
        blank ? rule->blank : (positive ? rule->positive_control : rule->negative_control);
    verdict->culprit = control;
    verdict->call = blank ? call_blank(rule, verdict->scale, control.reading)
                          : ps_rule_call(rule, verdict->scale, control.reading);
    if (verdict->call != (positive ? POOLSIFT_CALL_POSITIVE : POOLSIFT_CALL_NEGATIVE)) {
        verdict->fault = PS_CONTROL_WRONG_CALL;
    } else if (!ps_rule_accepts(rule, limits, blank ? 0 : verdict->scale.blank, control.reading)) {
        verdict->fault = PS_CONTROL_OFF_LIMITS;
    }
}

static bool find_unread(const plate_controls *plate, ps_control_reading *culprit)
{
    const ps_layout *layout = plate->layout;
    bool read[PS_MAX_PLATE_WELLS] = {false};
    for (size_t i = 0; i < plate->count; i++) {
        const ps_control_reading *control = &plate->readings[i];
        if (is_unread(plate->rule, ps_layout_control(layout, control->well), control->reading)) {
            *culprit = *control;
            return true;
        }
        read[ps_well_index(layout->plate, control->well)] = true;
    }
    for (uint32_t index = 0; index < ps_plate_wells(layout->plate); index++) {
        if (layout->controls[index] != PS_CONTROL_NONE && !read[index]) {
            *culprit = (ps_control_reading){.well = ps_well_at(layout->plate, index)};
            return true;
        }
    }
    return false;
}

ps_control_verdict ps_controls_judge(const ps_rule *rule, const ps_layout *layout,
                                     const ps_control_reading *readings, size_t count)
{
    /* Each kind sets the scale for the next, so the first to fail is the cause. */
    static const ps_control kinds[] = {PS_CONTROL_BLANK, PS_CONTROL_NEGATIVE, PS_CONTROL_POSITIVE};
    const plate_controls plate = {rule, layout, readings, count};
    ps_control_verdict verdict = {.scale = scale_of(&plate)};
    if (find_unread(&plate, &verdict.culprit)) {
        verdict.fault = PS_CONTROL_UNREAD;
    }
    for (size_t k = 0; k < PS_COUNT(kinds); k++) {
        for (size_t i = 0; i < count && verdict.fault == PS_CONTROL_GOOD; i++) {
            if (ps_layout_control(layout, readings[i].well) == kinds[k]) {
                judge_control(rule, kinds[k], readings[i], &verdict);
            }
        }
    }
    return verdict;
}
