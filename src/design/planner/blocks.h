/* Independent blocks: copies of one small design side by side, sharing no pool. Under a limit on
 * pool size a large batch costs the same for each sample as a small one, and a small one is within
 * reach of search. */
#ifndef PS_DESIGN_PLANNER_BLOCKS_H
#define PS_DESIGN_PLANNER_BLOCKS_H

#include "design/plan.h"

/* Replaces `best` if blocks beat it. */
poolsift_status ps_try_blocks(const poolsift_request *request, poolsift_plan *best,
                              poolsift_error *error);

/* Proves the promise, leaving aside the gap, for a design that `construction` says is made of
 * blocks; sets POOLSIFT_PROOF_NONE for any other. */
poolsift_status ps_blocks_reprove(const poolsift_design *design, const ps_promise *promise,
                                  const char *construction, const ps_work *work,
                                  poolsift_proof *proof, poolsift_error *error);

#endif
