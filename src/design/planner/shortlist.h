/* The recipes worth building for a request, costed without building them. */
#ifndef PS_DESIGN_PLANNER_SHORTLIST_H
#define PS_DESIGN_PLANNER_SHORTLIST_H

#include "design/planner/recipe.h"

enum {
    PS_SHORTLIST_LENGTH = 48
};

typedef struct {
    ps_recipe recipe;
    ps_claim claim;
    uint64_t hope; /* the cost if all goes well: pools, plus retests where those are free */
    uint64_t transfers;
} ps_candidate;

/* The best hopes first. */
typedef struct {
    ps_candidate items[PS_SHORTLIST_LENGTH];
    size_t count;
} ps_ranking;

struct ps_shortlist {
    ps_ranking proved;  /* an argument shows that these keep the promise */
    ps_ranking apart;   /* those of them whose columns share no row; they suit any gap */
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
