/* Runs the pieces of a search on threads, within a budget of steps. Results are taken in one fixed
 * order, so neither the outcome nor the steps depend on the threads. */
#ifndef PS_DESIGN_VERIFY_JOBS_H
#define PS_DESIGN_VERIFY_JOBS_H

#include "design/verify.h"

/* What one ps_verify may spend, and how. */
typedef struct {
    uint64_t limit;
    uint64_t spent;
    ps_vector_path path;
    ps_work work; /* with the thread count resolved */
    poolsift_error *error;
} ps_budget;

static inline uint64_t ps_budget_left(const ps_budget *budget)
{
    return budget->limit - PS_MIN(budget->spent, budget->limit);
}

/* Counts steps taken outside any job, and now and then lets the callback cancel. */
poolsift_status ps_budget_spend(ps_budget *budget, const char *task, uint64_t steps);

/* Counts the steps of one job. */
typedef struct {
    uint64_t steps;
    uint64_t next_look; /* 0 once the job must stop */
    struct ps_wave *wave;
    size_t place;
    unsigned worker;
} ps_meter;

bool ps_meter_look(ps_meter *meter);

/* False when the job must stop; what it then returns is ignored. */
static inline bool ps_meter_running(ps_meter *meter)
{
    return meter->steps < meter->next_look || ps_meter_look(meter);
}

/* Gives the job up as out of reach. */
static inline void ps_meter_give_up(ps_meter *meter)
{
    meter->next_look = 0;
}

typedef struct {
    const char *task;
    uint64_t count;
    /* True for a find, which the job leaves in the scratch space of meter->worker. */
    bool (*run)(void *context, uint64_t job, ps_meter *meter);
    void *context;

    /* Zero at first. After a find, another ps_jobs_run goes on with the next job. */
    uint64_t done;
    uint64_t next;
    uint64_t steps;
    ps_holds outcome; /* yes: no job found anything; no: one did; unknown: out of reach */
    unsigned finder;
} ps_jobs;

/* Fails only when cancelled. */
poolsift_status ps_jobs_run(ps_jobs *jobs, ps_budget *budget);

/* C(n, k) * steps, or UINT64_MAX / 2 when that is less. */
uint64_t ps_steps_for_subsets(uint32_t n, uint32_t k, uint64_t steps);

#endif
