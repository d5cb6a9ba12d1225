/* Blocks share no row, so a violation is a sum of what happens in each. Every block is asked what
 * it can do with each share of the chosen columns and the wrong rows, and a knapsack finds the best
 * way to share them out. */
#include "design/verify/attempt.h"
#include "design/verify/part.h"
#include "design/verify/structure.h"

enum {
    MOST_TABLE_ENTRIES = 1 << 22
};

/* A table has a finding for each share. For tuples it has the fewest helpers, and for crowds the
 * most columns covered beyond those that are covered with no share at all. */
typedef struct {
    const ps_question *question;
    ps_budget *budget;
    uint32_t row_shares;
    size_t shares;
    ps_finding *best;  /* for the blocks so far, in the numbers of the whole */
    ps_finding *block; /* for the last block, in its own numbers */
    uint32_t block_base;
    uint32_t base;
    bool complete;
    bool searched;
} knapsack;

static bool is_tuple(const knapsack *self)
{
    return self->question->topic == PS_ASK_TUPLE;
}

static ps_finding *table_new(const knapsack *self, ps_arena *arena)
{
    const ps_question *question = self->question;
    const size_t columns = (size_t)question->chosen + question->helpers;
    ps_finding *table = ps_arena_allocate(arena, self->shares, sizeof *table);
    for (size_t share = 0; table != NULL && share < self->shares; share++) {
        uint32_t *room = ps_arena_allocate(arena, columns + question->wrong_rows, sizeof *room);
        if (room == NULL) {
            return NULL;
        }
        table[share].columns = room;
        table[share].rows = room + columns;
        table[share].holds = !is_tuple(self) || share == 0 ? PS_HOLDS_NO : PS_HOLDS_YES;
    }
    return table;
}

/* Leaves the entry as it is unless the block has what is asked for. */
static poolsift_status ask(knapsack *self, const poolsift_design *block,
                           const ps_question *question, ps_finding *entry, bool *found)
{
    ps_finding finding;
    const poolsift_status status = ps_answer(block, NULL, question, self->budget, &finding);
    *found = finding.holds == PS_HOLDS_NO;
    self->searched |= finding.searched;
    self->complete &= question->largest ? finding.complete : finding.holds != PS_HOLDS_UNKNOWN;
    if (*found) {
        ps_finding_copy(entry, &finding);
    }
    ps_finding_free(&finding);
    return status;
}

static poolsift_status find_fewest_helpers(knapsack *self, const poolsift_design *block,
                                           ps_question question, ps_finding *entry)
{
    question.helpers = PS_MIN(question.helpers, block->samples - question.chosen);
    for (;;) {
        bool found;
        PS_TRY(ask(self, block, &question, entry, &found));
        if (!found || entry->column_count == question.chosen) {
            return POOLSIFT_OK;
        }
        question.helpers = entry->column_count - question.chosen - 1;
    }
}

static poolsift_status find_largest_crowd(knapsack *self, const poolsift_design *block,
                                          ps_question question, ps_finding *entry)
{
    ps_finding_take_any(entry, question.chosen);
    question.cap = question.chosen;
    question.largest = true;
    bool found;
    return ask(self, block, &question, entry, &found);
}

/* The largest shares come first, since they are the likeliest to be out of reach. */
static poolsift_status study_block(knapsack *self, const poolsift_design *block)
{
    for (size_t share = self->shares; share-- > 0;) {
        ps_finding *entry = &self->block[share];
        ps_question question = *self->question;
        question.chosen = (uint32_t)(share / self->row_shares);
        entry->holds = PS_HOLDS_UNKNOWN;
        if (question.chosen > block->samples || (!self->complete && share > 0)) {
            continue;
        }
        if (!is_tuple(self)) {
            question.wrong_rows = (uint32_t)(share % self->row_shares);
            PS_TRY(find_largest_crowd(self, block, question, entry));
        } else if (share > 0) {
            PS_TRY(find_fewest_helpers(self, block, question, entry));
        }
    }
    self->block_base = self->block[0].covered;
    return POOLSIFT_OK;
}

static uint32_t *append(uint32_t *to, const uint32_t *from, uint32_t count, const uint32_t *numbers)
{
    for (uint32_t i = 0; i < count; i++) {
        to[i] = numbers != NULL ? numbers[from[i]] : from[i];
    }
    return to + count;
}

/* Gives the block `own` of a `whole` share, if that beats the best so far. */
static void try_share(const knapsack *self, const ps_part *part, size_t whole, size_t own)
{
    const ps_finding *added = &self->block[own];
    const ps_finding *rest = &self->best[whole - own];
    ps_finding *sum = &self->best[whole];
    if (added->holds != PS_HOLDS_NO || rest->holds != PS_HOLDS_NO) {
        return;
    }
    const uint32_t count = rest->column_count + added->column_count;
    const uint32_t covered =
        rest->covered + PS_MAX(added->covered, self->block_base) - self->block_base;
    if (is_tuple(self) ? count > whole + self->question->helpers ||
                             (sum->holds == PS_HOLDS_NO && count >= sum->column_count)
                       : covered <= sum->covered) {
        return;
    }
    const uint32_t rest_chosen = is_tuple(self) ? (uint32_t)(whole - own) : rest->column_count;
    const uint32_t own_chosen = is_tuple(self) ? (uint32_t)own : added->column_count;
    uint32_t *end = append(sum->columns, rest->columns, rest_chosen, NULL);
    end = append(end, added->columns, own_chosen, part->columns);
    end = append(end, rest->columns + rest_chosen, rest->column_count - rest_chosen, NULL);
    append(end, added->columns + own_chosen, added->column_count - own_chosen, part->columns);
    end = append(sum->rows, rest->rows, rest->row_count, NULL);
    append(end, added->rows, added->row_count, part->rows);
    sum->holds = PS_HOLDS_NO;
    sum->covered = covered;
    sum->column_count = count;
    sum->row_count = rest->row_count + added->row_count;
}

static poolsift_status pack_block(knapsack *self, const ps_part *part)
{
    const size_t usable =
        PS_MIN(self->shares, ((size_t)part->design->samples + 1) * self->row_shares);
    for (size_t whole = self->shares; whole-- > 1;) {
        for (size_t own = 1; own <= whole && own < usable; own++) {
            if (own % self->row_shares <= whole % self->row_shares) {
                try_share(self, part, whole, own);
            }
        }
    }
    return ps_budget_spend(self->budget, "combining blocks", 4 * self->shares * usable);
}

static bool are_equal(const poolsift_design *left, const poolsift_design *right)
{
    return left != NULL && left->samples == right->samples &&
           memcmp(left->start, right->start, (left->samples + 1) * sizeof *left->start) == 0 &&
           memcmp(left->entries, right->entries,
                  ps_design_transfers(left) * sizeof *left->entries) == 0;
}

/* Copies that follow one another are studied once, and packed only while one could get a share. */
static poolsift_status pack_blocks(knapsack *self, const poolsift_design *design,
                                   const ps_groups *blocks, uint32_t *row_numbers)
{
    poolsift_status status = POOLSIFT_OK;
    ps_part previous = {0};
    uint32_t copies = 0;
    for (uint32_t i = 0; status == POOLSIFT_OK && self->complete && i < blocks->count; i++) {
        ps_part part;
        status = ps_part_take(design, blocks->columns + blocks->start[i],
                              blocks->start[i + 1] - blocks->start[i], row_numbers, &part,
                              self->budget->error);
        copies = status == POOLSIFT_OK && are_equal(previous.design, part.design) ? copies + 1 : 1;
        if (status == POOLSIFT_OK && copies == 1) {
            status = study_block(self, part.design);
        }
        if (status == POOLSIFT_OK && copies < self->question->chosen + self->row_shares) {
            status = pack_block(self, &part);
        }
        self->base += self->block_base;
        self->complete &= ps_budget_left(self->budget) > 0;
        ps_part_free(&previous);
        previous = part;
    }
    ps_part_free(&previous);
    return status;
}

static void conclude(const knapsack *self, ps_attempt *attempt)
{
    ps_finding *best = &self->best[self->shares - 1];
    attempt->finding->searched |= self->searched;
    if (!is_tuple(self)) {
        best->covered += self->base;
        ps_attempt_offer(attempt, best);
        attempt->ceiling = self->complete ? best->covered : attempt->ceiling;
    } else if (best->holds == PS_HOLDS_NO) {
        ps_finding_copy(attempt->finding, best);
    } else if (self->complete) {
        attempt->finding->holds = PS_HOLDS_YES;
    }
}

static poolsift_status solve(knapsack *self, ps_attempt *attempt, ps_arena *arena, bool *split)
{
    const poolsift_design *design = attempt->design;
    ps_groups blocks;
    PS_TRY(ps_find_blocks(design, arena, &blocks, self->budget->error));
    self->budget->spent += 2 * ps_design_transfers(design);
    *split = blocks.count > 1;
    if (!*split) {
        return POOLSIFT_OK;
    }
    uint32_t *row_numbers = ps_arena_allocate(arena, design->pools, sizeof *row_numbers);
    self->best = table_new(self, arena);
    self->block = table_new(self, arena);
    if (row_numbers == NULL || self->best == NULL || self->block == NULL) {
        return PS_NO_MEMORY(self->budget->error);
    }
    PS_TRY(pack_blocks(self, design, &blocks, row_numbers));
    conclude(self, attempt);
    return POOLSIFT_OK;
}

poolsift_status ps_answer_by_blocks(ps_attempt *attempt, bool *split)
{
    const ps_question *question = attempt->question;
    knapsack self = {.question = question, .budget = attempt->budget, .complete = true};
    self.row_shares = is_tuple(&self) ? 1 : question->wrong_rows + 1;
    self.shares = ((size_t)question->chosen + 1) * self.row_shares;
    const size_t entries = (size_t)question->chosen + question->helpers + question->wrong_rows + 1;
    *split = false;
    if (self.shares > MOST_TABLE_ENTRIES / entries) {
        return POOLSIFT_OK;
    }
    ps_arena arena = {0};
    const poolsift_status status = solve(&self, attempt, &arena, split);
    ps_arena_free(&arena);
    return status;
}
