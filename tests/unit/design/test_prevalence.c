#include "support/check.h"

#include <math.h>

#include "base/random.h"
#include "design/prevalence.h"

static double plain_tail(uint32_t samples, double prevalence, uint32_t positives)
{
    double tail = 0;
    for (uint32_t count = positives + 1; count <= samples; count++) {
        tail += exp(lgamma(samples + 1) - lgamma(count + 1) - lgamma(samples - count + 1) +
                    count * log(prevalence) + (samples - count) * log1p(-prevalence));
    }
    return tail;
}

static void the_tail_and_its_inverse_match_the_plain_sum(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(1, 0);
    for (int round = 0; round < 500; round++) {
        const uint32_t samples = 2 + ps_random_below(&random, 600);
        const double prevalence = pow(ps_random_unit(&random), 4);
        const double confidence = 1 - pow(ps_random_unit(&random), 3);
        const uint32_t k = ps_positives_for(samples, prevalence, confidence);
        const double tail = plain_tail(samples, prevalence, k);
        assert_near(ps_chance_of_more(samples, prevalence, k), tail, tail * 1e-9);
        assert_true(tail <= 1 - confidence);
        assert_true(k == 1 || plain_tail(samples, prevalence, k - 1) > 1 - confidence);
    }
}

static void a_billion_samples_follow_the_limit_laws(void **state)
{
    (void)state;
    const uint32_t billion = 1000000000;
    assert_near(ps_chance_of_more(billion, 1e-9, 1), 1 - 2 / exp(1), 1e-8);
    assert_near(ps_chance_of_more(billion - 1, 0.5, billion / 2 - 1), 0.5, 1e-9);
    assert_near(ps_positives_for(billion, 0.5, 0.99), 5e8 + 2.326348 * sqrt(2.5e8), 1);
    assert_near(ps_chance_of_more(billion, 0.5, 3), 1, 1e-9);
}

static void the_ends_of_each_range_have_answers(void **state)
{
    (void)state;
    assert_int_equal(ps_positives_for(96, 0, 1), 1);
    assert_int_equal(ps_positives_for(96, 1e-300, 0.99), 1);
    assert_int_equal(ps_positives_for(96, 0.5, 0), 1);
    assert_int_equal(ps_positives_for(96, 1, 0.5), 96);
    assert_int_equal(ps_positives_for(96, 0.01, 1), 96);
    assert_int_equal(ps_positives_for(2, 0.1, 0.99), 1);
    assert_int_equal(ps_positives_for(3, 0.1, 0.999), 2);
    assert_near(ps_chance_of_more(96, 1, 95), 1, 0);
    assert_near(ps_chance_of_more(96, 0.3, 96), 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tail_and_its_inverse_match_the_plain_sum),
        cmocka_unit_test(a_billion_samples_follow_the_limit_laws),
        cmocka_unit_test(the_ends_of_each_range_have_answers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
