/* Whether a list that is too long is cheaper to pool again than to test one by one. */
#ifndef PS_DECODE_REPOOL_H
#define PS_DECODE_REPOOL_H

#include "decode/decoding.h"
#include "design/promise.h"

typedef struct {
    uint32_t likely_positives; /* 0 when the pools do not tell */
    bool or_more;              /* no one was cleared, so that is only a lower estimate */
    uint32_t max_positives;    /* to plan for; 0 when pooling again saves nothing */
    uint32_t pools;            /* of a compact plan with --max-retests auto and no search */
    uint32_t max_retests;
} ps_repooling;

/* The new plan keeps the gap and the errors of `promise`. It is built, so the saving is real. */
poolsift_status ps_repooling_weigh(const poolsift_decoding *decoding, const uint32_t *pool_sizes,
                                   ps_promise promise, ps_repooling *repooling,
                                   poolsift_error *error);

#endif
