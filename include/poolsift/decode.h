/* From the pools' outcomes to the retests, and from the retests to every sample's result. */
#ifndef POOLSIFT_DECODE_H
#define POOLSIFT_DECODE_H

#include <poolsift/design.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The outcome of one test. Only POOLSIFT_CALL_NEGATIVE clears anyone, so a zeroed array is safe. */
typedef enum poolsift_call {
    POOLSIFT_CALL_MISSING = 0,
    POOLSIFT_CALL_NEGATIVE = 1,
    POOLSIFT_CALL_POSITIVE = 2,
    POOLSIFT_CALL_BORDERLINE = 3,
    POOLSIFT_CALL_INVALID = 4
} poolsift_call;

typedef enum poolsift_reason {
    POOLSIFT_COVERED = 0,  /* no negative pool clears the sample */
    POOLSIFT_NEAR_MISS = 1 /* the likeliest cause of a positive pool that nothing else explains */
} poolsift_reason;

typedef enum poolsift_result {
    POOLSIFT_UNRESOLVED = 0,
    POOLSIFT_NEGATIVE = 1,
    POOLSIFT_POSITIVE = 2
} poolsift_result;

#ifdef __cplusplus
}
#endif

#endif
