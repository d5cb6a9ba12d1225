/* The live search alone, at the default effort and with no design to start from, beside the
 * catalogue alone. Times are of the processor, on one thread, and include the proof. */
#include <stdio.h>
#include <time.h>

#include "design/search.h"
#include "design/search/live.h"

static poolsift_status measure(poolsift_request request, bool live, poolsift_error *error)
{
    poolsift_plan plan = {0};
    ps_best best = {.request = &request, .cost = request.samples};
    request.effort = live ? PS_DEFAULT_EFFORT : 0;
    const clock_t start = clock();
    poolsift_status status =
        live ? ps_live_search(&best, error) : ps_search(&request, request.samples, &plan, error);
    if (status == POOLSIFT_OK) {
        status = ps_best_prove(&best, &plan, error);
    }
    printf(",%u,%.2f", plan.design != NULL ? plan.design->pools : 0,
           (double)(clock() - start) / CLOCKS_PER_SEC);
    poolsift_design_free(best.design);
    ps_plan_clear(&plan);
    return status;
}

int main(void)
{
    static const struct {
        poolsift_kind kind;
        uint32_t samples, k, retests, gap, errors;
    } rows[] = {
        {POOLSIFT_SELECTOR, 57, 2, 3, 0, 0},      {POOLSIFT_SELECTOR, 96, 2, 3, 1, 0},
        {POOLSIFT_SELECTOR, 96, 3, 5, 0, 0},      {POOLSIFT_SELECTOR, 384, 2, 3, 1, 0},
        {POOLSIFT_SELECTOR, 384, 3, 5, 0, 0},     {POOLSIFT_COMPACT, 96, 2, 4, 0, 0},
        {POOLSIFT_COMPACT, 96, 2, 4, 0, 1},       {POOLSIFT_COMPACT, 96, 4, 8, 0, 0},
        {POOLSIFT_COMPACT, 310, 3, 6, 0, 0},      {POOLSIFT_COMPACT, 384, 2, 4, 1, 0},
        {POOLSIFT_COMPACT, 700, 2, 4, 0, 0},      {POOLSIFT_COMPACT, 1536, 2, 4, 0, 0},
        {POOLSIFT_SUPERIMPOSED, 384, 2, 2, 0, 0},
    };
    puts("design,n,k,d,errors,search_pools,search_seconds,catalogue_pools,catalogue_seconds");
    for (size_t i = 0; i < PS_COUNT(rows); i++) {
        const poolsift_request request = {.samples = rows[i].samples,
                                          .promise = {.kind = rows[i].kind,
                                                      .max_positives = rows[i].k,
                                                      .max_retests = rows[i].retests,
                                                      .gap = rows[i].gap,
                                                      .errors = rows[i].errors},
                                          .work = {.threads = 1}};
        poolsift_error error;
        printf("%s,%u,%u,%u,%u", ps_kind_name(rows[i].kind), rows[i].samples, rows[i].k,
               rows[i].gap, rows[i].errors);
        if (measure(request, true, &error) != POOLSIFT_OK ||
            measure(request, false, &error) != POOLSIFT_OK) {
            fprintf(stderr, "%s\n", error.message);
            return 1;
        }
        putchar('\n');
    }
    return 0;
}
