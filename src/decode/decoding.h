/* The first stage: from the pools' calls to the samples to retest. */
#ifndef PS_DECODE_DECODING_H
#define PS_DECODE_DECODING_H

#include "decode/findings.h"

struct poolsift_decoding {
    const poolsift_design *design;
    uint32_t errors;
    poolsift_call *calls;
    bool *is_covered;     /* by sample */
    uint32_t *covered_in; /* the covered samples of each pool */
    uint32_t covered_count;
    uint32_t *retests; /* the covered samples and the near misses, ascending */
    uint32_t retest_count;
    ps_findings findings;
};

/* poolsift_decoding_new for a caller that knows the pool sizes and trusts its calls. Where the
 * results are consistent, it reads each sample's pools only until they have cleared it. */
poolsift_status ps_decode(const poolsift_design *design, const uint32_t *pool_sizes,
                          const poolsift_call *calls, uint32_t errors, uint32_t max_retests,
                          poolsift_decoding **decoding, poolsift_error *error);

/* Refuses anything but `expected` valid calls, one for each `unit`. */
poolsift_status ps_calls_check(const poolsift_call *calls, uint32_t count, uint32_t expected,
                               const char *unit, poolsift_error *error);

/* Whether this covered sample is the only one in more than `errors` positive pools, which proves it
 * positive; *pool is then the first of them. */
bool ps_decoding_proves(const poolsift_decoding *decoding, uint32_t sample, uint32_t *pool);

/* Whether the results are sound enough for ps_decoding_proves to stand in for a retest. */
bool ps_decoding_is_sound(const poolsift_decoding *decoding);

#endif
