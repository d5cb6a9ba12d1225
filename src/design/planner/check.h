/* Holding a finished matrix against what was asked and what is claimed. */
#ifndef PS_DESIGN_PLANNER_CHECK_H
#define PS_DESIGN_PLANNER_CHECK_H

#include "design/plan.h"
#include "design/verify.h"

/* One question for the verifier, where no witness is wanted. */
typedef struct {
    ps_promise promise;
    bool worst_case;
    uint64_t steps; /* those left; running the trial spends them */

    ps_holds holds;
    poolsift_proof proof;
    uint32_t worst; /* with worst_case: the largest covered set, or 0 when out of reach */
} ps_trial;

/* The verifier's steps that one stage of planning may spend. */
uint64_t ps_trial_steps(const poolsift_request *request);

poolsift_status ps_trial_run(const poolsift_design *design, const ps_work *work, ps_trial *trial,
                             poolsift_error *error);

enum {
    PS_LIMITS = 4
};

typedef struct {
    const char *flag;
    uint32_t asked;
    uint32_t found;
    bool broken;
} ps_limit;

/* The gap, the pool size, the pools per sample and the pools. */
poolsift_status ps_measure_limits(const poolsift_design *design, const poolsift_request *request,
                                  ps_limit limits[PS_LIMITS], poolsift_error *error);

/* For a plan that rests on a construction's argument: measures the overlaps on its matrix or, where
 * that is too slow, checks that it is the design stated. POOLSIFT_INTERNAL if not. */
poolsift_status ps_plan_confirm(const poolsift_request *request, const poolsift_plan *plan,
                                poolsift_error *error);

/* POOLSIFT_INTERNAL unless the plan has a proof and all that the settled request asks. */
poolsift_status ps_plan_check(const poolsift_request *request, const poolsift_plan *plan,
                              poolsift_error *error);

#endif
