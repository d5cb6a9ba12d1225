/* Designs that no argument covers but the verifier may: codes lighter than their overlap asks for,
 * and designs with rows to spare. */
#ifndef PS_DESIGN_PLANNER_HUNCH_H
#define PS_DESIGN_PLANNER_HUNCH_H

#include "design/planner/shortlist.h"

/* The verifier's steps that one stage of planning may spend. */
uint64_t ps_trial_steps(const poolsift_request *request);

/* Replaces `best` with the cheapest of the hunches that holds and beats it. */
poolsift_status ps_try_hunches(const poolsift_request *request, const ps_ranking *hunches,
                               poolsift_plan *best, poolsift_error *error);

/* Drops the rows of `best` that the promise turns out not to need. */
poolsift_status ps_drop_spare_rows(const poolsift_request *request, poolsift_plan *best,
                                   poolsift_error *error);

#endif
