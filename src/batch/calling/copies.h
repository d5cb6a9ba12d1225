/* Results that give only wells carry no mark of their plate, so the wrong file shows only by
 * repeating values that were seen before. Each function takes the rows of one plate. */
#ifndef PS_BATCH_CALLING_COPIES_H
#define PS_BATCH_CALLING_COPIES_H

#include "batch/calling/judge.h"

/* Refuses retests that are the pools' measurements, however the file was saved. Warns of a plate
 * whose measurements are those of another plate of this stage. */
poolsift_status ps_check_copies(const ps_judge *judge, const ps_source *source,
                                ps_result_rows rows);

/* Whether several wells that hold no retest are positive, just where some plate's pools were.
 * `positive` is by well index. */
bool ps_strays_follow_pools(ps_stage stage, ps_result_rows rows, const bool *positive);

#endif
