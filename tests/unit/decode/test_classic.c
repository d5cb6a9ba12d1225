#include "support/check.h"

#include <math.h>

#include "base/bits.h"
#include "decode/classic.h"

enum {
    MOST_SAMPLES = 14
};

static void dorfman_matches_its_closed_form_and_its_known_best_sizes(void **state)
{
    (void)state;
    const struct {
        double prevalence;
        uint32_t size;
    } known[] = {{0.001, 32}, {0.01, 11}, {0.02, 8}, {0.05, 5}, {0.1, 4}, {0.2, 3}};
    for (size_t i = 0; i < PS_COUNT(known); i++) {
        const double p = known[i].prevalence;
        const uint32_t size = known[i].size;
        ps_population population = {size * 10000, p, 3, 0};
        assert_int_equal(ps_best_dorfman_size(&population), size);
        const ps_strategy_cost cost = ps_cost_dorfman(&population, size);
        assert_near(ps_expected_tests(&cost),
                    population.samples * (1.0 / size + 1 - pow(1 - p, size)), 1e-6);
        assert_int_equal(ps_worst_tests(&cost), 10000 + 3 * size);
        population.max_pool_size = size - 1;
        assert_int_equal(ps_best_dorfman_size(&population), size - 1);
    }
}

static void a_full_grid_matches_its_closed_form(void **state)
{
    (void)state;
    for (uint32_t side = 3; side <= 100; side++) {
        const double q = 1 - 0.5 / side;
        ps_population population = {side * side, 1 - q, 3, 0};
        assert_int_equal(ps_grid_side(&population), side);
        const ps_strategy_cost cost = ps_cost_grids(&population, side);
        assert_near(ps_expected_tests(&cost),
                    2 * side + side * side * (1 - 2 * pow(q, side) + pow(q, 2 * side - 1)), 1e-8);
        assert_int_equal(ps_worst_tests(&cost), 2 * side + 9);
        population.max_pool_size = 2;
        assert_int_equal(ps_grid_side(&population), 2);
    }
    assert_int_equal(ps_best_grid_side(&(ps_population){1000000, 0.01, 1, 0}), 25);
}

/* Pools as bit masks of their samples. */
typedef struct {
    uint32_t pools[2 * MOST_SAMPLES];
    uint32_t count;
    uint32_t own_tests; /* samples whose pool is their result */
} layout;

static layout dorfman_layout(uint32_t samples, uint32_t size)
{
    layout made = {.count = (samples + size - 1) / size};
    for (uint32_t sample = 0; sample < samples; sample++) {
        made.pools[sample / size] |= 1U << sample;
    }
    for (uint32_t pool = 0; pool < made.count; pool++) {
        made.own_tests |= ps_word_count(made.pools[pool]) == 1 ? made.pools[pool] : 0;
    }
    return made;
}

static layout grid_layout(uint32_t samples, uint32_t side)
{
    layout made = {0};
    for (uint32_t first = 0; first < samples; first += side * side) {
        const uint32_t held = PS_MIN(samples - first, side * side);
        const uint32_t width = (uint32_t)ceil(sqrt(held));
        for (uint32_t i = 0; i < held; i++) {
            made.pools[made.count + i % width] |= 1U << (first + i);
            made.pools[made.count + width + i / width] |= 1U << (first + i);
        }
        made.count += width + (held + width - 1) / width;
    }
    return made;
}

/* Tries every set of positives. */
static void assert_cost(ps_population population, uint32_t size, const layout *made,
                        ps_strategy_cost (*cost_at)(const ps_population *, uint32_t))
{
    const uint32_t everyone = (1U << population.samples) - 1;
    uint32_t worst[MOST_SAMPLES + 1] = {0};
    double expected = 0;
    for (uint32_t positives = 0; positives <= everyone; positives++) {
        uint32_t listed = everyone & ~made->own_tests;
        for (uint32_t pool = 0; pool < made->count; pool++) {
            listed &= (made->pools[pool] & positives) == 0 ? ~made->pools[pool] : everyone;
        }
        const uint32_t count = ps_word_count(positives);
        worst[count] = PS_MAX(worst[count], ps_word_count(listed));
        expected += ps_word_count(listed) * pow(population.prevalence, count) *
                    pow(1 - population.prevalence, population.samples - count);
    }
    uint32_t largest = 0;
    uint32_t transfers = 0;
    for (uint32_t pool = 0; pool < made->count; pool++) {
        largest = PS_MAX(largest, ps_word_count(made->pools[pool]));
        transfers += ps_word_count(made->pools[pool]);
    }
    for (; population.max_positives <= population.samples; population.max_positives++) {
        const ps_strategy_cost cost = cost_at(&population, size);
        assert_int_equal(cost.pools, made->count);
        assert_int_equal(cost.pool_size, largest);
        assert_int_equal(cost.transfers, transfers);
        assert_near(cost.expected_retests, expected, 1e-10);
        assert_int_equal(cost.worst_retests, worst[population.max_positives]);
        assert_int_equal(cost.most_retests, worst[population.samples]);
    }
}

static void uneven_pools_and_grids_match_full_enumeration(void **state)
{
    (void)state;
    for (uint32_t samples = 1; samples <= MOST_SAMPLES; samples++) {
        for (uint32_t size = 1; size <= 5; size++) {
            const ps_population population = {samples, 0.13, 1, 0};
            const layout pools = dorfman_layout(samples, size);
            const layout grids = grid_layout(samples, size);
            assert_cost(population, size, &pools, ps_cost_dorfman);
            assert_cost(population, size, &grids, ps_cost_grids);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dorfman_matches_its_closed_form_and_its_known_best_sizes),
        cmocka_unit_test(a_full_grid_matches_its_closed_form),
        cmocka_unit_test(uneven_pools_and_grids_match_full_enumeration),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
