/* Whether a retest file that gives only wells is of the newest retest plate. */
#ifndef PS_BATCH_RUNS_HISTORY_H
#define PS_BATCH_RUNS_HISTORY_H

#include "batch/run.h"
#include "input/results.h"

/* Refuses the pools' own results. Where an earlier run listed other samples, it notes which run's
 * wells are used, and warns if the file is older than that run's list. */
poolsift_status ps_check_wells_are_current(const ps_batch *batch, const ps_run *run,
                                           const ps_results *file, ps_notes *notes,
                                           poolsift_error *error);

#endif
