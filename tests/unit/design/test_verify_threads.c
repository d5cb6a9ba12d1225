/* Whatever the threads and the instructions, a check gives the same verdict in the same steps. */
#include "support/check.h"

#include <pthread.h>

#include "design/verify.h"
#include "support/plain.h"

static poolsift_error error;

static void assert_same(const ps_verdict *actual, const ps_verdict *expected)
{
    assert_int_equal(actual->holds, expected->holds);
    assert_int_equal(actual->proof, expected->proof);
    assert_int_equal(actual->steps, expected->steps);
    assert_int_equal(actual->worst_candidates, expected->worst_candidates);
    assert_int_equal(actual->witness_count, expected->witness_count);
    for (uint32_t i = 0; i < expected->witness_count; i++) {
        assert_int_equal(actual->witness[i], expected->witness[i]);
    }
}

/* Frees the design. */
static void assert_repeats(poolsift_design *design, ps_check check, ps_holds holds)
{
    ps_verdict first;
    check.work.threads = 1;
    assert_ok(ps_verify(design, &check, &first, &error), &error);
    assert_int_equal(first.holds, holds);
    /* Shorter work never leaves the calling thread. */
    assert_true(first.steps > 1000000);
    for (check.path = PS_PATH_PORTABLE; check.path <= PS_PATH_AVX512; check.path++) {
        ps_verdict again;
        check.work.threads += 2;
        assert_ok(ps_verify(design, &check, &again, &error), &error);
        assert_same(&again, &first);
        ps_verdict_free(&again);
    }
    ps_verdict_free(&first);
    poolsift_design_free(design);
}

static poolsift_design *random_design(uint32_t pools, uint32_t samples, uint32_t weight)
{
    ps_random random = ps_random_seeded(3, 0);
    return plain_random_design(&random, pools, samples, weight, weight);
}

static void a_worst_case_repeats(void **state)
{
    (void)state;
    const ps_check check = {.promise = {POOLSIFT_COMPACT, 4, 0, 6, 0}, .worst_case = true};
    assert_repeats(random_design(40, 80, 6), check, PS_HOLDS_NO);
}

static void a_selector_proof_repeats(void **state)
{
    (void)state;
    const ps_check check = {.promise = {POOLSIFT_SELECTOR, 3, 0, 0, 0}};
    assert_repeats(random_design(110, 130, 12), check, PS_HOLDS_YES);
}

static void giving_up_repeats(void **state)
{
    (void)state;
    const ps_check check = {.promise = {POOLSIFT_COMPACT, 4, 0, 30, 0}, .step_limit = 2000000};
    assert_repeats(random_design(40, 150, 3), check, PS_HOLDS_UNKNOWN);
}

typedef struct {
    pthread_t caller;
    bool strayed;
    double fraction;
} watcher;

static bool cancel_once_under_way(void *context, const char *task, double fraction)
{
    (void)task;
    watcher *self = context;
    self->strayed |= !pthread_equal(pthread_self(), self->caller);
    self->fraction = fraction;
    return fraction < 0.01 || fraction == 1;
}

static void the_caller_hears_of_progress_and_can_cancel(void **state)
{
    (void)state;
    poolsift_design *design = random_design(60, 200, 7);
    watcher seen = {.caller = pthread_self()};
    const ps_check check = {.promise = {POOLSIFT_COMPACT, 4, 0, 20, 0},
                            .work = {3, cancel_once_under_way, &seen}};
    ps_verdict verdict;
    assert_int_equal(ps_verify(design, &check, &verdict, &error), POOLSIFT_CANCELLED);
    assert_int_equal(verdict.holds, PS_HOLDS_UNKNOWN);
    assert_false(seen.strayed);
    assert_true(seen.fraction >= 0.01 && seen.fraction < 1);
    poolsift_design_free(design);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_worst_case_repeats),
        cmocka_unit_test(a_selector_proof_repeats),
        cmocka_unit_test(giving_up_repeats),
        cmocka_unit_test(the_caller_hears_of_progress_and_can_cancel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
