/* How long work runs: on how many threads, and who hears of its progress. */
#ifndef PS_BASE_WORK_H
#define PS_BASE_WORK_H

#include <stdint.h>

#include "base/error.h"

/* Zeroed, it means every processor and no progress reports. */
typedef struct {
    unsigned threads;
    poolsift_progress_fn progress;
    void *context;
} ps_work;

/* The thread count with its default resolved: at least 1. */
unsigned ps_work_threads(const ps_work *work);

/* POOLSIFT_CANCELLED when the callback asks to stop. For the calling thread only. */
poolsift_status ps_work_report(const ps_work *work, const char *task, double fraction,
                               poolsift_error *error);

/* `worker` is below ps_work_threads(), for indexing scratch space. Returning false means that
 * no later job need start; every earlier job still runs to its end. */
typedef bool (*ps_job_fn)(void *context, size_t job, unsigned worker);

/* Runs jobs 0..count-1, started in order, and reports progress between them under `task` (NULL for
 * none). Threads that cannot be started are done without. Fails only when cancelled. */
poolsift_status ps_work_run(const ps_work *work, const char *task, size_t count, ps_job_fn job,
                            void *context, poolsift_error *error);

#endif
