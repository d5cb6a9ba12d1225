#include "support/check.h"

#include <math.h>
#include <string.h>

#include "base/bits.h"
#include "design/sampler.h"

enum {
    LONGEST = 11,
    DRAWS_PER_COLUMN = 100
};

/* A column is a bit mask here. */
static bool is_allowed(uint32_t column, uint32_t weight, uint32_t gap)
{
    for (uint32_t shift = 1; shift <= gap; shift++) {
        if ((column & column >> shift) != 0) {
            return false;
        }
    }
    return ps_word_count(column) == weight;
}

static uint32_t count_allowed(uint32_t length, uint32_t weight, uint32_t gap)
{
    uint32_t count = 0;
    for (uint32_t column = 0; column < 1U << length; column++) {
        count += is_allowed(column, weight, gap);
    }
    return count;
}

static uint32_t pascal(uint32_t count, uint32_t chosen)
{
    if (chosen == 0 || count == 0) {
        return chosen == 0;
    }
    return pascal(count - 1, chosen) + pascal(count - 1, chosen - 1);
}

static uint32_t draw_mask(ps_random *random, uint32_t length, uint32_t weight, uint32_t gap)
{
    uint32_t rows[LONGEST];
    ps_sampler_draw(random, length, weight, gap, rows);
    uint32_t column = 0;
    for (uint32_t i = 0; i < weight; i++) {
        assert_true(rows[i] < length && (i == 0 || rows[i - 1] < rows[i]));
        column |= 1U << rows[i];
    }
    return column;
}

/* Pearson's statistic against the uniform distribution on the allowed columns. */
static double misfit(ps_random *random, uint32_t length, uint32_t weight, uint32_t gap,
                     uint32_t count)
{
    uint32_t seen[1U << LONGEST] = {0};
    for (uint32_t draw = 0; draw < count * DRAWS_PER_COLUMN; draw++) {
        seen[draw_mask(random, length, weight, gap)]++;
    }
    double statistic = 0;
    for (uint32_t column = 0; column < 1U << length; column++) {
        assert_int_equal(seen[column] != 0, is_allowed(column, weight, gap));
        if (seen[column] != 0) {
            statistic += pow((double)seen[column] - DRAWS_PER_COLUMN, 2) / DRAWS_PER_COLUMN;
        }
    }
    return statistic;
}

static void the_count_and_the_draws_match_full_enumeration(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(5, 0);
    double total = 0;
    double freedom = 0;
    for (uint32_t length = 1; length <= LONGEST; length++) {
        for (uint32_t weight = 1; weight <= LONGEST; weight++) {
            for (uint32_t gap = 0; gap <= 4; gap++) {
                const uint32_t count = count_allowed(length, weight, gap);
                assert_int_equal(pascal(ps_sampler_places(length, weight, gap), weight), count);
                if (count != 0) {
                    const double statistic = misfit(&random, length, weight, gap, count);
                    assert_true(statistic < count + 6 * sqrt(2 * count) + 10);
                    total += statistic;
                    freedom += count - 1;
                }
            }
        }
    }
    assert_near(total, freedom, 4 * sqrt(2 * freedom));
    assert_int_equal(ps_sampler_places(UINT32_MAX, 1U << 16, 1U << 17), 0);
}

/* The counterexample of docs/paper.md: tuple 4, rows 3, weight 3, length 100, no gap. Two equal
 * columns have no row of their own, so that alone is a bad event. */
static void the_papers_selector_probability_is_no_upper_bound(void **state)
{
    (void)state;
    const uint32_t tuple = 4;
    const uint32_t rows = 3;
    const uint32_t weight = 3;
    const uint32_t length = 100;
    const double columns = pascal(ps_sampler_places(length, weight, 0), weight);
    const double claimed = pow(pascal(weight * (tuple - 1), weight) / columns, tuple - rows + 1);
    const double relaxed = pow((weight * (tuple - 1) - 1.0) / (length - 1), weight * 2);
    assert_near(claimed, 2.7e-7, 0.05e-7);
    assert_near(relaxed, 2.8e-7, 0.05e-7);
    assert_near(1 / columns, 6.2e-6, 0.05e-6);

    /* It shows in real draws too: about 31 equal pairs where the paper allows 1.4 bad events. */
    const uint32_t pairs = 5000000;
    ps_random random = ps_random_seeded(6, 0);
    uint32_t drawn[2][3] = {{0}};
    uint32_t equal = 0;
    for (uint32_t pair = 0; pair < pairs; pair++) {
        ps_sampler_draw(&random, length, weight, 0, drawn[pair % 2]);
        equal += memcmp(drawn[0], drawn[1], sizeof drawn[0]) == 0;
    }
    assert_true(equal > 10 * relaxed * pairs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_count_and_the_draws_match_full_enumeration),
        cmocka_unit_test(the_papers_selector_probability_is_no_upper_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
