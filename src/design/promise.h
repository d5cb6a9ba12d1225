/* What a design guarantees. */
#ifndef PS_DESIGN_PROMISE_H
#define PS_DESIGN_PROMISE_H

#include <poolsift/design.h>

/* For any `max_positives` columns and any `errors` further rows, at most `max_retests` columns have
 * `errors` or fewer rows outside their union, and the gap holds. That is all a compact design
 * promises. A superimposed one has max_retests = max_positives. A selector also is a
 * (2k,n,d,k+1)-selector, and has max_retests <= 2k. */
typedef struct {
    poolsift_kind kind;
    uint32_t max_positives;
    uint32_t gap;
    uint32_t max_retests;
    uint32_t errors;
} ps_promise;

/* The promise's max_retests, with 0 resolved to the kind's own: 2k-1, 2k or k. */
uint32_t ps_promise_cap(const ps_promise *promise);

/* Whether every (2k,n,d,k+1)-selector keeps this cap, so that it needs no proof of its own. */
bool ps_selector_implies_cap(const ps_promise *promise);

/* The words of the command line and of plan.ini. */
const char *ps_kind_name(poolsift_kind kind);
const char *ps_proof_name(poolsift_proof proof);
bool ps_kind_parse(const char *name, poolsift_kind *kind);
bool ps_proof_parse(const char *name, poolsift_proof *proof);

#endif
