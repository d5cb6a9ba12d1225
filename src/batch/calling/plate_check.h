/* Whether one plate's results can be trusted: its controls, and its wells that should be empty. */
#ifndef PS_BATCH_CALLING_PLATE_CHECK_H
#define PS_BATCH_CALLING_PLATE_CHECK_H

#include "batch/calling/judge.h"

typedef struct {
    ps_scale scales[PS_MOST_TARGETS];
    ps_scale decode_scales[PS_MOST_TARGETS]; /* of retests: under the cut-off of the pools */
    bool failed;                             /* it clears no one */
} ps_plate_verdict;

/* `rows` are those of one plate, and hold some result. Tells the operator what was found. */
poolsift_status ps_check_plate(const ps_judge *judge, const ps_source *source, ps_result_rows rows,
                               ps_plate_verdict *verdict);

#endif
