/* A pooling matrix, and the words for what it promises. The library counts samples and pools
 * from 0. */
#ifndef POOLSIFT_DESIGN_H
#define POOLSIFT_DESIGN_H

#include <stdint.h>

#include <poolsift/error.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What holds with at most k positives. */
typedef enum poolsift_kind {
    POOLSIFT_SELECTOR = 0,    /* a (2k,n,d,k+1)-selector: at most 2k-1 samples are covered */
    POOLSIFT_COMPACT = 1,     /* at most max_retests samples are covered */
    POOLSIFT_SUPERIMPOSED = 2 /* exactly the positives are covered */
} poolsift_kind;

typedef enum poolsift_proof {
    POOLSIFT_PROOF_NONE = 0,
    POOLSIFT_PROOF_EXHAUSTIVE = 1,   /* an exact search of this matrix found no violation */
    POOLSIFT_PROOF_ALGEBRAIC = 2,    /* a structural argument, checked on this matrix */
    POOLSIFT_PROOF_PROBABILISTIC = 3 /* drawn at random; a violation has chance below 2^-40 */
} poolsift_proof;

/* Immutable once made, so any number of threads may read it. */
typedef struct poolsift_design poolsift_design;

/* Makes a design from `pools` rows of `samples` bytes; a non-zero byte puts that sample in that
 * pool. On failure *design is NULL. O(pools * samples). */
POOLSIFT_API poolsift_status poolsift_design_from_matrix(const uint8_t *cells, uint32_t pools,
                                                         uint32_t samples, poolsift_design **design,
                                                         poolsift_error *error);

/* Frees a design; NULL is allowed. O(1). */
POOLSIFT_API void poolsift_design_free(poolsift_design *design);

/* The number of columns. O(1). */
POOLSIFT_API uint32_t poolsift_design_samples(const poolsift_design *design);

/* The number of rows, empty ones included. O(1). */
POOLSIFT_API uint32_t poolsift_design_pools(const poolsift_design *design);

/* The pools of one sample, ascending, with their number in *count; NULL and 0 for a sample that
 * does not exist. The array belongs to the design. O(1). */
POOLSIFT_API const uint32_t *poolsift_design_sample_pools(const poolsift_design *design,
                                                          uint32_t sample, uint32_t *count);

#ifdef __cplusplus
}
#endif

#endif
