/* The bounds of Della Fiore, Dalai and Vaccaro on the length of codes with a runlength gap.
 *
 * They take the paper's parameters: a (tuple, samples, gap, rows)-selector, and the
 * (tuple, samples, gap)-superimposed code that it is when rows = tuple. For at most k positives,
 * a selector has tuple = 2k and rows = k + 1, and a superimposed code has tuple = k + 1. */
#ifndef POOLSIFT_BOUNDS_H
#define POOLSIFT_BOUNDS_H

#include <stdint.h>

#include <poolsift/error.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Numbered from 0 without holes; later releases may add more. */
typedef enum poolsift_bound {
    /* The local lemma for selectors. Its probability is not an upper bound, so it proves nothing.
     */
    POOLSIFT_BOUND_SELECTOR_LLL = 0,
    POOLSIFT_BOUND_SUPERIMPOSED_LLL = 1,     /* the local lemma for superimposed codes */
    POOLSIFT_BOUND_SUPERIMPOSED_UNION = 2,   /* the union bound */
    POOLSIFT_BOUND_SUPERIMPOSED_AGARWAL = 3, /* the earlier bound of Agarwal et al. */
    POOLSIFT_BOUND_SUPERIMPOSED_QARY = 4,    /* random q-ary codes, at the best q */
    POOLSIFT_BOUND_SUPERIMPOSED_LOWER = 5,   /* no superimposed code is shorter */
    /* No method finds up to rows - 1 positives with fewer tests, counting every stage. */
    POOLSIFT_BOUND_COUNTING_LOWER = 6,
    POOLSIFT_BOUND_SUPERIMPOSED_COROLLARY =
        7, /* the lesser of the local lemma and the union bound */
    /* Closed forms without the paper's O() term: estimates, not bounds. */
    POOLSIFT_BOUND_SELECTOR_ASYMPTOTIC = 8,
    POOLSIFT_BOUND_SUPERIMPOSED_ASYMPTOTIC = 9,
    POOLSIFT_BOUND_SUPERIMPOSED_EXPLICIT_ASYMPTOTIC = 10,
    POOLSIFT_BOUND_SUPERIMPOSED_AGARWAL_ASYMPTOTIC = 11,
    POOLSIFT_BOUND_SUPERIMPOSED_QARY_ASYMPTOTIC = 12
} poolsift_bound;

/* The bound's name, such as "selector_lll", in static storage; NULL past the last bound. O(1). */
POOLSIFT_API const char *poolsift_bound_name(poolsift_bound bound);

/* Computes one bound into *pools; all but the closed forms in integer arithmetic.
 *
 * It needs 1 <= rows <= tuple and 2 <= tuple <= 2,000,000. A `weight` of 0 asks for the best column
 * weight, and the least of those that tie. *weight_used, which may be NULL, gets the weight, or 0
 * for a bound that has none; those ignore `weight`.
 *
 * POOLSIFT_INFEASIBLE means that the theorem does not cover these sizes: tuple > samples or, for a
 * closed form, tuple > samples / e. POOLSIFT_OUT_OF_REACH means more than 2^56 pools, which takes a
 * small fixed weight. On failure both results are 0. Allocates nothing.
 * O(tuple + log(pools)^3). */
POOLSIFT_API poolsift_status poolsift_bound_compute(poolsift_bound bound, uint32_t samples,
                                                    uint32_t tuple, uint32_t rows, uint32_t gap,
                                                    uint32_t weight, uint64_t *pools,
                                                    uint32_t *weight_used, poolsift_error *error);

#ifdef __cplusplus
}
#endif

#endif
