/* The planner: from a request to a proved design. */
#ifndef PS_DESIGN_PLAN_H
#define PS_DESIGN_PLAN_H

#include <poolsift/plan.h>

#include "base/notes.h"
#include "base/work.h"
#include "design/matrix.h"
#include "design/promise.h"

enum {
    PS_DEFAULT_EFFORT = 100
};

/* A limit of 0 is no limit. */
struct poolsift_request {
    uint32_t samples;
    /* max_retests is the cap asked for, 0 for the kind's own. With max_pools, a max_positives of 0
     * asks for the most that fits. */
    ps_promise promise;
    bool auto_retests; /* compact only: the fewest pools + max_retests */
    poolsift_method method;
    uint32_t max_pool_size;
    uint32_t max_pools_per_sample;
    uint32_t max_pools;
    uint32_t weight;   /* fixes the column weight of the paper's constructions */
    bool certain_only; /* refuse probabilistic proofs */
    uint64_t seed;
    uint32_t effort; /* search steps, in per cent of the default; 0 is no search */
    ps_work work;
};

struct poolsift_plan {
    poolsift_design *design;
    ps_promise promise; /* as proved, which may be stronger than was asked */
    poolsift_proof proof;
    double failure_log2;    /* probabilistic proofs: log2 of the bound on a violation's chance */
    char construction[160]; /* how it was made, such as "Reed-Solomon code, q=9, weight 9" */
    ps_notes notes;
};

/* Fills a zeroed plan; ps_plan_clear is safe afterwards, whatever the status. */
poolsift_status ps_plan_build(const poolsift_request *request, poolsift_plan *plan,
                              poolsift_error *error);
void ps_plan_clear(poolsift_plan *plan);

#endif
