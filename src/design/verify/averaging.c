#include "design/verify/averaging.h"

/* The last positive must cover `votes` of the voters. With no votes, it may be any column. */
typedef struct {
    uint32_t voters;
    uint32_t votes;
} demand;

static uint64_t *credits_at(const ps_averager *own, uint32_t depth)
{
    const ps_tally_shape *shape = &own->shared->view->shape;
    return own->credits + depth * (shape->bits + 1) * shape->words;
}

/* What one column costs in a kernel that loops over many. */
static uint64_t column_steps(const ps_view *view)
{
    return 1 + (2 + view->heaviest / 3) * view->group_steps;
}

void ps_averager_follow(ps_averager *own, uint32_t open_count)
{
    ps_crowd *crowd = own->crowd;
    ps_tally_shape wider = crowd->view->shape;
    wider.bits++;
    crowd->view->kernels->add(&wider, credits_at(own, crowd->depth), crowd->open_rows, open_count,
                              credits_at(own, crowd->depth + 1));
    crowd->meter->steps += 4 * column_steps(crowd->view);
}

/* Lists the columns of crowd->found that are not yet within own->within, and puts them there. */
static void add_voters(ps_averager *own, uint32_t deficit, demand *asked)
{
    const uint64_t *found = own->crowd->found;
    ps_voter *voter = own->voters + asked->voters;
    for (uint32_t word = 0; word < own->shared->view->shape.used_words; word++) {
        for (uint64_t fresh = found[word] & ~own->within[word]; fresh != 0; fresh &= fresh - 1) {
            *voter++ = (ps_voter){word * 64 + ps_word_lowest(fresh), deficit};
        }
        own->within[word] = found[word];
    }
    asked->voters = (uint32_t)(voter - own->voters);
}

/* Whether the smallest deficits at this depth keep within the allowance. */
static bool has_near_victims(const ps_averager *own, uint32_t depth, uint32_t ready)
{
    ps_crowd *crowd = own->crowd;
    uint64_t total = 0;
    for (uint32_t deficit = 1, count = ready; count < crowd->wanted; deficit++) {
        total += crowd->wanted - count;
        if (total > own->shared->allowance[crowd->wanted] || deficit > crowd->view->overlap) {
            return false;
        }
        count = ps_crowd_within_deficit(crowd, depth, deficit, crowd->found);
    }
    return true;
}

/* False when no last positive can do. The voters are the columns up to the mean deficit that the
 * allowance leaves for the further victims: enough of those must be victims to make up for the
 * rest, which are all above it. */
static bool find_demand(ps_averager *own, demand *asked)
{
    ps_crowd *crowd = own->crowd;
    const uint32_t depth = crowd->question->chosen - 1;
    const uint32_t ready = ps_crowd_within_deficit(crowd, depth, 0, own->within);
    *asked = (demand){0};
    if (ready >= crowd->wanted) {
        return true;
    }
    if (!has_near_victims(own, depth, ready)) {
        return false;
    }
    const uint64_t allowance = own->shared->allowance[crowd->wanted];
    const uint32_t further = crowd->wanted - ready;
    const uint32_t mean = (uint32_t)PS_MIN(allowance / further, crowd->view->overlap);
    for (uint32_t deficit = 1; deficit <= mean; deficit++) {
        ps_crowd_within_deficit(crowd, depth, deficit, crowd->found);
        add_voters(own, deficit, asked);
    }
    /* No column takes more than the overlap of another, so no victim is above that. */
    const bool all_vote = mean == crowd->view->overlap;
    uint64_t total = (uint64_t)further * (mean + 1);
    while (asked->votes < PS_MIN(further, PS_TALLY_VOTES) && (all_vote || total > allowance)) {
        total -= mean + 1 - own->voters[asked->votes++].deficit;
    }
    return true;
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

/* False when the search is to stop. */
static bool try_last(ps_averager *own, demand asked)
{
    ps_crowd *crowd = own->crowd;
    const ps_view *view = crowd->view;
    const uint32_t depth = crowd->depth;
    const uint64_t *nominees = view->everyone;
    if (asked.votes > 0) {
        view->kernels->vote(&view->shape, &own->columns, own->voters, asked.voters, own->votes);
        crowd->meter->steps += 20 + asked.voters * (2 + column_steps(view));
        nominees = own->votes + (asked.votes - 1) * view->shape.words;
    }
    PS_EACH_COLUMN(column, view, nominees, 0)
    {
        if (!ps_meter_running(crowd->meter)) {
            return false;
        }
        ps_crowd_preview(crowd, column);
        if (ps_crowd_within_deficit(crowd, depth + 1, 0, crowd->found) >= crowd->wanted &&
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

/* The next column from `first` on that leaves the wanted victims enough credit, or `end`. */
static uint32_t next_promising(const ps_averager *own, uint32_t first, uint32_t end)
{
    const ps_averaging *shared = own->shared;
    ps_crowd *crowd = own->crowd;
    if (crowd->wanted > shared->weak_count) {
        return end;
    }
    ps_screen screen = shared->screen;
    screen.credits = credits_at(own, crowd->depth);
    screen.live = crowd->levels[crowd->depth].live;
    screen.least = crowd->wanted - crowd->wanted * shared->remainder / crowd->question->chosen;
    const ps_view *view = crowd->view;
    const uint32_t next = view->kernels->screen(&view->shape, &own->columns, &screen, first, end);
    crowd->meter->steps += 10 + (next - first) * column_steps(view);
    return next;
}

bool ps_averager_try_last_two(ps_averager *own, uint32_t first, uint32_t end)
{
    ps_crowd *crowd = own->crowd;
    const uint32_t depth = crowd->depth;
    for (uint32_t column = next_promising(own, first, end); column < end;
         column = next_promising(own, column + 1, end)) {
        if (!ps_meter_running(crowd->meter)) {
            return false;
        }
        demand asked;
        ps_crowd_preview(crowd, column);
        if (find_demand(own, &asked)) {
            ps_crowd_pick(crowd, column);
            if (!try_last(own, asked)) {
                return false;
            }
            ps_crowd_truncate(crowd, depth);
        }
    }
    return true;
}

void ps_averager_try_only(ps_averager *own)
{
    demand asked;
    if (find_demand(own, &asked)) {
        try_last(own, asked);
    }
}
