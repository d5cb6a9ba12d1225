/* The tables of a run and of a report that are written for people, and never read back. */
#ifndef PS_BATCH_RUNS_TABLES_H
#define PS_BATCH_RUNS_TABLES_H

#include <stdio.h>

#include "batch/run.h"

/* What the writers of a record's files are given. */
typedef struct {
    const ps_batch *batch;
    const ps_run *run;
    const ps_report *report; /* NULL for a run */
} ps_record_view;

/* Each is a ps_writer of a ps_record_view. */
poolsift_status ps_retest_list_write(FILE *stream, const void *content, poolsift_error *error);
poolsift_status ps_retest_template_write(FILE *stream, const void *content, poolsift_error *error);
poolsift_status ps_report_table_write(FILE *stream, const void *content, poolsift_error *error);

#endif
