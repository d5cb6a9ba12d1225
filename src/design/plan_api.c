/* The public face of the planner. */
#include <poolsift/plan.h>

#include <stdlib.h>

#include "base/memory.h"
#include "design/adopt.h"
#include "design/reshape.h"

poolsift_request *poolsift_request_new(uint32_t samples, uint32_t max_positives)
{
    poolsift_request *request = ps_allocate(1, sizeof *request);
    if (request != NULL) {
        *request =
            (poolsift_request){.samples = samples,
                               .promise = {POOLSIFT_SELECTOR, .max_positives = max_positives},
                               .seed = 1,
                               .effort = PS_DEFAULT_EFFORT};
    }
    return request;
}

void poolsift_request_free(poolsift_request *request)
{
    free(request);
}

void poolsift_request_set_kind(poolsift_request *request, poolsift_kind kind)
{
    if (request != NULL) {
        request->promise.kind = kind;
    }
}

void poolsift_request_set_gap(poolsift_request *request, uint32_t gap)
{
    if (request != NULL) {
        request->promise.gap = gap;
    }
}

void poolsift_request_set_max_retests(poolsift_request *request, uint32_t max_retests)
{
    if (request != NULL) {
        request->auto_retests = max_retests == POOLSIFT_RETESTS_AUTO;
        request->promise.max_retests = request->auto_retests ? 0 : max_retests;
    }
}

void poolsift_request_set_errors(poolsift_request *request, uint32_t errors)
{
    if (request != NULL) {
        request->promise.errors = errors;
    }
}

void poolsift_request_set_max_pool_size(poolsift_request *request, uint32_t samples)
{
    if (request != NULL) {
        request->max_pool_size = samples;
    }
}

void poolsift_request_set_max_pools_per_sample(poolsift_request *request, uint32_t pools)
{
    if (request != NULL) {
        request->max_pools_per_sample = pools;
    }
}

void poolsift_request_set_max_pools(poolsift_request *request, uint32_t pools)
{
    if (request != NULL) {
        request->max_pools = pools;
    }
}

void poolsift_request_set_method(poolsift_request *request, poolsift_method method)
{
    if (request != NULL) {
        request->method = method;
    }
}

void poolsift_request_set_weight(poolsift_request *request, uint32_t weight)
{
    if (request != NULL) {
        request->weight = weight;
    }
}

void poolsift_request_set_certain(poolsift_request *request, bool certain)
{
    if (request != NULL) {
        request->certain_only = certain;
    }
}

void poolsift_request_set_seed(poolsift_request *request, uint64_t seed)
{
    if (request != NULL) {
        request->seed = seed;
    }
}

void poolsift_request_set_effort(poolsift_request *request, uint32_t effort)
{
    if (request != NULL) {
        request->effort = effort;
    }
}

void poolsift_request_set_threads(poolsift_request *request, unsigned threads)
{
    if (request != NULL) {
        request->work.threads = threads;
    }
}

void poolsift_request_set_progress(poolsift_request *request, poolsift_progress_fn progress,
                                   void *context)
{
    if (request != NULL) {
        request->work.progress = progress;
        request->work.context = context;
    }
}

static poolsift_status start_plan(bool has_inputs, poolsift_plan **plan, poolsift_error *error)
{
    if (plan != NULL) {
        *plan = NULL;
    }
    if (plan == NULL || !has_inputs) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "pass every argument but the error",
                            "an argument is NULL");
    }
    *plan = ps_allocate(1, sizeof **plan);
    return *plan != NULL ? POOLSIFT_OK : PS_NO_MEMORY(error);
}

static poolsift_status finish_plan(poolsift_status status, poolsift_plan **plan)
{
    if (status != POOLSIFT_OK) {
        poolsift_plan_free(*plan);
        *plan = NULL;
    }
    return status;
}

poolsift_status poolsift_plan_new(const poolsift_request *request, poolsift_plan **plan,
                                  poolsift_error *error)
{
    PS_TRY(start_plan(request != NULL, plan, error));
    return finish_plan(ps_plan_build(request, *plan, error), plan);
}

poolsift_status poolsift_plan_adopt(const poolsift_design *design, const poolsift_request *request,
                                    poolsift_plan **plan, poolsift_error *error)
{
    PS_TRY(start_plan(design != NULL && request != NULL, plan, error));
    poolsift_design *copy = NULL;
    poolsift_status status = ps_design_take(design, design->samples, &copy, error);
    if (status == POOLSIFT_OK) {
        status = ps_plan_adopt(copy, request, *plan, error);
    }
    return finish_plan(status, plan);
}

void poolsift_plan_free(poolsift_plan *plan)
{
    if (plan != NULL) {
        ps_plan_clear(plan);
        free(plan);
    }
}

const poolsift_design *poolsift_plan_design(const poolsift_plan *plan)
{
    return plan->design;
}

poolsift_kind poolsift_plan_kind(const poolsift_plan *plan)
{
    return plan->promise.kind;
}

uint32_t poolsift_plan_max_positives(const poolsift_plan *plan)
{
    return plan->promise.max_positives;
}

uint32_t poolsift_plan_max_retests(const poolsift_plan *plan)
{
    return plan->promise.max_retests;
}

uint32_t poolsift_plan_gap(const poolsift_plan *plan)
{
    return plan->promise.gap;
}

uint32_t poolsift_plan_errors(const poolsift_plan *plan)
{
    return plan->promise.errors;
}

poolsift_proof poolsift_plan_proof(const poolsift_plan *plan)
{
    return plan->proof;
}

double poolsift_plan_failure_log2(const poolsift_plan *plan)
{
    return plan->failure_log2;
}

const char *poolsift_plan_construction(const poolsift_plan *plan)
{
    return plan->construction;
}

const char *poolsift_plan_warning(const poolsift_plan *plan, size_t index)
{
    return index < plan->notes.count ? plan->notes.items[index].text : NULL;
}
