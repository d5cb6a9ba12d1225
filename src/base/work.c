#include "base/work.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum {
    MOST_THREADS = 256,
    /* The default of 8 MiB a thread would exhaust a modest cap on address space. */
    STACK_BYTES = 1 << 20
};

typedef struct {
    ps_job_fn job;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_bool stopped;
} job_queue;

typedef struct {
    job_queue *queue;
    unsigned index;
    pthread_t thread;
} worker;

unsigned ps_work_threads(const ps_work *work)
{
    unsigned threads = work->threads;
    cpu_set_t allowed;
    if (threads == 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        threads = (unsigned)CPU_COUNT(&allowed);
    }
    return threads == 0 ? 1 : PS_MIN(threads, MOST_THREADS);
}

poolsift_status ps_work_report(const ps_work *work, const char *task, double fraction,
                               poolsift_error *error)
{
    if (work->progress != NULL && !work->progress(work->context, task, fraction)) {
        return PS_FAIL(error, POOLSIFT_CANCELLED, NULL, "interrupted");
    }
    return POOLSIFT_OK;
}

/* False when there is no job left to take. */
static bool run_next_job(job_queue *queue, unsigned worker_index)
{
    if (atomic_load(&queue->stopped)) {
        return false;
    }
    const size_t job = atomic_fetch_add(&queue->next, 1);
    if (job >= queue->count) {
        return false;
    }
    if (!queue->job(queue->context, job, worker_index)) {
        atomic_store(&queue->stopped, true);
    }
    return true;
}

static void *run_worker(void *argument)
{
    const worker *self = argument;
    while (run_next_job(self->queue, self->index)) {
    }
    return NULL;
}

static unsigned start_workers(worker *workers, size_t wanted, job_queue *queue)
{
    pthread_attr_t attributes;
    if (wanted == 0 || pthread_attr_init(&attributes) != 0) {
        return 0;
    }
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    unsigned started = 0;
    for (; started < wanted; started++) {
        worker *next = &workers[started];
        *next = (worker){.queue = queue, .index = started + 1};
        if (pthread_create(&next->thread, &attributes, run_worker, next) != 0) {
            break;
        }
    }
    pthread_attr_destroy(&attributes);
    return started;
}

poolsift_status ps_work_run(const ps_work *work, const char *task, size_t count, ps_job_fn job,
                            void *context, poolsift_error *error)
{
    if (count == 0) {
        return POOLSIFT_OK;
    }
    job_queue queue = {.job = job, .context = context, .count = count};
    worker workers[MOST_THREADS];
    const unsigned threads = ps_work_threads(work);
    const unsigned started = start_workers(workers, PS_MIN(threads, count) - 1, &queue);

    poolsift_status status = POOLSIFT_OK;
    while (status == POOLSIFT_OK && run_next_job(&queue, 0)) {
        if (task != NULL) {
            const size_t taken = atomic_load(&queue.next);
            status =
                ps_work_report(work, task, (double)PS_MIN(taken, count) / (double)count, error);
        }
    }
    atomic_store(&queue.stopped, true);
    for (unsigned i = 0; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
    }
    return status;
}
