#include "support/check.h"

#include <string.h>

#include "decode/decoding.h"
#include "design/plan.h"
#include "support/plain.h"

enum {
    MOST = 128
};

#define NEG POOLSIFT_CALL_NEGATIVE
#define POS POOLSIFT_CALL_POSITIVE

static bool holds(const poolsift_design *design, uint32_t pool, uint32_t sample)
{
    for (uint32_t i = 0; i < ps_design_weight(design, sample); i++) {
        if (ps_design_column(design, sample)[i] == pool) {
            return true;
        }
    }
    return false;
}

static poolsift_decoding *decode(const poolsift_design *design, const poolsift_call *calls,
                                 uint32_t errors, uint32_t max_retests)
{
    poolsift_error error;
    poolsift_decoding *decoding = NULL;
    assert_ok(
        poolsift_decoding_new(design, calls, design->pools, errors, max_retests, &decoding, &error),
        &error);
    return decoding;
}

static poolsift_report *report_on(const poolsift_decoding *decoding, const poolsift_call *retests)
{
    poolsift_error error;
    poolsift_report *report = NULL;
    assert_ok(poolsift_report_new(decoding, retests,
                                  retests != NULL ? decoding->design->samples : 0, &report, &error),
              &error);
    return report;
}

static poolsift_plan plan_for(uint32_t samples, ps_promise promise, uint32_t effort)
{
    const poolsift_request request = {
        .samples = samples, .promise = promise, .seed = 1, .effort = effort, .work.threads = 1};
    poolsift_error error;
    poolsift_plan plan = {0};
    assert_ok(ps_plan_build(&request, &plan, &error), &error);
    assert_true(plan.design->pools <= MOST);
    return plan;
}

/* One batch: its true state, and the pools that come out wrong. */
typedef struct {
    const poolsift_plan *plan;
    bool positive[MOST];
    bool wrong[MOST];
    uint32_t wrong_count;
    uint32_t tried;
} trial;

static void check_report(const trial *self, const poolsift_decoding *decoding, bool one_stage)
{
    const uint32_t samples = self->plan->design->samples;
    poolsift_call retests[MOST] = {0};
    for (uint32_t sample = 0; sample < samples; sample++) {
        if (poolsift_decoding_lists(decoding, sample, NULL)) {
            retests[sample] = self->positive[sample] ? POS : NEG;
        }
    }
    poolsift_report *report = report_on(decoding, one_stage ? NULL : retests);
    for (uint32_t sample = 0; sample < samples; sample++) {
        assert_int_equal(poolsift_report_result(report, sample),
                         self->positive[sample] ? POOLSIFT_POSITIVE : POOLSIFT_NEGATIVE);
    }
    for (uint32_t pool = 0; !one_stage && pool < self->plan->design->pools; pool++) {
        assert_int_equal(poolsift_report_pool_findings(report, pool) != 0, self->wrong[pool]);
    }
    assert_false(poolsift_report_findings(report) & POOLSIFT_FOUND_BEYOND_ERRORS);
    poolsift_report_free(report);
}

static void check_trial(trial *self)
{
    const poolsift_design *design = self->plan->design;
    const ps_promise promise = self->plan->promise;
    bool truth[MOST] = {false};
    poolsift_call calls[MOST];
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        for (uint32_t i = 0; self->positive[sample] && i < ps_design_weight(design, sample); i++) {
            truth[ps_design_column(design, sample)[i]] = true;
        }
    }
    for (uint32_t pool = 0; pool < design->pools; pool++) {
        calls[pool] = truth[pool] != self->wrong[pool] ? POS : NEG;
    }
    poolsift_decoding *decoding = decode(design, calls, promise.errors, promise.max_retests);
    assert_true(decoding->retest_count <= promise.max_retests);
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        assert_true(!self->positive[sample] || poolsift_decoding_lists(decoding, sample, NULL));
    }
    const unsigned findings = poolsift_decoding_findings(decoding);
    assert_true(ps_decoding_is_sound(decoding));
    assert_true(self->wrong_count > 0 || findings == 0);
    for (uint32_t pool = 0; self->wrong_count == 1 && findings != 0 && pool < design->pools;
         pool++) {
        assert_true(!self->wrong[pool] || poolsift_decoding_pool_findings(decoding, pool) != 0);
    }
    check_report(self, decoding, false);
    if (promise.kind == POOLSIFT_SUPERIMPOSED) {
        check_report(self, decoding, true);
    }
    poolsift_decoding_free(decoding);
    self->tried++;
}

static void try_wrong_pools(trial *self, uint32_t from)
{
    check_trial(self);
    if (self->wrong_count == self->plan->promise.errors) {
        return;
    }
    self->wrong_count++;
    for (uint32_t pool = from; pool < self->plan->design->pools; pool++) {
        self->wrong[pool] = true;
        try_wrong_pools(self, pool + 1);
        self->wrong[pool] = false;
    }
    self->wrong_count--;
}

static void try_positives(trial *self, uint32_t from, uint32_t more)
{
    try_wrong_pools(self, 0);
    for (uint32_t sample = from; more > 0 && sample < self->plan->design->samples; sample++) {
        self->positive[sample] = true;
        try_positives(self, sample + 1, more - 1);
        self->positive[sample] = false;
    }
}

static void every_set_of_two_in_96_decodes_to_at_most_four(void **state)
{
    (void)state;
    poolsift_plan plan =
        plan_for(96, (ps_promise){POOLSIFT_SELECTOR, 2, 1, 0, 0}, PS_DEFAULT_EFFORT);
    assert_true(plan.promise.max_retests <= 4);
    assert_true(plain_is_selector(plan.design, 4, 3, 0));
    assert_true(plain_has_gap(plan.design, 1));
    trial all = {.plan = &plan};
    try_positives(&all, 0, 2);
    assert_int_equal(all.tried, 4657);
    ps_plan_clear(&plan);
}

static void every_way_to_be_wrong_within_the_errors_keeps_the_promise(void **state)
{
    (void)state;
    static const uint32_t sizes[][4] = {/* n, k, d, errors */
                                        {30, 1, 1, 1},
                                        {24, 2, 0, 1},
                                        {14, 1, 0, 2},
                                        {24, 2, 0, 0}};
    for (size_t i = 0; i < PS_COUNT(sizes); i++) {
        for (poolsift_kind kind = POOLSIFT_SELECTOR; kind <= POOLSIFT_SUPERIMPOSED; kind++) {
            const uint32_t *size = sizes[i];
            poolsift_plan plan =
                plan_for(size[0], (ps_promise){kind, size[1], size[2], 0, size[3]}, 0);
            trial all = {.plan = &plan};
            try_positives(&all, 0, size[1]);
            ps_plan_clear(&plan);
        }
    }
}

/* The decoder, from the definitions. */
typedef struct {
    const poolsift_design *design;
    const poolsift_call *calls;
    uint32_t errors;
} plain_case;

static uint32_t plain_negatives(const plain_case *self, uint32_t sample)
{
    uint32_t negatives = 0;
    for (uint32_t pool = 0; pool < self->design->pools; pool++) {
        negatives += holds(self->design, pool, sample) && self->calls[pool] == NEG;
    }
    return negatives;
}

/* UINT32_MAX for an empty pool. */
static uint32_t plain_fewest(const plain_case *self, uint32_t pool)
{
    uint32_t fewest = UINT32_MAX;
    for (uint32_t sample = 0; sample < self->design->samples; sample++) {
        if (holds(self->design, pool, sample) && plain_negatives(self, sample) < fewest) {
            fewest = plain_negatives(self, sample);
        }
    }
    return fewest;
}

static unsigned plain_pool_findings(const plain_case *self, uint32_t pool)
{
    const uint32_t fewest = plain_fewest(self, pool);
    if (self->calls[pool] == POS && fewest > self->errors) {
        return fewest == UINT32_MAX ? POOLSIFT_FOUND_EMPTY_POSITIVE : POOLSIFT_FOUND_UNEXPLAINED;
    }
    const bool read = self->calls[pool] == POS || self->calls[pool] == NEG;
    return !read && fewest != UINT32_MAX ? POOLSIFT_FOUND_UNREAD : 0;
}

static bool plain_near_miss(const plain_case *self, uint32_t sample)
{
    bool near = false;
    for (uint32_t pool = 0; pool < self->design->pools; pool++) {
        near |= holds(self->design, pool, sample) &&
                plain_pool_findings(self, pool) == POOLSIFT_FOUND_UNEXPLAINED &&
                plain_fewest(self, pool) == plain_negatives(self, sample);
    }
    return near;
}

static void compare_with_plain(const plain_case *self)
{
    const uint32_t max_retests = 3;
    poolsift_decoding *decoding = decode(self->design, self->calls, self->errors, max_retests);
    const unsigned findings = poolsift_decoding_findings(decoding);
    uint32_t proved_wrong = 0;
    for (uint32_t pool = 0; pool < self->design->pools; pool++) {
        const unsigned expected = plain_pool_findings(self, pool);
        assert_int_equal(poolsift_decoding_pool_findings(decoding, pool) & ~POOLSIFT_FOUND_SUSPECT,
                         expected);
        proved_wrong += expected > POOLSIFT_FOUND_UNREAD;
    }
    const bool beyond = (findings & POOLSIFT_FOUND_BEYOND_ERRORS) != 0;
    assert_true(beyond ? proved_wrong >= PS_MAX(self->errors, 1) : proved_wrong <= self->errors);

    uint32_t count = 0;
    uint32_t next = 0;
    uint32_t covered_count = 0;
    const uint32_t *list = poolsift_decoding_retests(decoding, &count);
    for (uint32_t sample = 0; sample < self->design->samples; sample++) {
        const bool covered = plain_negatives(self, sample) <= self->errors;
        poolsift_reason reason = POOLSIFT_COVERED;
        const bool listed = poolsift_decoding_lists(decoding, sample, &reason);
        assert_int_equal(listed, covered || (beyond && plain_near_miss(self, sample)));
        if (listed) {
            assert_int_equal(reason, covered ? POOLSIFT_COVERED : POOLSIFT_NEAR_MISS);
            assert_int_equal(list[next++], sample);
        }
        covered_count += covered;
    }
    assert_int_equal(count, next);
    assert_int_equal((findings & POOLSIFT_FOUND_TOO_MANY) != 0, covered_count > max_retests);
    poolsift_decoding_free(decoding);
}

static void random_calls_decode_as_the_definitions_say(void **state)
{
    (void)state;
    static const poolsift_call draws[] = {NEG,
                                          NEG,
                                          NEG,
                                          NEG,
                                          POS,
                                          POS,
                                          POS,
                                          POOLSIFT_CALL_MISSING,
                                          POOLSIFT_CALL_BORDERLINE,
                                          POOLSIFT_CALL_INVALID};
    ps_random random = ps_random_seeded(7, 0);
    for (uint32_t round = 0; round < 3000; round++) {
        const uint32_t pools = 5 + ps_random_below(&random, 8);
        const uint32_t samples = 1 + ps_random_below(&random, 14);
        poolsift_design *design = plain_random_design(&random, pools, samples, round % 4, 5);
        poolsift_call calls[MOST];
        for (uint32_t pool = 0; pool < pools; pool++) {
            calls[pool] = draws[ps_random_below(&random, PS_COUNT(draws))];
        }
        compare_with_plain(&(plain_case){design, calls, round % 3});
        poolsift_design_free(design);
    }
}

/* Pools 0 to 2 are the rows of a grid of nine samples, and 3 to 5 its columns. */
static int make_grid(void **state)
{
    uint8_t cells[6][9] = {{0}};
    for (size_t sample = 0; sample < 9; sample++) {
        cells[sample / 3][sample] = cells[3 + sample % 3][sample] = 1;
    }
    poolsift_design *design = NULL;
    const poolsift_status status =
        poolsift_design_from_matrix((const uint8_t *)cells, 6, 9, &design, NULL);
    *state = design;
    return (int)status;
}

static int free_grid(void **state)
{
    poolsift_design_free(*state);
    return 0;
}

/* Calls are written "+", "-", "?" for borderline and "." for none. Results come back likewise,
 * with "n" for a negative near miss. */
static void check_grid(const poolsift_design *grid, const char *pools, const char *retests,
                       const char *results, unsigned findings)
{
    static const char marks[] = ".-+?";
    poolsift_call calls[6 + 9];
    for (size_t i = 0; i < (retests != NULL ? 15 : 6); i++) {
        calls[i] = (poolsift_call)(strchr(marks, i < 6 ? pools[i] : retests[i - 6]) - marks);
    }
    poolsift_decoding *decoding = decode(grid, calls, 0, 4);
    poolsift_report *report = report_on(decoding, retests != NULL ? calls + 6 : NULL);
    for (uint32_t sample = 0; sample < 9; sample++) {
        assert_int_equal(poolsift_report_is_near_miss(report, sample)
                             ? 'n'
                             : marks[poolsift_report_result(report, sample)],
                         results[sample]);
    }
    assert_int_equal(poolsift_report_findings(report), findings);
    poolsift_report_free(report);
    poolsift_decoding_free(decoding);
}

static void the_report_flags_whatever_does_not_add_up(void **state)
{
    const unsigned beyond = POOLSIFT_FOUND_BEYOND_ERRORS;
    const unsigned unresolved = POOLSIFT_FOUND_UNRESOLVED;
    check_grid(*state, "+--+--", "+........", "+--------", 0);
    check_grid(*state, "+--+--", ".........", ".--------", unresolved);
    check_grid(*state, "+--+--", "?........", ".--------", unresolved);
    check_grid(*state, "+--+--", "+.......?", "+-------.", unresolved);
    check_grid(*state, "+--+--", "-........", "nnnn--n--", POOLSIFT_FOUND_UNEXPLAINED | beyond);
    /* Pool 3 missed sample 0, and so no longer clears sample 3, whose row is positive. */
    check_grid(*state, "++--+-", "+-..+....", "+--.+----",
               POOLSIFT_FOUND_REFUTED | POOLSIFT_FOUND_UNLISTED_POSITIVE | unresolved | beyond);
    check_grid(*state, "+-----", "+--......", "+--------", POOLSIFT_FOUND_REFUTED | beyond);
    check_grid(*state, "+-----", "+-.......", "+-.------",
               POOLSIFT_FOUND_REFUTED | unresolved | beyond);
}

static void one_stage_calls_positive_only_what_the_pools_prove(void **state)
{
    check_grid(*state, "+--++-", NULL, "++-------", 0);
    check_grid(*state, "++-++-", NULL, "..-..----", POOLSIFT_FOUND_UNRESOLVED);
    check_grid(*state, "+--+.-", NULL, "+.-------", POOLSIFT_FOUND_UNRESOLVED);
}

static void bad_arguments_are_refused(void **state)
{
    poolsift_call calls[9] = {NEG, NEG, NEG, NEG, NEG, NEG, (poolsift_call)9};
    poolsift_error error;
    poolsift_decoding *decoding = NULL;
    poolsift_report *report = NULL;
    assert_int_equal(poolsift_decoding_new(NULL, calls, 6, 0, 1, &decoding, NULL),
                     POOLSIFT_BAD_INPUT);
    assert_int_equal(poolsift_decoding_new(*state, calls, 5, 0, 1, &decoding, &error),
                     POOLSIFT_BAD_INPUT);
    assert_contains(error.message, "5 calls for 6 pools");
    decoding = decode(*state, calls, 0, 1);
    assert_int_equal(poolsift_report_new(decoding, calls, 9, &report, &error), POOLSIFT_BAD_INPUT);
    assert_contains(error.message, "sample 6 is 9");
    assert_int_equal(poolsift_report_new(decoding, NULL, 9, &report, NULL), POOLSIFT_BAD_INPUT);
    assert_null(report);
    assert_false(poolsift_decoding_lists(decoding, 9, NULL));
    poolsift_decoding_free(decoding);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_set_of_two_in_96_decodes_to_at_most_four),
        cmocka_unit_test(every_way_to_be_wrong_within_the_errors_keeps_the_promise),
        cmocka_unit_test(random_calls_decode_as_the_definitions_say),
        cmocka_unit_test(the_report_flags_whatever_does_not_add_up),
        cmocka_unit_test(one_stage_calls_positive_only_what_the_pools_prove),
        cmocka_unit_test(bad_arguments_are_refused)};
    return cmocka_run_group_tests(tests, make_grid, free_grid);
}
