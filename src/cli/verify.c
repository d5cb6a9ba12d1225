#include <inttypes.h>
#include <math.h>

#include "base/text.h"
#include "cli/check_settings.h"
#include "cli/open_batch.h"
#include "cli/terminal.h"
#include "cli/witness.h"
#include "design/reprove.h"
#include "input/matrix_file.h"
#include "output/wording.h"

enum {
    /* A design that its construction proves gets this share of the steps, as a second opinion. */
    SECOND_OPINION_SHARE = 64
};

typedef struct {
    const poolsift_design *design;
    ps_check check;
    ps_verdict verdict;
    poolsift_proof stated_proof; /* from the batch's construction, worked out afresh */
    double failure_log2;
} examination;

static void print_count(const char *key, uint32_t count)
{
    if (count == 0) {
        printf("%s,unknown\n", key);
    } else {
        printf("%s,%u\n", key, count);
    }
}

static void print_verdict(const examination *self)
{
    static const char *const answers[] = {
        [PS_HOLDS_UNKNOWN] = "unknown", [PS_HOLDS_YES] = "yes", [PS_HOLDS_NO] = "no"};
    const ps_check *check = &self->check;
    const ps_promise *promise = &check->promise;
    const ps_verdict *verdict = &self->verdict;
    printf("key,value\nholds,%s\nproof,%s\n", answers[verdict->holds],
           ps_proof_name(verdict->proof));
    if (verdict->proof == POOLSIFT_PROOF_PROBABILISTIC) {
        printf("failure_log2,%.0f\n", ceil(self->failure_log2));
    }
    if (verdict->holds == PS_HOLDS_NO) {
        ps_print_witness(self->design, check, verdict);
    }
    if (check->worst_case) {
        print_count("worst_candidates", verdict->worst_candidates);
    }
    printf("samples,%u\npools,%u\n", self->design->samples, self->design->pools);
    if (check->tuple != 0) {
        printf("tuple,%u\nrows,%u\n", check->tuple, check->rows);
    } else {
        printf("design,%s\nmax_positives,%u\n", ps_kind_name(promise->kind),
               promise->max_positives);
        print_count("max_retests", promise->max_retests);
    }
    printf("gap,%u\nerrors,%u\n", promise->gap, promise->errors);
    if (check->weight != 0) {
        printf("weight,%u\n", check->weight);
    }
    printf("steps,%" PRIu64 "\n", verdict->steps);
}

static void say_what_holds(const ps_invocation *invocation, const examination *self)
{
    const ps_check *check = &self->check;
    if (check->tuple != 0) {
        ps_say(invocation, "This is a (%u,%u,%u,%u)-selector.", check->tuple, self->design->samples,
               check->promise.gap, check->rows);
    } else {
        ps_say(invocation, "%s", ps_promise_sentence(check->promise, self->verdict.proof).text);
    }
    ps_say(invocation, "%s", ps_proof_sentence(self->verdict.proof, self->failure_log2).text);
}

static poolsift_status explain_verdict(ps_invocation *invocation, const examination *self)
{
    const ps_verdict *verdict = &self->verdict;
    const uint32_t positives = self->check.promise.max_positives;
    if (verdict->holds == PS_HOLDS_YES) {
        say_what_holds(invocation, self);
    } else if (verdict->holds == PS_HOLDS_NO) {
        PS_TRY(ps_explain_witness(invocation, self->design, &self->check, verdict));
    } else {
        PS_TRY(ps_notes_add(&invocation->notes, invocation->error, PS_WARNING,
                            "this check is out of reach: no violation was found, but nothing is "
                            "proved; raise --effort, or check for fewer positives"));
    }
    if (verdict->worst_candidates != 0) {
        ps_say(invocation, "In the worst case for %u positive%s, %u sample%s covered.", positives,
               ps_plural(positives), verdict->worst_candidates,
               verdict->worst_candidates == 1 ? " is" : "s are");
    } else if (self->check.worst_case && verdict->holds != PS_HOLDS_UNKNOWN) {
        return ps_notes_add(&invocation->notes, invocation->error, PS_WARNING,
                            "the exact worst case is out of reach; raise --effort, or leave out "
                            "--worst-case");
    }
    return POOLSIFT_OK;
}

/* A violation outranks the construction's proof, and a certain proof a probabilistic one. */
static void combine_proofs(examination *self)
{
    ps_verdict *verdict = &self->verdict;
    ps_promise *promise = &self->check.promise;
    if (self->stated_proof != POOLSIFT_PROOF_NONE &&
        (verdict->holds == PS_HOLDS_UNKNOWN ||
         (verdict->holds == PS_HOLDS_YES && self->stated_proof == POOLSIFT_PROOF_ALGEBRAIC))) {
        verdict->holds = PS_HOLDS_YES;
        verdict->proof = self->stated_proof;
    }
    if (self->check.tuple == 0 && promise->max_retests == PS_ANY_CAP) {
        promise->max_retests = verdict->worst_candidates;
        if (verdict->worst_candidates == 0 && verdict->holds == PS_HOLDS_YES) {
            verdict->holds = PS_HOLDS_UNKNOWN;
            verdict->proof = POOLSIFT_PROOF_NONE;
        }
    }
}

static poolsift_status examine(ps_invocation *invocation, examination *self)
{
    poolsift_status status =
        ps_verify(self->design, &self->check, &self->verdict, invocation->error);
    if (status == POOLSIFT_OK) {
        combine_proofs(self);
        /* Before any output, since exit status 2 means that nothing was written. */
        status = explain_verdict(invocation, self);
    }
    if (status == POOLSIFT_OK) {
        print_verdict(self);
    }
    ps_verdict_free(&self->verdict);
    return status;
}

static poolsift_status verify_batch(ps_invocation *invocation, ps_batch *batch)
{
    PS_TRY(ps_open_batch(invocation, batch));
    examination self = {.design = batch->design};
    ps_promise stated = batch->promise;
    if (batch->proof == POOLSIFT_PROOF_NONE) {
        /* Its cap of every sample is no promise, so there is only a true cap to look for. */
        stated.max_retests = PS_ANY_CAP;
    }
    PS_TRY(ps_check_from_settings(invocation, &stated, &self.check));
    if (self.check.tuple == 0 && self.check.promise.max_retests != PS_ANY_CAP) {
        PS_TRY(ps_plan_reprove(batch->design, &self.check.promise, batch->construction, batch->seed,
                               &invocation->work, &self.stated_proof, &self.failure_log2,
                               invocation->error));
    }
    if (self.stated_proof != POOLSIFT_PROOF_NONE && !self.check.worst_case &&
        !ps_setting_given(&invocation->settings, PS_OPT_EFFORT)) {
        self.check.step_limit /= SECOND_OPINION_SHARE;
    }
    return examine(invocation, &self);
}

static poolsift_status verify_matrix(ps_invocation *invocation, ps_matrix_file *matrix)
{
    examination self = {0};
    PS_TRY(ps_check_from_settings(invocation, NULL, &self.check));
    PS_TRY(ps_matrix_file_read(ps_setting_text(&invocation->settings, PS_OPT_MATRIX), matrix,
                               &invocation->notes, invocation->error));
    self.design = matrix->design;
    return examine(invocation, &self);
}

static poolsift_status run_verify(ps_invocation *invocation)
{
    const bool has_batch = invocation->argument_count > 0;
    const bool has_matrix = ps_setting_given(&invocation->settings, PS_OPT_MATRIX);
    /* The configuration that a batch was adopted with may still name its matrix. */
    const bool by_flag = ps_setting_place(&invocation->settings, PS_OPT_MATRIX).file == NULL;
    if (has_batch ? has_matrix && by_flag : !has_matrix) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE,
                            "give either a batch folder or --matrix FILE", "verify was given %s",
                            has_batch ? "both a batch and a matrix" : "nothing to check");
    }
    ps_batch batch = {0};
    ps_matrix_file matrix = {0};
    const poolsift_status status =
        has_batch ? verify_batch(invocation, &batch) : verify_matrix(invocation, &matrix);
    ps_batch_free(&batch);
    ps_matrix_file_free(&matrix);
    return status;
}

const ps_command ps_command_verify = {
    .name = "verify",
    .summary = "decide exactly what a design guarantees",
    .usage = "BATCH [--worst-case]\n"
             "--matrix FILE -k K [-d D] [--design KIND] [--max-retests R] [--errors E]\n"
             "--matrix FILE --tuple K [--rows P] [-d D] [--weight W]",
    .most_arguments = 1,
    .options =
        PS_OPTIONS(PS_OPT_CONFIG, PS_OPT_MATRIX, PS_OPT_MAX_POSITIVES, PS_OPT_GAP, PS_OPT_DESIGN,
                   PS_OPT_MAX_RETESTS, PS_OPT_ERRORS, PS_OPT_TUPLE, PS_OPT_ROWS, PS_OPT_WEIGHT,
                   PS_OPT_WORST_CASE, PS_OPT_EFFORT, PS_OPT_THREADS),
    .run = run_verify,
};
