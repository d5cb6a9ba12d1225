/* The sheets of the second stage: what to retest, and the final report. */
#ifndef PS_OUTPUT_CONTENT_RUN_SHEETS_H
#define PS_OUTPUT_CONTENT_RUN_SHEETS_H

#include "batch/run.h"
#include "output/content/selection.h"

typedef struct {
    const ps_batch *batch;
    const ps_run *run;
    const ps_report *report; /* for the final report only */
    ps_selection selection;  /* only its labels and its limit count */
} ps_run_sheets;

ps_sheet ps_retest_sheet(const ps_run_sheets *sheets);
ps_sheet ps_report_sheet(const ps_run_sheets *sheets);

static inline bool ps_run_sheets_hold(const ps_run_sheets *sheets, uint32_t rows)
{
    return sheets->selection.unlimited || rows <= PS_MOST_PRINTED_WELLS;
}

/* Each of a stage's warnings, stressed, under the stage's name. */
void ps_compose_warnings(ps_draft *draft, const ps_provenance *provenance, const char *stage);
/* Facts: a stage's rule, input files and notes. */
void ps_compose_provenance(ps_draft *draft, const ps_provenance *provenance);
/* The same for the pools, after the run's number and how many pools got each call. */
void ps_compose_pool_stage(ps_draft *draft, const ps_run_sheets *sheets);

/* The report's chapter with the reading and call of each pool and retest. */
void ps_compose_calls(ps_draft *draft, const ps_run_sheets *sheets);

#endif
