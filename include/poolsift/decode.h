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

/* What deserves a look. Findings are bits, and a later release may add more. */
typedef enum poolsift_finding {
    /* Of pools: */
    POOLSIFT_FOUND_UNREAD = 1,         /* holds samples, and is neither positive nor negative */
    POOLSIFT_FOUND_UNEXPLAINED = 2,    /* positive, though all of its samples are cleared */
    POOLSIFT_FOUND_EMPTY_POSITIVE = 4, /* positive, though it holds no sample */
    POOLSIFT_FOUND_SUSPECT = 8,        /* with errors > 0: among the likeliest to be wrong */
    POOLSIFT_FOUND_REFUTED = 16,       /* negative, though one of its samples is positive */
    /* Of the whole batch: */
    POOLSIFT_FOUND_TOO_MANY = 32,          /* more than max_retests samples are covered */
    POOLSIFT_FOUND_BEYOND_ERRORS = 64,     /* more than `errors` tests are wrong */
    POOLSIFT_FOUND_UNRESOLVED = 128,       /* some sample has no result */
    POOLSIFT_FOUND_UNLISTED_POSITIVE = 256 /* a sample that the pools cleared retested positive */
} poolsift_finding;

/* What a sample's result rests on. */
typedef enum poolsift_basis {
    POOLSIFT_BASIS_NONE = 0,   /* unresolved: it needs a retest, and has none */
    POOLSIFT_BASIS_RETEST = 1, /* its own test; unresolved if that was borderline or invalid */
    POOLSIFT_BASIS_POOL = 2    /* a pool: see poolsift_report_basis */
} poolsift_basis;

/* Both are immutable once made, so any number of threads may read them. */
typedef struct poolsift_decoding poolsift_decoding;
typedef struct poolsift_report poolsift_report;

/* Decodes one call for each pool. A sample is covered until more than `errors` of its pools are
 * negative, so a sample in no pool always is. `errors` and `max_retests` are those that the design
 * was proved for. Near misses are listed only when more than `errors` pools are wrong. The calls
 * are copied; the design must outlive the decoding. On failure *decoding is NULL.
 * O(pools + samples + transfers). */
POOLSIFT_API poolsift_status poolsift_decoding_new(const poolsift_design *design,
                                                   const poolsift_call *calls, uint32_t call_count,
                                                   uint32_t errors, uint32_t max_retests,
                                                   poolsift_decoding **decoding,
                                                   poolsift_error *error);

/* Frees a decoding; NULL is allowed. O(1). */
POOLSIFT_API void poolsift_decoding_free(poolsift_decoding *decoding);

/* The samples to retest, ascending, with their number in *count. The array belongs to the
 * decoding. O(1). */
POOLSIFT_API const uint32_t *poolsift_decoding_retests(const poolsift_decoding *decoding,
                                                       uint32_t *count);

/* Whether the sample is to be retested; if so, and `reason` is not NULL, *reason says why. O(1). */
POOLSIFT_API bool poolsift_decoding_lists(const poolsift_decoding *decoding, uint32_t sample,
                                          poolsift_reason *reason);

/* Every poolsift_finding, those of the pools included; 0 when nothing needs a look. O(1). */
POOLSIFT_API unsigned poolsift_decoding_findings(const poolsift_decoding *decoding);

/* The findings of one pool; 0 for a pool that does not exist. O(1). */
POOLSIFT_API unsigned poolsift_decoding_pool_findings(const poolsift_decoding *decoding,
                                                      uint32_t pool);

/* Gives every sample its result. `retests` has one call for each sample of the design,
 * POOLSIFT_CALL_MISSING where there was no retest. A sample's own test outranks its pools, and a
 * negative pool that holds a positive sample clears no one.
 *
 * NULL and 0 ask for a one-stage report: unless the decoding found TOO_MANY or BEYOND_ERRORS, a
 * sample is positive when it is the only covered one in more than `errors` positive pools. Under a
 * superimposed design, that resolves every sample.
 *
 * The report does not refer to its arguments afterwards. On failure *report is NULL.
 * O(pools + samples + transfers). */
POOLSIFT_API poolsift_status poolsift_report_new(const poolsift_decoding *decoding,
                                                 const poolsift_call *retests,
                                                 uint32_t retest_count, poolsift_report **report,
                                                 poolsift_error *error);

/* Frees a report; NULL is allowed. O(1). */
POOLSIFT_API void poolsift_report_free(poolsift_report *report);

/* POOLSIFT_UNRESOLVED for a sample that does not exist. O(1). */
POOLSIFT_API poolsift_result poolsift_report_result(const poolsift_report *report, uint32_t sample);

/* For POOLSIFT_BASIS_POOL, *pool (unless NULL) is the negative pool that clears a negative sample,
 * the positive pool that only a positive one explains, or the refuted pool that had cleared an
 * unresolved one. O(1). */
POOLSIFT_API poolsift_basis poolsift_report_basis(const poolsift_report *report, uint32_t sample,
                                                  uint32_t *pool);

/* Whether a negative sample is among the likeliest causes of a pool that is still unexplained, and
 * so is worth another test. O(1). */
POOLSIFT_API bool poolsift_report_is_near_miss(const poolsift_report *report, uint32_t sample);

/* Every poolsift_finding that stands after the retests; 0 when nothing needs a look. O(1). */
POOLSIFT_API unsigned poolsift_report_findings(const poolsift_report *report);

/* The findings of one pool; 0 for a pool that does not exist. O(1). */
POOLSIFT_API unsigned poolsift_report_pool_findings(const poolsift_report *report, uint32_t pool);

#ifdef __cplusplus
}
#endif

#endif
