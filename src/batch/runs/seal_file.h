/* record.ini: what a run or a report belongs to, and the checksums of its meaning. */
#ifndef PS_BATCH_RUNS_SEAL_FILE_H
#define PS_BATCH_RUNS_SEAL_FILE_H

#include "batch/runs/tables.h"

#define PS_SEAL_FILE "record.ini"

enum {
    PS_RECORD_FORMAT = 1
};

typedef struct {
    char text[20];
} ps_checksum;

typedef struct {
    ps_checksum calls;
    ps_checksum log;
    ps_checksum outcome; /* the retest list or the results, which are worked out again on opening */
    bool one_stage;
    bool in_doubt; /* these two as in the provenance */
    ps_rule cutoff;
} ps_seal;

/* A ps_writer of a ps_record_view. */
poolsift_status ps_seal_file_write(FILE *stream, const void *content, poolsift_error *error);

/* Refuses a record that was edited, is of a newer format, or is not this batch's and run's. */
poolsift_status ps_seal_file_read(const char *folder, const ps_record_view *view, ps_seal *seal,
                                  poolsift_error *error);

/* Holds a record that was read from `folder` against its seal, and names the file that differs. */
poolsift_status ps_seal_check(const ps_seal *seal, const char *folder, const ps_record_view *view,
                              poolsift_error *error);

#endif
