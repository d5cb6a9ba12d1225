/* What the decoder and the report hold against the pools, and the near misses that follow. */
#ifndef PS_DECODE_FINDINGS_H
#define PS_DECODE_FINDINGS_H

#include <poolsift/decode.h>

#include "design/matrix.h"

/* Loops with `pool` pointing at each pool of the sample. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a declarator takes no parentheses */
#define PS_EACH_POOL(pool, design, sample)                                                         \
    for (const uint32_t *pool = ps_design_column(design, sample),                                  \
                        *pool##_end = pool + ps_design_weight(design, sample);                     \
         pool != pool##_end; pool++)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct {
    unsigned all;     /* every poolsift_finding */
    uint8_t *of_pool; /* the findings of each pool */
    uint32_t pools;
    uint32_t least_wrong;  /* this many pools are wrong, or else more than the design withstands */
    uint32_t *near_misses; /* how many each unexplained pool has; NULL when none were sought */
    bool *is_near_miss;    /* by sample; NULL likewise */
} ps_findings;

/* Fills zeroed findings; freeing them is safe whatever the status. */
poolsift_status ps_findings_init(ps_findings *findings, uint32_t pools, poolsift_error *error);
void ps_findings_free(ps_findings *findings);

void ps_findings_add(ps_findings *findings, uint32_t pool, poolsift_finding finding);

/* The pools that have any of these findings. */
uint32_t ps_findings_count(const ps_findings *findings, unsigned wanted);

/* Marks, in each unexplained pool, the samples with the fewest negative tests against them: their
 * pools, and their retest unless `retests` is NULL. */
poolsift_status ps_findings_seek_near_misses(ps_findings *findings, const poolsift_design *design,
                                             const poolsift_call *calls,
                                             const poolsift_call *retests, poolsift_error *error);

static inline bool ps_findings_near_miss(const ps_findings *findings, uint32_t sample)
{
    return findings->is_near_miss != NULL && findings->is_near_miss[sample];
}

#endif
