/* The findings of a run and of a report, in words that say what to do. poolsift-warnings(7)
 * explains each. */
#ifndef PS_BATCH_WARNINGS_H
#define PS_BATCH_WARNINGS_H

#include "batch/listing.h"
#include "batch/run.h"

/* Each adds to the notes of the provenance. */
poolsift_status ps_run_warn(const ps_batch *batch, ps_run *run, poolsift_error *error);
poolsift_status ps_report_warn(const ps_batch *batch, const ps_run *run, ps_report *report,
                               poolsift_error *error);

/* For both stages: */

/* The pools with any of these findings, as "pool 7 (G1)". */
ps_listing ps_list_pools(const ps_batch *batch, const ps_findings *findings, unsigned wanted);

poolsift_status ps_warn_of_empty_pools(const ps_batch *batch, const ps_findings *findings,
                                       ps_notes *notes, poolsift_error *error);

/* A sentence, with a space before it, where several files may have been swapped; else "". */
const char *ps_plate_order_advice(size_t files);

/* Why a call is neither positive nor negative, such as "omitted" or "rows disagree". */
const char *ps_call_trouble(const ps_pool_call *call);

#endif
