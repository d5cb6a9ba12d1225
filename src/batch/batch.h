/* A planned batch, in memory. poolsift-batch(5) describes its folder. */
#ifndef PS_BATCH_BATCH_H
#define PS_BATCH_BATCH_H

#include "batch/staging.h"
#include "design/matrix.h"
#include "design/promise.h"
#include "input/settings.h"
#include "lab/layout.h"
#include "lab/samples.h"

enum {
    PS_BATCH_FORMAT = 1
};

/* "ps-" and 12 hexadecimal digits: no spreadsheet takes it for a number. */
typedef struct {
    char text[16];
} ps_batch_id;

typedef struct {
    const char *path; /* as the operator typed it; not owned */
    ps_batch_id id;
    poolsift_design *design;
    uint32_t *pool_sizes;
    ps_promise promise;
    poolsift_proof proof;
    double failure_log2; /* probabilistic proofs only */
    char construction[160];
    uint64_t seed;
    ps_samples samples;
    ps_plate_shape source_plate;
    ps_layout layout;     /* of the pool plates, and of the retest plates */
    ps_settings settings; /* the stored sections, as given when it was planned */
} ps_batch;

/* Gives a newly planned batch its id and its pool sizes. */
poolsift_status ps_batch_complete(ps_batch *batch, poolsift_error *error);

/* Writes every file of the folder but the sheets. */
poolsift_status ps_batch_write(const ps_batch *batch, ps_staging *staging, poolsift_error *error);

/* Fills a zeroed batch from its folder, and refuses one that was edited or is of a newer format.
 * Freeing is safe whatever the status. */
poolsift_status ps_batch_open(const char *path, ps_batch *batch, poolsift_error *error);
void ps_batch_free(ps_batch *batch);

#endif
