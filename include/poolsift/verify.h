/* Deciding, exactly, what a design guarantees. Fill in a check, run it on a design, and read the
 * verdict. No pointer may be NULL unless its function says so. */
#ifndef POOLSIFT_VERIFY_H
#define POOLSIFT_VERIFY_H

#include <poolsift/design.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum poolsift_holds {
    POOLSIFT_HOLDS_UNKNOWN = 0, /* out of reach at this effort */
    POOLSIFT_HOLDS_YES = 1,
    POOLSIFT_HOLDS_NO = 2
} poolsift_holds;

/* What is wrong, and so how to read the witness. */
typedef enum poolsift_violation {
    POOLSIFT_VIOLATION_NONE = 0,
    POOLSIFT_VIOLATION_GAP = 1,      /* one sample, with two pools too close together */
    POOLSIFT_VIOLATION_WEIGHT = 2,   /* one sample, in another number of pools */
    POOLSIFT_VIOLATION_SELECTOR = 3, /* a tuple, whose chosen samples lack pools of their own */
    POOLSIFT_VIOLATION_COVERED = 4   /* the chosen positives, then all else that they cover */
} poolsift_violation;

typedef struct poolsift_check poolsift_check;
typedef struct poolsift_verdict poolsift_verdict;

/* A check of one kind of design for at most `max_positives` positives, or NULL when memory is
 * short. Values are judged by poolsift_check_run, so no setter can fail. O(1). */
POOLSIFT_API poolsift_check *poolsift_check_new(poolsift_kind kind, uint32_t max_positives);

/* Frees a check; NULL is allowed. O(1). */
POOLSIFT_API void poolsift_check_free(poolsift_check *check);

/* Also requires `gap` pools between any two of a sample. The default is 0. O(1). */
POOLSIFT_API void poolsift_check_set_gap(poolsift_check *check, uint32_t gap);

/* The most samples that may be covered. The default, 0, is 2k-1 for a selector and 2k for a compact
 * design. A superimposed one always has k. O(1). */
POOLSIFT_API void poolsift_check_set_max_retests(poolsift_check *check, uint32_t max_retests);

/* The cap must hold with this many wrong pools, in either direction. The default is 0. O(1). */
POOLSIFT_API void poolsift_check_set_errors(poolsift_check *check, uint32_t errors);

/* Checks for a general selector instead of the kind: among any `tuple` samples, or all when there
 * are fewer, at most tuple - rows have fewer than 2 * errors + 1 pools of their own. A `rows` of 0
 * means `tuple`, and a `tuple` of 0 goes back to the kind. O(1). */
POOLSIFT_API void poolsift_check_set_tuple(poolsift_check *check, uint32_t tuple, uint32_t rows);

/* Also requires every sample to be in exactly `weight` pools; the default, 0, is any. O(1). */
POOLSIFT_API void poolsift_check_set_weight(poolsift_check *check, uint32_t weight);

/* Also finds the largest covered set, with an allowance of steps of its own. O(1). */
POOLSIFT_API void poolsift_check_set_worst_case(poolsift_check *check, bool wanted);

/* Steps to spend, in per cent of the default: about a minute of one processor. O(1). */
POOLSIFT_API void poolsift_check_set_effort(poolsift_check *check, uint32_t effort);

/* The default, 0, is one for each processor. The verdict does not depend on it. O(1). */
POOLSIFT_API void poolsift_check_set_threads(poolsift_check *check, unsigned threads);

/* `progress` may be NULL, as it is by default. O(1). */
POOLSIFT_API void poolsift_check_set_progress(poolsift_check *check, poolsift_progress_fn progress,
                                              void *context);

/* Runs the check. No and unknown are verdicts, not failures. It fails, with *verdict NULL, for a
 * NULL argument, an unknown kind, no positives, rows > tuple, lack of memory, or when cancelled.
 * Threads may share a check and a design. The time is bounded by the effort. For n samples a search
 * visits at most C(n,k) sets of them, and holds a bit for each cell of the matrix. */
POOLSIFT_API poolsift_status poolsift_check_run(const poolsift_check *check,
                                                const poolsift_design *design,
                                                poolsift_verdict **verdict, poolsift_error *error);

/* Frees a verdict; NULL is allowed. O(1). */
POOLSIFT_API void poolsift_verdict_free(poolsift_verdict *verdict);

/* Yes is always proved, and no always has a witness. O(1). */
POOLSIFT_API poolsift_holds poolsift_verdict_holds(const poolsift_verdict *verdict);

/* Exhaustive or algebraic on yes, and otherwise none. O(1). */
POOLSIFT_API poolsift_proof poolsift_verdict_proof(const poolsift_verdict *verdict);

/* None unless the verdict is no. O(1). */
POOLSIFT_API poolsift_violation poolsift_verdict_violation(const poolsift_verdict *verdict);

/* The *count samples of the violation: the *chosen ones ascending, then the rest ascending. NULL
 * and 0 unless the verdict is no. The array belongs to the verdict. O(1). */
POOLSIFT_API const uint32_t *poolsift_verdict_witness(const poolsift_verdict *verdict,
                                                      uint32_t *count, uint32_t *chosen);

/* The pools that are wrongly positive in the witness, ascending; NULL and 0 when it needs none. The
 * array belongs to the verdict. O(1). */
POOLSIFT_API const uint32_t *poolsift_verdict_wrong_pools(const poolsift_verdict *verdict,
                                                          uint32_t *count);

/* The largest covered set, positives included; 0 when not asked for, or out of reach. O(1). */
POOLSIFT_API uint32_t poolsift_verdict_worst_candidates(const poolsift_verdict *verdict);

#ifdef __cplusplus
}
#endif

#endif
