/* Proves every entry of the catalogue again, whole, with the verifier. */
#include "design/search/catalogue.h"
#include "design/verify.h"
#include "support/check.h"

static ps_walk walk;

static void every_entry_keeps_its_promise(void **state)
{
    (void)state;
    size_t count = 0;
    const ps_entry *entries = ps_catalogue(&count);
    for (size_t i = 0; i < count; i++) {
        const poolsift_request request = {.samples = entries[i].columns,
                                          .promise = entries[i].route.promise};
        ps_best best = {.request = &request, .cost = entries[i].route.pools + 1};
        poolsift_plan plan = {0};
        poolsift_error error;
        ps_entry_unpack(&entries[i], &walk);
        assert_int_equal(walk.family.count, entries[i].columns);
        assert_ok(ps_best_offer(&best, &walk, 1, "catalogue", &error), &error);
        assert_ok(ps_best_prove(&best, &plan, &error), &error);
        if (plan.design == NULL) {
            fail_msg("entry %zu is beyond the verifier", i + 1);
        }
        ps_plan_clear(&plan);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_entry_keeps_its_promise)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
