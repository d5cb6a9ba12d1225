/* Decides, exactly, whether a matrix keeps a promise. */
#ifndef PS_DESIGN_VERIFY_H
#define PS_DESIGN_VERIFY_H

#include <poolsift/verify.h>

#include "base/work.h"
#include "design/matrix.h"
#include "design/promise.h"

typedef enum {
    PS_HOLDS_UNKNOWN,
    PS_HOLDS_YES,
    PS_HOLDS_NO
} ps_holds;

/* The instructions that the inner loops use. Each gives the same verdict, witness and steps. */
typedef enum {
    PS_PATH_BEST,
    PS_PATH_PORTABLE,
    PS_PATH_AVX2,
    PS_PATH_AVX512
} ps_vector_path;

/* About a minute of one processor. */
#define PS_VERIFY_DEFAULT_STEPS UINT64_C(40000000000)

/* As a max_retests, with worst_case: the cap is whatever the worst case turns out to be. */
#define PS_ANY_CAP UINT32_MAX

typedef struct {
    /* A max_retests of 0 is the kind's own: 2k-1, 2k or k. */
    ps_promise promise;
    /* When tuple is not 0, the property is a general (tuple,n,d,rows)-selector instead: among any
     * `tuple` columns, or all when there are fewer, at most tuple - rows lack a private row. With
     * errors, a column needs 2 * errors + 1 private rows. A `rows` of 0 means `tuple`. */
    uint32_t tuple;
    uint32_t rows;
    uint32_t weight; /* unless 0, every column must have this weight */
    /* Also find the exact largest covered set. */
    bool worst_case;
    /* Past this many steps (one or two nanoseconds each) the answer is unknown; 0 for the default.
     * The verdict does not depend on the thread count or the processor. */
    uint64_t step_limit;
    /* Optional: a permutation of the rows. Used only once it is seen to map the set of columns to
     * itself, and then divides the work by the length of its orbits. */
    const uint32_t *row_symmetry;
    ps_vector_path path; /* one that the processor lacks falls back to the portable one */
    ps_work work;
} ps_check;

typedef struct {
    ps_holds holds;
    poolsift_proof proof;
    /* On no: the columns of the violation. The first `witness_chosen` are the positives (or, for a
     * selector, those that lack a private row); the rest are those that they cover (or that
     * complete the tuple). For a broken gap or weight, one column. */
    uint32_t *witness;
    uint32_t witness_count;
    uint32_t witness_chosen;
    bool gap_broken;
    bool weight_broken;
    /* The witness is a tuple, not positives and what they cover. A selector with errors or a low
     * max_retests can fail in either way. */
    bool selector_broken;
    /* The further rows, at most `errors`, that the positives of the witness need. */
    uint32_t *wrong_pools;
    uint32_t wrong_pool_count;
    /* With worst_case: 0 when that was out of reach. */
    uint32_t worst_candidates;
    uint64_t steps;
} ps_verdict;

/* Overwrites the verdict, which is safe to free whatever the status. See docs/verifier.md. */
poolsift_status ps_verify(const poolsift_design *design, const ps_check *check, ps_verdict *verdict,
                          poolsift_error *error);
void ps_verdict_free(ps_verdict *verdict);
poolsift_violation ps_verdict_violation(const ps_verdict *verdict);

/* The step_limit for an effort in per cent of the default. */
uint64_t ps_verify_steps(uint32_t effort);

/* The place among a column's rows of the first that is too near the one before it, or 0. */
uint32_t ps_gap_breach(const poolsift_design *design, uint32_t column, uint32_t gap);

bool ps_vector_path_available(ps_vector_path path);

#endif
