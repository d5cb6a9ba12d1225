/* The recipes worth building for a request, costed without building them. */
#ifndef PS_DESIGN_PLANNER_SHORTLIST_H
#define PS_DESIGN_PLANNER_SHORTLIST_H

#include "design/planner/recipe.h"

enum {
    PS_SHORTLIST_LENGTH = 96
};

typedef struct {
    ps_recipe recipe;
    ps_claim claim;
    uint64_t cost; /* as estimated: pools, plus retests where those are free */
    uint64_t transfers;
} ps_candidate;

/* The cheapest first. */
typedef struct {
    ps_candidate items[PS_SHORTLIST_LENGTH];
    size_t count;
} ps_ranking;

struct ps_shortlist {
    /* An argument shows that these keep the promise. The safe ones are ranked by their cost at
     * worst, so that false hopes cannot crowd them out; the others by their cost at best. */
    ps_ranking safe;
    ps_ranking hopes;
    ps_ranking hunches; /* these may keep it, but only the verifier can tell */

    /* For ps_shortlist_offer. */
    const poolsift_request *request;
    uint32_t copies;
    poolsift_status status;
    poolsift_error *error;
};

poolsift_status ps_shortlist_fill(const poolsift_request *request, ps_shortlist *list,
                                  poolsift_error *error);

#endif
