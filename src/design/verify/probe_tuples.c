/* Greedy search for a tuple that breaks a selector. While a member has too many private rows, the
 * column that shares most of them joins as a helper; otherwise the column with the fewest private
 * rows becomes a member. */
#include "base/random.h"
#include "design/verify/attempt.h"
#include "design/verify/structure.h"

typedef enum {
    OUTSIDER,
    HELPER,
    MEMBER
} role;

typedef struct {
    const poolsift_design *design;
    const ps_question *question;
    ps_random random;
    uint32_t *tuple;
    uint32_t size;
    uint32_t members;
    uint8_t *roles;
    bool *has_twin;
    uint32_t *holders; /* for each row */
    bool *open;        /* for each row: private to a member that has too many */
} greedy;

/* Returns whether there are any. */
static bool mark_open_rows(greedy *self)
{
    const poolsift_design *design = self->design;
    bool any = false;
    memset(self->open, 0, design->pools * sizeof *self->open);
    for (uint32_t place = 0; place < self->size; place++) {
        const uint32_t column = self->tuple[place];
        if (self->roles[column] == MEMBER &&
            ps_rows_held_by(self->design, column, self->holders, 1) >
                ps_question_slack(self->question)) {
            any = true;
            for (size_t i = design->start[column]; i < design->start[column + 1]; i++) {
                self->open[design->entries[i]] |= self->holders[design->entries[i]] == 1;
            }
        }
    }
    return any;
}

/* Lower is better, and UINT64_MAX is useless. */
static uint64_t cost_as(const greedy *self, uint32_t column, role as)
{
    if (self->roles[column] >= as) {
        return UINT64_MAX;
    }
    if (as == MEMBER) {
        const bool inside = self->roles[column] == HELPER;
        const uint64_t own_rows = ps_rows_held_by(self->design, column, self->holders, inside);
        return 2 * (self->has_twin[column] ? PS_MIN(own_rows, 1) : own_rows) + !inside;
    }
    uint64_t gain = 0;
    for (size_t i = self->design->start[column]; i < self->design->start[column + 1]; i++) {
        gain += self->open[self->design->entries[i]];
    }
    /* Among equal gains, a light helper is the easiest to make a member later. */
    return gain == 0 ? UINT64_MAX
                     : (UINT32_MAX - gain) << 32 | ps_design_weight(self->design, column);
}

/* UINT32_MAX when every column is useless. */
static uint32_t cheapest(greedy *self, role as)
{
    const uint32_t count = self->design->samples;
    uint32_t column = ps_random_below(&self->random, count);
    uint32_t best = UINT32_MAX;
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < count; i++, column = column + 1 < count ? column + 1 : 0) {
        const uint64_t cost = cost_as(self, column, as);
        if (cost < least) {
            least = cost;
            best = column;
        }
    }
    return best;
}

/* False when the tuple has no room for the column. */
static bool enlist(greedy *self, uint32_t column, role as)
{
    if (column == UINT32_MAX) {
        return false;
    }
    if (self->roles[column] == OUTSIDER) {
        if (self->size == self->question->chosen + self->question->helpers) {
            return false;
        }
        self->tuple[self->size++] = column;
        ps_hold_rows(self->design, column, 1, self->holders);
    }
    self->roles[column] = (uint8_t)as;
    self->members += as == MEMBER;
    return true;
}

/* Every other attempt starts from a random column, and the rest from a cheapest one. */
static void start_afresh(greedy *self)
{
    memset(self->holders, 0, self->design->pools * sizeof *self->holders);
    memset(self->roles, OUTSIDER, self->design->samples);
    self->size = self->members = 0;
    if (ps_random_below(&self->random, 2) == 0) {
        enlist(self, ps_random_below(&self->random, self->design->samples), MEMBER);
    }
}

static void report(const greedy *self, ps_finding *finding)
{
    finding->holds = PS_HOLDS_NO;
    finding->column_count = 0;
    for (unsigned as = MEMBER; as > OUTSIDER; as--) {
        for (uint32_t place = 0; place < self->size; place++) {
            if (self->roles[self->tuple[place]] == as) {
                finding->columns[finding->column_count++] = self->tuple[place];
            }
        }
    }
}

static poolsift_status run_greedy(greedy *self, uint64_t moves, uint64_t move_steps,
                                  ps_budget *budget, ps_finding *finding)
{
    for (uint64_t move = 0; move < moves; move++) {
        const role as = mark_open_rows(self) ? HELPER : MEMBER;
        if (as == MEMBER && self->members == self->question->chosen) {
            report(self, finding);
            break;
        }
        if (!enlist(self, cheapest(self, as), as)) {
            start_afresh(self);
        }
        PS_TRY(ps_budget_spend(budget, PS_PROBE_TASK, move_steps));
    }
    return POOLSIFT_OK;
}

poolsift_status ps_probe_tuples(const ps_attempt *attempt, uint64_t steps)
{
    const poolsift_design *design = attempt->design;
    const ps_question *question = attempt->question;
    const uint64_t move_steps =
        ps_design_transfers(design) + 3 * (uint64_t)design->samples + design->pools;
    if (steps / move_steps <= question->chosen) {
        return POOLSIFT_OK;
    }
    ps_arena arena = {0};
    greedy self = {.design = design, .question = question, .random = ps_random_seeded(steps, 0)};
    self.tuple =
        ps_arena_allocate(&arena, question->chosen + question->helpers, sizeof *self.tuple);
    self.roles = ps_arena_allocate(&arena, design->samples, sizeof *self.roles);
    self.has_twin = ps_arena_allocate(&arena, design->samples, sizeof *self.has_twin);
    self.holders = ps_arena_allocate(&arena, design->pools, sizeof *self.holders);
    self.open = ps_arena_allocate(&arena, design->pools, sizeof *self.open);
    const ps_print *prints = ps_sorted_prints(design, NULL, &arena);
    const bool allocated = self.tuple != NULL && self.roles != NULL && self.has_twin != NULL &&
                           self.holders != NULL && self.open != NULL && prints != NULL;
    for (uint32_t i = 1; allocated && i < design->samples; i++) {
        if (prints[i].hash == prints[i - 1].hash) {
            self.has_twin[prints[i].column] = self.has_twin[prints[i - 1].column] = true;
        }
    }
    const poolsift_status status = allocated ? run_greedy(&self, steps / move_steps, move_steps,
                                                          attempt->budget, attempt->finding)
                                             : PS_NO_MEMORY(attempt->budget->error);
    ps_arena_free(&arena);
    return status;
}
