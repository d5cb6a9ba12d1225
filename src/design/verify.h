/* Decides, exactly, whether a matrix keeps a promise. */
#ifndef PS_DESIGN_VERIFY_H
#define PS_DESIGN_VERIFY_H

#include "base/work.h"
#include "design/matrix.h"
#include "design/promise.h"

typedef enum {
    PS_HOLDS_UNKNOWN,
    PS_HOLDS_YES,
    PS_HOLDS_NO
} ps_holds;

typedef struct {
    ps_promise promise;
    /* When tuple is not 0, the property is a general (tuple,n,d,rows)-selector instead. */
    uint32_t tuple;
    uint32_t rows;
    /* Also find the exact largest covered set. */
    bool worst_case;
    /* Past this many steps (about a nanosecond each) the answer is unknown; 0 for the default. The
     * verdict does not depend on the thread count or the processor. */
    uint64_t step_limit;
    /* Optional: a permutation of the rows. Used only once it is seen to map the set of columns to
     * itself, and then divides the work by the length of its orbits. */
    const uint32_t *row_symmetry;
    ps_work work;
} ps_check;

typedef struct {
    ps_holds holds;
    poolsift_proof proof;
    /* On no: the columns of the violation. The first `witness_chosen` are the positives (or, for a
     * selector, those that lack a private row); the rest are those that they cover (or that
     * complete the tuple). For a broken gap, one column. */
    uint32_t *witness;
    uint32_t witness_count;
    uint32_t witness_chosen;
    bool gap_broken;
    /* With worst_case: 0 when that was out of reach. */
    uint32_t worst_candidates;
    uint64_t steps;
} ps_verdict;

poolsift_status ps_verify(const poolsift_design *design, const ps_check *check, ps_verdict *verdict,
                          poolsift_error *error);
void ps_verdict_free(ps_verdict *verdict);

#endif
