/* Plans, verifies and decodes one simulated batch in memory.
 * Build it with: cc example.c $(pkg-config --cflags --libs poolsift) */
#include <stdio.h>
#include <stdlib.h>

#include <poolsift/poolsift.h>

enum {
    SAMPLES = 48,
    MAX_POSITIVES = 2
};

static const uint32_t positives[MAX_POSITIVES] = {6, 40};

static bool is_proved(const poolsift_plan *plan, poolsift_error *error)
{
    poolsift_check *check = poolsift_check_new(poolsift_plan_kind(plan), MAX_POSITIVES);
    poolsift_verdict *verdict = NULL;
    const bool holds =
        poolsift_check_run(check, poolsift_plan_design(plan), &verdict, error) == POOLSIFT_OK &&
        poolsift_verdict_holds(verdict) == POOLSIFT_HOLDS_YES;
    poolsift_verdict_free(verdict);
    poolsift_check_free(check);
    return holds;
}

/* Stands in for the lab: a pool is positive when it holds a positive sample. */
static poolsift_call *test_pools(const poolsift_design *design)
{
    const uint32_t pools = poolsift_design_pools(design);
    poolsift_call *calls = calloc(pools, sizeof *calls);
    if (calls == NULL) {
        return NULL;
    }
    for (uint32_t pool = 0; pool < pools; pool++) {
        calls[pool] = POOLSIFT_CALL_NEGATIVE;
    }
    for (int i = 0; i < MAX_POSITIVES; i++) {
        uint32_t count = 0;
        const uint32_t *own = poolsift_design_sample_pools(design, positives[i], &count);
        for (uint32_t j = 0; j < count; j++) {
            calls[own[j]] = POOLSIFT_CALL_POSITIVE;
        }
    }
    return calls;
}

static bool finds_the_positives(const poolsift_plan *plan, poolsift_error *error)
{
    const poolsift_design *design = poolsift_plan_design(plan);
    const uint32_t pools = poolsift_design_pools(design);
    poolsift_call *calls = test_pools(design);
    poolsift_decoding *decoding = NULL;
    bool found =
        calls != NULL &&
        poolsift_decoding_new(design, calls, pools, poolsift_plan_errors(plan),
                              poolsift_plan_max_retests(plan), &decoding, error) == POOLSIFT_OK;
    if (found) {
        uint32_t count = 0;
        const uint32_t *retests = poolsift_decoding_retests(decoding, &count);
        printf("%d samples in %u pools; retest", SAMPLES, pools);
        for (uint32_t i = 0; i < count; i++) {
            printf(" %u", retests[i]);
        }
        putchar('\n');
        found = poolsift_decoding_findings(decoding) == 0 &&
                poolsift_decoding_lists(decoding, positives[0], NULL) &&
                poolsift_decoding_lists(decoding, positives[1], NULL);
    }
    poolsift_decoding_free(decoding);
    free(calls);
    return found;
}

int main(void)
{
    poolsift_error *error = poolsift_error_new();
    poolsift_request *request = poolsift_request_new(SAMPLES, MAX_POSITIVES);
    poolsift_request_set_kind(request, POOLSIFT_COMPACT);
    poolsift_plan *plan = NULL;
    const bool done = poolsift_plan_new(request, &plan, error) == POOLSIFT_OK &&
                      is_proved(plan, error) && finds_the_positives(plan, error);
    if (!done) {
        fprintf(stderr, "failed: %s\n", poolsift_error_message(error));
    }
    poolsift_plan_free(plan);
    poolsift_request_free(request);
    poolsift_error_free(error);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
