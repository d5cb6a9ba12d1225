/* From a stage's results files to its calls. Each file's entries become rows (sources.h), are
 * matched by their keys (keys.h) and wells (plates.h), and are judged plate by plate (judge.h). */
#ifndef PS_BATCH_CALLING_CALLING_H
#define PS_BATCH_CALLING_CALLING_H

#include "batch/calling/row.h"

/* Sets *calls to one call for each pool or, for retests, each sample, and fills the provenance,
 * whose notes may hold some already. Both live in `arena`. */
poolsift_status ps_call_stage(ps_stage stage, const ps_sources *sources, bool controls_checked,
                              ps_arena *arena, ps_pool_call **calls, ps_provenance *provenance,
                              poolsift_error *error);

#endif
