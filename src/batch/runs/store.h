/* Keeping runs and reports in the batch folder. poolsift-run(5) describes them. */
#ifndef PS_BATCH_RUNS_STORE_H
#define PS_BATCH_RUNS_STORE_H

#include "batch/runs/tables.h"
#include "batch/staging.h"
#include "input/results.h"

#define PS_RETEST_LIST_FILE "retests.csv"
#define PS_RETEST_TEMPLATE_FILE "retest-template.csv"
#define PS_RETEST_SHEET_FILE "retest-sheet.txt"
#define PS_REPORT_FILE "report.csv"

/* What the layers above add to a record. Both functions are given a ps_record_view. */
typedef struct {
    const ps_results *inputs;
    size_t input_count;
    ps_writer retest_sheet; /* runs only */
    /* Prints the answer, once the files are safe and before they appear. */
    poolsift_status (*announce)(const void *content, poolsift_error *error);
} ps_keeping;

/* Each sets the number of what it keeps. */
poolsift_status ps_run_keep(const ps_batch *batch, ps_run *run, const ps_keeping *keeping,
                            poolsift_error *error);
poolsift_status ps_report_keep(const ps_batch *batch, const ps_run *run, ps_report *report,
                               const ps_keeping *keeping, poolsift_error *error);

/* The copy of an input: the end of its own name, in characters that every file system takes. */
typedef struct {
    char text[144];
} ps_input_name;
ps_input_name ps_input_name_of(const char *path, size_t index);

/* The folder of a run or, where the view has one, of its report; with a `file`, that file in it. */
poolsift_status ps_record_path(const ps_record_view *view, const char *file, ps_path *path,
                               poolsift_error *error);

#endif
