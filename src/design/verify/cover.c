#include "design/verify/cover.h"

typedef struct {
    uint64_t *gains;    /* a tally: the open rows that each column is in */
    uint64_t *allowed;  /* the columns that may still help */
    uint64_t *branches; /* every cover has one of these */
    uint64_t *batch;
} level;

enum {
    SETS_BESIDE_TALLY = 3,
    FEW_BRANCHES = 4
};

static level level_at(const ps_cover *cover, uint32_t depth)
{
    const ps_tally_shape *shape = &cover->view->shape;
    uint64_t *sets = cover->levels + depth * (shape->bits + SETS_BESIDE_TALLY) * shape->words;
    return (level){sets + 3 * shape->words, sets, sets + shape->words, sets + 2 * shape->words};
}

static ps_cover *cover_new(const ps_view *view, uint32_t members, uint32_t helpers, uint32_t slack,
                           ps_arena *arena)
{
    /* Every helper shares at least one open row. */
    const size_t open_rows = PS_MIN((size_t)members * view->heaviest, view->blank_row);
    const uint32_t levels = (uint32_t)PS_MIN(PS_MIN(helpers, open_rows), PS_DEEPEST_SEARCH);
    ps_cover *cover = ps_scratch(arena, 1, sizeof *cover);
    if (cover == NULL) {
        return NULL;
    }
    *cover = (ps_cover){.view = view, .slack = slack, .level_count = levels};
    cover->tuple = ps_scratch(arena, (size_t)members + levels, sizeof *cover->tuple);
    cover->holders = ps_scratch(arena, view->blank_row, sizeof *cover->holders);
    cover->open_rows = ps_scratch(arena, open_rows + PS_TALLY_GROUP, sizeof *cover->open_rows);
    cover->levels = ps_view_sets(view, arena, levels * (view->shape.bits + SETS_BESIDE_TALLY));
    cover->outsiders = ps_view_sets(view, arena, 1);
    cover->found = ps_view_sets(view, arena, 1);
    if (cover->tuple == NULL || cover->holders == NULL || cover->open_rows == NULL ||
        cover->levels == NULL || cover->outsiders == NULL || cover->found == NULL) {
        return NULL;
    }
    ps_view_copy(view, cover->outsiders, view->everyone);
    return cover;
}

ps_cover **ps_covers_new(const ps_view *view, uint32_t members, uint32_t helpers, uint32_t slack,
                         unsigned threads, ps_arena *arena)
{
    ps_cover **covers = ps_arena_allocate(arena, threads, sizeof(ps_cover *));
    for (unsigned i = 0; covers != NULL && i < threads; i++) {
        covers[i] = cover_new(view, members, helpers, slack, arena);
        if (covers[i] == NULL) {
            return NULL;
        }
    }
    return covers;
}

static void push(ps_cover *cover, uint32_t column)
{
    cover->tuple[cover->size++] = column;
    ps_hold_rows(cover->view->design, column, 1, cover->holders);
}

void ps_cover_add_member(ps_cover *cover, uint32_t column)
{
    push(cover, column);
    cover->members = cover->size;
    ps_bits_remove(cover->outsiders, column);
}

void ps_cover_truncate(ps_cover *cover, uint32_t size)
{
    while (cover->size > size) {
        const uint32_t column = cover->tuple[--cover->size];
        ps_hold_rows(cover->view->design, column, -1, cover->holders);
        if (cover->size < cover->members) {
            cover->members = cover->size;
            ps_bits_add(cover->outsiders, column);
        }
    }
}

/* Lists the private rows of the members that have too many, and returns how many must go. */
static uint32_t list_open_rows(ps_cover *cover)
{
    uint32_t count = 0;
    uint32_t excess = 0;
    for (uint32_t member = 0; member < cover->members; member++) {
        const uint32_t own = ps_list_rows_held_by(cover->view->design, cover->tuple[member],
                                                  cover->holders, 1, cover->open_rows + count);
        if (own > cover->slack) {
            excess += own - cover->slack;
            count += own;
        }
    }
    cover->meter->steps += cover->members * (2 + (uint64_t)cover->view->heaviest / 2);
    cover->open_count = count;
    return excess;
}

/* With no slack every open row must be shared, so the columns of any one are enough to branch on.
 * Takes the rarest row, when it has fewer useful columns than `count`. */
static void prefer_rarest_row(ps_cover *cover, level here, uint32_t least_useful, uint32_t count)
{
    const ps_view *view = cover->view;
    uint64_t *steps = &cover->meter->steps;
    ps_view_select(view, here.gains, least_useful, here.allowed, here.batch, steps);
    for (uint32_t i = 0; i < cover->open_count && count > 0; i++) {
        const uint32_t holders = ps_view_intersect(view, view->shape.rows[cover->open_rows[i]],
                                                   here.batch, cover->found, steps);
        if (holders < count) {
            count = holders;
            ps_view_copy(view, here.branches, cover->found);
        }
    }
}

static ps_holds resists(ps_cover *cover, uint32_t helpers, uint64_t *allowed);

/* Largest gains first. A column that was tried is not allowed again. */
static ps_holds try_branches(ps_cover *cover, level here, uint32_t helpers, uint32_t best_gain)
{
    const ps_view *view = cover->view;
    for (uint32_t gain = best_gain; gain > 0; gain--) {
        uint64_t *steps = &cover->meter->steps;
        if (ps_view_intersect(view, here.branches, here.allowed, here.branches, steps) == 0) {
            break;
        }
        ps_view_select(view, here.gains, gain, here.branches, here.batch, steps);
        PS_EACH_COLUMN(column, view, here.batch, 0)
        {
            if (!ps_bits_has(here.allowed, column)) {
                continue;
            }
            ps_bits_remove(here.allowed, column);
            push(cover, column);
            const ps_holds outcome = resists(cover, helpers - 1, here.allowed);
            if (outcome != PS_HOLDS_YES) {
                return outcome;
            }
            ps_cover_truncate(cover, cover->size - 1);
        }
    }
    return PS_HOLDS_YES;
}

/* Below the first helper, strikes from `allowed` the columns that are in no open row: the last
 * helper does all that they could, so the caller need not try them in its place. */
static ps_holds resists(ps_cover *cover, uint32_t helpers, uint64_t *allowed)
{
    const ps_view *view = cover->view;
    uint64_t *steps = &cover->meter->steps;
    const uint32_t excess = list_open_rows(cover);
    if (excess == 0) {
        return PS_HOLDS_NO;
    }
    const uint64_t most_gain = PS_MIN((uint64_t)cover->members * view->overlap, view->heaviest);
    if (excess > helpers * most_gain) {
        return PS_HOLDS_YES;
    }
    const uint32_t depth = cover->size - cover->members;
    if (depth == cover->level_count || *steps > cover->give_up_at ||
        !ps_meter_running(cover->meter)) {
        return PS_HOLDS_UNKNOWN;
    }
    const level here = level_at(cover, depth);
    ps_view_add(view, view->zero_tally, cover->open_rows, cover->open_count, here.gains, steps);
    if (depth > 0) {
        ps_view_select(view, here.gains, 1, allowed, allowed, steps);
    }
    /* Some helper must do at least its share. */
    uint32_t gain = (excess - 1) / helpers + 1;
    const uint32_t count = ps_view_select(view, here.gains, gain, allowed, here.branches, steps);
    if (count == 0) {
        return PS_HOLDS_YES;
    }
    ps_view_copy(view, here.allowed, allowed);
    while (ps_view_select(view, here.gains, gain + 1, here.branches, cover->found, steps) > 0) {
        gain++;
    }
    if (count > FEW_BRANCHES && cover->slack == 0) {
        const uint64_t by_others = (uint64_t)(helpers - 1) * gain;
        prefer_rarest_row(cover, here, excess > by_others ? excess - (uint32_t)by_others : 1,
                          count);
    }
    return try_branches(cover, here, helpers, gain);
}

ps_holds ps_cover_resists(ps_cover *cover, uint32_t helpers, uint64_t patience, ps_meter *meter)
{
    cover->meter = meter;
    cover->give_up_at = meter->steps + PS_MIN(patience, UINT64_MAX / 2);
    return resists(cover, helpers, cover->outsiders);
}

typedef struct {
    ps_cover **covers;
    uint32_t helpers;
    uint64_t patience;
    bool *resists; /* for each orbit */
} sifting;

static bool sift_orbit(void *context, uint64_t orbit, ps_meter *meter)
{
    const sifting *self = context;
    ps_cover *cover = self->covers[meter->worker];
    ps_cover_truncate(cover, 0);
    ps_cover_add_member(cover, cover->view->orbit_start[orbit]);
    self->resists[orbit] =
        ps_cover_resists(cover, self->helpers, self->patience, meter) == PS_HOLDS_YES;
    return false;
}

poolsift_status ps_weak_columns(const ps_view *view, uint32_t helpers, uint32_t slack,
                                uint64_t steps, ps_budget *budget, uint64_t *weak)
{
    ps_arena arena = {0};
    sifting self = {.helpers = helpers, .patience = steps / view->orbits};
    self.covers = ps_covers_new(view, 1, helpers, slack, budget->work.threads, &arena);
    self.resists = ps_arena_allocate(&arena, view->orbits, sizeof *self.resists);
    ps_jobs jobs = {.task = "checking single samples",
                    .count = view->orbits,
                    .run = sift_orbit,
                    .context = &self};
    const poolsift_status status = self.covers == NULL || self.resists == NULL
                                       ? PS_NO_MEMORY(budget->error)
                                       : ps_jobs_run(&jobs, budget);
    ps_view_copy(view, weak, view->everyone);
    for (uint32_t orbit = 0; jobs.outcome == PS_HOLDS_YES && orbit < view->orbits; orbit++) {
        for (uint32_t column = view->orbit_start[orbit];
             self.resists[orbit] && column < view->orbit_start[orbit + 1]; column++) {
            ps_bits_remove(weak, column);
        }
    }
    ps_arena_free(&arena);
    return status;
}
