#include "design/verify/averaging.h"

enum {
    /* A smaller quorum than this ratio gives would elect too many columns. */
    VICTIMS_PER_VOTE = 4
};

/* The last positive must get a quorum of the voters' votes. With no quorum, it may be any column.
 */
typedef struct {
    uint32_t voters;
    uint32_t quorum;
} demand;

static uint64_t *credits_at(const ps_averager *own, uint32_t depth)
{
    const ps_tally_shape *shape = &own->shared->credit_shape;
    return own->credits + depth * shape->bits * shape->words;
}

/* What one column costs in a kernel that loops over many. */
static uint64_t column_steps(const ps_view *view)
{
    return 1 + (2 + view->heaviest / 3) * view->group_steps;
}

void ps_averager_follow(ps_averager *own, uint32_t open_count)
{
    ps_crowd *crowd = own->crowd;

    crowd->view->kernels->add(&own->shared->credit_shape, credits_at(own, crowd->depth),
                              crowd->open_rows, open_count, credits_at(own, crowd->depth + 1));
    crowd->meter->steps += 2 * column_steps(crowd->view);
}

/* The credit that the wanted victims have between them. */
static uint32_t least_credit(const ps_averager *own)
{
    const uint32_t wanted = own->crowd->wanted;
    return wanted - wanted * own->shared->remainder / own->crowd->question->chosen;
}

/* found = the columns of `among` with at least this credit after k - 1 positives. */
static uint32_t select_by_credit(const ps_averager *own, int64_t credit, const uint64_t *among)
{
    ps_crowd *crowd = own->crowd;
    const ps_view *view = crowd->view;
    const int64_t least = (INT64_C(1) << view->shape.bits) - 1 + credit;
    crowd->meter->steps += 3 + view->shape.words / PS_TALLY_BLOCK;
    return view->kernels->select(&own->shared->credit_shape,
                                 credits_at(own, crowd->question->chosen - 1), (uint32_t)least,
                                 among, crowd->found);
}

/* Makes voters of the unseen columns that have this credit. */
static void add_voters(ps_averager *own, int64_t credit, demand *asked)
{
    const ps_averaging *shared = own->shared;
    const uint64_t *found = own->crowd->found;
    if (select_by_credit(own, credit, own->unseen) == 0) {
        return;
    }
    for (uint32_t word = 0; word < shared->view->shape.used_words; word++) {
        own->unseen[word] &= ~found[word];
        for (uint64_t rest = found[word]; rest != 0; rest &= rest - 1) {
            const uint32_t column = word * 64 + ps_word_lowest(rest);
            own->voters[asked->voters++] =
                (ps_voter){column, (uint32_t)(1 + shared->shares[column] - credit), 1};
        }
    }
}

/* False when no last positive can do.
 *
 * Draw a line below some credit. Victims under the line have no more credit than it, so those above
 * must make up the shortfall by their heights. The line is lowered until the ready columns fall
 * well short of that; the other columns above it then vote, with their heights. */
static bool find_demand(ps_averager *own, demand *asked)
{
    ps_crowd *crowd = own->crowd;
    const uint32_t depth = crowd->question->chosen - 1;
    const uint32_t wanted = crowd->wanted;
    const uint32_t ready = ps_crowd_within_deficit(crowd, depth, 0, own->ready);
    *asked = (demand){0};
    if (ready >= wanted) {
        return true;
    }
    const uint32_t near = ps_crowd_within_deficit(crowd, depth, crowd->view->overlap, own->unseen);
    for (size_t word = 0; word < crowd->view->shape.used_words; word++) {
        own->unseen[word] &= ~own->ready[word];
    }
    int64_t line = own->shared->most_credit;
    int64_t shortfall = least_credit(own) - line * wanted;
    int64_t heights = 0;
    uint32_t ready_above = 0;
    for (; shortfall <= wanted / VICTIMS_PER_VOTE && heights >= shortfall &&
           asked->voters < near - ready;
         line--) {
        ready_above = ready_above < ready ? select_by_credit(own, line, own->ready) : ready;
        add_voters(own, line, asked);
        shortfall += wanted - ready_above;
        heights += asked->voters;
    }
    if (asked->voters == near - ready) {
        /* Every possible victim votes, so they need only be counted. */
        asked->quorum = wanted - ready;
        return near >= wanted && heights >= shortfall;
    }
    for (ps_voter *voter = own->voters; voter < own->voters + asked->voters; voter++) {
        voter->votes = (uint32_t)(1 + own->shared->shares[voter->column] - line - voter->deficit);
    }
    asked->quorum = (uint32_t)shortfall;
    return heights >= shortfall;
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
    if (asked.quorum > 0) {
        view->kernels->vote(&view->shape, &own->columns, own->voters, asked.voters,
                            PS_MIN(asked.quorum, 1U << PS_TALLY_VOTE_BITS), own->elected);
        crowd->meter->steps += 20 + asked.voters * (2 + column_steps(view));
        nominees = own->elected;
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
    screen.least = least_credit(own);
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
        ps_averager_follow(own, ps_crowd_preview(crowd, column));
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
