#include "support/check.h"

#include <math.h>

#include <poolsift/bounds.h>

#include "base/random.h"
#include "design/bounds/theorems.h"
#include "design/bounds/wide.h"

static ps_length compute(poolsift_bound bound, ps_code_shape shape)
{
    poolsift_error error = {0};
    ps_length length;
    assert_ok(poolsift_bound_compute(bound, shape.samples, shape.tuple, shape.rows, shape.gap,
                                     shape.weight, &length.pools, &length.weight, &error),
              &error);
    return length;
}

static double choose(double count, uint32_t chosen)
{
    double result = count >= chosen;
    for (uint32_t i = 0; i < chosen; i++) {
        result *= (count - i) / (i + 1);
    }
    return result;
}

/* Each inequality solved for t, as the paper's corollaries do. */
static double plain_length(poolsift_bound bound, ps_code_shape shape, double w)
{
    const double n = shape.samples;
    const uint32_t k = shape.tuple;
    double events = n * choose(n - 1, k - 1);
    double exponent = w;
    if (bound == POOLSIFT_BOUND_SUPERIMPOSED_AGARWAL) {
        return floor((2.0 * shape.gap + 1) * (w - 1) + w * (k - 1) * pow(events, 1 / w) + 1e-9) + 1;
    }
    if (bound == POOLSIFT_BOUND_SUPERIMPOSED_LLL) {
        events = M_E * k * (choose(n, k) - choose(n - k + 1, k));
    } else if (bound == POOLSIFT_BOUND_SELECTOR_LLL) {
        events = M_E * choose(k, shape.rows - 1) * (choose(n, k) - choose(n - k, k));
        exponent = w * (k - shape.rows + 1);
    }
    const double crowd = w * (k - 1) - (w - 1) / 2;
    return floor((w - 1) * (shape.gap + 0.5) + crowd * pow(events, 1 / exponent) + 1e-9) + 1;
}

static ps_code_shape random_shape(ps_random *random)
{
    ps_code_shape shape = {.tuple = 2 + ps_random_below(random, 11)};
    shape.rows = 1 + ps_random_below(random, shape.tuple);
    const uint32_t spread = 1U << ps_random_below(random, 17);
    shape.samples = shape.tuple + ps_random_below(random, spread);
    const uint32_t gaps = 1U << ps_random_below(random, 8);
    shape.gap = ps_random_below(random, gaps);
    return shape;
}

static void bisection_agrees_with_trying_every_weight(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(3, 0);
    for (int round = 0; round < 400; round++) {
        const poolsift_bound bound = (poolsift_bound)(round % 4);
        ps_code_shape shape = random_shape(&random);
        uint32_t best = 1;
        for (uint32_t weight = 2; weight < 300; weight++) {
            if (plain_length(bound, shape, weight) < plain_length(bound, shape, best)) {
                best = weight;
            }
        }
        const ps_length length = compute(bound, shape);
        assert_int_equal(length.pools, plain_length(bound, shape, best));
        assert_int_equal(length.weight, best);
        shape.weight = best + 1 + ps_random_below(&random, 50);
        assert_int_equal(compute(bound, shape).pools, plain_length(bound, shape, shape.weight));
    }
}

static void the_qary_bound_agrees_with_trying_every_alphabet(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(4, 0);
    for (int round = 0; round < 100; round++) {
        const ps_code_shape shape = random_shape(&random);
        const double k = shape.tuple;
        double rate = 0;
        for (uint32_t q = 2; q < 400; q++) {
            rate = fmax(rate, -log2(1 - pow(1 - 1.0 / q, k - 1)) / (q + shape.gap));
        }
        assert_int_equal(compute(POOLSIFT_BOUND_SUPERIMPOSED_QARY, shape).pools,
                         ceil((k * log2(shape.samples / k) + log2(k * exp(k))) / rate));
    }
}

static void an_exact_tie_does_not_meet_a_strict_inequality(void **state)
{
    (void)state;
    /* At weight 1 the union bound reads n(n-1)/t < 1, beyond the integers of a double. */
    const uint64_t n = 200000001;
    assert_int_equal(
        compute(POOLSIFT_BOUND_SUPERIMPOSED_UNION, (ps_code_shape){n, 2, 2, 0, 1}).pools,
        n * (n - 1) + 1);
    /* With a tuple of all 729 = 3^6 samples, the sixth root of the events is whole. */
    assert_int_equal(
        compute(POOLSIFT_BOUND_SUPERIMPOSED_AGARWAL, (ps_code_shape){729, 729, 729, 0, 6}).pools,
        5 + 3 * 6 * 728 + 1);
}

static void counting_is_right_at_and_beside_powers_of_two(void **state)
{
    (void)state;
    const struct {
        uint32_t samples, positives, tests;
    } cases[] = {{127, 1, 7},       {128, 1, 8},       {23, 3, 11},        {90, 2, 12},
                 {1001, 500, 1000}, {1001, 501, 1001}, {1001, 1000, 1001}, {1001, 1001, 1001}};
    for (size_t i = 0; i < PS_COUNT(cases); i++) {
        const uint32_t tuple = cases[i].positives + 1;
        const ps_code_shape shape = {cases[i].samples, tuple, tuple, 0, 0};
        assert_int_equal(compute(POOLSIFT_BOUND_COUNTING_LOWER, shape).pools, cases[i].tests);
    }
}

static void wide_numbers_tell_rounding_from_difference(void **state)
{
    (void)state;
    const ps_wide whole = ps_wide_binomial(1000000000, 1000);
    const ps_wide pascal =
        ps_wide_add(ps_wide_binomial(999999999, 1000), ps_wide_binomial(999999999, 999));
    assert_false(ps_wide_surely_less(whole, pascal) || ps_wide_surely_less(pascal, whole));
    const ps_wide large = ps_wide_power(ps_wide_of(3), 95);
    assert_true(ps_wide_surely_less(ps_wide_subtract(large, ps_wide_of(1)), large));
    /* Two neighbouring convergents of e, 1e-18 apart. */
    assert_true(
        ps_wide_surely_less(ps_wide_of(848456353), ps_wide_ratio(ps_wide_e(), 312129649, 1)) !=
        ps_wide_surely_less(ps_wide_of(438351041), ps_wide_ratio(ps_wide_e(), 161260336, 1)));
}

/* Values worked out from the paper's formulas, apart from this code. */
static void the_closed_forms_are_the_papers(void **state)
{
    (void)state;
    const ps_code_shape shape = {1000000, 10, 6, 8, 0};
    const uint64_t expected[] = {6866, 11403, 3931, 5076, 3858};
    for (size_t i = 0; i < PS_COUNT(expected); i++) {
        assert_int_equal(compute(POOLSIFT_BOUND_SELECTOR_ASYMPTOTIC + i, shape).pools, expected[i]);
    }
}

static void sizes_outside_a_theorem_are_refused(void **state)
{
    (void)state;
    const struct {
        int bound;
        ps_code_shape shape;
        poolsift_status status;
    } cases[] = {
        {-1, {9, 2, 2, 0, 0}, POOLSIFT_BAD_INPUT},
        {13, {9, 2, 2, 0, 0}, POOLSIFT_BAD_INPUT},
        {0, {0, 2, 2, 0, 0}, POOLSIFT_BAD_INPUT},
        {0, {9, 1, 1, 0, 0}, POOLSIFT_BAD_INPUT},
        {0, {9, 2, 0, 0, 0}, POOLSIFT_BAD_INPUT},
        {0, {9, 2, 3, 0, 0}, POOLSIFT_BAD_INPUT},
        {0, {UINT32_MAX, UINT32_MAX, 1, 0, 0}, POOLSIFT_BAD_INPUT},
        {0, {3, 4, 3, 0, 0}, POOLSIFT_INFEASIBLE},
        {POOLSIFT_BOUND_SELECTOR_ASYMPTOTIC, {10, 4, 3, 0, 0}, POOLSIFT_INFEASIBLE},
        {1, {1000000, 6, 6, 0, 1}, POOLSIFT_OUT_OF_REACH},
        {3, {UINT32_MAX, 9, 9, UINT32_MAX, UINT32_MAX}, POOLSIFT_OUT_OF_REACH},
    };
    for (size_t i = 0; i < PS_COUNT(cases); i++) {
        const ps_code_shape *s = &cases[i].shape;
        uint64_t pools = 1;
        assert_int_equal(poolsift_bound_compute((poolsift_bound)cases[i].bound, s->samples,
                                                s->tuple, s->rows, s->gap, s->weight, &pools, NULL,
                                                NULL),
                         cases[i].status);
        assert_int_equal(pools, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bisection_agrees_with_trying_every_weight),
        cmocka_unit_test(the_qary_bound_agrees_with_trying_every_alphabet),
        cmocka_unit_test(an_exact_tie_does_not_meet_a_strict_inequality),
        cmocka_unit_test(counting_is_right_at_and_beside_powers_of_two),
        cmocka_unit_test(wide_numbers_tell_rounding_from_difference),
        cmocka_unit_test(the_closed_forms_are_the_papers),
        cmocka_unit_test(sizes_outside_a_theorem_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
