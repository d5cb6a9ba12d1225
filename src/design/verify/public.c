/* The public face of the verifier. */
#include <poolsift/verify.h>

#include <stdlib.h>

#include "base/memory.h"
#include "design/verify.h"

struct poolsift_check {
    ps_check check;
};

struct poolsift_verdict {
    ps_verdict verdict;
};

poolsift_check *poolsift_check_new(poolsift_kind kind, uint32_t max_positives)
{
    poolsift_check *made = ps_allocate(1, sizeof *made);
    if (made != NULL) {
        made->check.promise = (ps_promise){.kind = kind, .max_positives = max_positives};
    }
    return made;
}

void poolsift_check_free(poolsift_check *check)
{
    free(check);
}

void poolsift_check_set_gap(poolsift_check *check, uint32_t gap)
{
    check->check.promise.gap = gap;
}

void poolsift_check_set_max_retests(poolsift_check *check, uint32_t max_retests)
{
    check->check.promise.max_retests = max_retests;
}

void poolsift_check_set_errors(poolsift_check *check, uint32_t errors)
{
    check->check.promise.errors = errors;
}

void poolsift_check_set_tuple(poolsift_check *check, uint32_t tuple, uint32_t rows)
{
    check->check.tuple = tuple;
    check->check.rows = rows;
}

void poolsift_check_set_weight(poolsift_check *check, uint32_t weight)
{
    check->check.weight = weight;
}

void poolsift_check_set_worst_case(poolsift_check *check, bool wanted)
{
    check->check.worst_case = wanted;
}

void poolsift_check_set_effort(poolsift_check *check, uint32_t effort)
{
    check->check.step_limit = ps_verify_steps(effort);
}

void poolsift_check_set_threads(poolsift_check *check, unsigned threads)
{
    check->check.work.threads = threads;
}

void poolsift_check_set_progress(poolsift_check *check, poolsift_progress_fn progress,
                                 void *context)
{
    check->check.work.progress = progress;
    check->check.work.context = context;
}

poolsift_status poolsift_check_run(const poolsift_check *check, const poolsift_design *design,
                                   poolsift_verdict **verdict, poolsift_error *error)
{
    if (verdict != NULL) {
        *verdict = NULL;
    }
    if (check == NULL || design == NULL || verdict == NULL) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give a check, a design and a place for the verdict",
                            "an argument of poolsift_check_run is NULL");
    }
    poolsift_verdict *made = ps_allocate(1, sizeof *made);
    if (made == NULL) {
        return PS_NO_MEMORY(error);
    }
    const poolsift_status status = ps_verify(design, &check->check, &made->verdict, error);
    if (status == POOLSIFT_OK) {
        *verdict = made;
    } else {
        poolsift_verdict_free(made);
    }
    return status;
}

void poolsift_verdict_free(poolsift_verdict *verdict)
{
    if (verdict != NULL) {
        ps_verdict_free(&verdict->verdict);
        free(verdict);
    }
}

poolsift_holds poolsift_verdict_holds(const poolsift_verdict *verdict)
{
    static const poolsift_holds answers[] = {[PS_HOLDS_UNKNOWN] = POOLSIFT_HOLDS_UNKNOWN,
                                             [PS_HOLDS_YES] = POOLSIFT_HOLDS_YES,
                                             [PS_HOLDS_NO] = POOLSIFT_HOLDS_NO};
    return answers[verdict->verdict.holds];
}

poolsift_proof poolsift_verdict_proof(const poolsift_verdict *verdict)
{
    return verdict->verdict.proof;
}

poolsift_violation poolsift_verdict_violation(const poolsift_verdict *verdict)
{
    return ps_verdict_violation(&verdict->verdict);
}

const uint32_t *poolsift_verdict_witness(const poolsift_verdict *verdict, uint32_t *count,
                                         uint32_t *chosen)
{
    *count = verdict->verdict.witness_count;
    *chosen = verdict->verdict.witness_chosen;
    return verdict->verdict.witness;
}

const uint32_t *poolsift_verdict_wrong_pools(const poolsift_verdict *verdict, uint32_t *count)
{
    *count = verdict->verdict.wrong_pool_count;
    return *count > 0 ? verdict->verdict.wrong_pools : NULL;
}

uint32_t poolsift_verdict_worst_candidates(const poolsift_verdict *verdict)
{
    return verdict->verdict.worst_candidates;
}
