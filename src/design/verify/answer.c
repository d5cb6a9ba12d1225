/* Chooses how to answer a question: arguments, a short probe, then blocks or search, and a longer
 * probe when those are out of reach. */
#include "design/verify/attempt.h"
#include "design/verify/part.h"
#include "design/verify/structure.h"

enum {
    SHORT_PROBE_SHARE = 8192, /* of the limit */
    LONG_PROBE_SHARE = 64,
    MOST_SCRATCH_WORDS = 1 << 25,
    PROBE_PASSES = 16 /* over the design: the long probe's least, where the limit allows */
};

/* A crowd question is also answered once the ceiling comes down to the cap or to the best crowd. */
static bool is_answered(const ps_attempt *self)
{
    ps_finding *finding = self->finding;
    if (self->question->topic == PS_ASK_CROWD &&
        self->ceiling <= PS_MAX(self->question->cap, finding->covered)) {
        finding->holds = finding->holds == PS_HOLDS_NO ? PS_HOLDS_NO : PS_HOLDS_YES;
        finding->complete = true;
    }
    return self->question->largest ? finding->complete : finding->holds != PS_HOLDS_UNKNOWN;
}

static poolsift_status answer_by_grid(ps_attempt *self)
{
    const ps_question *question = self->question;
    if (question->topic != PS_ASK_CROWD || ps_question_slack(question) > 0 ||
        question->chosen == 0) {
        return POOLSIFT_OK;
    }
    return ps_grid_ceiling(self->design, question->chosen, &self->ceiling, self->budget->error);
}

static poolsift_status probe(const ps_attempt *self, uint64_t steps)
{
    return (self->question->topic == PS_ASK_TUPLE ? ps_probe_tuples : ps_probe_crowds)(self, steps);
}

/* A step for each set that the search would enumerate, which is a small share of its cost. */
static poolsift_status probe_briefly(ps_attempt *self)
{
    const ps_question *question = self->question;
    const uint32_t enumerated = PS_MAX(question->chosen, 1) - (question->topic == PS_ASK_CROWD);
    const uint64_t steps = ps_steps_for_subsets(self->design->samples, enumerated, 1) / 4;
    return probe(self, PS_MIN(steps, self->budget->limit / SHORT_PROBE_SHARE));
}

static poolsift_status probe_at_length(ps_attempt *self)
{
    const uint64_t passes = PROBE_PASSES * (uint64_t)ps_design_transfers(self->design);
    const uint64_t limit = self->budget->limit;
    return probe(self, PS_MAX(limit / LONG_PROBE_SHARE, PS_MIN(passes, limit)));
}

/* Each thread keeps a few tallies for each depth of the search. */
static unsigned affordable_threads(const ps_attempt *self, const ps_view *view)
{
    const ps_question *question = self->question;
    const size_t depth = (size_t)question->chosen + question->helpers + question->wrong_rows + 1;
    const size_t words =
        PS_MIN(depth, PS_DEEPEST_SEARCH) * 4 * view->shape.bits * view->shape.words;
    return (unsigned)PS_MIN(self->budget->work.threads, MOST_SCRATCH_WORDS / words + 1);
}

static poolsift_status search_view(const ps_attempt *self, const poolsift_design *design,
                                   const ps_groups *orbits)
{
    ps_budget budget = *self->budget;
    ps_view view;
    poolsift_status status = ps_view_open(&view, design, orbits->start, orbits->count, &budget);
    if (status == POOLSIFT_OK) {
        status = ps_view_measure_overlap(&view, &budget);
    }
    if (status == POOLSIFT_OK) {
        budget.work.threads = affordable_threads(self, &view);
        status = (self->question->topic == PS_ASK_TUPLE ? ps_search_tuples : ps_search_crowds)(
            &view, self->question, &budget, self->finding);
    }
    self->budget->spent = budget.spent;
    ps_view_close(&view);
    return status;
}

/* Searches a copy whose columns come orbit by orbit. */
static poolsift_status search_orbits(const ps_attempt *self, const ps_groups *orbits,
                                     ps_arena *arena)
{
    const poolsift_design *design = self->design;
    uint32_t *row_numbers = ps_arena_allocate(arena, design->pools, sizeof *row_numbers);
    if (row_numbers == NULL) {
        return PS_NO_MEMORY(self->budget->error);
    }
    ps_part part;
    poolsift_status status = ps_part_take(design, orbits->columns, design->samples, row_numbers,
                                          &part, self->budget->error);
    const ps_finding before = *self->finding;
    if (status == POOLSIFT_OK) {
        status = search_view(self, part.design, orbits);
    }
    const bool found_here =
        self->finding->holds == PS_HOLDS_NO &&
        (before.holds != PS_HOLDS_NO || self->finding->covered > before.covered);
    if (status == POOLSIFT_OK && found_here) {
        ps_part_translate(&part, self->finding);
    }
    ps_part_free(&part);
    return status;
}

static poolsift_status search(ps_attempt *self)
{
    const poolsift_design *design = self->design;
    bool split;
    PS_TRY(ps_answer_by_blocks(self, &split));
    if (split || !ps_view_fits(design->samples, design->pools)) {
        return POOLSIFT_OK;
    }
    self->finding->searched = true;
    ps_arena arena = {0};
    ps_groups orbits = {0};
    poolsift_status status = POOLSIFT_OK;
    if (self->row_symmetry != NULL) {
        status = ps_find_orbits(design, self->row_symmetry, &arena, &orbits, self->budget->error);
    }
    if (status == POOLSIFT_OK) {
        status = orbits.count > 0 ? search_orbits(self, &orbits, &arena)
                                  : search_view(self, design, &(ps_groups){0});
    }
    ps_arena_free(&arena);
    return status;
}

poolsift_status ps_answer(const poolsift_design *design, const uint32_t *row_symmetry,
                          const ps_question *question, ps_budget *budget, ps_finding *finding)
{
    static poolsift_status (*const means[])(ps_attempt *) = {
        answer_by_grid, ps_answer_by_overlaps, ps_answer_by_twins, probe_briefly,
        search,         probe_at_length};
    ps_attempt self = {design, row_symmetry, question, budget, finding, design->samples};
    PS_TRY(ps_finding_new(question, finding, budget->error));
    for (size_t i = 0; !is_answered(&self) && i < PS_COUNT(means); i++) {
        PS_TRY(means[i](&self));
    }
    return POOLSIFT_OK;
}
