#include "support/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "design/construct/field.h"
#include "design/construct/logarithm.h"
#include "design/construct/union_bound.h"
#include "design/planner/recipe.h"
#include "design/reprove.h"
#include "design/reshape.h"
#include "design/row_order.h"
#include "support/plain.h"

#define RECIPE(name, count, ...)                                                                   \
    {                                                                                              \
        &ps_construction_##name, {__VA_ARGS__}, .samples = (count), .copies = 1                    \
    }

static poolsift_error error;

static poolsift_design *build(const ps_recipe *recipe, uint32_t gap, uint64_t seed)
{
    poolsift_design *design = NULL;
    assert_ok(ps_recipe_build(recipe, gap, seed, &design, &error), &error);
    assert_non_null(design);
    assert_int_equal(design->samples, recipe->samples);
    return design;
}

static void fields_obey_the_axioms(void **state)
{
    (void)state;
    static const uint32_t orders[] = {2, 3, 4, 5, 8, 9, 13, 16, 25, 27, 32, 49};
    for (size_t i = 0; i < PS_COUNT(orders); i++) {
        const uint32_t order = orders[i];
        ps_field field;
        assert_ok(ps_field_new(order, &field, &error), &error);
        for (uint32_t triple = 0; triple < order * order * order; triple++) {
            const uint32_t a = triple % order;
            const uint32_t b = triple / order % order;
            const uint32_t c = triple / order / order;
            const uint32_t sum = ps_field_add(&field, a, b);
            assert_int_equal(sum, ps_field_add(&field, b, a));
            assert_int_equal(ps_field_subtract(&field, sum, b), a);
            assert_int_equal(ps_field_add(&field, sum, c),
                             ps_field_add(&field, a, ps_field_add(&field, b, c)));
            assert_int_equal(ps_field_multiply(&field, sum, c),
                             ps_field_add(&field, ps_field_multiply(&field, a, c),
                                          ps_field_multiply(&field, b, c)));
        }
        free(field.plus_one);
    }
}

static uint32_t largest_overlap(const poolsift_design *design)
{
    uint32_t largest = 0;
    for (uint32_t first = 0; first < design->samples; first++) {
        bool holds[256] = {false};
        for (uint32_t i = 0; i < ps_design_weight(design, first); i++) {
            holds[ps_design_column(design, first)[i]] = true;
        }
        for (uint32_t second = 0; second < first; second++) {
            uint32_t shared = 0;
            for (uint32_t i = 0; i < ps_design_weight(design, second); i++) {
                shared += holds[ps_design_column(design, second)[i]];
            }
            largest = PS_MAX(largest, shared);
        }
    }
    return largest;
}

static void codes_have_their_textbook_parameters(void **state)
{
    (void)state;
    static const struct {
        ps_recipe recipe;
        uint32_t rows;
        uint32_t weight;
        uint32_t overlap;
    } codes[] = {
        {RECIPE(reed_solomon, 729, 9, 3, 10), 90, 10, 2},
        {RECIPE(reed_solomon, 256, 4, 4, 5), 20, 5, 3},
        {RECIPE(reed_solomon, 72, 8, 2, 8), 64, 8, 1}, /* S(2,8,64) */
        {RECIPE(inversive, 68, 4, 2, 5), 17, 5, 2},    /* S(3,5,17) */
        {RECIPE(inversive, 819, 3, 3, 4), 28, 4, 2},   /* S(3,4,28) */
        {RECIPE(inversive, 350, 7, 2, 7), 49, 7, 2},   /* S(3,8,50), punctured */
        {RECIPE(inversive, 738, 9, 2, 10), 82, 10, 2}, /* S(3,10,82) */
        {RECIPE(witt, 253, 7), 23, 7, 3},              /* S(4,7,23) */
        {RECIPE(witt, 506, 8), 23, 8, 4},
        {RECIPE(witt, 1288, 11), 23, 11, 7},
        {RECIPE(difference_packing, 35, 15, 1, 3, 2, 1), 15, 3, 1}, /* S(2,3,15) */
        {RECIPE(difference_packing, 50, 5, 5, 4, 2), 25, 4, 1},     /* S(2,4,25) */
        {RECIPE(difference_packing, 82, 41, 1, 5, 2), 41, 5, 1},    /* S(2,5,41) */
        {RECIPE(difference_packing, 99, 15, 3, 5, 2, 1), 45, 5, 1}, /* S(2,5,45) */
        {RECIPE(sperner, 126, 9, 4), 9, 4, 3},
        {RECIPE(sperner, 56, 12, 3, 2), 12, 3, 2},
        {RECIPE(grid, 100, 3, 4, 2), 14, 3, 2},
        {RECIPE(incidence, 64, 4, 4), 32, 2, 1},
    };
    for (size_t i = 0; i < PS_COUNT(codes); i++) {
        ps_shape shape;
        assert_true(ps_recipe_measure(&codes[i].recipe, &shape));
        assert_int_equal(shape.columns, codes[i].recipe.samples);
        assert_int_equal(shape.overlap, codes[i].overlap);
        poolsift_design *design = build(&codes[i].recipe, 0, 1);
        assert_int_equal(design->pools, codes[i].rows);
        assert_int_equal(ps_design_largest_weight(design), codes[i].weight);
        assert_int_equal(ps_design_transfers(design), codes[i].weight * design->samples);
        assert_int_equal(largest_overlap(design), codes[i].overlap);
        poolsift_design_free(design);
    }
}

/* Each family, with the positives and errors to try, and the cap that its argument gives. */
static const struct {
    ps_recipe recipe;
    uint32_t positives;
    uint32_t errors;
    uint32_t covered;
} members[] = {
    {RECIPE(individual, 6, 1), 2, 0, 2},
    {RECIPE(individual, 6, 2), 2, 1, 3},
    {RECIPE(individual, 6, 3), 2, 2, 4},
    {RECIPE(individual, 5, 5), 2, 2, 2},
    {RECIPE(grid, 30, 2, 5, 1), 3, 0, 9},
    {RECIPE(grid, 36, 3, 3, 1), 2, 0, 8},
    {RECIPE(grid, 20, 2, 4, 1), 1, 0, 1},
    {RECIPE(incidence, 45, 5, 3), 3, 0, 6},
    {RECIPE(incidence, 27, 3, 3), 4, 0, 9},
    {RECIPE(sperner, 30, 7, 3), 1, 0, 1},
    {RECIPE(reed_solomon, 25, 5, 2, 4), 3, 0, 3},
    {RECIPE(reed_solomon, 30, 5, 2, 5), 2, 1, 2},
    {RECIPE(reed_solomon, 15, 3, 2, 3), 2, 0, 2}, /* three are tested alone */
    {RECIPE(concatenated, 121, 11, 2, 3, 9), 2, 0, 2},
    {RECIPE(concatenated, 60, 25, 2, 3, 13), 1, 1, 1},
    {RECIPE(difference_packing, 26, 13, 1, 3, 2), 2, 0, 2},
    {RECIPE(inversive, 68, 4, 2, 5), 2, 0, 2},
    {RECIPE(witt, 90, 7), 1, 1, 1},
    {RECIPE(doubled_witt, 263, 6), 2, 0, 2},
    {RECIPE(random_blocks, 20, 300, 30, 0, 1, 0, 4), 2, 0, 4},
    {RECIPE(random_blocks, 30, 320, 40, 0, 0, 1, 2), 1, 1, 2},
};

static void check_claim(const ps_recipe *recipe, const ps_promise *promise, uint32_t covered)
{
    ps_claim claim;
    assert_ok(ps_recipe_claim(recipe, promise, &claim, &error), &error);
    assert_int_equal(claim.covered, PS_MIN(covered, recipe->samples));
    poolsift_design *design = build(recipe, promise->gap, 1);
    assert_true(plain_has_gap(design, promise->gap));
    assert_true(plain_worst_covered(design, promise->max_positives, promise->errors) <= covered);
    if (claim.selector && recipe->samples <= 30 && promise->max_positives <= 2) {
        assert_true(
            plain_is_selector(design, 2 * promise->max_positives, promise->max_positives + 1, 0));
    }
    poolsift_design_free(design);
}

static void every_claim_holds_plainly(void **state)
{
    (void)state;
    for (size_t family = 0; family < ps_construction_count; family++) {
        size_t tried = 0;
        for (size_t i = 0; i < PS_COUNT(members); i++) {
            ps_recipe recipe = members[i].recipe;
            if (recipe.construction != ps_constructions[family]) {
                continue;
            }
            ps_promise promise = {POOLSIFT_COMPACT, members[i].positives,
                                  .errors = members[i].errors};
            check_claim(&recipe, &promise, members[i].covered);
            tried++;
            if (recipe.construction != &ps_construction_random_blocks) {
                /* And once more with every step that may follow a construction. */
                recipe.samples = PS_MIN(recipe.samples, 29);
                recipe.copies = 2;
                recipe.pool_size = 5;
                recipe.shortened = true;
                promise.gap = 2;
                check_claim(&recipe, &promise, 2 * members[i].covered);
            }
        }
        assert_int_not_equal(tried, 0);
    }
}

static void a_whole_grid_reaches_its_bound(void **state)
{
    (void)state;
    const ps_recipe recipe = RECIPE(grid, 18, 3, 2, 2);
    poolsift_design *design = build(&recipe, 0, 1);
    assert_int_equal(plain_worst_covered(design, 2, 0), 8);
    assert_int_equal(plain_worst_covered(design, 3, 0), 18);
    poolsift_design_free(design);
}

/* A 2 x 2 grid covers only 4 columns, but that is no help to the samples added beside it. */
static void a_small_grid_is_not_taken_for_superimposed(void **state)
{
    (void)state;
    const ps_recipe recipe = RECIPE(grid, 10, 2, 2);
    ps_claim claim;
    assert_ok(ps_recipe_claim(&recipe, &(ps_promise){.max_positives = 5}, &claim, &error), &error);
    assert_int_equal(claim.covered, 10);
    assert_false(claim.exact);
}

static poolsift_proof reprove(const poolsift_design *design, const ps_promise *promise,
                              const char *text, uint64_t seed)
{
    poolsift_proof proof = POOLSIFT_PROOF_NONE;
    double failure_log2 = 0;
    assert_ok(
        ps_plan_reprove(design, promise, text, seed, &(ps_work){0}, &proof, &failure_log2, &error),
        &error);
    assert_true(proof == POOLSIFT_PROOF_PROBABILISTIC ? failure_log2 < -40 : failure_log2 == 0);
    return proof;
}

static void only_the_stated_design_is_proved_again(void **state)
{
    (void)state;
    for (size_t i = 0; i < PS_COUNT(members); i++) {
        const ps_recipe *recipe = &members[i].recipe;
        const bool random = recipe->construction == &ps_construction_random_blocks;
        ps_promise promise = {POOLSIFT_COMPACT, members[i].positives, 0, members[i].covered,
                              members[i].errors};
        char text[160];
        ps_recipe_describe(recipe, text, sizeof text);
        poolsift_design *design = build(recipe, 0, 7);
        assert_ok(ps_design_order_rows(design, 3, 100, &error), &error);
        assert_int_equal(reprove(design, &promise, text, 7),
                         random ? POOLSIFT_PROOF_PROBABILISTIC : POOLSIFT_PROOF_ALGEBRAIC);
        assert_int_equal(reprove(design, &promise, text, 8),
                         random ? POOLSIFT_PROOF_NONE : POOLSIFT_PROOF_ALGEBRAIC);
        assert_int_equal(reprove(design, &promise, "grid, dimensions=4000000000, side=0", 7),
                         POOLSIFT_PROOF_NONE);
        promise.max_retests--;
        assert_int_equal(reprove(design, &promise, text, 7), POOLSIFT_PROOF_NONE);
        promise.max_retests++;
        memcpy(design->entries, ps_design_column(design, 1),
               ps_design_weight(design, 0) * sizeof *design->entries);
        assert_int_equal(reprove(design, &promise, text, 7), POOLSIFT_PROOF_NONE);
        poolsift_design_free(design);
    }
}

static void rows_are_ordered_and_split_without_loss(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(1, 0);
    for (uint32_t round = 0; round < 300; round++) {
        const uint32_t gap = round % 5;
        poolsift_design *design =
            plain_random_design(&random, 4 + round % 17, 1 + round % 13, 1, 3);
        poolsift_design *changed = NULL;
        assert_ok(ps_design_take(design, design->samples, &changed, &error), &error);
        assert_ok(ps_design_order_rows(changed, gap, 500, &error), &error);
        bool same = false;
        assert_ok(ps_design_same_rows(design, changed, &same, &error), &error);
        assert_true(same);
        assert_true(changed->pools <= (design->pools - 1) * (gap + 1) + 1);

        uint32_t largest = 0;
        assert_ok(ps_design_split_pools(changed, 2, &error), &error);
        assert_ok(ps_design_largest_pool(changed, &largest, &error), &error);
        assert_true(largest <= 2);
        assert_true(plain_has_gap(changed, gap));
        assert_true(plain_worst_covered(changed, 2, 0) <= plain_worst_covered(design, 2, 0));
        poolsift_design_free(design);
        poolsift_design_free(changed);
    }
}

/* Each row clashes with its two neighbours on a ring; steps of three keep those three apart. */
static void a_ring_needs_no_empty_rows(void **state)
{
    (void)state;
    poolsift_design *design = NULL;
    assert_ok(ps_design_new(10, 10, 20, &design, &error), &error);
    for (uint32_t row = 0; row < 10; row++) {
        assert_ok(ps_design_append(design, (uint32_t[]){row, (row + 1) % 10}, 2, &error), &error);
    }
    assert_ok(ps_design_order_rows(design, 2, PS_ROW_ORDER_MOVES, &error), &error);
    assert_true(plain_has_gap(design, 2));
    assert_int_equal(design->pools, 10);
    poolsift_design_free(design);
}

static void logarithms_agree_with_libm(void **state)
{
    (void)state;
    for (int step = -2000; step < 2000; step++) {
        const double power = step / 29.0;
        assert_near(ps_log2(exp2(power)), power, 1e-13);
        assert_near(ps_log2_sum(power, 3), log2(exp2(power) + 8), 1e-13);
    }
    assert_near(ps_log2_choose(1000000, 200),
                (lgamma(1000001) - lgamma(201) - lgamma(999801)) / log(2), 1e-6);
}

/* In one block, over every way to throw the columns: the chance that the first k all share their
 * rows with some other, or that those after the first k all fall on the rows of those. */
static double enumerated_chance(bool selector, uint32_t positives, uint32_t thrown, uint32_t size)
{
    const uint32_t ways = (uint32_t)ps_capped_power(size, thrown);
    uint32_t bad = 0;
    for (uint32_t way = 0; way < ways; way++) {
        uint32_t all[8] = {0};
        uint32_t first[8] = {0};
        for (uint32_t column = 0, rest = way; column < thrown; column++, rest /= size) {
            all[rest % size]++;
            first[rest % size] += column < positives;
        }
        bool escaped = false;
        for (uint32_t row = 0; row < size; row++) {
            escaped |=
                selector ? first[row] == 1 && all[row] == 1 : first[row] == 0 && all[row] > 0;
        }
        bad += !escaped;
    }
    return (double)bad / ways;
}

static double bound_log2(uint32_t columns, const ps_promise *promise, const ps_draw *draw)
{
    ps_union_bound bound;
    assert_ok(ps_union_bound_new(columns, promise, &bound, &error), &error);
    const double value = ps_union_bound_log2(&bound, draw);
    ps_union_bound_free(&bound);
    return value;
}

static void block_chances_match_enumeration(void **state)
{
    (void)state;
    for (uint32_t k = 1; k <= 4; k++) {
        for (uint32_t size = 2; size <= 4; size++) {
            /* Two blocks of `size` rows and one of size + 1. */
            const ps_draw draw = {.rows = 3 * size + 1, .weight = 3};
            const double choices = ps_log2_choose(50, k) + ps_log2_choose(50 - k, k);
            for (int selector = 0; selector <= 1; selector++) {
                const ps_promise promise = {selector ? POOLSIFT_SELECTOR : POOLSIFT_COMPACT, k, 0,
                                            2 * k - 1, 0};
                assert_near(bound_log2(50, &promise, &draw),
                            choices + 2 * log2(enumerated_chance(selector, k, 2 * k, size)) +
                                log2(enumerated_chance(selector, k, 2 * k, size + 1)),
                            1e-9);
            }
        }
    }
}

/* Draws so short that some fail, each under a different term of the bound. */
static void draws_fail_no_more_often_than_the_bound_says(void **state)
{
    (void)state;
    static const struct {
        ps_promise promise;
        ps_draw draw;
    } cases[] = {
        {{POOLSIFT_SELECTOR, 2, 0, 3, 0}, {26, 5, 0, 0, false}},
        {{POOLSIFT_SUPERIMPOSED, 1, 2, 1, 0}, {20, 3, 0, 2, false}},
        {{POOLSIFT_SUPERIMPOSED, 1, 0, 1, 1}, {48, 6, 0, 0, false}},
        {{POOLSIFT_COMPACT, 1, 1, 1, 0}, {16, 4, 1, 1, true}},
    };
    const uint32_t draws = 1500;
    for (size_t i = 0; i < PS_COUNT(cases); i++) {
        const ps_draw *draw = &cases[i].draw;
        const ps_recipe recipe = RECIPE(random_blocks, 8, draw->rows, draw->weight, draw->spacing,
                                        draw->gap, draw->balanced);
        uint32_t failures = 0;
        for (uint32_t seed = 0; seed < draws; seed++) {
            poolsift_design *design = NULL;
            assert_ok(ps_construction_make(&recipe, seed, 8, &design, &error), &error);
            assert_true(plain_has_gap(design, draw->gap));
            failures += !plain_keeps_promise(design, &cases[i].promise);
            poolsift_design_free(design);
        }
        const double bound = exp2(bound_log2(8, &cases[i].promise, draw));
        assert_true(failures > 0 && failures <= bound * draws && bound < 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_obey_the_axioms),
        cmocka_unit_test(codes_have_their_textbook_parameters),
        cmocka_unit_test(every_claim_holds_plainly),
        cmocka_unit_test(a_whole_grid_reaches_its_bound),
        cmocka_unit_test(a_small_grid_is_not_taken_for_superimposed),
        cmocka_unit_test(only_the_stated_design_is_proved_again),
        cmocka_unit_test(rows_are_ordered_and_split_without_loss),
        cmocka_unit_test(a_ring_needs_no_empty_rows),
        cmocka_unit_test(logarithms_agree_with_libm),
        cmocka_unit_test(block_chances_match_enumeration),
        cmocka_unit_test(draws_fail_no_more_often_than_the_bound_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
