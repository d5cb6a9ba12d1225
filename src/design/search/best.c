#include "design/search/best.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "design/row_order.h"
#include "design/search/trim.h"
#include "design/verify.h"

/* Leaves *design NULL when the columns do not meet the request's limits. */
static poolsift_status fit(const poolsift_request *request, const ps_walk *walk, uint32_t copies,
                           poolsift_design **design, poolsift_error *error)
{
    ps_sketch *sketch = ps_allocate(1, sizeof *sketch);
    if (sketch == NULL) {
        return PS_NO_MEMORY(error);
    }
    sketch->pools = walk->route.pools;
    sketch->count = walk->family.count;
    memcpy(sketch->columns, walk->family.columns, sketch->count * sizeof *sketch->columns);
    const uint32_t gap = request->promise.gap;
    const bool reorder = walk->route.promise.gap < gap;
    const bool spaced = !reorder || ps_sketch_space_blocks(sketch, walk->route.field, gap);
    poolsift_request share = *request;
    share.samples = ps_columns_needed(request->samples, copies);
    share.max_pool_size /= copies;
    share.promise.gap = spaced ? gap : walk->route.promise.gap;

    poolsift_status status = POOLSIFT_OK;
    if (ps_sketch_trim(sketch, &share)) {
        status = ps_sketch_design(sketch, request->samples, request->seed, design, error);
        if (status == POOLSIFT_OK && reorder) {
            status = ps_design_order_rows(*design, gap, PS_ROW_ORDER_MOVES, error);
        }
    }
    free(sketch);
    return status;
}

poolsift_status ps_best_offer(ps_best *best, const ps_walk *walk, uint32_t copies,
                              const char *source, poolsift_error *error)
{
    const poolsift_request *request = best->request;
    const uint32_t retests =
        copies * ps_covered_by(&walk->route.promise, request->promise.max_positives);
    const uint32_t charged = request->auto_retests ? retests : 0;
    poolsift_design *design = NULL;
    const poolsift_status status = fit(request, walk, copies, &design, error);
    if (status != POOLSIFT_OK || design == NULL || design->pools + charged >= best->cost ||
        (request->max_pools != 0 && design->pools > request->max_pools)) {
        poolsift_design_free(design);
        return status;
    }
    poolsift_design_free(best->design);
    *best = (ps_best){.request = request,
                      .cost = design->pools + charged,
                      .design = design,
                      .max_retests = PS_MIN(retests, request->promise.max_retests),
                      .source = source,
                      .copies = copies,
                      .order = walk->symmetry.group.order,
                      .rows = walk->route.pools};
    const ps_permutation *longest = ps_symmetry_longest(&walk->symmetry);
    for (uint32_t row = 0; row < best->rows; row++) {
        best->symmetry[row] = longest->to[row];
    }
    return POOLSIFT_OK;
}

static void describe(const ps_best *best, poolsift_plan *plan)
{
    char symmetry[48] = "";
    char sharing[48] = "";
    if (best->order > 1) {
        snprintf(symmetry, sizeof symmetry, " under a group of order %u", best->order);
    }
    if (best->copies > 1) {
        snprintf(sharing, sizeof sharing, ", up to %u samples to a column", best->copies);
    }
    snprintf(plan->construction, sizeof plan->construction, "%s%s%s", best->source, symmetry,
             sharing);
}

poolsift_status ps_best_prove(ps_best *best, poolsift_plan *plan, poolsift_error *error)
{
    const poolsift_request *request = best->request;
    poolsift_design *design = best->design;
    best->design = NULL;
    if (design == NULL) {
        return POOLSIFT_OK;
    }
    ps_check check = {.promise = request->promise,
                      .row_symmetry = design->pools == best->rows ? best->symmetry : NULL,
                      .work = request->work};
    if (request->promise.kind == POOLSIFT_COMPACT) {
        check.promise.max_retests = best->max_retests;
    }
    ps_verdict verdict;
    poolsift_status status = ps_verify(design, &check, &verdict, error);
    if (status == POOLSIFT_OK && verdict.holds == PS_HOLDS_NO) {
        status = PS_FAIL(error, POOLSIFT_INTERNAL, "report this fault, and try another --seed",
                         "a design from the %s failed its proof", best->source);
    }
    if (status == POOLSIFT_OK && verdict.holds == PS_HOLDS_YES) {
        poolsift_design_free(plan->design);
        plan->design = design;
        plan->promise = check.promise;
        plan->proof = verdict.proof;
        describe(best, plan);
    } else {
        poolsift_design_free(design);
    }
    ps_verdict_free(&verdict);
    return status;
}
