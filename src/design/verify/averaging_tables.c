/* The tables of averaging.h. */
#include "design/verify/averaging.h"

static uint32_t need_of(const ps_averaging *self, uint32_t weight)
{
    return weight - PS_MIN(weight, ps_question_slack(self->question));
}

static uint32_t divisor(const ps_averaging *self)
{
    return PS_MAX(self->question->chosen, 1);
}

/* Any remainder is sound, and it is exact for needs that leave it. Light columns are the likeliest
 * victims, so it is taken from one of the lightest sixteenth. */
static void set_remainder(ps_averaging *self, uint32_t *by_weight)
{
    const ps_view *view = self->view;
    PS_EACH_COLUMN(column, view, self->weak, 0)
    {
        by_weight[ps_design_weight(view->design, column)]++;
        self->weak_count++;
    }
    for (uint32_t weight = 0, lighter = 0;
         weight <= view->heaviest && lighter <= self->weak_count / 16; weight++) {
        self->remainder = need_of(self, weight) % divisor(self);
        lighter += by_weight[weight];
    }
}

static void set_credits(ps_averaging *self, uint64_t *credits, uint32_t *own_credit)
{
    const ps_view *view = self->view;

    for (uint32_t column = 0; column < view->columns; column++) {
        const uint32_t weight = ps_design_weight(view->design, column);
        const uint32_t need = need_of(self, weight);
        const uint32_t share = (need + divisor(self) - 1 - self->remainder) / divisor(self);
        ps_view_set_counter(view, credits, column, (1U << view->shape.bits) + share - need);
        own_credit[column] = 1 + share + (weight - need);
        self->shares[column] = share;
        self->most_credit = PS_MAX(self->most_credit, own_credit[column]);
    }
    self->screen = (ps_screen){.credits = credits, .own_credit = own_credit};
    while ((self->most_credit - 1) >> self->screen.credit_bits != 0) {
        self->screen.credit_bits++;
    }
}

static void group_rows(ps_averaging *self, size_t *start, uint32_t *rows)
{
    const ps_view *view = self->view;
    size_t used = 0;
    for (uint32_t column = 0; column < view->columns; column++) {
        const uint32_t weight = ps_design_weight(view->design, column);
        memcpy(rows + used, ps_design_column(view->design, column), weight * sizeof *rows);
        for (used += weight; used % PS_TALLY_GROUP != 0; used++) {
            rows[used] = view->blank_row;
        }
        start[column + 1] = used;
    }
    self->columns = (ps_open_columns){.start = start, .rows = rows};
}

poolsift_status ps_averaging_prepare(ps_averaging *averaging, const ps_view *view,
                                     const ps_question *question, const uint64_t *weak,
                                     ps_arena *arena, poolsift_error *error)
{
    const size_t columns = view->columns;
    *averaging = (ps_averaging){.view = view, .question = question, .weak = weak};
    averaging->credit_shape = view->shape;
    averaging->credit_shape.bits++;
    averaging->shares = ps_arena_allocate(arena, columns, sizeof *averaging->shares);
    uint32_t *by_weight = ps_arena_allocate(arena, view->heaviest + 1, sizeof *by_weight);
    uint32_t *own_credit = ps_arena_allocate(arena, columns, sizeof *own_credit);
    uint64_t *credits = ps_view_sets(view, arena, view->shape.bits + 1);
    size_t *start = ps_arena_allocate(arena, columns + 1, sizeof *start);
    uint32_t *rows = ps_arena_allocate(
        arena, ps_design_transfers(view->design) + columns * PS_TALLY_GROUP, sizeof *rows);
    if (averaging->shares == NULL || by_weight == NULL || own_credit == NULL || credits == NULL ||
        start == NULL || rows == NULL) {
        return PS_NO_MEMORY(error);
    }
    set_remainder(averaging, by_weight);
    set_credits(averaging, credits, own_credit);
    group_rows(averaging, start, rows);
    return POOLSIFT_OK;
}

ps_averager *ps_averager_new(const ps_averaging *shared, ps_arena *arena)
{
    const ps_view *view = shared->view;
    const size_t planes = shared->credit_shape.bits;
    ps_averager *own = ps_scratch(arena, 1, sizeof *own);
    if (own == NULL) {
        return NULL;
    }
    *own = (ps_averager){.shared = shared, .columns = shared->columns};
    own->crowd = ps_crowd_new(view, shared->question, shared->weak, arena);
    own->credits = ps_view_sets(view, arena, divisor(shared) * planes);
    own->voters = ps_scratch(arena, view->columns, sizeof *own->voters);
    own->ready = ps_view_sets(view, arena, 1);
    own->unseen = ps_view_sets(view, arena, 1);
    own->elected = ps_view_sets(view, arena, 1);
    if (own->crowd == NULL || own->credits == NULL || own->voters == NULL || own->ready == NULL ||
        own->unseen == NULL || own->elected == NULL) {
        return NULL;
    }
    own->columns.sets = own->crowd->open_sets;
    memcpy(own->credits, shared->screen.credits, planes * view->shape.words * sizeof *own->credits);
    return own;
}
