#include "support/check.h"

#include <stdlib.h>
#include <string.h>

#include "design/adopt.h"
#include "design/planner/blocks.h"
#include "design/planner/check.h"
#include "design/reprove.h"
#include "design/reshape.h"
#include "support/plain.h"

static poolsift_error error;

static poolsift_request ask(poolsift_kind kind, uint32_t samples, uint32_t positives)
{
    return (poolsift_request){.samples = samples,
                              .promise = {kind, .max_positives = positives},
                              .seed = 1,
                              .work.threads = 1};
}

static poolsift_plan plan_for(const poolsift_request *request)
{
    poolsift_plan plan = {0};
    assert_ok(ps_plan_build(request, &plan, &error), &error);
    return plan;
}

static uint32_t pools_for(const poolsift_request *request)
{
    poolsift_plan plan = plan_for(request);
    const uint32_t pools = plan.design->pools;
    ps_plan_clear(&plan);
    return pools;
}

static poolsift_status refusal(const poolsift_request *request)
{
    poolsift_plan plan = {0};
    const poolsift_status status = ps_plan_build(request, &plan, &error);
    assert_null(plan.design);
    return status;
}

/* The number after these words in the last remedy. */
static uint32_t suggested(const char *words)
{
    assert_contains(error.remedy, words);
    const char *found = strstr(error.remedy, words);
    return found == NULL ? 0 : (uint32_t)strtoul(found + strlen(words), NULL, 10);
}

static void check_limits(const poolsift_request *request, const poolsift_design *design)
{
    uint32_t *sizes = ps_design_pool_sizes(design);
    assert_non_null(sizes);
    for (uint32_t pool = 0; request->max_pool_size != 0 && pool < design->pools; pool++) {
        assert_true(sizes[pool] <= request->max_pool_size);
    }
    free(sizes);
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        assert_in_range(ps_design_weight(design, sample), 1,
                        request->max_pools_per_sample != 0 ? request->max_pools_per_sample : 1000);
    }
    assert_true(request->max_pools == 0 || design->pools <= request->max_pools);
    assert_true(plain_has_gap(design, request->promise.gap));
}

static void check_plainly(const poolsift_request *request)
{
    poolsift_plan plan = plan_for(request);
    assert_int_equal(plan.design->samples, request->samples);
    assert_int_equal(plan.promise.kind, request->promise.kind);
    assert_int_equal(plan.promise.errors, request->promise.errors);
    assert_true(plain_keeps_promise(plan.design, &plan.promise));
    if (!request->auto_retests) {
        const uint32_t asked = request->promise.max_retests;
        assert_true(plan.promise.max_retests <=
                    (asked != 0 ? asked : 2 * plan.promise.max_positives));
    }
    if (request->promise.errors == 0 && request->method == POOLSIFT_METHOD_AUTO) {
        assert_true(plan.design->pools <= request->samples);
    }
    check_limits(request, plan.design);
    ps_plan_clear(&plan);
}

static void tiny_and_odd_requests_get_answers(void **state)
{
    (void)state;
    static const uint32_t gaps[] = {0, 1, 40};
    for (uint32_t samples = 1; samples <= 9; samples++) {
        for (uint32_t positives = 1; positives <= 10; positives += 1 + positives / 3) {
            for (uint32_t variant = 0; variant < 9; variant++) {
                poolsift_request request = ask(variant % 3, samples, positives);
                request.promise.gap = gaps[variant / 3];
                request.effort = variant == 1;
                check_plainly(&request);
                request.method = POOLSIFT_METHOD_QARY;
                request.effort = 1;
                check_plainly(&request);
            }
        }
    }
}

static uint32_t sometimes(ps_random *random, uint32_t least, uint32_t most)
{
    const uint32_t value = least + ps_random_below(random, most + 1 - least);
    return ps_random_below(random, 3) == 0 ? value : 0;
}

static void every_mix_of_limits_keeps_the_promise(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(4, 0);
    for (uint32_t round = 0; round < 240; round++) {
        const uint32_t positives = 1 + round / 3 % 3;
        const uint32_t errors = positives < 3 ? sometimes(&random, 1, 3 - positives) : 0;
        const uint32_t samples = 5 + ps_random_below(&random, positives + errors < 3 ? 40 : 16);
        poolsift_request request = ask(round % 3, samples, positives);
        request.promise.errors = errors;
        request.promise.gap = sometimes(&random, 1, 4);
        request.max_pool_size = sometimes(&random, 1, 9);
        request.max_pools_per_sample = sometimes(&random, 1 + 2 * errors, 5 + 2 * errors);
        request.effort = round % 4 == 0;
        request.seed = round;
        if (request.promise.kind == POOLSIFT_COMPACT) {
            request.promise.max_retests = sometimes(&random, positives, 4 * positives);
            request.auto_retests = request.promise.max_retests == 0 && round % 2 == 0;
        }
        check_plainly(&request);
    }
}

static void algebra_alone_reaches_the_known_designs(void **state)
{
    (void)state;
    static const struct {
        poolsift_kind kind;
        uint32_t samples;
        uint32_t positives;
        uint32_t gap;
        uint32_t pools;
    } known[] = {
        {POOLSIFT_SUPERIMPOSED, 96, 1, 0, 9},  {POOLSIFT_SUPERIMPOSED, 96, 2, 0, 21},
        {POOLSIFT_SUPERIMPOSED, 96, 3, 0, 36}, {POOLSIFT_SUPERIMPOSED, 96, 4, 0, 45},
        {POOLSIFT_COMPACT, 96, 2, 0, 16},      {POOLSIFT_COMPACT, 96, 2, 2, 20},
        {POOLSIFT_COMPACT, 384, 2, 0, 23},     {POOLSIFT_SELECTOR, 10000, 10, 2, 780},
        {POOLSIFT_COMPACT, 10000, 10, 2, 413},
    };
    for (size_t i = 0; i < PS_COUNT(known); i++) {
        poolsift_request request = ask(known[i].kind, known[i].samples, known[i].positives);
        request.promise.gap = known[i].gap;
        assert_in_range(pools_for(&request), 1, known[i].pools);
    }
}

static void certain_refuses_a_probabilistic_proof(void **state)
{
    (void)state;
    poolsift_request request = ask(POOLSIFT_SELECTOR, 10000, 10);
    poolsift_plan plan = plan_for(&request);
    assert_int_equal(plan.proof, POOLSIFT_PROOF_PROBABILISTIC);
    assert_true(plan.failure_log2 < -40);
    ps_plan_clear(&plan);
    request.certain_only = true;
    plan = plan_for(&request);
    assert_int_equal(plan.proof, POOLSIFT_PROOF_ALGEBRAIC);
    ps_plan_clear(&plan);
    request.method = POOLSIFT_METHOD_QARY;
    assert_int_equal(refusal(&request), POOLSIFT_OUT_OF_REACH);
}

static void qary_has_equal_blocks_and_empty_rows_between(void **state)
{
    (void)state;
    poolsift_request request = ask(POOLSIFT_SELECTOR, 30, 2);
    request.method = POOLSIFT_METHOD_QARY;
    request.promise.gap = 2;
    request.weight = 5;
    request.effort = 1;
    poolsift_plan plan = plan_for(&request);
    assert_int_equal(plan.proof, POOLSIFT_PROOF_EXHAUSTIVE);
    assert_true(plain_keeps_promise(plan.design, &plan.promise));
    assert_int_equal((plan.design->pools + 2) % 5, 0);
    assert_int_equal(ps_design_transfers(plan.design), 30 * 5);
    const uint32_t period = (plan.design->pools + 2) / 5;
    for (uint32_t i = 0; i < 30 * 5; i++) {
        assert_in_range(plan.design->entries[i], i % 5 * period, i % 5 * period + period - 3);
    }
    ps_plan_clear(&plan);
}

static void a_budget_buys_the_strongest_promise(void **state)
{
    (void)state;
    poolsift_request request = ask(POOLSIFT_COMPACT, 96, 2);
    request.max_pools = 21;
    poolsift_plan plan = plan_for(&request);
    assert_int_equal(plan.promise.max_retests, 2);
    assert_true(plain_keeps_promise(plan.design, &plan.promise));
    ps_plan_clear(&plan);

    request.promise.max_positives = 0;
    request.max_pools = 26;
    plan = plan_for(&request);
    assert_int_equal(plan.promise.max_positives, 3);
    check_limits(&request, plan.design);
    ps_plan_clear(&plan);
    request.promise.max_positives = 4;
    assert_int_equal(refusal(&request), POOLSIFT_INFEASIBLE);

    request.auto_retests = true;
    request.max_pools = 12;
    request.samples = 40;
    check_plainly(&request);
}

static void the_remedies_work(void **state)
{
    (void)state;
    poolsift_request request = ask(POOLSIFT_SELECTOR, 24, 2);
    request.promise.gap = 1;
    request.max_pools = 10;
    assert_int_equal(refusal(&request), POOLSIFT_INFEASIBLE);
    poolsift_request fewer = request;
    fewer.promise.max_positives = suggested("-k to ");
    request.max_pools = suggested("--max-pools to ");
    check_plainly(&request);
    check_plainly(&fewer);

    request.promise.errors = 1;
    request.max_pools_per_sample = 1;
    assert_int_equal(refusal(&request), POOLSIFT_INFEASIBLE);
    request.max_pools_per_sample = suggested("--max-pools-per-sample to ");
    request.max_pools = suggested("--max-pools to ");
    check_plainly(&request);
}

static void contradictions_and_absurd_sizes_are_refused(void **state)
{
    (void)state;
    static const struct {
        poolsift_request request;
        const char *named;
    } bad[] = {
        {{0, .promise.max_positives = 1}, "-n"},
        {{1000000000, .promise.max_positives = 1}, "-n"},
        {{96, .promise.max_positives = 0}, "-k"},
        {{96, .promise.max_positives = 4000000000U}, "-k"},
        {{96, .promise = {.max_positives = 2, .gap = 4000000000U}}, "-d"},
        {{96, .promise.max_positives = 2, .effort = 4000000000U}, "--effort"},
        {{96, .promise = {.max_positives = 2, .max_retests = 9}}, "--max-retests"},
        {{96, .promise = {POOLSIFT_COMPACT, 3, .max_retests = 2}}, "--max-retests"},
        {{96, .promise.max_positives = 2, .weight = 3}, "--weight"},
    };
    for (size_t i = 0; i < PS_COUNT(bad); i++) {
        assert_int_equal(refusal(&bad[i].request), POOLSIFT_BAD_INPUT);
        assert_contains(error.message, bad[i].named);
    }
    poolsift_request request = ask(POOLSIFT_SELECTOR, 10000000, 2);
    request.promise.errors = 100;
    assert_int_equal(refusal(&request), POOLSIFT_INFEASIBLE);
}

static void the_final_check_catches_a_broken_plan(void **state)
{
    (void)state;
    poolsift_request request = ask(POOLSIFT_SUPERIMPOSED, 68, 2);
    poolsift_plan plan = plan_for(&request);
    request.promise.max_retests = 2;
    assert_ok(ps_plan_check(&request, &plan, &error), &error);
    request.max_pool_size = 3;
    assert_int_equal(ps_plan_check(&request, &plan, &error), POOLSIFT_INTERNAL);
    plan.promise.max_positives = plan.promise.max_retests = 3;
    assert_int_equal(ps_plan_confirm(&request, &plan, &error), POOLSIFT_INTERNAL);
    ps_plan_clear(&plan);
}

static poolsift_proof reprove_blocks(const uint8_t *cells, uint32_t pools, uint32_t samples,
                                     const ps_promise *promise)
{
    poolsift_design *block = NULL;
    poolsift_design *design = NULL;
    assert_ok(poolsift_design_from_matrix(cells, pools, samples, &block, &error), &error);
    assert_ok(ps_design_new(2 * pools, 0, 0, &design, &error), &error);
    for (uint32_t sample = 0; sample < 2 * samples; sample++) {
        uint32_t column[8];
        const uint32_t weight = ps_design_weight(block, sample % samples);
        for (uint32_t i = 0; i < weight; i++) {
            column[i] = ps_design_column(block, sample % samples)[i] + sample / samples * pools;
        }
        assert_ok(ps_design_append(design, column, weight, &error), &error);
    }
    poolsift_proof proof = POOLSIFT_PROOF_NONE;
    assert_true(plain_keeps_promise(block, promise));
    assert_ok(ps_blocks_reprove(design, promise, "independent blocks of 4 samples: ", &(ps_work){0},
                                &proof, &error),
              &error);
    assert_int_equal(proof != POOLSIFT_PROOF_NONE, plain_keeps_promise(design, promise));
    poolsift_design_free(block);
    poolsift_design_free(design);
    return proof;
}

static void blocks_are_proved_for_positives_that_split(void **state)
{
    (void)state;
    const ps_promise promise = {POOLSIFT_COMPACT, 2, 0, 4, 0};
    static const uint8_t pairs[] = {1, 1, 0, 0, 0, 0, 1, 1};
    static const uint8_t three_and_one[] = {1, 1, 1, 0, 0, 0, 0, 1};
    assert_int_not_equal(reprove_blocks(pairs, 2, 4, &promise), POOLSIFT_PROOF_NONE);
    assert_int_equal(reprove_blocks(three_and_one, 2, 4, &promise), POOLSIFT_PROOF_NONE);
}

static void blocks_keep_the_promise_of_the_whole_batch(void **state)
{
    (void)state;
    poolsift_request request = ask(POOLSIFT_COMPACT, 450, 2);
    request.promise.max_retests = 4;
    request.promise.gap = 3;
    request.max_pool_size = 6;
    poolsift_plan plan = {0};
    request.effort = 1;
    assert_ok(ps_try_blocks(&request, &plan, &error), &error);
    assert_contains(plan.construction, "independent blocks");
    check_limits(&request, plan.design);
    assert_true(plain_keeps_promise(plan.design, &plan.promise));
    poolsift_proof proof = POOLSIFT_PROOF_NONE;
    double failure_log2 = 0;
    assert_ok(ps_plan_reprove(plan.design, &plan.promise, plan.construction, 1, &request.work,
                              &proof, &failure_log2, &error),
              &error);
    assert_int_equal(proof, plan.proof);
    ps_plan_clear(&plan);
}

static void adoption_records_what_the_matrix_really_does(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(9, 0);
    bool seen[3] = {false};
    for (uint32_t round = 0; round < 300; round++) {
        poolsift_request request = ask(POOLSIFT_SELECTOR, 0, 1 + round % 2);
        request.promise.errors = round % 5 == 0;
        const uint32_t k = request.promise.max_positives;
        const uint32_t lightest = round % 7 == 0 ? 0 : 3;
        poolsift_design *design = plain_random_design(&random, 8 + round % 19, 9, lightest, 5);
        poolsift_plan plan = {0};
        assert_ok(ps_plan_adopt(design, &request, &plan, &error), &error);
        const uint32_t worst = plain_worst_covered(design, k, request.promise.errors);
        const bool selector = worst < 2 * k && plain_is_selector(design, 2 * k, k + 1, 0);
        assert_int_equal(plan.promise.max_retests, worst);
        assert_int_equal(plan.promise.kind, worst == k ? POOLSIFT_SUPERIMPOSED
                                            : selector ? POOLSIFT_SELECTOR
                                                       : POOLSIFT_COMPACT);
        assert_true(plain_has_gap(design, plan.promise.gap));
        assert_false(plain_has_gap(design, plan.promise.gap + 1));
        assert_int_not_equal(plan.proof, POOLSIFT_PROOF_NONE);
        bool unpooled = false;
        for (uint32_t sample = 0; sample < design->samples; sample++) {
            unpooled |= ps_design_weight(design, sample) == 0;
        }
        assert_int_equal(ps_notes_warnings(&plan.notes), unpooled);
        seen[plan.promise.kind] = true;
        ps_plan_clear(&plan);
    }
    assert_true(seen[0] && seen[1] && seen[2]);
}

static void a_matrix_out_of_reach_promises_nothing(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(2, 0);
    poolsift_design *design = plain_random_design(&random, 300, 2000, 12, 12);
    poolsift_request *request = poolsift_request_new(0, 10);
    poolsift_request_set_effort(request, 0);
    poolsift_request_set_max_pool_size(request, 10);
    poolsift_plan *plan = NULL;
    assert_ok(poolsift_plan_adopt(design, request, &plan, &error), &error);
    assert_int_equal(poolsift_plan_proof(plan), POOLSIFT_PROOF_NONE);
    assert_int_equal(poolsift_plan_max_retests(plan), 2000);
    assert_contains(poolsift_plan_warning(plan, 0), "too large to check");
    assert_contains(poolsift_plan_warning(plan, 1), "--max-pool-size 10");
    assert_null(poolsift_plan_warning(plan, 2));
    poolsift_plan_free(plan);
    poolsift_request_free(request);
    poolsift_design_free(design);
}

static bool cancel(void *context, const char *task, double fraction)
{
    (void)task;
    (void)fraction;
    return (*(unsigned *)context)-- > 0;
}

static void the_public_interface_plans_and_cancels(void **state)
{
    (void)state;
    poolsift_request *request = poolsift_request_new(30, 2);
    poolsift_request_set_kind(request, POOLSIFT_COMPACT);
    poolsift_request_set_gap(request, 1);
    poolsift_request_set_errors(request, 1);
    poolsift_request_set_max_retests(request, POOLSIFT_RETESTS_AUTO);
    poolsift_request_set_max_pools_per_sample(request, 5);
    poolsift_request_set_effort(request, 1);
    poolsift_plan *plans[2] = {NULL, NULL};
    for (unsigned i = 0; i < 2; i++) {
        poolsift_request_set_threads(request, 1 + 2 * i);
        assert_ok(poolsift_plan_new(request, &plans[i], &error), &error);
    }
    const poolsift_design *design = poolsift_plan_design(plans[0]);
    const ps_promise promise = {poolsift_plan_kind(plans[0]), poolsift_plan_max_positives(plans[0]),
                                poolsift_plan_gap(plans[0]), poolsift_plan_max_retests(plans[0]),
                                poolsift_plan_errors(plans[0])};
    assert_true(promise.gap == 1 && promise.errors == 1 && plain_keeps_promise(design, &promise));
    check_limits(request, design);
    assert_string_equal(poolsift_plan_construction(plans[0]), poolsift_plan_construction(plans[1]));
    assert_memory_equal(design->entries, poolsift_plan_design(plans[1])->entries,
                        ps_design_transfers(design) * sizeof *design->entries);
    poolsift_plan_free(plans[0]);
    poolsift_plan_free(plans[1]);

    unsigned calls_allowed = 1;
    poolsift_request_set_progress(request, cancel, &calls_allowed);
    assert_int_equal(poolsift_plan_new(request, &plans[0], NULL), POOLSIFT_CANCELLED);
    assert_null(plans[0]);
    assert_int_equal(poolsift_plan_new(NULL, &plans[0], NULL), POOLSIFT_BAD_INPUT);
    poolsift_request_free(request);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_and_odd_requests_get_answers),
        cmocka_unit_test(every_mix_of_limits_keeps_the_promise),
        cmocka_unit_test(algebra_alone_reaches_the_known_designs),
        cmocka_unit_test(certain_refuses_a_probabilistic_proof),
        cmocka_unit_test(qary_has_equal_blocks_and_empty_rows_between),
        cmocka_unit_test(a_budget_buys_the_strongest_promise),
        cmocka_unit_test(the_remedies_work),
        cmocka_unit_test(contradictions_and_absurd_sizes_are_refused),
        cmocka_unit_test(the_final_check_catches_a_broken_plan),
        cmocka_unit_test(blocks_are_proved_for_positives_that_split),
        cmocka_unit_test(blocks_keep_the_promise_of_the_whole_batch),
        cmocka_unit_test(adoption_records_what_the_matrix_really_does),
        cmocka_unit_test(a_matrix_out_of_reach_promises_nothing),
        cmocka_unit_test(the_public_interface_plans_and_cancels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
