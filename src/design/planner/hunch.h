/* Designs that no argument covers but the verifier may: codes lighter than their overlap asks for.
 */
#ifndef PS_DESIGN_PLANNER_HUNCH_H
#define PS_DESIGN_PLANNER_HUNCH_H

#include "design/planner/shortlist.h"

/* Replaces `best` with the cheapest of the hunches that holds and beats it. */
poolsift_status ps_try_hunches(const poolsift_request *request, const ps_ranking *hunches,
                               poolsift_plan *best, poolsift_error *error);

#endif
