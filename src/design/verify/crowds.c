/* The search for k positives that cover too many columns. All but one are enumerated. The one left
 * for last is the one that the victims need least, which rules out nearly every set of k - 1.
 *
 * A column's deficit is how many more of its rows the positives must take before the wrong rows can
 * make it a victim: its rows outside the union, less the slack. */
#include "design/verify/cover.h"
#include "design/verify/crowd.h"

enum {
    STEPS_PER_SET = 24,
    SIFTING_SHARE = 16,
    MOST_VOTES = 3
};

typedef struct {
    ps_crowd *crowd;
    uint64_t *seeds;
    uint64_t *votes; /* MOST_VOTES sets: the columns that finish at least 1, 2... seeds */
    uint64_t *tally;
} searcher;

typedef struct {
    const ps_view *view;
    const ps_question *question;
    searcher *searchers;
    uint32_t wanted;
    uint32_t weak_count;
    /* By the number of victims: the most that their deficits add up to before the last pick. */
    uint64_t *allowance;
} crowd_search;

/* Which columns the last positive must cover: at least `votes` of those with a deficit from 1 to
 * `deficit`. With no votes, it may be any column. */
typedef struct {
    uint32_t deficit;
    uint32_t votes;
} demand;

static uint32_t within_deficit(ps_crowd *crowd, uint32_t depth, uint64_t deficit, uint64_t *found)
{
    return ps_crowd_within(crowd, depth, deficit + ps_question_slack(crowd->question), found);
}

/* False when even the smallest deficits, after k - 1 positives, exceed the allowance. */
static bool find_demand(const crowd_search *self, ps_crowd *crowd, demand *asked)
{
    const uint32_t depth = self->question->chosen - 1;
    const uint32_t wanted = crowd->wanted;
    const uint64_t allowance = self->allowance[wanted];
    const uint32_t ready = within_deficit(crowd, depth, 0, crowd->found);
    *asked = (demand){0};
    uint64_t total = 0;
    uint32_t count = ready;
    for (uint32_t deficit = 1; count < wanted; deficit++) {
        total += wanted - count;
        if (total > allowance || deficit > self->view->overlap) {
            return false;
        }
        count = within_deficit(crowd, depth, deficit, crowd->found);
    }
    if (ready < wanted) {
        /* Were every further victim past this deficit, they would exceed the allowance; and each
         * one within it makes up for `deficit` of the excess at most. */
        const uint64_t further = wanted - ready;
        const uint64_t deficit = PS_MIN(allowance / further, self->view->overlap);
        const uint64_t beyond = further * (deficit + 1);
        const bool has_ones = within_deficit(crowd, depth, 1, crowd->found) > ready;
        const uint64_t relief = has_ones ? deficit : PS_MAX(deficit - 1, 1);
        const uint64_t votes =
            deficit == self->view->overlap ? further : (beyond - allowance + relief - 1) / relief;
        *asked = (demand){(uint32_t)deficit, (uint32_t)PS_MIN(votes, MOST_VOTES)};
    }
    return true;
}

/* The columns worth trying as the last positive. */
static const uint64_t *nominate(const searcher *own, demand asked)
{
    ps_crowd *crowd = own->crowd;
    const ps_view *view = crowd->view;
    const size_t words = view->shape.words;
    const uint32_t slack = ps_question_slack(crowd->question);
    if (asked.votes == 0 ||
        within_deficit(crowd, crowd->depth, asked.deficit, own->seeds) > view->columns / 2) {
        return view->everyone;
    }
    memset(own->votes, 0, asked.votes * words * sizeof *own->votes);
    PS_EACH_COLUMN(seed, view, own->seeds, 0)
    {
        const uint32_t open = ps_crowd_open_rows(crowd, seed);
        if (open <= slack) {
            continue;
        }
        uint64_t *steps = &crowd->meter->steps;
        ps_view_add(view, view->zero_tally, crowd->open_rows, open, own->tally, steps);
        ps_view_select(view, own->tally, open - slack, view->everyone, crowd->found, steps);
        ps_bits_remove(crowd->found, seed);
        for (size_t word = 0; word < view->shape.used_words; word++) {
            for (size_t vote = asked.votes - 1; vote > 0; vote--) {
                own->votes[vote * words + word] |=
                    own->votes[(vote - 1) * words + word] & crowd->found[word];
            }
            own->votes[word] |= crowd->found[word];
        }
        *steps += view->shape.used_words;
    }
    return own->votes + (asked.votes - 1) * words;
}

static bool is_picked(const ps_crowd *crowd, uint32_t column)
{
    for (uint32_t i = 0; i < crowd->depth; i++) {
        if (crowd->picks[i] == column) {
            return true;
        }
    }
    return false;
}

/* This and the functions below return false when the search is to stop. */
static bool try_last_positives(const searcher *own, demand asked)
{
    ps_crowd *crowd = own->crowd;
    const uint32_t depth = crowd->depth;
    const uint64_t *nominees = nominate(own, asked);
    PS_EACH_COLUMN(column, crowd->view, nominees, 0)
    {
        if (!ps_meter_running(crowd->meter)) {
            return false;
        }
        ps_crowd_preview(crowd, column);
        if (within_deficit(crowd, depth + 1, 0, crowd->found) >= crowd->wanted &&
            !is_picked(crowd, column)) {
            ps_crowd_pick(crowd, column);
            if (!ps_crowd_settle(crowd)) {
                return false;
            }
            ps_crowd_truncate(crowd, depth);
        }
    }
    return true;
}

/* Picks a column other than the last two, unless too few columns would stay within reach. */
static bool pick_early(ps_crowd *crowd, uint32_t column)
{
    const uint32_t depth = crowd->depth + 1;
    const uint64_t reach = (uint64_t)(crowd->question->chosen - depth) * crowd->view->overlap;
    ps_crowd_preview(crowd, column);
    if (within_deficit(crowd, depth, reach, crowd->levels[depth].live) < crowd->wanted) {
        return false;
    }
    ps_crowd_pick(crowd, column);
    return true;
}

/* Tries every set whose next positive is from `first` up to `end`. */
static bool try_positives(const crowd_search *self, const searcher *own, uint32_t first,
                          uint32_t end)
{
    ps_crowd *crowd = own->crowd;
    const uint32_t depth = crowd->depth;
    for (uint32_t column = first; column < end && crowd->wanted <= self->weak_count; column++) {
        bool go_on = ps_meter_running(crowd->meter);
        if (go_on && depth + 2 < self->question->chosen) {
            go_on = !pick_early(crowd, column) ||
                    try_positives(self, own, column + 1, self->view->columns);
        } else if (go_on) {
            demand asked;
            ps_crowd_preview(crowd, column);
            if (find_demand(self, crowd, &asked)) {
                ps_crowd_pick(crowd, column);
                go_on = try_last_positives(own, asked);
            }
        }
        if (!go_on) {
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
    const ps_view *view = self->view;
    const searcher *own = &self->searchers[meter->worker];
    ps_crowd *crowd = own->crowd;
    ps_crowd_truncate(crowd, 0);
    crowd->meter = meter;
    crowd->wanted = self->wanted;
    const uint32_t first = view->orbit_start[job % view->orbits];
    const uint32_t second = (uint32_t)(job / view->orbits);
    demand asked;
    if (self->question->chosen == 0) {
        ps_crowd_settle(crowd);
    } else if (self->question->chosen == 1) {
        if (find_demand(self, crowd, &asked)) {
            try_last_positives(own, asked);
        }
    } else if (fixed_picks(self->question) == 1) {
        try_positives(self, own, first, first + 1);
    } else if (second > first && pick_early(crowd, first)) {
        try_positives(self, own, second, second + 1);
    }
    return crowd->wanted > self->wanted;
}

/* No row is private to two positives, so the victims' deficits without each positive in turn add up
 * to no more than their deficits with none; and the least of k sums is at most a k-th of that. */
static poolsift_status set_allowances(crowd_search *self, const uint64_t *weak, ps_arena *arena,
                                      poolsift_error *error)
{
    const ps_view *view = self->view;
    uint32_t *by_weight = ps_arena_allocate(arena, view->heaviest + 1, sizeof *by_weight);
    self->allowance = ps_arena_allocate(arena, view->columns + 1, sizeof *self->allowance);
    if (by_weight == NULL || self->allowance == NULL) {
        return PS_NO_MEMORY(error);
    }
    PS_EACH_COLUMN(column, view, weak, 0)
    {
        by_weight[ps_design_weight(view->design, column)]++;
    }
    uint64_t total = 0;
    for (uint32_t weight = view->heaviest + 1; weight-- > 0;) {
        for (uint32_t i = 0; i < by_weight[weight]; i++) {
            total += weight - PS_MIN(weight, ps_question_slack(self->question));
            self->allowance[++self->weak_count] = total / PS_MAX(self->question->chosen, 1);
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status prepare(crowd_search *self, ps_budget *budget, ps_arena *arena)
{
    const ps_view *view = self->view;
    const ps_question *question = self->question;
    uint64_t *weak = ps_view_sets(view, arena, 1);
    self->searchers = ps_arena_allocate(arena, budget->work.threads, sizeof *self->searchers);
    if (weak == NULL || self->searchers == NULL) {
        return PS_NO_MEMORY(budget->error);
    }
    const uint64_t whole =
        ps_steps_for_subsets(view->columns, PS_MAX(question->chosen, 1) - 1, STEPS_PER_SET);
    PS_TRY(ps_weak_columns(view, question->chosen, ps_question_slack(question),
                           PS_MIN(whole, ps_budget_left(budget)) / SIFTING_SHARE, budget, weak));
    for (unsigned i = 0; i < budget->work.threads; i++) {
        searcher *own = &self->searchers[i];
        own->crowd = ps_crowd_new(view, question, weak, arena);
        own->seeds = ps_view_sets(view, arena, 1);
        own->votes = ps_view_sets(view, arena, MOST_VOTES);
        own->tally = ps_view_sets(view, arena, view->shape.bits);
        if (own->crowd == NULL || own->seeds == NULL || own->votes == NULL || own->tally == NULL) {
            return PS_NO_MEMORY(budget->error);
        }
    }
    return set_allowances(self, weak, arena, budget->error);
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
        if (self->wanted > self->weak_count) {
            jobs.outcome = PS_HOLDS_YES;
            break;
        }
        PS_TRY(ps_jobs_run(&jobs, budget));
        if (jobs.outcome == PS_HOLDS_NO) {
            ps_crowd_report(self->searchers[jobs.finder].crowd, finding);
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
