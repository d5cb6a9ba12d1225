#include "support/check.h"

#include <math.h>
#include <string.h>

#include "lab/controls.h"

#define NUMBER(value) ((ps_reading){PS_READING_NUMBER, (value)})
#define OVER(bound) ((ps_reading){PS_READING_OVER, (bound)})
#define UNDER(bound) ((ps_reading){PS_READING_UNDER, (bound)})
#define STATUS(name) ((ps_reading){PS_READING_##name, 0})

static const char marks[] = ".-+?!"; /* by poolsift_call */

static char call_of(const ps_rule *rule, double blank, ps_reading reading)
{
    return marks[ps_rule_call(rule, (ps_scale){blank, rule->cutoff}, reading)];
}

static void every_reading_has_its_call_under_every_rule(void **state)
{
    (void)state;
    const ps_rule rules[] = {ps_rule_plain(PS_RULE_WORDS, 0), ps_rule_plain(PS_RULE_ABOVE, 30),
                             ps_rule_plain(PS_RULE_BELOW, 30), ps_rule_plain(PS_RULE_CQ, 30)};
    const struct {
        ps_reading reading;
        const char *calls;
    } cases[] = {{STATUS(MISSING), "...."}, {STATUS(POSITIVE), "++++"}, {STATUS(NEGATIVE), "----"},
                 {STATUS(OMITTED), "!!!!"}, {STATUS(INVALID), "!!!!"},  {STATUS(NO_SIGNAL), "!!!-"},
                 {NUMBER(0), "--+-"},       {NUMBER(1), "+-++"},        {NUMBER(-1), "!-+!"},
                 {NUMBER(29.999), "!-++"},  {NUMBER(30), "!+++"},       {NUMBER(30.001), "!+--"},
                 {NUMBER(999), "!+-!"},     {OVER(HUGE_VAL), "!+-!"},   {UNDER(-HUGE_VAL), "!-+!"},
                 {OVER(40), "!+--"},        {OVER(30), "!+--"},         {OVER(20), "!!!!"},
                 {UNDER(20), "!-++"},       {UNDER(30), "!-++"},        {UNDER(40), "!!!!"},
                 {UNDER(0), "!-+!"},        {OVER(0), "!!!!"}};
    for (size_t i = 0; i < PS_COUNT(cases); i++) {
        char calls[PS_COUNT(rules) + 1] = "";
        for (size_t rule = 0; rule < PS_COUNT(rules); rule++) {
            calls[rule] = call_of(&rules[rule], 0, cases[i].reading);
        }
        assert_string_equal(calls, cases[i].calls);
    }
}

static void edges_are_not_lost_to_rounding(void **state)
{
    (void)state;
    ps_rule rule = ps_rule_plain(PS_RULE_ABOVE, 0.2);
    assert_int_equal(call_of(&rule, 0.1, NUMBER(0.3)), '+');
    assert_int_equal(call_of(&rule, 0.1, NUMBER(0.2999)), '-');
    assert_int_equal(call_of(&rule, (double)NAN, NUMBER(0.01)), '!');
    rule.grey_share = 0.1;
    assert_int_equal(call_of(&rule, 0, NUMBER(0.1799)), '-');
    assert_int_equal(call_of(&rule, 0, NUMBER(0.18)), '?');
    assert_int_equal(call_of(&rule, 0, NUMBER(0.22)), '?');
    assert_int_equal(call_of(&rule, 0, NUMBER(0.2201)), '+');
    assert_int_equal(call_of(&rule, 0, UNDER(0.19)), '!');
    rule.grey_width = 0.05;
    assert_int_equal(call_of(&rule, 0, NUMBER(0.15)), '?');
}

/* A blank in A1, negative controls in B1 to D1, and a positive control in E1. */
static ps_control_verdict judge(const ps_rule *rule, const double values[5], size_t count)
{
    static const ps_control kinds[] = {PS_CONTROL_BLANK, PS_CONTROL_NEGATIVE, PS_CONTROL_NEGATIVE,
                                       PS_CONTROL_NEGATIVE, PS_CONTROL_POSITIVE};
    ps_layout layout;
    ps_control_reading readings[5];
    ps_layout_init(&layout, ps_plate_of(96));
    for (uint8_t row = 0; row < 5; row++) {
        readings[row] = (ps_control_reading){{row, 0}, NUMBER(values[row])};
        assert_int_equal(ps_layout_add_control(&layout, readings[row].well, kinds[row], NULL),
                         POOLSIFT_OK);
    }
    return ps_controls_judge(rule, &layout, readings, count);
}

static void the_cutoff_comes_from_the_negative_controls(void **state)
{
    (void)state;
    const double plate[] = {0.04, 0.06, 0.07, 0.08, 2};
    ps_rule rule = ps_rule_plain(PS_RULE_ABOVE, 0);
    rule.formula.factor = 2.1;
    assert_near(judge(&rule, plate, 5).scale.cutoff, 0.147, 1e-12);
    rule.subtract_blank = true;
    assert_near(judge(&rule, plate, 5).scale.cutoff, 0.063, 1e-12);
    rule.formula.mean_floor = 0.05;
    assert_near(judge(&rule, plate, 5).scale.cutoff, 0.105, 1e-12);
    rule.formula.deviations = 3;
    rule.formula.offset = 0.1;
    assert_near(judge(&rule, plate, 5).scale.cutoff, 0.235, 1e-12);
    rule.kind = PS_RULE_BELOW;
    assert_near(judge(&rule, plate, 5).scale.cutoff, 0.175, 1e-12);
    rule.formula.floor = 0.3;
    assert_near(judge(&rule, plate, 5).scale.cutoff, 0.3, 1e-12);
    /* No floor stands in for controls that are not there. */
    assert_true(isnan(judge(&rule, plate, 1).scale.cutoff));
    assert_string_equal(ps_rule_describe(&rule).text,
                        "positive at or below 2.1 x the mean of the negative controls (taken as at "
                        "least 0.05) + 0.1 - 3 SD, or 0.3 if that is more, after the blank is "
                        "subtracted");
}

static void each_kind_of_control_can_fail(void **state)
{
    (void)state;
    ps_rule rule = ps_rule_plain(PS_RULE_ABOVE, 0.3);
    rule.subtract_blank = true;
    rule.blank.most = 0.1;
    rule.negative_control.most = 0.2;
    rule.positive_control.least = 1;
    const struct {
        double values[5];
        size_t count;
        ps_control_fault fault;
        uint8_t row;
    } cases[] = {{{0.1, 0.1, 0.3, 0.1, 1.1}, 5, PS_CONTROL_GOOD, 4},
                 {{0.1, 0.1, 0.1, 0.1, 1.1}, 4, PS_CONTROL_UNREAD, 4},
                 {{0.2, 0.1, 0.1, 0.1, 2.0}, 5, PS_CONTROL_OFF_LIMITS, 0},
                 {{0.1, 0.1, 0.35, 0.1, 2.0}, 5, PS_CONTROL_OFF_LIMITS, 2},
                 {{0.1, 0.1, 0.1, 0.5, 2.0}, 5, PS_CONTROL_WRONG_CALL, 3},
                 {{0.1, 0.1, 0.1, 0.1, 1.0}, 5, PS_CONTROL_OFF_LIMITS, 4},
                 {{0.1, 0.1, 0.1, 0.1, 0.2}, 5, PS_CONTROL_WRONG_CALL, 4}};
    for (size_t i = 0; i < PS_COUNT(cases); i++) {
        const ps_control_verdict verdict = judge(&rule, cases[i].values, cases[i].count);
        assert_int_equal(verdict.fault, cases[i].fault);
        assert_int_equal(verdict.culprit.well.row, cases[i].row);
    }
}

/* It would take every weak positive off with it, yet could never be called positive itself. */
static void a_dirty_blank_fails_with_no_limit_set(void **state)
{
    (void)state;
    ps_rule rule = ps_rule_plain(PS_RULE_ABOVE, 0.3);
    rule.subtract_blank = true;
    const ps_control_verdict verdict = judge(&rule, (double[]){0.9, 0.1, 0.1, 0.1, 2.5}, 5);
    assert_int_equal(verdict.fault, PS_CONTROL_WRONG_CALL);
    assert_int_equal(verdict.culprit.well.row, 0);
}

static void a_competitive_assay_keeps_its_blank(void **state)
{
    (void)state;
    ps_rule rule = ps_rule_plain(PS_RULE_BELOW, 0);
    rule.formula.factor = 0.5;
    assert_int_equal(judge(&rule, (double[]){0.04, 2, 2.1, 1.9, 0.2}, 5).fault, PS_CONTROL_GOOD);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reading_has_its_call_under_every_rule),
        cmocka_unit_test(edges_are_not_lost_to_rounding),
        cmocka_unit_test(the_cutoff_comes_from_the_negative_controls),
        cmocka_unit_test(each_kind_of_control_can_fail),
        cmocka_unit_test(a_dirty_blank_fails_with_no_limit_set),
        cmocka_unit_test(a_competitive_assay_keeps_its_blank)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
