#include "design/planner/spare_rows.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "design/planner/contest.h"
#include "design/reshape.h"
#include "design/row_order.h"

enum {
    MOST_FAILED_DROPS = 24
};

/* The smallest pool but `skipped`; design->pools when there are no more. */
static poolsift_status find_small_row(const poolsift_design *design, uint32_t skipped,
                                      uint32_t *row, poolsift_error *error)
{
    uint32_t *sizes = ps_design_pool_sizes(design);
    if (sizes == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (uint32_t turn = 0; turn <= skipped; turn++) {
        *row = design->pools;
        for (uint32_t other = 0; other < design->pools; other++) {
            if (sizes[other] != 0 && (*row == design->pools || sizes[other] < sizes[*row])) {
                *row = other;
            }
        }
        if (*row < design->pools) {
            sizes[*row] = 0;
        }
    }
    free(sizes);
    return POOLSIFT_OK;
}

/* Empties the row; false if that leaves a sample in no pool. */
static bool empty_row(poolsift_design *design, uint32_t row)
{
    bool all_pooled = true;
    size_t read = 0;
    size_t written = 0;
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        for (; read < design->start[sample + 1]; read++) {
            design->entries[written] = design->entries[read];
            written += design->entries[read] != row;
        }
        design->start[sample + 1] = written;
        all_pooled &= ps_design_weight(design, sample) != 0;
    }
    return all_pooled;
}

static poolsift_status try_without(const poolsift_request *request, uint32_t row,
                                   poolsift_plan *best, ps_trial *trial, poolsift_error *error)
{
    poolsift_plan rival = {.promise = request->auto_retests ? best->promise : request->promise};
    memcpy(rival.construction, best->construction, sizeof rival.construction);
    PS_TRY(ps_design_take(best->design, request->samples, &rival.design, error));
    trial->holds = PS_HOLDS_NO;
    poolsift_status status = POOLSIFT_OK;
    if (empty_row(rival.design, row)) {
        status =
            ps_design_order_rows(rival.design, request->promise.gap, PS_ROW_ORDER_MOVES / 8, error);
        status =
            status == POOLSIFT_OK ? ps_plan_judge(request, &rival, best, trial, error) : status;
    }
    ps_plan_clear(&rival);
    return status;
}

poolsift_status ps_drop_spare_rows(const poolsift_request *request, poolsift_plan *best,
                                   poolsift_error *error)
{
    ps_trial trial = {.steps = ps_trial_steps(request) / 2, .holds = PS_HOLDS_NO};
    uint32_t dropped = 0;
    for (uint32_t failed = 0; failed < MOST_FAILED_DROPS && trial.holds != PS_HOLDS_UNKNOWN &&
                              request->samples <= PS_MOST_SAMPLES_JUDGED;) {
        uint32_t row = 0;
        PS_TRY(find_small_row(best->design, failed, &row, error));
        if (row == best->design->pools) {
            break;
        }
        PS_TRY(try_without(request, row, best, &trial, error));
        *(trial.holds == PS_HOLDS_YES ? &dropped : &failed) += 1;
    }
    if (dropped > 0) {
        const size_t used = strlen(best->construction);
        snprintf(best->construction + used, sizeof best->construction - used, ", %u row%s dropped",
                 dropped, ps_plural(dropped));
    }
    return POOLSIFT_OK;
}
