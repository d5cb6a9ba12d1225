#include "design/verify/witness.h"

#include <stdlib.h>

#include "base/memory.h"

typedef enum {
    OUTSIDE,
    CHOSEN,
    FOLLOWING
} role;

typedef struct {
    const poolsift_design *design;
    uint8_t *roles;    /* for each column */
    uint32_t *holders; /* for each row, the columns that were placed in it */
} draft;

uint32_t ps_gap_breach(const poolsift_design *design, uint32_t column, uint32_t gap)
{
    const uint32_t *rows = ps_design_column(design, column);
    for (uint32_t i = 1; gap > 0 && i < ps_design_weight(design, column); i++) {
        if (rows[i] - rows[i - 1] <= gap) {
            return i;
        }
    }
    return 0;
}

poolsift_status ps_witness_column(const poolsift_design *design, uint32_t gap, uint32_t weight,
                                  ps_verdict *verdict, poolsift_error *error)
{
    for (uint32_t column = 0; column < design->samples; column++) {
        verdict->gap_broken = ps_gap_breach(design, column, gap) != 0;
        verdict->weight_broken =
            !verdict->gap_broken && weight != 0 && ps_design_weight(design, column) != weight;
        if (verdict->gap_broken || verdict->weight_broken) {
            verdict->witness = ps_allocate(1, sizeof *verdict->witness);
            if (verdict->witness == NULL) {
                return PS_NO_MEMORY(error);
            }
            verdict->witness[0] = column;
            verdict->witness_count = verdict->witness_chosen = 1;
            verdict->holds = PS_HOLDS_NO;
            break;
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status draft_open(draft *self, const poolsift_design *design, poolsift_error *error)
{
    self->design = design;
    self->roles = ps_allocate(design->samples, sizeof *self->roles);
    self->holders = ps_allocate(design->pools, sizeof *self->holders);
    return self->roles == NULL || self->holders == NULL ? PS_NO_MEMORY(error) : POOLSIFT_OK;
}

static void draft_close(draft *self)
{
    free(self->roles);
    free(self->holders);
}

static void place(draft *self, uint32_t column, role as)
{
    self->roles[column] = (uint8_t)as;
    ps_hold_rows(self->design, column, 1, self->holders);
}

/* Places the columns, and then the first outsiders until there are `total`. */
static void place_all(draft *self, const uint32_t *columns, uint32_t count, uint32_t total, role as)
{
    for (uint32_t i = 0; i < count; i++) {
        place(self, columns[i], as);
    }
    for (uint32_t column = 0; count < total && column < self->design->samples; column++) {
        if (self->roles[column] == OUTSIDE) {
            place(self, column, as);
            count++;
        }
    }
}

static poolsift_status publish(const draft *self, ps_verdict *verdict, poolsift_error *error)
{
    uint32_t counts[FOLLOWING + 1] = {0};
    for (uint32_t column = 0; column < self->design->samples; column++) {
        counts[self->roles[column]]++;
    }
    verdict->witness = ps_allocate(counts[CHOSEN] + counts[FOLLOWING], sizeof *verdict->witness);
    if (verdict->witness == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (unsigned as = CHOSEN; as <= FOLLOWING; as++) {
        for (uint32_t column = 0; column < self->design->samples; column++) {
            if (self->roles[column] == as) {
                verdict->witness[verdict->witness_count++] = column;
            }
        }
    }
    verdict->witness_chosen = counts[CHOSEN];
    verdict->holds = PS_HOLDS_NO;
    return POOLSIFT_OK;
}

static poolsift_status insist(bool stands, poolsift_error *error)
{
    return stands ? POOLSIFT_OK
                  : PS_FAIL(error, POOLSIFT_INTERNAL, "report this, with the matrix",
                            "the verifier's witness does not stand");
}

static poolsift_status write_tuple(draft *self, const ps_question *question,
                                   const ps_finding *finding, ps_verdict *verdict,
                                   poolsift_error *error)
{
    const uint32_t members = question->chosen;
    place_all(self, finding->columns, members, members, CHOSEN);
    place_all(self, finding->columns + members, finding->column_count - members, question->helpers,
              FOLLOWING);
    PS_TRY(publish(self, verdict, error));
    verdict->selector_broken = true;
    bool stands =
        verdict->witness_chosen == members && verdict->witness_count == members + question->helpers;
    for (uint32_t i = 0; i < verdict->witness_chosen; i++) {
        stands &= ps_rows_held_by(self->design, verdict->witness[i], self->holders, 1) <=
                  ps_question_slack(question);
    }
    return insist(stands, error);
}

poolsift_status ps_witness_tuple(const poolsift_design *design, const ps_question *question,
                                 const ps_finding *finding, ps_verdict *verdict,
                                 poolsift_error *error)
{
    draft self;
    poolsift_status status = draft_open(&self, design, error);
    if (status == POOLSIFT_OK) {
        status = write_tuple(&self, question, finding, verdict, error);
    }
    draft_close(&self);
    return status;
}

/* Keeps the list ascending. A row that a positive holds need not be wrong. */
static void add_wrong_pool(draft *self, uint32_t row, ps_verdict *verdict)
{
    if (self->holders[row]++ == 0) {
        uint32_t at = verdict->wrong_pool_count++;
        for (; at > 0 && verdict->wrong_pools[at - 1] > row; at--) {
            verdict->wrong_pools[at] = verdict->wrong_pools[at - 1];
        }
        verdict->wrong_pools[at] = row;
    }
}

static void place_helpers_as_positives(draft *self, const ps_question *question,
                                       const ps_finding *finding, ps_verdict *verdict)
{
    const uint32_t victim = finding->columns[0];
    self->roles[victim] = FOLLOWING;
    place_all(self, finding->columns + 1, finding->column_count - 1, question->helpers, CHOSEN);
    self->roles[victim] = OUTSIDE;
    const uint32_t *rows = ps_design_column(self->design, victim);
    while (verdict->wrong_pool_count < question->wrong_rows &&
           ps_rows_held_by(self->design, victim, self->holders, 0) > question->tolerance) {
        add_wrong_pool(self, *rows++, verdict);
    }
}

static poolsift_status write_crowd(draft *self, const ps_question *question,
                                   const ps_finding *finding, ps_verdict *verdict,
                                   poolsift_error *error)
{
    verdict->wrong_pools = ps_allocate(question->wrong_rows, sizeof *verdict->wrong_pools);
    if (verdict->wrong_pools == NULL) {
        return PS_NO_MEMORY(error);
    }
    const bool from_tuple = question->topic == PS_ASK_TUPLE;
    if (from_tuple) {
        place_helpers_as_positives(self, question, finding, verdict);
    } else {
        place_all(self, finding->columns, finding->column_count, question->chosen, CHOSEN);
        for (uint32_t i = 0; i < finding->row_count; i++) {
            add_wrong_pool(self, finding->rows[i], verdict);
        }
    }
    for (uint32_t column = 0; column < self->design->samples; column++) {
        if (self->roles[column] == OUTSIDE &&
            ps_rows_held_by(self->design, column, self->holders, 0) <= question->tolerance) {
            self->roles[column] = FOLLOWING;
        }
    }
    PS_TRY(publish(self, verdict, error));
    return insist(verdict->witness_chosen == (from_tuple ? question->helpers : question->chosen) &&
                      verdict->witness_count > (from_tuple ? question->helpers : question->cap),
                  error);
}

poolsift_status ps_witness_crowd(const poolsift_design *design, const ps_question *question,
                                 const ps_finding *finding, ps_verdict *verdict,
                                 poolsift_error *error)
{
    draft self;
    poolsift_status status = draft_open(&self, design, error);
    if (status == POOLSIFT_OK) {
        status = write_crowd(&self, question, finding, verdict, error);
    }
    draft_close(&self);
    return status;
}
