#include "design/verify/attempt.h"

/* One thread's scratch space. */
typedef struct {
    uint32_t *above;   /* for each count, the columns that share more rows than that */
    uint32_t *numbers; /* by lists, each column's shared rows; by bit sets, a list of rows */
    uint64_t *tally;   /* and one set after it */
} counters;

/* Small pools are quicker to walk as lists, and large ones as bit sets. */
typedef struct {
    const poolsift_design *design;
    poolsift_design *by_pool; /* NULL when the view is used */
    ps_view view;
    uint32_t others;
    uint32_t slack;
    counters *counters;
} measuring;

static void count_by_lists(const measuring *self, uint32_t column, counters own, ps_meter *meter)
{
    const uint32_t *rows = ps_design_column(self->design, column);
    const uint32_t weight = ps_design_weight(self->design, column);
    for (uint32_t i = 0; i < weight; i++) {
        const uint32_t *mates = ps_design_column(self->by_pool, rows[i]);
        for (uint32_t mate = ps_design_weight(self->by_pool, rows[i]); mate-- > 0;) {
            own.above[own.numbers[mates[mate]]++]++;
        }
    }
    for (uint32_t i = 0; i < weight; i++) {
        ps_hold_rows(self->by_pool, rows[i], -1, own.numbers);
        meter->steps += 2 * (uint64_t)ps_design_weight(self->by_pool, rows[i]);
    }
}

static void count_by_bits(const measuring *self, uint32_t column, counters own, ps_meter *meter)
{
    const ps_view *view = &self->view;
    uint64_t *found = own.tally + view->shape.bits * view->shape.words;
    ps_view_overlaps(view, column, own.numbers, own.tally, &meter->steps);
    for (uint32_t count = 0; count < ps_design_weight(self->design, column); count++) {
        own.above[count] =
            ps_view_select(view, own.tally, count + 1, view->everyone, found, &meter->steps);
        if (own.above[count] == 1) {
            break;
        }
    }
}

static bool is_at_risk(void *context, uint64_t job, ps_meter *meter)
{
    const measuring *self = context;
    const counters own = self->counters[meter->worker];
    const uint32_t weight = ps_design_weight(self->design, (uint32_t)job);
    memset(own.above, 0, weight * sizeof *own.above);
    (self->by_pool != NULL ? count_by_lists : count_by_bits)(self, (uint32_t)job, own, meter);

    /* The sum of the largest overlaps, layer by layer; the column itself is in every layer. */
    uint64_t taken = self->slack;
    for (uint32_t count = 0; count < weight && own.above[count] > 1; count++) {
        taken += PS_MIN(own.above[count] - 1, self->others);
    }
    return taken >= weight;
}

static poolsift_status prepare(measuring *self, bool by_bits, ps_budget *budget, ps_arena *arena)
{
    const poolsift_design *design = self->design;
    const uint32_t heaviest = ps_design_largest_weight(design);
    PS_TRY(by_bits ? ps_view_open(&self->view, design, NULL, 0, budget)
                   : ps_design_transpose(design, &self->by_pool, budget->error));
    self->counters = ps_arena_allocate(arena, budget->work.threads, sizeof *self->counters);
    if (self->counters == NULL) {
        return PS_NO_MEMORY(budget->error);
    }
    for (unsigned i = 0; i < budget->work.threads; i++) {
        counters *own = &self->counters[i];
        own->above = ps_scratch(arena, heaviest, sizeof *own->above);
        own->numbers = ps_scratch(arena, by_bits ? heaviest + PS_TALLY_GROUP : design->samples,
                                  sizeof *own->numbers);
        own->tally = ps_view_sets(&self->view, arena, self->view.shape.bits + 1);
        if (own->above == NULL || own->numbers == NULL || own->tally == NULL) {
            return PS_NO_MEMORY(budget->error);
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status measure(measuring *self, const ps_attempt *attempt)
{
    /* A violation needs more columns at risk than this. */
    const ps_question *question = attempt->question;
    const uint32_t tolerated =
        question->topic == PS_ASK_TUPLE ? question->chosen - 1 : question->cap - question->chosen;
    ps_jobs jobs = {.task = "measuring overlaps",
                    .count = self->design->samples,
                    .run = is_at_risk,
                    .context = self};
    uint32_t at_risk = 0;
    do {
        PS_TRY(ps_jobs_run(&jobs, attempt->budget));
    } while (jobs.outcome == PS_HOLDS_NO && ++at_risk <= tolerated);
    if (jobs.outcome == PS_HOLDS_YES) {
        attempt->finding->holds = PS_HOLDS_YES;
        attempt->finding->complete = true;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_answer_by_overlaps(ps_attempt *attempt)
{
    const poolsift_design *design = attempt->design;
    const ps_question *question = attempt->question;
    const uint64_t transfers = ps_design_transfers(design);
    /* For each transfer; pools of even size are the cheapest to walk. */
    const uint64_t list_steps = 2 * transfers / PS_MAX(design->pools, 1);
    const uint64_t bit_steps = ps_bits_words(design->samples) / PS_TALLY_BLOCK + 1;
    const bool by_bits = ps_view_fits(design->samples, design->pools) && bit_steps < list_steps;
    if (transfers * (by_bits ? bit_steps : list_steps) > ps_budget_left(attempt->budget)) {
        return POOLSIFT_OK;
    }
    measuring self = {
        .design = design,
        .others = question->topic == PS_ASK_TUPLE ? question->chosen - 1 + question->helpers
                                                  : question->chosen,
        .slack = ps_question_slack(question),
    };
    ps_arena arena = {0};
    poolsift_status status = prepare(&self, by_bits, attempt->budget, &arena);
    if (status == POOLSIFT_OK) {
        status = measure(&self, attempt);
    }
    poolsift_design_free(self.by_pool);
    ps_view_close(&self.view);
    ps_arena_free(&arena);
    return status;
}
