/* A folder of numbered records (runs/001, runs/002, ...), each added whole and never changed. */
#ifndef PS_BATCH_RUNS_SHELF_H
#define PS_BATCH_RUNS_SHELF_H

#include <stdint.h>

#include "batch/staging.h"

/* The shelf is the folder `name` inside `parent`; it is made with its first record. */
typedef struct {
    const char *parent;
    const char *name;
} ps_shelf;

poolsift_status ps_shelf_path(ps_shelf shelf, uint32_t number, ps_path *path,
                              poolsift_error *error);

/* 0 when there is no record. */
poolsift_status ps_shelf_newest(ps_shelf shelf, uint32_t *number, poolsift_error *error);

typedef struct {
    /* Writes the files. It is called again, with a new number, when another process takes this
     * one first. */
    poolsift_status (*fill)(ps_staging *staging, const void *content, poolsift_error *error);
    /* Called once, when the files are on the disk but not yet in their place. Should it fail,
     * nothing is kept. */
    poolsift_status (*announce)(const void *content, poolsift_error *error);
    const void *content;
} ps_record;

/* *number is set before each call of `fill`. */
poolsift_status ps_shelf_add(ps_shelf shelf, const ps_record *record, uint32_t *number,
                             poolsift_error *error);

#endif
