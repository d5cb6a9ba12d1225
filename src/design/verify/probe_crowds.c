/* Local search for a large crowd. Each move replaces one positive or wrong row by the one that does
 * most for the columns that are nearly covered. */
#include "base/random.h"
#include "design/verify/attempt.h"

enum {
    TOP_WORTH_BITS = 24,
    STEPS_PER_TRANSFER = 4
};

typedef struct {
    const poolsift_design *design;
    const ps_question *question;
    ps_random random;
    uint32_t *picks; /* the positives, then the wrong rows */
    uint32_t pick_count;
    uint32_t *holders; /* for each row */
    uint64_t *worth;   /* for each row: what taking it does for the uncovered columns */
    uint32_t *outside; /* for each column: its rows outside the union */
    bool *positive;
} climb;

static void hold_pick(climb *self, uint32_t place, bool held)
{
    const int change = held ? 1 : -1;
    const uint32_t pick = self->picks[place];
    if (place < self->question->chosen) {
        self->positive[pick] = held;
        ps_hold_rows(self->design, pick, change, self->holders);
    } else {
        self->holders[pick] += (uint32_t)change;
    }
}

/* Returns the covered columns. *nearest gets the fewest rows outside among the others. */
static uint32_t count_outside(const climb *self, uint32_t *nearest)
{
    const poolsift_design *design = self->design;
    uint32_t covered = 0;
    *nearest = UINT32_MAX;
    for (uint32_t column = 0; column < design->samples; column++) {
        const uint32_t outside = ps_rows_held_by(design, column, self->holders, 0);
        self->outside[column] = outside;
        covered += outside <= self->question->tolerance;
        *nearest = outside > self->question->tolerance ? PS_MIN(*nearest, outside) : *nearest;
    }
    return covered;
}

/* A column counts a quarter as much for each row that it is further from being covered. */
static uint64_t column_worth(const climb *self, uint32_t column, uint32_t nearest)
{
    const uint32_t outside = self->outside[column];
    return outside < nearest || outside - nearest > TOP_WORTH_BITS / 2
               ? 0
               : UINT64_C(1) << (TOP_WORTH_BITS - 2 * (outside - nearest));
}

static void weigh_rows(climb *self, uint32_t nearest)
{
    const poolsift_design *design = self->design;
    memset(self->worth, 0, design->pools * sizeof *self->worth);
    for (uint32_t column = 0; column < design->samples; column++) {
        const uint64_t worth = column_worth(self, column, nearest);
        for (size_t i = design->start[column]; worth != 0 && i < design->start[column + 1]; i++) {
            self->worth[design->entries[i]] += self->holders[design->entries[i]] == 0 ? worth : 0;
        }
    }
}

/* What a column does for the others. */
static uint64_t column_score(const climb *self, uint32_t column, uint32_t nearest)
{
    uint64_t score = 0;
    for (size_t i = self->design->start[column]; i < self->design->start[column + 1]; i++) {
        score += self->worth[self->design->entries[i]];
    }
    return score - column_worth(self, column, nearest) * self->outside[column];
}

static void replace_pick(climb *self, uint32_t place)
{
    hold_pick(self, place, false);
    uint32_t nearest;
    count_outside(self, &nearest);
    weigh_rows(self, nearest);
    const bool is_row = place >= self->question->chosen;
    const uint32_t count = is_row ? self->design->pools : self->design->samples;
    uint32_t option = ps_random_below(&self->random, count);
    uint64_t best = 0;
    for (uint32_t i = 0; i < count; i++, option = option + 1 < count ? option + 1 : 0) {
        const uint64_t score = is_row                   ? self->worth[option]
                               : self->positive[option] ? 0
                                                        : column_score(self, option, nearest);
        if (score > best) {
            best = score;
            self->picks[place] = option;
        }
    }
    hold_pick(self, place, true);
}

static void start_afresh(climb *self)
{
    const poolsift_design *design = self->design;
    memset(self->holders, 0, design->pools * sizeof *self->holders);
    memset(self->positive, 0, design->samples * sizeof *self->positive);
    for (uint32_t place = 0; place < self->pick_count; place++) {
        const bool is_row = place >= self->question->chosen;
        do {
            self->picks[place] =
                ps_random_below(&self->random, is_row ? design->pools : design->samples);
        } while (!is_row && self->positive[self->picks[place]]);
        hold_pick(self, place, true);
    }
}

static poolsift_status run_climb(climb *self, const ps_attempt *attempt, uint64_t moves,
                                 uint64_t move_steps)
{
    const ps_question *question = self->question;
    const uint32_t enough = question->largest ? attempt->ceiling : question->cap + 1;
    uint32_t peak = 0;
    uint32_t idle = UINT32_MAX;
    for (uint64_t move = 0; move < moves && attempt->finding->covered < enough; move++) {
        if (idle >= self->pick_count) {
            start_afresh(self);
            peak = 0;
        } else {
            replace_pick(self, (uint32_t)(move % self->pick_count));
        }
        uint32_t nearest;
        const uint32_t covered = count_outside(self, &nearest);
        idle = covered > peak ? 0 : idle + 1;
        peak = PS_MAX(peak, covered);
        ps_attempt_offer(attempt, &(ps_finding){.holds = PS_HOLDS_NO,
                                                .columns = self->picks,
                                                .column_count = question->chosen,
                                                .rows = self->picks + question->chosen,
                                                .row_count = self->pick_count - question->chosen,
                                                .covered = covered});
        PS_TRY(ps_budget_spend(attempt->budget, PS_PROBE_TASK, move_steps));
    }
    return POOLSIFT_OK;
}

poolsift_status ps_probe_crowds(const ps_attempt *attempt, uint64_t steps)
{
    const poolsift_design *design = attempt->design;
    const ps_question *question = attempt->question;
    const uint64_t move_steps =
        STEPS_PER_TRANSFER * (ps_design_transfers(design) + design->samples) + design->pools;
    if (steps < move_steps || question->chosen == 0) {
        return POOLSIFT_OK;
    }
    ps_arena arena = {0};
    climb self = {.design = design,
                  .question = question,
                  .random = ps_random_seeded(steps, 0),
                  .pick_count = question->chosen + PS_MIN(question->wrong_rows, design->pools)};
    self.picks = ps_arena_allocate(&arena, self.pick_count, sizeof *self.picks);
    self.holders = ps_arena_allocate(&arena, design->pools, sizeof *self.holders);
    self.worth = ps_arena_allocate(&arena, design->pools, sizeof *self.worth);
    self.outside = ps_arena_allocate(&arena, design->samples, sizeof *self.outside);
    self.positive = ps_arena_allocate(&arena, design->samples, sizeof *self.positive);
    const bool allocated = self.picks != NULL && self.holders != NULL && self.worth != NULL &&
                           self.outside != NULL && self.positive != NULL;
    const poolsift_status status = allocated
                                       ? run_climb(&self, attempt, steps / move_steps, move_steps)
                                       : PS_NO_MEMORY(attempt->budget->error);
    ps_arena_free(&arena);
    return status;
}
