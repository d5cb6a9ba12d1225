/* The verifier against the plain checkers, on seeded random matrices. */
#include "support/check.h"

#include <stdlib.h>

#include "base/text.h"
#include "design/verify.h"
#include "support/plain.h"

enum {
    MOST_POOLS = 64
};

static poolsift_error error;

/* POOLSIFT_TRIALS multiplies the trials, for a long run after a change to the pruning. */
static uint32_t scale(void)
{
    uint64_t factor;
    const char *text = getenv("POOLSIFT_TRIALS");
    return text != NULL && ps_parse_unsigned(text, &factor) ? (uint32_t)factor : 1;
}

static uint32_t between(ps_random *random, uint32_t least, uint32_t most)
{
    return least + ps_random_below(random, most - least + 1);
}

/* Small and varied: even and uneven weights, empty rows and columns, equal columns. */
static poolsift_design *small_design(ps_random *random, uint32_t errors)
{
    const uint32_t samples = between(random, 1, 13 - 2 * errors);
    const uint32_t pools = between(random, 1, 24 - 3 * errors);
    const uint32_t heaviest = between(random, 1, 5) + 2 * errors;
    const uint32_t lightest = between(random, 0, 2) == 0 ? between(random, 0, heaviest) : heaviest;
    return plain_random_design(random, pools, samples, lightest, heaviest);
}

static uint32_t private_rows(const poolsift_design *design, const ps_verdict *verdict,
                             uint32_t place)
{
    const uint32_t column = verdict->witness[place];
    uint32_t count = 0;
    for (uint32_t i = 0; i < ps_design_weight(design, column); i++) {
        uint32_t holders = 0;
        for (uint32_t other = 0; other < verdict->witness_count; other++) {
            for (uint32_t j = 0; j < ps_design_weight(design, verdict->witness[other]); j++) {
                holders += ps_design_column(design, verdict->witness[other])[j] ==
                           ps_design_column(design, column)[i];
            }
        }
        count += holders == 1;
    }
    return count;
}

static void assert_witness(const poolsift_design *design, const ps_check *check,
                           const ps_verdict *verdict)
{
    const ps_promise *promise = &check->promise;
    for (uint32_t i = 0; i < verdict->witness_count; i++) {
        assert_true(verdict->witness[i] < design->samples);
        for (uint32_t j = 0; j < i; j++) {
            assert_int_not_equal(verdict->witness[i], verdict->witness[j]);
        }
    }
    if (verdict->gap_broken) {
        const uint32_t *rows = ps_design_column(design, verdict->witness[0]);
        bool close = false;
        for (uint32_t i = 1; i < ps_design_weight(design, verdict->witness[0]); i++) {
            close |= rows[i] - rows[i - 1] - 1 < promise->gap;
        }
        assert_true(close);
    } else if (verdict->selector_broken) {
        const uint32_t tuple = check->tuple != 0 ? check->tuple : 2 * promise->max_positives;
        const uint32_t rows = check->tuple != 0 ? check->rows : promise->max_positives + 1;
        assert_int_equal(verdict->witness_count, PS_MIN(tuple, design->samples));
        assert_int_equal(verdict->witness_chosen, tuple - rows + 1);
        for (uint32_t i = 0; i < verdict->witness_chosen; i++) {
            assert_true(private_rows(design, verdict, i) <=
                        (check->tuple != 0 ? 2 * promise->errors : 0));
        }
    } else {
        assert_true(verdict->witness_chosen <= promise->max_positives);
        assert_true(verdict->wrong_pool_count <= promise->errors);
        assert_int_equal(verdict->witness_count,
                         plain_covered(design, verdict->witness, verdict->witness_chosen,
                                       verdict->wrong_pools, verdict->wrong_pool_count,
                                       promise->errors));
        assert_true(verdict->witness_count > (promise->kind == POOLSIFT_SUPERIMPOSED
                                                  ? verdict->witness_chosen
                                                  : promise->max_retests));
    }
}

/* Returns whether the property holds. */
static bool assert_agrees(const poolsift_design *design, const ps_check *check)
{
    const ps_promise *promise = &check->promise;
    const bool holds = check->tuple != 0 ? plain_has_gap(design, promise->gap) &&
                                               plain_is_selector(design, check->tuple, check->rows,
                                                                 promise->errors)
                                         : plain_keeps_promise(design, promise);
    ps_verdict verdict;
    assert_ok(ps_verify(design, check, &verdict, &error), &error);
    assert_int_equal(verdict.holds, holds ? PS_HOLDS_YES : PS_HOLDS_NO);
    assert_int_equal(verdict.proof != POOLSIFT_PROOF_NONE, holds);
    if (!holds) {
        assert_witness(design, check, &verdict);
    }
    if (check->worst_case) {
        assert_int_equal(verdict.worst_candidates,
                         plain_worst_covered(design, promise->max_positives, promise->errors));
    }
    ps_verdict_free(&verdict);
    return holds;
}

/* A cap at the worst case or just under it, where a wrong pruning would show. */
static ps_check random_check(ps_random *random, const poolsift_design *design, uint32_t errors,
                             uint32_t most_positives)
{
    ps_check check = {.work = {.threads = 1}};
    ps_promise *promise = &check.promise;
    promise->errors = errors;
    promise->kind = (poolsift_kind)between(random, 0, 2);
    promise->max_positives = between(random, 1, most_positives);
    promise->gap = between(random, 0, 9) == 0;
    const uint32_t worst = plain_worst_covered(design, promise->max_positives, errors);
    promise->max_retests = worst - between(random, 0, worst > 1);
    check.worst_case = between(random, 0, 1);
    check.path = (ps_vector_path)between(random, PS_PATH_BEST, PS_PATH_AVX512);
    if (between(random, 0, 3) == 0) {
        check.tuple = between(random, 1, 2 * most_positives);
        check.rows = between(random, 1, check.tuple);
    }
    return check;
}

/* `make` fills in a row symmetry, or something that is not one, when it has any. */
typedef poolsift_design *(*design_maker)(ps_random *random, uint32_t errors, uint32_t *symmetry);

static void assert_family_agrees(design_maker make, uint32_t trials, uint32_t most_positives)
{
    uint32_t held = 0;
    for (uint32_t trial = 0; trial < trials * scale(); trial++) {
        ps_random random = ps_random_seeded(trials, trial);
        const uint32_t errors = trial % 4 == 0 ? between(&random, 1, 2) : 0;
        uint32_t symmetry[MOST_POOLS] = {UINT32_MAX};
        poolsift_design *design = make(&random, errors, symmetry);
        ps_check check = random_check(&random, design, errors, PS_MAX(most_positives - errors, 1));
        check.row_symmetry = symmetry[0] != UINT32_MAX ? symmetry : NULL;
        held += assert_agrees(design, &check);
        poolsift_design_free(design);
    }
    assert_in_range(held, trials * scale() / 8, trials * scale() * 7 / 8);
}

static poolsift_design *any_small(ps_random *random, uint32_t errors, uint32_t *symmetry)
{
    poolsift_design *design = small_design(random, errors);
    const bool is_permutation = between(random, 0, 1);
    for (uint32_t row = 0; row < design->pools; row++) {
        symmetry[row] =
            is_permutation ? (row + 1) % design->pools : between(random, 0, design->pools);
    }
    return design;
}

/* Large enough that most sets are ruled out, not visited. */
static poolsift_design *any_sparse(ps_random *random, uint32_t errors, uint32_t *symmetry)
{
    symmetry[0] = UINT32_MAX;
    const uint32_t weight = between(random, 3, 7) + 2 * errors;
    const uint32_t samples = between(random, 12, 22) - 4 * errors;
    const uint32_t pools = between(random, 3, errors > 0 ? 3 : 7) * weight;
    return plain_random_design(random, pools, samples, weight - between(random, 0, 1), weight);
}

static void append_moved(poolsift_design *to, const poolsift_design *from, uint32_t column,
                         const uint32_t *places)
{
    uint32_t rows[MOST_POOLS];
    for (uint32_t i = 0; i < ps_design_weight(from, column); i++) {
        rows[i] = places[ps_design_column(from, column)[i]];
    }
    assert_ok(ps_design_append(to, rows, ps_design_weight(from, column), &error), &error);
}

static poolsift_design *empty_design(uint32_t pools)
{
    poolsift_design *design;
    assert_ok(ps_design_new(pools, 0, 0, &design, &error), &error);
    return design;
}

/* Whole orbits of a shift within each run of `order` rows. */
static poolsift_design *any_cyclic(ps_random *random, uint32_t errors, uint32_t *symmetry)
{
    const uint32_t order = between(random, 2, 6);
    const uint32_t pools = order * between(random, 2, 5 - errors);
    const uint32_t weight = between(random, 2, 5) + 2 * errors;
    poolsift_design *starts =
        plain_random_design(random, pools, between(random, 1, 3), weight - 1, weight);
    poolsift_design *design = empty_design(pools);
    for (uint32_t shift = order; shift > 0; shift--) {
        for (uint32_t row = 0; row < pools; row++) {
            symmetry[row] = row / order * order + (row + shift) % order;
        }
        for (uint32_t column = 0; column < starts->samples; column++) {
            append_moved(design, starts, column, symmetry);
        }
    }
    poolsift_design_free(starts);
    return design;
}

/* Three blocks on interleaved rows, often copies of one. */
static poolsift_design *any_blocks(ps_random *random, uint32_t errors, uint32_t *symmetry)
{
    symmetry[0] = UINT32_MAX;
    const uint32_t pools = between(random, 2, 7);
    poolsift_design *design = empty_design(3 * pools);
    poolsift_design *block = NULL;
    for (uint32_t place = 0; place < 3; place++) {
        if (block == NULL || between(random, 0, 1)) {
            poolsift_design_free(block);
            const uint32_t samples = between(random, 1, 5 - errors);
            const uint32_t weight = between(random, 1, 3) + errors;
            block = plain_random_design(random, pools, samples, weight, weight + errors);
        }
        uint32_t places[MOST_POOLS];
        for (uint32_t row = 0; row < pools; row++) {
            places[row] = 3 * row + place;
        }
        for (uint32_t column = 0; column < block->samples; column++) {
            append_moved(design, block, column, places);
        }
    }
    poolsift_design_free(block);
    return design;
}

/* Cells of a grid or a code, drawn with repeats, or each taken twice. */
static poolsift_design *any_repeated(ps_random *random, uint32_t errors, uint32_t *symmetry)
{
    symmetry[0] = UINT32_MAX;
    const uint32_t prime = between(random, 0, 1) ? 3 : 5;
    const uint32_t weight = between(random, 2, 3) + errors;
    poolsift_design *code = plain_polynomial_design(prime, weight, between(random, 4, 25));
    poolsift_design *design = empty_design(code->pools);
    const bool twice = between(random, 0, 1);
    for (uint32_t i = between(random, 6, 17 - 3 * errors); i-- > 0;) {
        const uint32_t column = (twice ? i / 2 : between(random, 0, 99)) % code->samples;
        assert_ok(ps_design_append(design, ps_design_column(code, column), weight, &error), &error);
    }
    poolsift_design_free(code);
    return design;
}

static void agrees_on_small_matrices(void **state)
{
    (void)state;
    assert_family_agrees(any_small, 8000, 5);
}

static void agrees_on_sparse_matrices(void **state)
{
    (void)state;
    assert_family_agrees(any_sparse, 1000, 4);
}

static void agrees_under_a_symmetry(void **state)
{
    (void)state;
    assert_family_agrees(any_cyclic, 2000, 4);
}

static void agrees_on_blocks(void **state)
{
    (void)state;
    assert_family_agrees(any_blocks, 3000, 5);
}

static void agrees_on_repeated_columns(void **state)
{
    (void)state;
    assert_family_agrees(any_repeated, 1500, 3);
}

/* Sets of several vectors, and counters of more planes than the kernels unroll. */
static void agrees_on_wide_and_heavy_matrices(void **state)
{
    (void)state;
    static const struct {
        uint32_t pools, samples, weight, positives;
    } sizes[] = {
        {40, 1100, 3, 1}, {60, 130, 6, 2}, {48, 20, 20, 3}, {64, 16, 35, 3}, {400, 12, 290, 3}};
    for (uint32_t trial = 0; trial < 6 * PS_COUNT(sizes); trial++) {
        ps_random random = ps_random_seeded(2, trial);
        const size_t size = trial % PS_COUNT(sizes);
        poolsift_design *design =
            plain_random_design(&random, sizes[size].pools, sizes[size].samples,
                                sizes[size].weight - 1, sizes[size].weight);
        const uint32_t positives = sizes[size].positives;
        const ps_check check = {
            .promise = {POOLSIFT_COMPACT, positives, 0, 2 * positives, 0},
            .worst_case = true,
            .tuple = design->samples < 100 ? 2 * positives : 0,
            .rows = positives + 1,
            .path = (ps_vector_path)(PS_PATH_PORTABLE + trial % 3),
        };
        assert_agrees(design, &check);
        poolsift_design_free(design);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_on_small_matrices),
        cmocka_unit_test(agrees_on_sparse_matrices),
        cmocka_unit_test(agrees_under_a_symmetry),
        cmocka_unit_test(agrees_on_blocks),
        cmocka_unit_test(agrees_on_repeated_columns),
        cmocka_unit_test(agrees_on_wide_and_heavy_matrices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
