/* Designs from search: stored ones from the catalogue, and fresh ones. */
#ifndef PS_DESIGN_SEARCH_H
#define PS_DESIGN_SEARCH_H

#include "design/plan.h"

/* Looks for a design that meets the whole request (samples, promise, gap, errors and limits) at a
 * cost below `cost_to_beat`. The cost is the pools, plus max_retests under auto_retests; otherwise
 * the request's max_retests is already resolved, never 0. Fills the zeroed plan, proved, or leaves
 * plan->design NULL when nothing better was found or the size is out of reach. Effort 0 looks
 * only in the catalogue. */
poolsift_status ps_search(const poolsift_request *request, uint32_t cost_to_beat,
                          poolsift_plan *plan, poolsift_error *error);

#endif
