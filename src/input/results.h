/* A results file or an instrument's export, as the sets of values ("reads") that it holds. */
#ifndef PS_INPUT_RESULTS_H
#define PS_INPUT_RESULTS_H

#include "base/notes.h"
#include "decode/reading.h"
#include "input/settings.h"
#include "input/text_file.h"
#include "lab/well.h"

/* One row of a list or one cell of a grid, with every key that the file gives it. A key may stand
 * in several entries: replicates and contradictions are kept for the decoder to judge. */
typedef struct {
    ps_reading reading;
    const char *text; /* the value as written */
    size_t line;
    bool has_well;
    ps_well well;
    uint32_t pool;      /* from a pool column, counting from 1; 0 for none */
    const char *sample; /* the sample or name column, cleaned; NULL for none */
    const char *plate;  /* a plate column; NULL for none */
    const char *batch;  /* a batch column; NULL for none */
} ps_entry;

typedef struct {
    const char *label; /* unique in its file */
    bool is_cq;        /* the file says that the numbers are cycles */
    ps_entry *entries;
    size_t count;
} ps_read;

typedef struct {
    const char *path;
    ps_bytes bytes; /* as read, for the copy that a run keeps */
    ps_read *reads; /* at least one */
    size_t count;
    ps_arena arena;
} ps_results;

/* Fills zeroed results; freeing them is safe whatever the status. The settings may name the sheet
 * and the columns of an unknown layout. */
poolsift_status ps_results_load(const char *path, const ps_settings *settings, ps_results *results,
                                ps_notes *notes, poolsift_error *error);

/* The read with this label or number. With a NULL `choice` there must be only one. The error lists
 * the reads. */
poolsift_status ps_results_choose(const ps_results *results, const char *choice,
                                  const ps_read **read, poolsift_error *error);

void ps_results_free(ps_results *results);

#endif
