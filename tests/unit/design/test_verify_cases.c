/* Designs whose answers are known: too large for the plain checkers, or at an edge. */
#include "support/check.h"

#include "design/reshape.h"
#include "design/verify.h"
#include "support/plain.h"

static poolsift_error error;

static ps_check check_of(poolsift_kind kind, uint32_t positives)
{
    return (ps_check){.promise = {.kind = kind, .max_positives = positives}};
}

/* Keeps the numbers, and frees the witness. */
static ps_verdict verdict_of(const poolsift_design *design, ps_check check)
{
    ps_verdict verdict;
    assert_ok(ps_verify(design, &check, &verdict, &error), &error);
    const ps_verdict numbers = verdict;
    ps_verdict_free(&verdict);
    return numbers;
}

static void assert_proved(const poolsift_design *design, ps_check check, poolsift_proof proof)
{
    const ps_verdict verdict = verdict_of(design, check);
    assert_int_equal(verdict.holds, PS_HOLDS_YES);
    assert_int_equal(verdict.proof, proof);
}

static poolsift_design *empty_design(uint32_t pools)
{
    poolsift_design *design;
    assert_ok(ps_design_new(pools, 0, 0, &design, &error), &error);
    return design;
}

/* Adds the columns of `from`, each row moved to `first + (row + shift) % from->pools`. */
static void append_shifted(poolsift_design *to, const poolsift_design *from, uint32_t first,
                           uint32_t shift)
{
    for (uint32_t column = 0; column < from->samples; column++) {
        uint32_t rows[16];
        for (uint32_t i = 0; i < ps_design_weight(from, column); i++) {
            rows[i] = first + (ps_design_column(from, column)[i] + shift) % from->pools;
        }
        assert_ok(ps_design_append(to, rows, ps_design_weight(from, column), &error), &error);
    }
}

/* Parabolas meet at most twice, so j of them and 2E errors need a weight above 2j + 2E. */
static void the_overlap_argument_is_sharp(void **state)
{
    (void)state;
    poolsift_design *design = plain_polynomial_design(11, 11, 1331);
    ps_check check = check_of(POOLSIFT_SUPERIMPOSED, 5);
    assert_proved(design, check, POOLSIFT_PROOF_ALGEBRAIC);
    assert_proved(design, check_of(POOLSIFT_SELECTOR, 3), POOLSIFT_PROOF_ALGEBRAIC);
    assert_int_equal(verdict_of(design, check_of(POOLSIFT_SUPERIMPOSED, 6)).holds, PS_HOLDS_NO);
    check.promise.errors = 1;
    assert_int_equal(verdict_of(design, check).holds, PS_HOLDS_NO);
    check.promise.max_positives = 4;
    assert_proved(design, check, POOLSIFT_PROOF_ALGEBRAIC);

    assert_ok(ps_design_share_columns(&design, 2, 2661, &error), &error);
    assert_proved(design, check_of(POOLSIFT_COMPACT, 5), POOLSIFT_PROOF_ALGEBRAIC);
    poolsift_design_free(design);
}

static void search_proves_what_overlaps_cannot(void **state)
{
    (void)state;
    poolsift_design *design = plain_polynomial_design(11, 9, 300);
    assert_proved(design, check_of(POOLSIFT_SELECTOR, 3), POOLSIFT_PROOF_EXHAUSTIVE);
    poolsift_design_free(design);
}

/* Where overlaps prove a selector but its cap took a search, the whole is not algebraic. */
static void a_cap_from_the_worst_case_has_its_proof(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(6, 0);
    uint32_t searched_caps = 0;
    for (uint32_t round = 0; round < 200; round++) {
        poolsift_design *design = plain_random_design(&random, 24, 8, 2, 6);
        ps_check cap_alone = check_of(POOLSIFT_COMPACT, 2);
        cap_alone.worst_case = true;
        cap_alone.promise.errors = round % 2;
        cap_alone.promise.max_retests = plain_worst_covered(design, 2, round % 2);
        ps_check selector = check_of(POOLSIFT_SELECTOR, 2);
        selector.worst_case = true;
        if (verdict_of(design, selector).proof == POOLSIFT_PROOF_ALGEBRAIC &&
            verdict_of(design, cap_alone).proof == POOLSIFT_PROOF_EXHAUSTIVE) {
            searched_caps++;
            selector.promise.errors = round % 2;
            selector.promise.max_retests = PS_ANY_CAP;
            assert_proved(design, selector, POOLSIFT_PROOF_EXHAUSTIVE);
            if (selector.promise.errors > 0) {
                selector.promise.max_retests = cap_alone.promise.max_retests;
                assert_proved(design, selector, POOLSIFT_PROOF_EXHAUSTIVE);
            }
            /* No cap is asked of a general tuple, so the search is no part of its proof. */
            cap_alone.tuple = 4;
            cap_alone.rows = 3;
            cap_alone.promise.errors = 0;
            assert_proved(design, cap_alone, POOLSIFT_PROOF_ALGEBRAIC);
        }
        poolsift_design_free(design);
    }
    assert_true(searched_caps > 0);
}

static void a_large_grid_has_an_exact_worst_case(void **state)
{
    (void)state;
    poolsift_design *design = plain_polynomial_design(101, 2, 101 * 101);
    ps_check check = check_of(POOLSIFT_COMPACT, 10);
    check.worst_case = true;
    check.promise.max_retests = 100;
    assert_proved(design, check, POOLSIFT_PROOF_ALGEBRAIC);
    check.promise.max_retests = 99;
    const ps_verdict verdict = verdict_of(design, check);
    assert_int_equal(verdict.holds, PS_HOLDS_NO);
    assert_int_equal(verdict.worst_candidates, 100);
    poolsift_design_free(design);
}

/* Three positives in a 3 x 3 grid cover it all, so 3 for each is the most that any can do. */
static void positives_are_shared_out_among_blocks(void **state)
{
    (void)state;
    poolsift_design *grid = plain_polynomial_design(3, 2, 9);
    poolsift_design *design = empty_design(6 * 2000);
    for (uint32_t block = 0; block < 2000; block++) {
        append_shifted(design, grid, 6 * block, 0);
    }
    ps_check check = check_of(POOLSIFT_COMPACT, 20);
    check.worst_case = true;
    assert_int_equal(verdict_of(design, check).worst_candidates, 6 * 9 + 4);
    poolsift_design_free(grid);
    poolsift_design_free(design);
}

static void a_symmetry_divides_the_work(void **state)
{
    (void)state;
    enum {
        ORDER = 41
    };
    ps_random random = ps_random_seeded(4, 0);
    poolsift_design *starts = plain_random_design(&random, ORDER, 4, 5, 5);
    poolsift_design *design = empty_design(ORDER);
    uint32_t shift[ORDER];
    for (uint32_t row = 0; row < ORDER; row++) {
        append_shifted(design, starts, 0, row);
        shift[row] = (row + 1) % ORDER;
    }
    ps_check check = check_of(POOLSIFT_COMPACT, 4);
    check.worst_case = true;
    const ps_verdict plain = verdict_of(design, check);
    check.row_symmetry = shift;
    const ps_verdict quick = verdict_of(design, check);
    assert_int_equal(quick.worst_candidates, plain.worst_candidates);
    assert_true(quick.steps < plain.steps / 5);
    poolsift_design_free(starts);
    poolsift_design_free(design);
}

static void out_of_reach_is_unknown_and_soon(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(5, 0);
    poolsift_design *design = plain_random_design(&random, 500, 3000, 22, 22);
    for (poolsift_kind kind = POOLSIFT_SELECTOR; kind <= POOLSIFT_COMPACT; kind++) {
        ps_check check = check_of(kind, 10);
        check.step_limit = ps_verify_steps(1);
        const ps_verdict verdict = verdict_of(design, check);
        assert_int_equal(verdict.holds, PS_HOLDS_UNKNOWN);
        assert_int_equal(verdict.proof, POOLSIFT_PROOF_NONE);
        assert_true(verdict.steps < check.step_limit / 10);
    }
    poolsift_design_free(design);
}

/* It has too many columns for a search, so only the probes can answer. */
static void a_huge_bad_design_gets_a_no(void **state)
{
    (void)state;
    poolsift_design *design = plain_polynomial_design(53, 5, 140000);
    for (poolsift_kind kind = POOLSIFT_SELECTOR; kind <= POOLSIFT_SUPERIMPOSED; kind++) {
        assert_int_equal(verdict_of(design, check_of(kind, 8)).holds, PS_HOLDS_NO);
    }
    poolsift_design_free(design);
}

static poolsift_verdict *run(const poolsift_check *check, const poolsift_design *design)
{
    poolsift_verdict *verdict;
    assert_ok(poolsift_check_run(check, design, &verdict, &error), &error);
    return verdict;
}

static void assert_violation(const poolsift_check *check, const poolsift_design *design,
                             poolsift_violation violation, uint32_t samples)
{
    poolsift_verdict *verdict = run(check, design);
    const bool holds = violation == POOLSIFT_VIOLATION_NONE;
    uint32_t count;
    uint32_t chosen;
    assert_int_equal(poolsift_verdict_holds(verdict),
                     holds ? POOLSIFT_HOLDS_YES : POOLSIFT_HOLDS_NO);
    assert_int_equal(poolsift_verdict_proof(verdict) != POOLSIFT_PROOF_NONE, holds);
    assert_int_equal(poolsift_verdict_violation(verdict), violation);
    assert_int_equal(poolsift_verdict_witness(verdict, &count, &chosen) == NULL, holds);
    assert_int_equal(count, samples);
    poolsift_verdict_free(verdict);
}

static void the_public_check_has_every_property(void **state)
{
    (void)state;
    poolsift_design *grid = plain_polynomial_design(3, 2, 9);
    poolsift_check *check = poolsift_check_new(POOLSIFT_COMPACT, 2);
    poolsift_check_set_threads(check, 1);
    poolsift_check_set_effort(check, 0);
    poolsift_check_set_progress(check, NULL, NULL);
    assert_violation(check, grid, POOLSIFT_VIOLATION_NONE, 0);
    poolsift_check_set_max_retests(check, 3);
    assert_violation(check, grid, POOLSIFT_VIOLATION_COVERED, 4);

    poolsift_check_set_errors(check, 1);
    poolsift_check_set_max_retests(check, 8);
    poolsift_check_set_worst_case(check, true);
    poolsift_verdict *verdict = run(check, grid);
    uint32_t wrong;
    assert_int_equal(poolsift_verdict_worst_candidates(verdict), 9);
    assert_non_null(poolsift_verdict_wrong_pools(verdict, &wrong));
    assert_int_equal(wrong, 1);
    poolsift_verdict_free(verdict);

    poolsift_check_set_tuple(check, 3, 0);
    assert_violation(check, grid, POOLSIFT_VIOLATION_SELECTOR, 3);
    poolsift_check_set_weight(check, 3);
    assert_violation(check, grid, POOLSIFT_VIOLATION_WEIGHT, 1);
    poolsift_check_set_gap(check, 3);
    assert_violation(check, grid, POOLSIFT_VIOLATION_GAP, 1);
    poolsift_check_free(check);
    poolsift_design_free(grid);
}

static void assert_refused(poolsift_check *check, const poolsift_design *design, const char *cause)
{
    poolsift_verdict *verdict;
    assert_int_equal(poolsift_check_run(check, design, &verdict, &error), POOLSIFT_BAD_INPUT);
    assert_null(verdict);
    assert_contains(error.message, cause);
    poolsift_check_free(check);
}

static void the_public_check_refuses_nonsense(void **state)
{
    (void)state;
    poolsift_design *grid = plain_polynomial_design(3, 2, 9);
    assert_refused(NULL, grid, "NULL");
    assert_refused(poolsift_check_new(POOLSIFT_SELECTOR, 0), grid, "positives is 0");
    assert_refused(poolsift_check_new((poolsift_kind)3, 1), grid, "no kind");
    poolsift_check *check = poolsift_check_new(POOLSIFT_SELECTOR, 1);
    poolsift_check_set_tuple(check, 2, 3);
    assert_refused(check, grid, "3 rows");
    poolsift_design_free(grid);
}

static void the_largest_numbers_do_not_overflow(void **state)
{
    (void)state;
    poolsift_design *grid = plain_polynomial_design(3, 2, 9);
    for (poolsift_kind kind = POOLSIFT_SELECTOR; kind <= POOLSIFT_SUPERIMPOSED; kind++) {
        ps_check check = check_of(kind, UINT32_MAX);
        check.promise.errors = UINT32_MAX;
        check.step_limit = UINT64_MAX;
        check.worst_case = true;
        const ps_verdict verdict = verdict_of(grid, check);
        assert_int_equal(verdict.holds, kind == POOLSIFT_SUPERIMPOSED ? PS_HOLDS_NO : PS_HOLDS_YES);
        assert_int_equal(verdict.worst_candidates, 9);
    }
    poolsift_design_free(grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_overlap_argument_is_sharp),
        cmocka_unit_test(search_proves_what_overlaps_cannot),
        cmocka_unit_test(a_cap_from_the_worst_case_has_its_proof),
        cmocka_unit_test(a_large_grid_has_an_exact_worst_case),
        cmocka_unit_test(positives_are_shared_out_among_blocks),
        cmocka_unit_test(a_symmetry_divides_the_work),
        cmocka_unit_test(out_of_reach_is_unknown_and_soon),
        cmocka_unit_test(a_huge_bad_design_gets_a_no),
        cmocka_unit_test(the_public_check_has_every_property),
        cmocka_unit_test(the_public_check_refuses_nonsense),
        cmocka_unit_test(the_largest_numbers_do_not_overflow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
