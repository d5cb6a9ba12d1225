/* The second stage: from the retests to every sample's result. */
#ifndef PS_DECODE_REPORT_H
#define PS_DECODE_REPORT_H

#include "decode/findings.h"

typedef struct {
    poolsift_result result;
    poolsift_basis basis;
    uint32_t pool; /* for POOLSIFT_BASIS_POOL */
} ps_outcome;

struct poolsift_report {
    ps_outcome *outcomes;
    uint32_t samples;
    ps_findings findings;
};

#endif
