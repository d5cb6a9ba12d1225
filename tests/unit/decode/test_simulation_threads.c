#include "support/check.h"

#include "decode/classic.h"
#include "decode/simulation.h"

enum {
    SIDE = 5,
    SAMPLES = SIDE * SIDE,
    BATCHES = 24000
};

/* The rows of a grid are Dorfman's pools; `columns` adds the other half. */
static ps_outcomes simulate(bool columns, ps_scenario scenario)
{
    uint8_t cells[2 * SIDE][SAMPLES] = {{0}};
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        cells[sample / SIDE][sample] = 1;
        cells[SIDE + sample % SIDE][sample] = 1;
    }
    poolsift_error error = {0};
    poolsift_design *design = NULL;
    assert_ok(poolsift_design_from_matrix((const uint8_t *)cells, columns ? 2 * SIDE : SIDE,
                                          SAMPLES, &design, &error),
              &error);
    const ps_promise promise = {POOLSIFT_COMPACT, 2, 0, columns ? 4 : 2 * SIDE, 0};
    scenario.batches = BATCHES;
    ps_outcomes outcomes;
    assert_ok(ps_simulate(design, &promise, &scenario, &outcomes, &error), &error);
    poolsift_design_free(design);
    return outcomes;
}

/* Within twice the interval, about four standard errors. */
static void assert_mean(const ps_outcomes *outcomes, ps_counted kind, double expected)
{
    const ps_estimate estimate = ps_tally_mean(&outcomes->of[kind]);
    assert_near(estimate.mean, expected, estimate.high - estimate.low);
}

static void perfect_tests_miss_nothing_and_cost_what_the_closed_form_says(void **state)
{
    (void)state;
    const ps_outcomes outcomes = simulate(true, (ps_scenario){.by_prevalence = true,
                                                              .prevalence = 0.08,
                                                              .pool_assay = {1, 1},
                                                              .retest_assay = {1, 1}});
    const ps_population population = {SAMPLES, 0.08, 2, 0};
    assert_mean(&outcomes, PS_COUNTED_POSITIVES, 2);
    assert_mean(&outcomes, PS_COUNTED_RETESTS, ps_cost_grids(&population, SIDE).expected_retests);
    assert_int_equal(outcomes.of[PS_COUNTED_MISSED].sum, 0);
    assert_int_equal(outcomes.of[PS_COUNTED_FALSE_POSITIVES].sum, 0);
    assert_true(outcomes.of[PS_COUNTED_OVER_CAP].sum > 0);
    assert_int_equal(outcomes.of[PS_COUNTED_WARNED].sum, outcomes.of[PS_COUNTED_OVER_CAP].sum);
}

static void imperfect_tests_err_as_worked_out_for_disjoint_pools(void **state)
{
    (void)state;
    const ps_outcomes outcomes = simulate(
        false,
        (ps_scenario){.positives = 1, .pool_assay = {0.8, 0.9}, .retest_assay = {0.7, 0.95}});
    assert_int_equal(outcomes.of[PS_COUNTED_POSITIVES].sum, BATCHES);
    assert_mean(&outcomes, PS_COUNTED_RETESTS, SIDE * (0.8 + 4 * 0.1));
    assert_mean(&outcomes, PS_COUNTED_MISSED, 1 - 0.8 * 0.7);
    assert_mean(&outcomes, PS_COUNTED_FALSE_POSITIVES, (4 * 0.8 + 20 * 0.1) * 0.05);
}

static void a_miss_is_silent_only_when_both_of_its_pools_fail(void **state)
{
    (void)state;
    /* One failed pool leaves the other unexplained, and a failed retest leaves both. */
    ps_scenario scenario = {
        .positives = 1, .pool_assay = {0.8, 1}, .retest_assay = {0.9, 1}, .work = {.threads = 1}};
    const ps_outcomes alone = simulate(true, scenario);
    assert_mean(&alone, PS_COUNTED_MISSED_SILENTLY, 0.04);
    assert_mean(&alone, PS_COUNTED_MISSED, 0.04 + 0.96 * 0.1);

    scenario.work.threads = 3;
    const ps_outcomes shared = simulate(true, scenario);
    for (int kind = 0; kind < PS_COUNTED_KINDS; kind++) {
        assert_int_equal(shared.of[kind].batches, BATCHES);
        assert_int_equal(shared.of[kind].sum, alone.of[kind].sum);
        assert_int_equal(shared.of[kind].squares, alone.of[kind].squares);
    }
}

static void intervals_have_their_textbook_values(void **state)
{
    (void)state;
    const ps_estimate wilson = ps_tally_share(&(ps_tally){100, 10, 10, 1});
    assert_near(wilson.low, 0.0552, 1e-4);
    assert_near(wilson.high, 0.1744, 1e-4);
    const ps_estimate unseen = ps_tally_mean(&(ps_tally){1000, 0, 0, 0});
    assert_near(unseen.low, 0, 0);
    assert_near(unseen.high, 0.00384, 1e-5);
    /* Half 0 and half 200: a standard error of 0.1. */
    const ps_estimate normal = ps_tally_mean(&(ps_tally){1000000, 100000000, 20000000000, 200});
    assert_near(normal.high, 100.196, 1e-3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(perfect_tests_miss_nothing_and_cost_what_the_closed_form_says),
        cmocka_unit_test(imperfect_tests_err_as_worked_out_for_disjoint_pools),
        cmocka_unit_test(a_miss_is_silent_only_when_both_of_its_pools_fail),
        cmocka_unit_test(intervals_have_their_textbook_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
