/* Whether the cut-off, and not the samples, is why tests came out negative. Each function takes
 * the rows of one plate. */
#ifndef PS_BATCH_CALLING_CUTOFF_CHECK_H
#define PS_BATCH_CALLING_CUTOFF_CHECK_H

#include "batch/calling/plate_check.h"
#include "lab/controls.h"

/* A negative control that stands far from the plate's background, towards the positives, and has
 * moved the cut-off with it. */
typedef struct {
    bool found;
    ps_control_reading control;
    double background;
    ps_control_verdict without; /* had the negative controls been at the background */
} ps_outlier;

/* `controls` are those of the target, and are overwritten. */
poolsift_status ps_find_outlier(const ps_judge *judge, ps_result_rows rows, uint32_t target,
                                ps_control_reading *controls, size_t count, ps_outlier *outlier);

/* Once the plate's tests are called: warns of negatives that an implausibly early Cq made, and of
 * negative retests that the decode's cut-off calls positive. */
poolsift_status ps_check_negatives(const ps_judge *judge, const ps_plate_verdict *verdict,
                                   ps_result_rows rows);

#endif
