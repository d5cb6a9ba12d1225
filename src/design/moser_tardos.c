#include "design/moser_tardos.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/text.h"
#include "design/sampler.h"

enum {
    MOST_TRANSFERS = 20000000,
    HEAVIEST_COLUMN = 4096,
    COLUMNS_PER_REPORT = 1024,
    /* Any round costs about this much, beyond its transfers and the steps of its search. */
    STEPS_PER_ROUND = 100000,
    /* The rounds that find a violation may take this many times the steps of one check. */
    CHECKS_OF_PATIENCE = 2
};

#define SMALLER_REMEDY "ask for fewer samples or positives, or use plan with --method auto"

ps_length ps_theorem_length(ps_code_shape shape, poolsift_kind kind)
{
    if (shape.samples == 1 || shape.rows > shape.tuple) {
        const uint32_t weight = PS_MAX(shape.weight, 1);
        return (ps_length){(uint64_t)(weight - 1) * shape.gap + weight, weight};
    }
    if (shape.tuple > shape.samples) {
        shape.rows -= PS_MIN(shape.tuple - shape.samples, shape.rows - 1);
        shape.tuple = shape.samples;
    }
    return kind == POOLSIFT_SUPERIMPOSED ? ps_bound_superimposed_lll(&shape)
                                         : ps_bound_selector_lll(&shape);
}

static poolsift_status check_size(const ps_resampling *job, poolsift_error *error)
{
    if (job->length.pools > PS_MAX_POOLS) {
        return PS_FAIL(error, POOLSIFT_OUT_OF_REACH,
                       job->shape.weight != 0 ? "allow another column weight" : SMALLER_REMEDY,
                       "out of reach of Moser-Tardos: the theorem asks for more than %d pools",
                       PS_MAX_POOLS);
    }
    if (job->shape.samples > PS_MAX_SAMPLES || job->length.weight > HEAVIEST_COLUMN ||
        (uint64_t)job->shape.samples * job->length.weight > MOST_TRANSFERS) {
        return PS_FAIL(
            error, POOLSIFT_OUT_OF_REACH, SMALLER_REMEDY,
            "out of reach of Moser-Tardos: %u columns of weight %u are too much to check",
            job->shape.samples, job->length.weight);
    }
    return POOLSIFT_OK;
}

/* Every column has the same weight, so one can be redrawn where it lies. */
static void draw_column(const ps_resampling *job, ps_random *random, poolsift_design *design,
                        uint32_t sample)
{
    ps_sampler_draw(random, design->pools, job->length.weight, job->shape.gap,
                    design->entries + design->start[sample]);
}

static poolsift_status draw_matrix(const ps_resampling *job, ps_random *random,
                                   poolsift_design **made, poolsift_error *error)
{
    const uint32_t samples = job->shape.samples;
    const size_t weight = job->length.weight;
    PS_TRY(ps_design_new((uint32_t)job->length.pools, samples, samples * weight, made, error));
    poolsift_design *design = *made;
    for (; design->samples < samples; design->samples++) {
        if (design->samples % COLUMNS_PER_REPORT == 0) {
            PS_TRY(ps_work_report(&job->check.work, "Moser-Tardos: drawing the columns",
                                  (double)design->samples / samples, error));
        }
        design->start[design->samples + 1] = design->start[design->samples] + weight;
        draw_column(job, random, design, design->samples);
    }
    return POOLSIFT_OK;
}

static void reverse(uint32_t *entries, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        const uint32_t held = entries[i];
        entries[i] = entries[count - 1 - i];
        entries[count - 1 - i] = held;
    }
}

static void rotate_to_front(poolsift_design *design, uint32_t sample)
{
    const size_t moved = design->start[sample];
    const size_t transfers = ps_design_transfers(design);
    reverse(design->entries, moved);
    reverse(design->entries + moved, transfers - moved);
    reverse(design->entries, transfers);
}

/* Redraws one bad event; a witness may list more covered columns than that takes. The verifier
 * works from the first column on, so those that it has just passed then go to the back: otherwise
 * every round would search them again before it reached the next violation. */
static void resample(const ps_resampling *job, const ps_verdict *verdict, ps_random *random,
                     poolsift_design *design)
{
    for (uint32_t i = 0; i < PS_MIN(verdict->witness_count, job->shape.tuple); i++) {
        draw_column(job, random, design, verdict->witness[i]);
    }
    const bool positives_lead =
        job->check.tuple == 0 && job->check.promise.kind == POOLSIFT_SUPERIMPOSED;
    const uint32_t first_covered = PS_MIN(verdict->witness_chosen, verdict->witness_count - 1);
    rotate_to_front(design, verdict->witness[positives_lead ? first_covered : 0]);
}

typedef struct {
    const ps_work *work;
    const ps_resampled *result;
} round_progress;

/* Passes on the verifier's progress under the name of the round. */
static bool report_round(void *context, const char *task, double fraction)
{
    (void)task;
    const round_progress *round = context;
    char name[64];
    snprintf(name, sizeof name, "Moser-Tardos: check %u", round->result->resamplings + 1);
    return ps_work_report(round->work, name, fraction, NULL) == POOLSIFT_OK;
}

static poolsift_status settle(const ps_resampling *job, ps_random *random, ps_resampled *result,
                              poolsift_error *error)
{
    round_progress progress = {&job->check.work, result};
    ps_check check = job->check;
    check.step_limit = ps_verify_steps(job->effort);
    check.work = (ps_work){job->check.work.threads, report_round, &progress};
    for (uint64_t spent = 0; spent <= CHECKS_OF_PATIENCE * check.step_limit;) {
        PS_TRY(ps_work_report(&check.work, "", -1, error));
        ps_verdict verdict = {0};
        PS_TRY(ps_verify(result->design, &check, &verdict, error));
        const ps_holds holds = verdict.holds;
        result->proof = verdict.proof;
        spent += verdict.steps + ps_design_transfers(result->design) + STEPS_PER_ROUND;
        if (holds == PS_HOLDS_NO) {
            resample(job, &verdict, random, result->design);
        }
        ps_verdict_free(&verdict);
        if (holds == PS_HOLDS_YES) {
            return POOLSIFT_OK;
        }
        if (holds == PS_HOLDS_UNKNOWN) {
            return PS_FAIL(error, POOLSIFT_OUT_OF_REACH,
                           "use plan with --method auto, ask for fewer samples or positives, or "
                           "raise --effort",
                           "out of reach of Moser-Tardos: it must check every %u of %u columns "
                           "exactly, and that takes too long",
                           job->shape.tuple, job->shape.samples);
        }
        result->resamplings++;
    }
    return PS_FAIL(error, POOLSIFT_OUT_OF_REACH,
                   "try another --seed or --weight, raise --effort, or use plan with --method auto",
                   "out of reach of Moser-Tardos: violations remain after %u resamplings",
                   result->resamplings);
}

poolsift_status ps_moser_tardos(const ps_resampling *job, ps_resampled *result,
                                poolsift_error *error)
{
    *result = (ps_resampled){0};
    PS_TRY(check_size(job, error));
    ps_random random = ps_random_seeded(job->seed, 0);
    poolsift_status status = draw_matrix(job, &random, &result->design, error);
    if (status == POOLSIFT_OK) {
        status = settle(job, &random, result, error);
    }
    if (status != POOLSIFT_OK) {
        poolsift_design_free(result->design);
        result->design = NULL;
    }
    return status;
}

static poolsift_status check_request(const poolsift_request *request, poolsift_error *error)
{
    const char *unknown = NULL;
    if (request->promise.errors != 0) {
        unknown = "--errors";
    } else if (request->max_pool_size != 0 && request->max_pool_size < request->samples) {
        unknown = "--max-pool-size";
    } else if (request->auto_retests) {
        unknown = "--max-retests auto";
    } else if (request->promise.max_positives == 0) {
        unknown = "--max-pools without -k";
    }
    if (unknown != NULL) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "use --method auto, or leave that option out",
                            "--method moser-tardos takes its length from the paper's theorems, "
                            "which do not provide for %s",
                            unknown);
    }
    return POOLSIFT_OK;
}

/* With at most k positives, a (K,n,d,k+1)-selector covers at most K-1 columns. */
static ps_resampling job_for(const poolsift_request *request)
{
    ps_promise promise = request->promise;
    promise.max_retests = ps_promise_cap(&promise);
    ps_code_shape shape = {request->samples, promise.max_retests + 1, promise.max_positives + 1,
                           promise.gap, request->weight};
    ps_length length = ps_theorem_length(shape, promise.kind);
    if (request->max_pools_per_sample != 0 && length.weight > request->max_pools_per_sample) {
        shape.weight = request->max_pools_per_sample;
        length = ps_theorem_length(shape, promise.kind);
    }
    return (ps_resampling){.shape = shape,
                           .length = length,
                           .check = {.promise = promise, .work = request->work},
                           .effort = request->effort,
                           .seed = request->seed};
}

poolsift_status ps_plan_moser_tardos(const poolsift_request *request, poolsift_plan *plan,
                                     poolsift_error *error)
{
    PS_TRY(check_request(request, error));
    const ps_resampling job = job_for(request);
    PS_TRY(check_size(&job, error));
    if (request->max_pools != 0 && job.length.pools > request->max_pools) {
        const poolsift_status status =
            PS_FAIL(error, POOLSIFT_INFEASIBLE, NULL, "the theorem asks for more than %u pools",
                    request->max_pools);
        ps_error_remedy(error, "raise --max-pools to %" PRIu64 ", or use --method auto",
                        job.length.pools);
        return status;
    }
    ps_resampled result;
    PS_TRY(ps_moser_tardos(&job, &result, error));
    plan->design = result.design;
    plan->promise = job.check.promise;
    plan->proof = result.proof;
    snprintf(plan->construction, sizeof plan->construction,
             "Moser-Tardos, weight %u, %u resampling%s", job.length.weight, result.resamplings,
             ps_plural(result.resamplings));
    return POOLSIFT_OK;
}
