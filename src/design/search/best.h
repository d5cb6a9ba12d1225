/* The cheapest design so far, from the catalogue or from a walk, and its proof. */
#ifndef PS_DESIGN_SEARCH_BEST_H
#define PS_DESIGN_SEARCH_BEST_H

#include "design/plan.h"
#include "design/search/walk.h"

typedef struct {
    const poolsift_request *request;
    uint32_t cost;           /* what an offer has to beat */
    poolsift_design *design; /* the best offer, not yet proved; NULL for none */
    uint32_t max_retests;    /* its bound */
    const char *source;
    uint32_t copies;
    uint32_t order;
    uint32_t rows; /* that `symmetry` permutes */
    uint32_t symmetry[PS_SEARCH_ROWS];
} ps_best;

/* The most columns that `positives` cover, under a promise made for at least as many: each further
 * positive would cover one more. */
static inline uint32_t ps_covered_by(const ps_promise *promise, uint32_t positives)
{
    return promise->max_retests - (promise->max_positives - positives);
}

/* Fits a walk's design to the request, and keeps it if that makes it the cheapest. Its promise,
 * with so many samples to a column, implies the request's, the gap aside. */
poolsift_status ps_best_offer(ps_best *best, const ps_walk *walk, uint32_t copies,
                              const char *source, poolsift_error *error);

/* Hands the best offer to the verifier, and on its word moves it into the plan. */
poolsift_status ps_best_prove(ps_best *best, poolsift_plan *plan, poolsift_error *error);

#endif
