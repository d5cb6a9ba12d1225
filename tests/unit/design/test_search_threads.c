#include "design/search.h"
#include "support/check.h"

static void the_thread_count_changes_nothing(void **state)
{
    (void)state;
    /* The limit on a sample's pools keeps the catalogue from settling it. */
    poolsift_request request = {
        .samples = 30,
        .promise = {.kind = POOLSIFT_COMPACT, .max_positives = 2, .max_retests = 3, .gap = 3},
        .max_pools_per_sample = 3,
        .seed = 5,
        .effort = 50};
    poolsift_plan plans[2] = {{0}};
    poolsift_error error;
    for (unsigned i = 0; i < 2; i++) {
        request.work.threads = 1 + 2 * i;
        assert_ok(ps_search(&request, request.samples, &plans[i], &error), &error);
        assert_non_null(plans[i].design);
    }
    const poolsift_design *one = plans[0].design;
    const poolsift_design *three = plans[1].design;
    assert_contains(plans[0].construction, "search");
    assert_string_equal(plans[0].construction, plans[1].construction);
    assert_memory_equal(one->start, three->start, (request.samples + 1) * sizeof *one->start);
    assert_memory_equal(one->entries, three->entries,
                        ps_design_transfers(one) * sizeof *one->entries);
    ps_plan_clear(&plans[0]);
    ps_plan_clear(&plans[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_thread_count_changes_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
