/* Turns a promise into questions, and their answers into a verdict. */
#include "design/verify.h"

#include <stdlib.h>

#include "design/verify/witness.h"

typedef struct {
    const poolsift_design *design;
    const ps_check *check;
    ps_budget budget;
    ps_verdict *verdict;
    uint32_t errors; /* no more than there are rows */
    bool searched;
} inquiry;

uint64_t ps_verify_steps(uint32_t effort)
{
    /* Even no effort is enough for a matrix that one could check on paper. */
    return PS_MAX(PS_VERIFY_DEFAULT_STEPS / 100 * effort, PS_VERIFY_DEFAULT_STEPS / 100000);
}

void ps_verdict_free(ps_verdict *verdict)
{
    free(verdict->witness);
    free(verdict->wrong_pools);
    *verdict = (ps_verdict){0};
}

poolsift_violation ps_verdict_violation(const ps_verdict *verdict)
{
    if (verdict->holds != PS_HOLDS_NO) {
        return POOLSIFT_VIOLATION_NONE;
    }
    if (verdict->gap_broken || verdict->weight_broken) {
        return verdict->gap_broken ? POOLSIFT_VIOLATION_GAP : POOLSIFT_VIOLATION_WEIGHT;
    }
    return verdict->selector_broken ? POOLSIFT_VIOLATION_SELECTOR : POOLSIFT_VIOLATION_COVERED;
}

/* Asks one of the questions that must all be answered yes. */
static poolsift_status require(inquiry *self, const ps_question *question, bool tuple_witness)
{
    ps_verdict *verdict = self->verdict;
    if (verdict->holds == PS_HOLDS_NO) {
        return POOLSIFT_OK;
    }
    ps_finding finding;
    poolsift_status status =
        ps_answer(self->design, self->check->row_symmetry, question, &self->budget, &finding);
    self->searched |= finding.searched;
    if (status == POOLSIFT_OK && finding.holds == PS_HOLDS_NO) {
        status = (tuple_witness ? ps_witness_tuple : ps_witness_crowd)(
            self->design, question, &finding, verdict, self->budget.error);
    } else if (finding.holds == PS_HOLDS_UNKNOWN) {
        verdict->holds = PS_HOLDS_UNKNOWN;
    }
    ps_finding_free(&finding);
    return status;
}

/* A tuple has at most `size` columns, and breaks the property when `members` lack private rows. */
static poolsift_status require_tuples(inquiry *self, uint64_t size, uint32_t members,
                                      uint32_t errors, bool tuple_witness)
{
    const uint32_t columns = self->design->samples;
    if (members > columns) {
        return POOLSIFT_OK;
    }
    const ps_question question = {.topic = PS_ASK_TUPLE,
                                  .chosen = members,
                                  .tolerance = errors,
                                  .wrong_rows = errors,
                                  .helpers = (uint32_t)PS_MIN(size, columns) - members};
    return require(self, &question, tuple_witness);
}

static ps_question crowd_question(const inquiry *self, uint32_t cap)
{
    return (ps_question){
        .topic = PS_ASK_CROWD,
        .chosen = PS_MIN(self->check->promise.max_positives, self->design->samples),
        .tolerance = self->errors,
        .wrong_rows = self->errors,
        .cap = cap,
    };
}

static poolsift_status require_cap(inquiry *self, uint32_t cap)
{
    const ps_question question = crowd_question(self, cap);
    const uint32_t worst = self->verdict->worst_candidates;
    if (self->verdict->holds == PS_HOLDS_NO || cap >= self->design->samples) {
        return POOLSIFT_OK;
    }
    if (cap < question.chosen) {
        return ps_witness_crowd(self->design, &question, &(ps_finding){0}, self->verdict,
                                self->budget.error);
    }
    if (worst != 0 && worst <= cap) {
        return POOLSIFT_OK;
    }
    return cap == question.chosen ? require_tuples(self, (uint64_t)cap + 1, 1, self->errors, false)
                                  : require(self, &question, false);
}

static poolsift_status require_property(inquiry *self)
{
    const ps_check *check = self->check;
    const uint32_t positives = check->promise.max_positives;
    const uint32_t cap = ps_promise_cap(&check->promise);
    if (check->tuple != 0) {
        const uint32_t members = check->rows == 0 ? 1 : check->tuple - check->rows + 1;
        return require_tuples(self, check->tuple, members, self->errors, true);
    }
    if (check->promise.kind == POOLSIFT_SUPERIMPOSED) {
        return require_tuples(self, (uint64_t)positives + 1, 1, self->errors, false);
    }
    if (check->promise.kind == POOLSIFT_SELECTOR) {
        PS_TRY(require_tuples(self, 2 * (uint64_t)positives, positives, 0, true));
        if (ps_selector_implies_cap(&check->promise)) {
            return POOLSIFT_OK;
        }
    }
    return require_cap(self, cap);
}

/* Whether the worst case, where it is in reach, settles the cap and so is part of the proof. */
static bool rests_on_worst_case(const ps_check *check)
{
    const ps_promise *promise = &check->promise;
    if (check->tuple != 0 || promise->kind == POOLSIFT_SUPERIMPOSED) {
        return false;
    }
    return promise->kind == POOLSIFT_COMPACT || promise->max_retests == PS_ANY_CAP ||
           !ps_selector_implies_cap(promise);
}

/* Has a budget of its own, so that asking for it cannot turn a yes into unknown. */
static poolsift_status find_worst_case(inquiry *self)
{
    ps_question question = crowd_question(self, 0);
    question.cap = question.chosen;
    question.largest = true;
    ps_budget budget = self->budget;
    ps_finding finding;
    const poolsift_status status =
        ps_answer(self->design, self->check->row_symmetry, &question, &budget, &finding);
    if (finding.complete) {
        self->verdict->worst_candidates = PS_MAX(finding.covered, question.chosen);
        self->searched |= finding.searched && rests_on_worst_case(self->check);
    }
    self->verdict->steps += budget.spent;
    ps_finding_free(&finding);
    return status;
}

static poolsift_status validate(const ps_check *check, poolsift_error *error)
{
    if ((unsigned)check->promise.kind > POOLSIFT_SUPERIMPOSED) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give a poolsift_kind", "%u is no kind of design",
                            (unsigned)check->promise.kind);
    }
    if (check->promise.max_positives == 0 && (check->tuple == 0 || check->worst_case)) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give 1 or more", "the most positives is 0");
    }
    if (check->tuple != 0 && check->rows > check->tuple) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "ask for no more rows than the tuple has columns",
                            "a tuple of %u columns cannot hold %u rows of the identity matrix",
                            check->tuple, check->rows);
    }
    return POOLSIFT_OK;
}

static poolsift_status inquire(inquiry *self)
{
    PS_TRY(validate(self->check, self->budget.error));
    if (self->check->worst_case) {
        PS_TRY(find_worst_case(self));
    }
    PS_TRY(ps_witness_column(self->design, self->check->promise.gap, self->check->weight,
                             self->verdict, self->budget.error));
    return require_property(self);
}

poolsift_status ps_verify(const poolsift_design *design, const ps_check *check, ps_verdict *verdict,
                          poolsift_error *error)
{
    *verdict = (ps_verdict){.holds = PS_HOLDS_YES};
    inquiry self = {
        .design = design,
        .check = check,
        .budget = {.limit = check->step_limit != 0 ? check->step_limit : PS_VERIFY_DEFAULT_STEPS,
                   .path = check->path,
                   .work = check->work,
                   .error = error},
        .verdict = verdict,
        .errors = PS_MIN(check->promise.errors, design->pools),
    };
    self.budget.work.threads = ps_work_threads(&check->work);
    const poolsift_status status = inquire(&self);
    if (status != POOLSIFT_OK) {
        ps_verdict_free(verdict);
        return status;
    }
    verdict->steps += self.budget.spent;
    if (verdict->holds == PS_HOLDS_YES) {
        verdict->proof = self.searched ? POOLSIFT_PROOF_EXHAUSTIVE : POOLSIFT_PROOF_ALGEBRAIC;
    }
    return POOLSIFT_OK;
}
