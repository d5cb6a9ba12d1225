/* The verifier against the plain checkers, on seeded random matrices. */
#include "support/check.h"

#include <stdlib.h>

#include "design/verify.h"
#include "support/plain.h"

static poolsift_error error;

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
    check.path = (ps_path)between(random, PS_PATH_BEST, PS_PATH_AVX512);
    if (between(random, 0, 3) == 0) {
        check.tuple = between(random, 1, 2 * most_positives);
        check.rows = between(random, 1, check.tuple);
    }
    return check;
}

static void agrees_on_small_matrices(void **state)
{
    (void)state;
    const uint32_t trials = 9000;
    uint32_t held = 0;
    for (uint32_t trial = 0; trial < trials; trial++) {
        ps_random random = ps_random_seeded(1, trial);
        const uint32_t errors = trial % 4 == 0 ? between(&random, 1, 2) : 0;
        poolsift_design *design = small_design(&random, errors);
        const ps_check check = random_check(&random, design, errors, 5 - errors);
        held += assert_agrees(design, &check);
        poolsift_design_free(design);
    }
    assert_in_range(held, trials / 4, trials * 3 / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_on_small_matrices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
