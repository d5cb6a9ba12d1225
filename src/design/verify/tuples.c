/* The search for a tuple that breaks a selector. Its members are enumerated, and cover.c finds the
 * helpers. Members that fail together also fail in every subset, with the rest as helpers: so
 * columns, pairs and prefixes that resist are ruled out first. */
#include "design/verify/cover.h"
#include "design/verify/question.h"

enum {
    STEPS_PER_TUPLE = 32,
    MOST_COLUMNS_FOR_PAIRS = 8192,
    /* A test that can only save work gets this share of the work that it might save. */
    TEST_SHARE = 8
};

typedef struct {
    const ps_view *view;
    uint32_t members;
    uint32_t helpers;
    ps_cover **covers;
    uint64_t **candidates; /* for each thread, a set for each member */
    uint64_t *weak;
    uint64_t *partners; /* for each column, the later ones that it may fail with; or NULL */
    uint64_t pair_patience;
} tuple_search;

static uint32_t helpers_beside(const tuple_search *self, uint32_t members)
{
    return self->helpers + (self->members - members);
}

static bool find_partners(void *context, uint64_t job, ps_meter *meter)
{
    const tuple_search *self = context;
    const uint32_t first = (uint32_t)job;
    if (!ps_bits_has(self->weak, first)) {
        return false;
    }
    ps_cover *cover = self->covers[meter->worker];
    ps_cover_truncate(cover, 0);
    ps_cover_add_member(cover, first);
    PS_EACH_COLUMN(second, self->view, self->weak, first + 1)
    {
        ps_cover_add_member(cover, second);
        if (ps_cover_resists(cover, helpers_beside(self, 2), self->pair_patience, meter) !=
            PS_HOLDS_YES) {
            ps_bits_add(self->partners + first * self->view->shape.words, second);
        }
        ps_cover_truncate(cover, 1);
    }
    return false;
}

/* Adds a member. Returns the columns that may follow it, or NULL when no violation can. */
static const uint64_t *add_member(const tuple_search *self, uint32_t column,
                                  const uint64_t *candidates, ps_meter *meter)
{
    const ps_view *view = self->view;
    ps_cover *cover = self->covers[meter->worker];
    uint64_t *next = self->candidates[meter->worker] + cover->size * view->shape.words;
    const uint64_t *partners =
        self->partners != NULL ? self->partners + column * view->shape.words : view->everyone;
    const uint32_t count = ps_view_intersect(view, candidates, partners, next, &meter->steps);
    ps_cover_add_member(cover, column);
    const uint32_t size = cover->size;
    if (count < self->members - size) {
        return NULL;
    }
    if (size > 2) {
        const uint64_t saving = ps_steps_for_subsets(count, self->members - size, STEPS_PER_TUPLE);
        const ps_holds outcome =
            ps_cover_resists(cover, helpers_beside(self, size), saving / TEST_SHARE, meter);
        ps_cover_truncate(cover, size);
        return outcome == PS_HOLDS_YES ? NULL : next;
    }
    return next;
}

/* Whether a violation has `column` as its next member. If so, it stays in the cover. */
static bool fails_with(const tuple_search *self, uint32_t column, const uint64_t *candidates,
                       ps_meter *meter)
{
    ps_cover *cover = self->covers[meter->worker];
    const uint32_t size = cover->size;
    if (size + 1 == self->members) {
        ps_cover_add_member(cover, column);
        const ps_holds outcome = ps_cover_resists(cover, self->helpers, UINT64_MAX, meter);
        if (outcome == PS_HOLDS_UNKNOWN) {
            ps_meter_give_up(meter);
        }
        if (outcome != PS_HOLDS_YES) {
            return true;
        }
    } else {
        const uint64_t *next = add_member(self, column, candidates, meter);
        if (next != NULL) {
            PS_EACH_COLUMN(later, self->view, next, column + 1)
            {
                if (!ps_meter_running(meter) || fails_with(self, later, next, meter)) {
                    return true;
                }
            }
        }
    }
    ps_cover_truncate(cover, size);
    return false;
}

/* A symmetry carries any set of members to one that starts with the first column of an orbit. */
static bool search_from_orbit(void *context, uint64_t orbit, ps_meter *meter)
{
    const tuple_search *self = context;
    const uint32_t first = self->view->orbit_start[orbit];
    ps_cover_truncate(self->covers[meter->worker], 0);
    return ps_bits_has(self->weak, first) && fails_with(self, first, self->weak, meter);
}

static bool search_from_pair(void *context, uint64_t pair, ps_meter *meter)
{
    const tuple_search *self = context;
    const uint32_t first = self->view->orbit_start[pair / self->view->columns];
    const uint32_t second = (uint32_t)(pair % self->view->columns);
    if (second <= first || !ps_bits_has(self->weak, first)) {
        return false;
    }
    ps_cover_truncate(self->covers[meter->worker], 0);
    const uint64_t *next = add_member(self, first, self->weak, meter);
    return next != NULL && ps_bits_has(next, second) && fails_with(self, second, next, meter);
}

static poolsift_status rule_out(tuple_search *self, uint32_t slack, ps_budget *budget,
                                ps_arena *arena)
{
    const ps_view *view = self->view;
    if (self->members == 1) {
        ps_view_copy(view, self->weak, view->everyone);
        return POOLSIFT_OK;
    }
    const uint64_t whole = ps_steps_for_subsets(view->columns, self->members, STEPS_PER_TUPLE) /
                           view->columns * view->orbits;
    const uint64_t steps = PS_MIN(whole, ps_budget_left(budget)) / TEST_SHARE;
    PS_TRY(ps_weak_columns(view, helpers_beside(self, 1), slack, steps / TEST_SHARE, budget,
                           self->weak));
    self->pair_patience = steps / ps_steps_for_subsets(view->columns, 2, 1);
    if (self->members == 2 || view->columns > MOST_COLUMNS_FOR_PAIRS ||
        self->pair_patience < STEPS_PER_TUPLE) {
        return POOLSIFT_OK;
    }
    self->partners = ps_view_sets(view, arena, view->columns);
    if (self->partners == NULL) {
        return PS_NO_MEMORY(budget->error);
    }
    ps_jobs jobs = {.task = "checking pairs of samples",
                    .count = view->columns,
                    .run = find_partners,
                    .context = self};
    PS_TRY(ps_jobs_run(&jobs, budget));
    if (jobs.outcome != PS_HOLDS_YES) {
        self->partners = NULL;
    }
    return POOLSIFT_OK;
}

static poolsift_status search(tuple_search *self, uint32_t slack, ps_budget *budget,
                              ps_arena *arena, ps_finding *finding)
{
    const ps_view *view = self->view;
    const unsigned threads = budget->work.threads;
    self->covers =
        ps_covers_new(view, self->members, helpers_beside(self, 1), slack, threads, arena);
    self->candidates = ps_arena_allocate(arena, threads, sizeof *self->candidates);
    self->weak = ps_view_sets(view, arena, 1);
    if (self->covers == NULL || self->candidates == NULL || self->weak == NULL) {
        return PS_NO_MEMORY(budget->error);
    }
    for (unsigned i = 0; i < threads; i++) {
        self->candidates[i] = ps_view_sets(view, arena, self->members);
        if (self->candidates[i] == NULL) {
            return PS_NO_MEMORY(budget->error);
        }
    }
    PS_TRY(rule_out(self, slack, budget, arena));

    const bool by_pair = self->members > 2;
    ps_jobs jobs = {.task = "checking the design",
                    .count = (uint64_t)view->orbits * (by_pair ? view->columns : 1),
                    .run = by_pair ? search_from_pair : search_from_orbit,
                    .context = self};
    PS_TRY(ps_jobs_run(&jobs, budget));
    finding->holds = jobs.outcome;
    if (jobs.outcome == PS_HOLDS_NO) {
        const ps_cover *cover = self->covers[jobs.finder];
        finding->column_count = cover->size;
        memcpy(finding->columns, cover->tuple, cover->size * sizeof *cover->tuple);
    }
    return POOLSIFT_OK;
}

poolsift_status ps_search_tuples(const ps_view *view, const ps_question *question,
                                 ps_budget *budget, ps_finding *finding)
{
    if (question->chosen > PS_DEEPEST_SEARCH) {
        return POOLSIFT_OK;
    }
    tuple_search self = {.view = view, .members = question->chosen, .helpers = question->helpers};
    ps_arena arena = {0};
    const poolsift_status status =
        search(&self, ps_question_slack(question), budget, &arena, finding);
    ps_arena_free(&arena);
    return status;
}
