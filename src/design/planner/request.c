#include "design/planner/request.h"

static poolsift_status check_ranges(const poolsift_request *request, poolsift_error *error)
{
    const ps_promise *promise = &request->promise;
    const struct {
        const char *flag;
        uint32_t value;
        uint32_t least;
        uint32_t most;
    } ranges[] = {
        {"-n", request->samples, 1, PS_MAX_SAMPLES},
        {"-k", promise->max_positives, request->max_pools == 0, PS_MAX_POSITIVES},
        {"-d", promise->gap, 0, PS_MAX_GAP},
        {"--errors", promise->errors, 0, PS_MAX_ERRORS},
        {"--effort", request->effort, 0, PS_MAX_EFFORT},
        {"--design", (uint32_t)promise->kind, 0, POOLSIFT_SUPERIMPOSED},
        {"--method", (uint32_t)request->method, 0, POOLSIFT_METHOD_QARY},
        {"--max-pools", request->max_pools, 0, PS_MAX_POOLS},
    };
    for (size_t i = 0; i < PS_COUNT(ranges); i++) {
        if (ranges[i].value < ranges[i].least || ranges[i].value > ranges[i].most) {
            ps_error_set(error, POOLSIFT_BAD_INPUT, PS_NOWHERE, NULL, "%s %u is out of range",
                         ranges[i].flag, ranges[i].value);
            ps_error_remedy(error, "give %s a value from %u to %u", ranges[i].flag, ranges[i].least,
                            ranges[i].most);
            return POOLSIFT_BAD_INPUT;
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_request_check(const poolsift_request *request, poolsift_error *error)
{
    const ps_promise *promise = &request->promise;
    PS_TRY(check_ranges(request, error));
    if (promise->kind != POOLSIFT_COMPACT && (promise->max_retests != 0 || request->auto_retests)) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "add --design compact, or leave out --max-retests",
                            "--max-retests applies to compact designs, not to --design %s",
                            ps_kind_name(promise->kind));
    }
    if (promise->max_retests != 0 && !request->auto_retests &&
        promise->max_retests < PS_MIN(promise->max_positives, request->samples)) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give --max-retests a value of at least -k",
                            "--max-retests %u is fewer than the %u positives, which are always "
                            "retested",
                            promise->max_retests, promise->max_positives);
    }
    if (request->weight != 0 && request->method == POOLSIFT_METHOD_AUTO) {
        return PS_BAD_INPUT(
            error, PS_NOWHERE, "add --method qary or moser-tardos, or use --max-pools-per-sample",
            "--weight %u applies only to the paper's constructions", request->weight);
    }
    if (request->auto_retests && request->method == POOLSIFT_METHOD_QARY) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give --max-retests a number, or use --method auto",
                            "--method qary cannot choose --max-retests");
    }
    if (request->max_pools_per_sample != 0 && request->weight > request->max_pools_per_sample) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "lower --weight, or leave out one of the two",
                            "--weight %u is above --max-pools-per-sample %u", request->weight,
                            request->max_pools_per_sample);
    }
    return POOLSIFT_OK;
}

poolsift_request ps_request_settled(const poolsift_request *request)
{
    poolsift_request settled = *request;
    const uint32_t cap =
        request->auto_retests ? request->samples : ps_promise_cap(&request->promise);
    settled.promise.max_retests = PS_MIN(cap, request->samples);
    if (settled.max_pool_size >= settled.samples) {
        settled.max_pool_size = 0;
    }
    return settled;
}
