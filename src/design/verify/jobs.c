#include "design/verify/jobs.h"

#include <stdatomic.h>

enum {
    LARGEST_WAVE = 2048,
    STEPS_PER_WAVE = 1 << 24, /* for each thread */
    STEPS_BETWEEN_LOOKS = 1 << 22,
    STEPS_BEFORE_THREADS = 1 << 19, /* shorter work would not repay starting them */
    /* The estimate is trusted once this share of the limit is spent, and no job may take more than
     * that share or this many fair ones. */
    TRIAL_SHARE = 64,
    HOPELESS_FACTOR = 3
};

typedef struct {
    uint64_t job;
    uint64_t steps;
    ps_holds outcome;
    unsigned worker;
} slot;

typedef struct ps_wave {
    ps_jobs *jobs;
    ps_budget *budget;
    uint64_t stride;
    uint64_t job_limit;
    atomic_size_t wanted; /* slots from here on no longer matter */
    atomic_uint_fast64_t steps;
    poolsift_status status; /* written by worker 0, the calling thread, alone */
    slot slots[LARGEST_WAVE];
} wave;

uint64_t ps_steps_for_subsets(uint32_t n, uint32_t k, uint64_t steps)
{
    if (k > n) {
        return 0;
    }
    for (uint32_t i = 0; i < PS_MIN(k, n - k); i++) {
        if (steps > UINT64_MAX / 2 / n) {
            return UINT64_MAX / 2;
        }
        steps = steps * (n - i) / (i + 1);
    }
    return steps;
}

poolsift_status ps_budget_spend(ps_budget *budget, const char *task, uint64_t steps)
{
    const bool due = budget->spent % STEPS_BETWEEN_LOOKS + steps >= STEPS_BETWEEN_LOOKS;
    budget->spent += steps;
    return due ? ps_work_report(&budget->work, task, -1, budget->error) : POOLSIFT_OK;
}

/* Stepping by the golden section visits every job once, and makes those done so far a fair sample
 * of all: progress is even, and the estimate is good early. */
static uint64_t scattering_stride(uint64_t count)
{
    for (uint64_t stride = count / 1000 * 618 + count % 1000 * 618 / 1000;; stride++) {
        uint64_t divisor = count;
        for (uint64_t rest = stride; rest != 0;) {
            const uint64_t next = divisor % rest;
            divisor = rest;
            rest = next;
        }
        if (divisor <= 1) {
            return stride;
        }
    }
}

static void report(wave *self, size_t place)
{
    const ps_jobs *jobs = self->jobs;
    if (self->status == POOLSIFT_OK) {
        const double fraction = (double)(jobs->done + place) / (double)jobs->count;
        self->status =
            ps_work_report(&self->budget->work, jobs->task, fraction, self->budget->error);
    }
    if (self->status != POOLSIFT_OK) {
        atomic_store(&self->wanted, 0);
    }
}

bool ps_meter_look(ps_meter *meter)
{
    wave *self = meter->wave;
    if (meter->worker == 0 && meter->next_look != 0) {
        report(self, meter->place);
    }
    const bool running = meter->next_look != 0 && meter->steps < self->job_limit &&
                         meter->place < atomic_load(&self->wanted);
    meter->next_look = running ? PS_MIN(meter->steps + STEPS_BETWEEN_LOOKS, self->job_limit) : 0;
    return running;
}

static bool run_slot(void *context, size_t place, unsigned worker)
{
    wave *self = context;
    slot *own = &self->slots[place];
    ps_meter meter = {1, PS_MIN(STEPS_BETWEEN_LOOKS, self->job_limit), self, place, worker};
    const bool found = self->jobs->run(self->jobs->context, own->job, &meter);
    own->steps = meter.steps;
    own->worker = worker;
    own->outcome = meter.next_look == 0 ? PS_HOLDS_UNKNOWN : found ? PS_HOLDS_NO : PS_HOLDS_YES;
    if (own->outcome == PS_HOLDS_YES) {
        const uint64_t steps = atomic_fetch_add(&self->steps, meter.steps) + meter.steps;
        return steps <= ps_budget_left(self->budget) && place < atomic_load(&self->wanted);
    }
    size_t wanted = atomic_load(&self->wanted);
    while (place < wanted && !atomic_compare_exchange_weak(&self->wanted, &wanted, place)) {
    }
    return false;
}

static bool is_hopeless(const ps_jobs *jobs, const ps_budget *budget)
{
    if (jobs->done == jobs->count) {
        return false;
    }
    const uint64_t left = ps_budget_left(budget);
    return left == 0 ||
           (jobs->steps > budget->limit / TRIAL_SHARE &&
            jobs->steps / jobs->done / HOPELESS_FACTOR > left / (jobs->count - jobs->done));
}

/* Takes the results in order, as one thread would have met them. */
static void take_results(wave *self, size_t size)
{
    ps_jobs *jobs = self->jobs;
    for (size_t place = 0; place < size && jobs->outcome == PS_HOLDS_YES; place++) {
        const slot *own = &self->slots[place];
        jobs->done++;
        jobs->next = (own->job + self->stride) % jobs->count;
        jobs->steps += own->steps;
        self->budget->spent += own->steps;
        jobs->finder = own->worker;
        jobs->outcome = own->outcome == PS_HOLDS_YES && is_hopeless(jobs, self->budget)
                            ? PS_HOLDS_UNKNOWN
                            : own->outcome;
    }
}

static void run_wave(wave *self)
{
    const ps_jobs *jobs = self->jobs;
    const ps_work work = {.threads =
                              jobs->steps < STEPS_BEFORE_THREADS ? 1 : self->budget->work.threads};
    const uint64_t per_thread =
        jobs->done == 0 ? 1 : PS_MIN(2 * jobs->done, STEPS_PER_WAVE / (jobs->steps / jobs->done));
    const uint64_t wished = work.threads * PS_MAX(per_thread, work.threads > 1 ? 4 : 1);
    const size_t size = (size_t)PS_MIN(PS_MIN(wished, LARGEST_WAVE), jobs->count - jobs->done);
    uint64_t job = jobs->next;
    for (size_t place = 0; place < size; place++) {
        self->slots[place] = (slot){.job = job};
        job = (job + self->stride) % jobs->count;
    }
    atomic_store(&self->wanted, size);
    atomic_store(&self->steps, 0);
    /* With no task to report, this cannot fail. */
    (void)ps_work_run(&work, NULL, size, run_slot, self, NULL);
    take_results(self, size);
}

poolsift_status ps_jobs_run(ps_jobs *jobs, ps_budget *budget)
{
    wave self; /* not zeroed: the slots are many, and small checks are frequent */
    self.jobs = jobs;
    self.budget = budget;
    self.stride = scattering_stride(jobs->count);
    const uint64_t left = ps_budget_left(budget);
    self.job_limit = jobs->count <= TRIAL_SHARE
                         ? left
                         : PS_MAX(left / TRIAL_SHARE, left / jobs->count * TRIAL_SHARE);
    self.status = POOLSIFT_OK;
    atomic_init(&self.wanted, 0);
    atomic_init(&self.steps, 0);

    jobs->outcome = PS_HOLDS_YES;
    while (self.status == POOLSIFT_OK && jobs->outcome == PS_HOLDS_YES &&
           jobs->done < jobs->count) {
        run_wave(&self);
        if (budget->spent >= STEPS_BEFORE_THREADS) {
            report(&self, 0);
        }
    }
    return self.status;
}
