/* Proving one of the planner's own designs again, from its description, at any size. */
#ifndef PS_DESIGN_REPROVE_H
#define PS_DESIGN_REPROVE_H

#include "design/plan.h"

/* Rebuilds the design that `construction` and `seed` state, and works its argument out afresh. If
 * that gives the promise, and `design` has the same rows and the promised gap, sets *proof and
 * *failure_log2. Otherwise *proof is POOLSIFT_PROOF_NONE, which says nothing against the design:
 * searched and adopted ones always get it. The text may be anything. Costs about as much as
 * building the design or, for independent blocks, as verifying one block. */
poolsift_status ps_plan_reprove(const poolsift_design *design, const ps_promise *promise,
                                const char *construction, uint64_t seed, const ps_work *work,
                                poolsift_proof *proof, double *failure_log2, poolsift_error *error);

#endif
