/* From the rows of one plate to calls: its controls, its targets and its replicates. */
#ifndef PS_BATCH_CALLING_JUDGE_H
#define PS_BATCH_CALLING_JUDGE_H

#include "batch/calling/row.h"

/* What tells one plate's measurements from another's; 0 for nothing. */
typedef struct {
    uint64_t value;
    const char *path;
} ps_plate_print;

typedef struct {
    ps_stage stage;
    const ps_rule *rule;
    bool controls_checked;  /* by the operator, for results that hold none */
    ps_pool_call *calls;    /* by subject; earlier sources' calls are merged with */
    size_t *failed_plates;  /* counts them; each has one warning */
    ps_plate_print *prints; /* by plate */
    ps_notes *controls;     /* as in ps_provenance */
    ps_notes *notes;
    poolsift_error *error;
} ps_judge;

/* Reorders the rows, which are all placed. */
poolsift_status ps_judge_rows(const ps_judge *judge, const ps_source *source, ps_result_rows rows);

#endif
