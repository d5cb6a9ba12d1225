/* Seeded batches, taken through the real decoder, one round of retests and the real report. */
#ifndef PS_DECODE_SIMULATION_H
#define PS_DECODE_SIMULATION_H

#include "base/work.h"
#include "decode/tally.h"
#include "design/matrix.h"
#include "design/promise.h"

/* Each test errs on its own, whatever the pool's size. */
typedef struct {
    double sensitivity;
    double specificity;
} ps_assay;

typedef struct {
    bool by_prevalence; /* otherwise every batch has exactly `positives` */
    double prevalence;
    uint32_t positives;
    ps_assay pool_assay;
    ps_assay retest_assay;
    uint32_t batches; /* at least 1 */
    uint64_t seed;
    ps_work work;
} ps_scenario;

/* What is counted in each batch. A warning is any finding, of the decoding or of the report. */
typedef enum {
    PS_COUNTED_POSITIVES,
    PS_COUNTED_RETESTS,
    PS_COUNTED_MISSED,          /* positive samples that are not reported positive */
    PS_COUNTED_MISSED_SILENTLY, /* those of them in a batch with no warning */
    PS_COUNTED_FALSE_POSITIVES,
    /* From here on, 0 or 1. */
    PS_COUNTED_ANY_MISSED,
    PS_COUNTED_ANY_MISSED_SILENTLY,
    PS_COUNTED_WARNED,
    PS_COUNTED_OVER_CAP, /* more retests than the promise allows */
    PS_COUNTED_KINDS
} ps_counted;

typedef struct {
    ps_tally of[PS_COUNTED_KINDS];
} ps_outcomes;

/* 10,000, or as many as fit in `steps`, but enough for an interval. A step is one sample, pool or
 * transfer of one batch, and takes up to about 10 ns. */
uint32_t ps_affordable_batches(const poolsift_design *design, uint64_t steps);

/* The outcomes do not depend on the thread count. O(batches * (pools + samples + transfers)). */
poolsift_status ps_simulate(const poolsift_design *design, const ps_promise *promise,
                            const ps_scenario *scenario, ps_outcomes *outcomes,
                            poolsift_error *error);

#endif
