#include "design/verify/attempt.h"

typedef struct {
    uint32_t *shared; /* for each column, the rows it shares with the one being measured */
    uint32_t *above;  /* for each count, the columns that share more rows than that */
} counters;

typedef struct {
    const poolsift_design *design;
    poolsift_design *by_pool;
    uint32_t others;
    uint32_t slack;
    counters *counters; /* for each thread */
} measuring;

static bool is_at_risk(void *context, uint64_t job, ps_meter *meter)
{
    const measuring *self = context;
    const uint32_t column = (uint32_t)job;
    const uint32_t *rows = ps_design_column(self->design, column);
    const uint32_t weight = ps_design_weight(self->design, column);
    uint32_t *shared = self->counters[meter->worker].shared;
    uint32_t *above = self->counters[meter->worker].above;
    memset(above, 0, weight * sizeof *above);
    uint64_t visits = 0;
    for (uint32_t i = 0; i < weight; i++) {
        const uint32_t *mates = ps_design_column(self->by_pool, rows[i]);
        const uint32_t size = ps_design_weight(self->by_pool, rows[i]);
        for (uint32_t mate = 0; mate < size; mate++) {
            above[shared[mates[mate]]++]++;
        }
        visits += size;
    }
    for (uint32_t i = 0; i < weight; i++) {
        const uint32_t *mates = ps_design_column(self->by_pool, rows[i]);
        for (uint32_t mate = ps_design_weight(self->by_pool, rows[i]); mate-- > 0;) {
            shared[mates[mate]] = 0;
        }
    }
    meter->steps += visits;

    /* The sum of the largest overlaps, layer by layer; the column itself is in every layer. */
    uint64_t taken = self->slack;
    for (uint32_t count = 0; count < weight; count++) {
        taken += PS_MIN(above[count] - 1, self->others);
    }
    return taken >= weight;
}

static poolsift_status measure(measuring *self, uint32_t tolerated, ps_budget *budget,
                               ps_arena *arena, ps_finding *finding)
{
    const poolsift_design *design = self->design;
    const uint32_t heaviest = ps_design_largest_weight(design);
    PS_TRY(ps_design_transpose(design, &self->by_pool, budget->error));
    budget->spent += 2 * ps_design_transfers(design);
    self->counters = ps_arena_allocate(arena, budget->work.threads, sizeof *self->counters);
    if (self->counters == NULL) {
        return PS_NO_MEMORY(budget->error);
    }
    for (unsigned i = 0; i < budget->work.threads; i++) {
        counters *own = &self->counters[i];
        own->shared = ps_scratch(arena, design->samples, sizeof *own->shared);
        own->above = ps_scratch(arena, heaviest, sizeof *own->above);
        if (own->shared == NULL || own->above == NULL) {
            return PS_NO_MEMORY(budget->error);
        }
    }
    ps_jobs jobs = {
        .task = "measuring overlaps", .count = design->samples, .run = is_at_risk, .context = self};
    uint32_t at_risk = 0;
    do {
        PS_TRY(ps_jobs_run(&jobs, budget));
    } while (jobs.outcome == PS_HOLDS_NO && ++at_risk <= tolerated);
    if (jobs.outcome == PS_HOLDS_YES) {
        finding->holds = PS_HOLDS_YES;
        finding->complete = true;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_answer_by_overlaps(ps_attempt *attempt)
{
    const poolsift_design *design = attempt->design;
    const ps_question *question = attempt->question;
    ps_budget *budget = attempt->budget;
    /* Pools of even size are the cheapest to measure. */
    const uint64_t transfers = ps_design_transfers(design);
    if (transfers / PS_MAX(design->pools, 1) * transfers > ps_budget_left(budget)) {
        return POOLSIFT_OK;
    }
    const bool tuple = question->topic == PS_ASK_TUPLE;
    measuring self = {
        .design = design,
        .others = tuple ? question->chosen - 1 + question->helpers : question->chosen,
        .slack = ps_question_slack(question),
    };
    const uint32_t tolerated = tuple ? question->chosen - 1 : question->cap - question->chosen;
    ps_arena arena = {0};
    const poolsift_status status = measure(&self, tolerated, budget, &arena, attempt->finding);
    poolsift_design_free(self.by_pool);
    ps_arena_free(&arena);
    return status;
}
