#include <stdlib.h>

#include "design/reshape.h"
#include "design/search.h"
#include "design/search/catalogue.h"
#include "support/check.h"
#include "support/plain.h"

static poolsift_request ask(poolsift_kind kind, uint32_t samples, uint32_t k, uint32_t retests,
                            uint32_t gap)
{
    return (poolsift_request){
        .samples = samples,
        .promise = {.kind = kind, .max_positives = k, .max_retests = retests, .gap = gap},
        .work = {.threads = 1}};
}

/* The cost of the design found, which is held to the request; 0 when there is none. */
static uint32_t cost_found(const poolsift_request *request, uint32_t cost_to_beat, bool plainly)
{
    poolsift_plan plan = {0};
    poolsift_error error;
    assert_ok(ps_search(request, cost_to_beat, &plan, &error), &error);
    if (plan.design == NULL) {
        return 0;
    }
    uint32_t largest = 0;
    assert_ok(ps_design_largest_pool(plan.design, &largest, &error), &error);
    assert_true(request->max_pool_size == 0 || largest <= request->max_pool_size);
    assert_true(request->max_pools_per_sample == 0 ||
                ps_design_largest_weight(plan.design) <= request->max_pools_per_sample);
    assert_int_equal(plan.design->samples, request->samples);
    assert_int_not_equal(plan.proof, POOLSIFT_PROOF_NONE);
    ps_promise promise = request->promise;
    assert_in_range(plan.promise.max_retests, 1, promise.max_retests);
    promise.max_retests = plan.promise.max_retests;
    assert_true(plainly ? plain_keeps_promise(plan.design, &promise)
                        : plain_has_gap(plan.design, promise.gap));
    const uint32_t cost = plan.design->pools + (request->auto_retests ? promise.max_retests : 0);
    assert_true(cost < cost_to_beat);
    ps_plan_clear(&plan);
    return cost;
}

static void random_requests_are_met_in_full(void **state)
{
    (void)state;
    unsigned found = 0;
    for (unsigned seed = 0; seed < 120; seed++) {
        ps_random random = ps_random_seeded(seed, 0);
        const poolsift_kind kind = (poolsift_kind)(seed % 3);
        const uint32_t k = 1 + ps_random_below(&random, kind == POOLSIFT_SELECTOR ? 2 : 3);
        const uint32_t samples = 2 * k + ps_random_below(&random, 18);
        poolsift_request request = ask(kind, samples, k, k, ps_random_below(&random, 4));
        request.auto_retests = kind == POOLSIFT_COMPACT && seed % 4 == 0;
        if (kind != POOLSIFT_SUPERIMPOSED) {
            const uint32_t spare = kind == POOLSIFT_SELECTOR ? k - 1 : ps_random_below(&random, 6);
            request.promise.max_retests =
                request.auto_retests ? samples : PS_MIN(k + spare, samples);
        }
        request.promise.errors = seed % 5 == 0;
        request.max_pool_size = seed % 7 < 2 ? 1 + ps_random_below(&random, 8) : 0;
        request.max_pools_per_sample = seed % 11 < 3 ? 1 + ps_random_below(&random, 5) : 0;
        request.seed = seed;
        request.effort = 30;
        found += cost_found(&request, 3 * samples, true) > 0;
    }
    assert_in_range(found, 80, 120);
}

static void the_catalogue_needs_no_effort(void **state)
{
    (void)state;
    static const struct {
        poolsift_kind kind;
        uint32_t samples, k, retests, gap, errors, at_most;
    } rows[] = {
        {POOLSIFT_SELECTOR, 96, 2, 3, 1, 0, 30},      {POOLSIFT_SELECTOR, 384, 2, 3, 1, 0, 46},
        {POOLSIFT_COMPACT, 96, 2, 4, 0, 0, 16},       {POOLSIFT_COMPACT, 384, 2, 4, 0, 0, 23},
        {POOLSIFT_SUPERIMPOSED, 384, 3, 3, 0, 0, 49}, {POOLSIFT_SELECTOR, 96, 3, 5, 0, 0, 48},
        {POOLSIFT_SELECTOR, 96, 3, 5, 1, 0, 49},      {POOLSIFT_SELECTOR, 96, 2, 3, 2, 0, 31},
        {POOLSIFT_SELECTOR, 1536, 2, 3, 0, 0, 54},    {POOLSIFT_COMPACT, 1536, 2, 4, 0, 0, 35},
        {POOLSIFT_COMPACT, 96, 2, 4, 0, 1, 30},
    };
    for (size_t i = 0; i < PS_COUNT(rows); i++) {
        poolsift_request request =
            ask(rows[i].kind, rows[i].samples, rows[i].k, rows[i].retests, rows[i].gap);
        request.promise.errors = rows[i].errors;
        assert_in_range(cost_found(&request, request.samples, false), 1, rows[i].at_most);
    }
}

static void search_improves_on_the_catalogue_under_a_wide_gap(void **state)
{
    (void)state;
    poolsift_request request = ask(POOLSIFT_COMPACT, 48, 2, 4, 5);
    const uint32_t stored = cost_found(&request, 1000, true);
    request.effort = PS_DEFAULT_EFFORT;
    assert_in_range(cost_found(&request, 1000, true), 1, stored - 1);
}

static bool count_and_cancel(void *context, const char *task, double fraction)
{
    (void)task;
    assert_true(fraction >= 0 && fraction <= 1);
    return ++*(unsigned *)context < 3;
}

static void progress_can_cancel(void **state)
{
    (void)state;
    unsigned reports = 0;
    poolsift_request request = ask(POOLSIFT_COMPACT, 200, 2, 4, 0);
    request.effort = 100000;
    request.work = (ps_work){.threads = 1, .progress = count_and_cancel, .context = &reports};
    poolsift_plan plan = {0};
    poolsift_error error;
    assert_int_equal(ps_search(&request, 20, &plan, &error), POOLSIFT_CANCELLED);
    assert_int_equal(reports, 3);
    ps_plan_clear(&plan);
}

static void sizes_out_of_reach_take_no_steps(void **state)
{
    (void)state;
    unsigned reports = 0;
    poolsift_request requests[] = {ask(POOLSIFT_SELECTOR, 1536, 5, 9, 0),
                                   ask(POOLSIFT_COMPACT, 1000000, 100, 200, 3),
                                   ask(POOLSIFT_SUPERIMPOSED, 10000000, 2, 2, 0)};
    for (size_t i = 0; i < PS_COUNT(requests); i++) {
        requests[i].effort = PS_DEFAULT_EFFORT;
        requests[i].work = (ps_work){.progress = count_and_cancel, .context = &reports};
        assert_int_equal(cost_found(&requests[i], UINT32_MAX, false), 0);
    }
    assert_int_equal(reports, 0);
}

/* Fails when a change to the walk has left the stored routes behind: see docs/search.md. */
static void cheap_entries_are_remade_by_their_routes(void **state)
{
    (void)state;
    static ps_walk stored;
    static ps_walk remade;
    size_t count = 0;
    const ps_entry *entries = ps_catalogue(&count);
    unsigned polished = 0;
    unsigned codes = 0;
    for (const ps_entry *entry = entries; entry < entries + count; entry++) {
        const ps_route *route = &entry->route;
        if (entry->columns > 350 || route->moves + route->polish > 400 ||
            route->promise.max_positives > 3) {
            continue;
        }
        ps_entry_unpack(entry, &stored);
        ps_walk_replay(&remade, route, 0);
        assert_int_equal(remade.family.count, entry->columns);
        assert_memory_equal(remade.family.columns, stored.family.columns,
                            entry->columns * sizeof(ps_rows));
        polished += route->polish > 0;
        codes += route->field != 0;
    }
    assert_true(polished > 0 && codes > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_requests_are_met_in_full),
        cmocka_unit_test(the_catalogue_needs_no_effort),
        cmocka_unit_test(search_improves_on_the_catalogue_under_a_wide_gap),
        cmocka_unit_test(progress_can_cancel),
        cmocka_unit_test(sizes_out_of_reach_take_no_steps),
        cmocka_unit_test(cheap_entries_are_remade_by_their_routes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
