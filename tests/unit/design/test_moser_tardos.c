#include "support/check.h"

#include <string.h>

#include "design/moser_tardos.h"
#include "design/sampler.h"
#include "support/plain.h"

static ps_resampling job_at(ps_code_shape shape, uint32_t pools, uint64_t seed)
{
    return (ps_resampling){
        .shape = shape,
        .length = {pools, shape.weight},
        .check = {.promise = {.gap = shape.gap}, .tuple = shape.tuple, .rows = shape.rows},
        .effort = 1,
        .seed = seed};
}

/* The columns of this seed's first draw that are gone. */
static uint32_t columns_redrawn(const ps_resampling *job, const poolsift_design *design)
{
    ps_random random = ps_random_seeded(job->seed, 0);
    uint32_t redrawn = 0;
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        uint32_t first[8];
        ps_sampler_draw(&random, design->pools, job->length.weight, job->shape.gap, first);
        bool kept = false;
        for (uint32_t place = 0; place < design->samples; place++) {
            kept |= memcmp(first, ps_design_column(design, place),
                           job->length.weight * sizeof *first) == 0;
        }
        redrawn += !kept;
    }
    return redrawn;
}

/* The theorems' lengths seldom need a resampling, so these are shorter. */
static void only_violated_tuples_are_redrawn_until_the_property_holds(void **state)
{
    (void)state;
    const struct {
        ps_code_shape shape;
        uint32_t pools;
    } cases[] = {{{24, 3, 3, 1, 5}, 37}, {{24, 4, 3, 1, 4}, 36}, {{20, 5, 2, 2, 3}, 27}};
    for (size_t i = 0; i < PS_COUNT(cases); i++) {
        const ps_code_shape shape = cases[i].shape;
        uint32_t single_resamplings = 0;
        for (uint64_t seed = 1; seed <= 25; seed++) {
            const ps_resampling job = job_at(shape, cases[i].pools, seed);
            poolsift_error error = {0};
            ps_resampled result;
            assert_ok(ps_moser_tardos(&job, &result, &error), &error);
            assert_true(plain_is_selector(result.design, shape.tuple, shape.rows, 0));
            assert_true(plain_has_gap(result.design, shape.gap));
            const uint32_t redrawn = columns_redrawn(&job, result.design);
            assert_true(redrawn <= result.resamplings * shape.tuple);
            single_resamplings += result.resamplings == 1 && redrawn == shape.tuple;
            poolsift_design_free(result.design);
        }
        assert_true(single_resamplings > 0);
    }
}

static void a_length_that_cannot_work_ends_as_out_of_reach(void **state)
{
    (void)state;
    const ps_resampling job = job_at((ps_code_shape){8, 2, 2, 0, 2}, 4, 1);
    poolsift_error error = {0};
    ps_resampled result;
    assert_int_equal(ps_moser_tardos(&job, &result, &error), POOLSIFT_OUT_OF_REACH);
    assert_contains(error.message, "violations remain");
    assert_null(result.design);
}

static bool stop_at_third_check(void *context, const char *task, double fraction)
{
    (void)context;
    (void)fraction;
    return strstr(task, "check 3") == NULL;
}

static void progress_names_the_round_and_can_cancel(void **state)
{
    (void)state;
    ps_resampling job = job_at((ps_code_shape){8, 2, 2, 0, 2}, 4, 1);
    job.check.work.progress = stop_at_third_check;
    ps_resampled result;
    assert_int_equal(ps_moser_tardos(&job, &result, NULL), POOLSIFT_CANCELLED);
    assert_int_equal(result.resamplings, 2);
    assert_null(result.design);
}

static void plans_of_every_kind_keep_their_promise_down_to_one_sample(void **state)
{
    (void)state;
    for (uint32_t round = 0; round < 3 * 3 * 12; round++) {
        const poolsift_request request = {
            .samples = 1 + round / 9,
            .promise = {(poolsift_kind)(round % 3), 1 + round / 3 % 3, round % 2, 0, 0},
            .max_pools_per_sample = round % 5 == 0 ? 2 : 0,
            .seed = round};
        poolsift_error error = {0};
        poolsift_plan plan = {0};
        assert_ok(ps_plan_moser_tardos(&request, &plan, &error), &error);
        assert_int_equal(plan.design->samples, request.samples);
        assert_true(plain_keeps_promise(plan.design, &plan.promise));
        assert_true(round % 5 != 0 || ps_design_largest_weight(plan.design) <= 2);
        ps_plan_clear(&plan);
    }
}

static void a_cap_of_every_sample_may_be_below_the_positives(void **state)
{
    (void)state;
    for (uint32_t round = 0; round < 4 * 8; round++) {
        const poolsift_request request = {.samples = 3,
                                          .promise = {POOLSIFT_COMPACT, 4 + round % 4, 1, 3, 0},
                                          .method = POOLSIFT_METHOD_MOSER_TARDOS,
                                          .weight = round / 4};
        poolsift_error error = {0};
        poolsift_plan plan = {0};
        assert_ok(ps_plan_build(&request, &plan, &error), &error);
        assert_int_equal(plan.design->pools, 2 * PS_MAX(request.weight, 1) - 1);
        assert_true(plain_keeps_promise(plan.design, &plan.promise));
        ps_plan_clear(&plan);
    }
}

static void a_budget_below_the_theorem_names_one_that_works(void **state)
{
    (void)state;
    const poolsift_request request = {
        .samples = 96, .promise = {.max_positives = 2, .gap = 1}, .max_pools = 65};
    poolsift_error error = {0};
    poolsift_plan plan = {0};
    assert_int_equal(ps_plan_moser_tardos(&request, &plan, &error), POOLSIFT_INFEASIBLE);
    assert_contains(error.remedy, "--max-pools to 66");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_violated_tuples_are_redrawn_until_the_property_holds),
        cmocka_unit_test(a_length_that_cannot_work_ends_as_out_of_reach),
        cmocka_unit_test(progress_names_the_round_and_can_cancel),
        cmocka_unit_test(plans_of_every_kind_keep_their_promise_down_to_one_sample),
        cmocka_unit_test(a_cap_of_every_sample_may_be_below_the_positives),
        cmocka_unit_test(a_budget_below_the_theorem_names_one_that_works),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
