/* What a decode and a report found, as kept in the batch folder and as printed. */
#ifndef PS_BATCH_RUN_H
#define PS_BATCH_RUN_H

#include "base/notes.h"
#include "batch/batch.h"
#include "decode/decoding.h"
#include "decode/reading.h"
#include "decode/report.h"
#include "decode/rule.h"

/* Ends the basis of a result that a warning questions. */
#define PS_SEE_THE_WARNING "see the warning)"

/* What a call's reading alone does not show. */
typedef enum {
    PS_REMARK_NONE,
    PS_REMARK_CONFLICT,         /* its rows disagree */
    PS_REMARK_CONTROLS,         /* a control of its plate failed */
    PS_REMARK_INTERNAL_CONTROL, /* its internal control did not amplify */
    PS_REMARK_SECOND_BATCH      /* it is the result of a batch that pooled the retests again */
} ps_remark;

/* The outcome of one pool or retest. With several readings, this is the one that decided. */
typedef struct {
    poolsift_call call;
    ps_reading reading;
    ps_remark remark;
    bool suspect; /* the decoder believes that this pool is wrong */
} ps_pool_call;

/* Retest i stands at ps_layout_position(&batch->layout, i). */
typedef struct {
    uint32_t sample;
    poolsift_reason reason;
} ps_retest;

/* Where a stage's results came from, and what the operator was told. */
typedef struct {
    const char *rule; /* in words, such as "positive at or before cycle 38" */
    const char **inputs;
    size_t input_count;
    ps_notes controls; /* for each plate and target, what its control wells read */
    ps_notes notes;
    ps_rule cutoff;    /* the part of the rule that places it; only a run keeps this */
    bool plate_failed; /* by a control, so the advice is to run it again; not kept */
    bool in_doubt;     /* a warning questions results that were counted all the same */
} ps_provenance;

typedef struct {
    uint32_t number;     /* from 1; 0 until it is kept */
    ps_pool_call *calls; /* one for each pool */
    ps_retest *retests;  /* by ascending sample */
    uint32_t retest_count;
    poolsift_decoding *decoding;
    ps_provenance provenance;
    ps_arena arena;
} ps_run;

typedef struct {
    poolsift_result result;
    const char *basis; /* such as "retest A1" or "pool 7 negative" */
} ps_sample_result;

typedef struct {
    uint32_t number;           /* from 1, within its run */
    ps_sample_result *samples; /* one for each sample */
    ps_pool_call *retests;     /* one for each sample; NULL for a one-stage report */
    poolsift_report *outcome;
    ps_provenance provenance;
    ps_arena arena;
} ps_report;

/* Each fills in the rest from the calls: run->calls, or report->retests. */
poolsift_status ps_run_decode(const ps_batch *batch, ps_run *run, poolsift_error *error);
poolsift_status ps_report_conclude(const ps_batch *batch, const ps_run *run, ps_report *report,
                                   poolsift_error *error);

/* The place of a sample on the retest list; false when it is not listed. */
bool ps_run_find_retest(const ps_run *run, uint32_t sample, uint32_t *index);

/* The newest decode of a batch, and the newest report of that decode. Each fills a zeroed struct,
 * and says what to run first when there is none. Freeing is safe whatever the status. */
poolsift_status ps_run_open_newest(const ps_batch *batch, ps_run *run, poolsift_error *error);
poolsift_status ps_report_open_newest(const ps_batch *batch, const ps_run *run, ps_report *report,
                                      poolsift_error *error);
/* Any report of the run, likewise. */
poolsift_status ps_report_open(const ps_batch *batch, const ps_run *run, uint32_t number,
                               ps_report *report, poolsift_error *error);
/* The number of a run's newest report; 0 for none. */
poolsift_status ps_report_newest(const ps_batch *batch, const ps_run *run, uint32_t *number,
                                 poolsift_error *error);
void ps_run_free(ps_run *run);
void ps_report_free(ps_report *report);

#endif
