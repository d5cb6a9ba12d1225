/* Checking a request, and filling in what it leaves to the planner. */
#ifndef PS_DESIGN_PLANNER_REQUEST_H
#define PS_DESIGN_PLANNER_REQUEST_H

#include "design/plan.h"

enum {
    PS_MAX_POSITIVES = 1000000,
    PS_MAX_GAP = 100000,
    PS_MAX_ERRORS = 100,
    PS_MAX_EFFORT = 1000000
};

/* Refuses what is out of range or contradicts itself. Allocates nothing. */
poolsift_status ps_request_check(const poolsift_request *request, poolsift_error *error);

/* The request, which has a k, with the cap on retests that it implies. */
poolsift_request ps_request_settled(const poolsift_request *request);

/* The most pools that a plan may have. */
static inline uint32_t ps_request_most_pools(const poolsift_request *request)
{
    return request->max_pools != 0 ? request->max_pools : PS_MAX_POOLS;
}

#endif
