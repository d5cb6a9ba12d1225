/* Which plate each row is on, and so what a row that gives only its well is a result of. */
#ifndef PS_BATCH_CALLING_PLATES_H
#define PS_BATCH_CALLING_PLATES_H

#include "batch/calling/row.h"

typedef struct {
    ps_stage stage;
    size_t *owners;         /* for each plate, the source that gave it first, from 1; 0 for none */
    size_t source;          /* the one at hand, from 1 */
    uint32_t tests_by_well; /* of that source: the results that only their well identifies */
    const char *numbered_path; /* the last file whose name gave a plate number; or NULL */
    uint64_t path_number;
    uint32_t path_plate; /* that it was taken as */
} ps_plate_claims;

/* Leaves no row PS_ROW_BY_WELL, and none without a plate. A row's plate is that of its key, else of
 * the keyed rows that share its plate cell, else the number in that cell, else the first plate that
 * no source has given yet. */
poolsift_status ps_place_rows(ps_plate_claims *claims, const char *path, ps_result_rows rows,
                              ps_notes *notes, poolsift_error *error);

#endif
