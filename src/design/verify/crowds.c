/* The search for k positives that cover too many columns. All but one are enumerated here, in
 * ascending order, and averaging.c finds the last. */
#include "design/verify/averaging.h"
#include "design/verify/cover.h"

enum {
    STEPS_PER_SET = 8,
    SIFTING_SHARE = 16
};

typedef struct {
    const ps_view *view;
    const ps_question *question;
    ps_averaging averaging;
    ps_averager **averagers; /* for each thread */
    uint32_t wanted;
} crowd_search;

/* Picks a positive other than the last two, unless too few columns would stay within reach. */
static bool pick_early(ps_averager *own, uint32_t column)
{
    ps_crowd *crowd = own->crowd;
    const uint32_t depth = crowd->depth + 1;
    const uint64_t reach = (uint64_t)(crowd->question->chosen - depth) * crowd->view->overlap;
    const uint32_t open_count = ps_crowd_preview(crowd, column);
    if (ps_crowd_within_deficit(crowd, depth, reach, crowd->levels[depth].live) < crowd->wanted) {
        return false;
    }
    ps_averager_follow(own, open_count);
    ps_crowd_pick(crowd, column);
    return true;
}

/* Tries every set whose next positive is from `first` up to `end`. False when the search is to
 * stop. */
static bool try_positives(ps_averager *own, uint32_t first, uint32_t end)
{
    ps_crowd *crowd = own->crowd;
    const uint32_t depth = crowd->depth;
    if (depth + 2 == crowd->question->chosen) {
        return ps_averager_try_last_two(own, first, end);
    }
    for (uint32_t column = first; column < end; column++) {
        if (!ps_meter_running(crowd->meter) ||
            (pick_early(own, column) && !try_positives(own, column + 1, crowd->view->columns))) {
            return false;
        }
        ps_crowd_truncate(crowd, depth);
    }
    return true;
}

/* The picks that tell one job from another. */
static uint32_t fixed_picks(const ps_question *question)
{
    return question->chosen > 3 ? 2 : question->chosen > 1;
}

/* A symmetry carries any set of k - 1 to one that starts with the first column of an orbit. */
static bool run_job(void *context, uint64_t job, ps_meter *meter)
{
    const crowd_search *self = context;
    const uint32_t positives = self->question->chosen;
    const uint32_t first = self->view->orbit_start[job % self->view->orbits];
    const uint32_t second = (uint32_t)(job / self->view->orbits);
    if (fixed_picks(self->question) == 2 && second <= first) {
        return false;
    }
    ps_averager *own = self->averagers[meter->worker];
    ps_crowd *crowd = own->crowd;
    ps_crowd_truncate(crowd, 0);
    crowd->meter = meter;
    crowd->wanted = self->wanted;
    if (positives == 0) {
        ps_crowd_settle(crowd);
    } else if (positives == 1) {
        ps_averager_try_only(own);
    } else if (fixed_picks(self->question) == 1) {
        try_positives(own, first, first + 1);
    } else if (pick_early(own, first)) {
        try_positives(own, second, second + 1);
    }
    return crowd->wanted > self->wanted;
}

static poolsift_status prepare(crowd_search *self, ps_budget *budget, ps_arena *arena)
{
    const ps_view *view = self->view;
    const ps_question *question = self->question;
    uint64_t *weak = ps_view_sets(view, arena, 1);
    self->averagers = ps_arena_allocate(arena, budget->work.threads, sizeof(ps_averager *));
    if (weak == NULL || self->averagers == NULL) {
        return PS_NO_MEMORY(budget->error);
    }
    const uint64_t whole =
        ps_steps_for_subsets(view->columns, PS_MAX(question->chosen, 1) - 1, STEPS_PER_SET);
    PS_TRY(ps_weak_columns(view, question->chosen, ps_question_slack(question),
                           PS_MIN(whole, ps_budget_left(budget)) / SIFTING_SHARE, budget, weak));
    PS_TRY(ps_averaging_prepare(&self->averaging, view, question, weak, arena, budget->error));
    for (unsigned i = 0; i < budget->work.threads; i++) {
        self->averagers[i] = ps_averager_new(&self->averaging, arena);
        if (self->averagers[i] == NULL) {
            return PS_NO_MEMORY(budget->error);
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status search(crowd_search *self, ps_budget *budget, ps_finding *finding)
{
    const ps_view *view = self->view;
    const ps_question *question = self->question;
    const uint32_t fixed = fixed_picks(question);
    ps_jobs jobs = {.task = question->largest ? "finding the worst case" : "checking the design",
                    .count =
                        (uint64_t)(fixed > 0 ? view->orbits : 1) * (fixed > 1 ? view->columns : 1),
                    .run = run_job,
                    .context = self};
    do {
        const uint32_t to_beat = finding->holds == PS_HOLDS_NO ? finding->covered : question->cap;
        self->wanted = to_beat + 1 - question->chosen;
        if (self->wanted > self->averaging.weak_count) {
            jobs.outcome = PS_HOLDS_YES;
            break;
        }
        PS_TRY(ps_jobs_run(&jobs, budget));
        if (jobs.outcome == PS_HOLDS_NO) {
            ps_crowd_report(self->averagers[jobs.finder]->crowd, finding);
        }
    } while (jobs.outcome == PS_HOLDS_NO && question->largest);

    finding->complete = jobs.outcome == PS_HOLDS_YES;
    if (finding->holds != PS_HOLDS_NO) {
        finding->holds = jobs.outcome;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_search_crowds(const ps_view *view, const ps_question *question,
                                 ps_budget *budget, ps_finding *finding)
{
    if ((uint64_t)question->chosen + question->wrong_rows > PS_DEEPEST_SEARCH) {
        return POOLSIFT_OK;
    }
    crowd_search self = {.view = view, .question = question};
    ps_arena arena = {0};
    poolsift_status status = prepare(&self, budget, &arena);
    if (status == POOLSIFT_OK) {
        status = search(&self, budget, finding);
    }
    ps_arena_free(&arena);
    return status;
}
