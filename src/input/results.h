/* A results file or an instrument's export, as the sets of values ("reads") that it holds. */
#ifndef PS_INPUT_RESULTS_H
#define PS_INPUT_RESULTS_H

#include "base/notes.h"
#include "decode/reading.h"
#include "input/settings.h"
#include "input/table.h"
#include "lab/well.h"

/* One row of a list or one cell of a grid, with every key that the file gives it. A key may stand
 * in several entries: replicates and contradictions are kept for the decoder to judge. */
typedef struct {
    ps_reading reading; /* over or under: the value is the bound, or infinite when none is given */
    const char *text;   /* the value as written */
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
    const char *alias; /* a shorter name to choose it by, such as its target; or NULL */
    const char *plate; /* "plate" and its name, where a list holds several; or NULL */
    bool is_extra;     /* part of another read, or a side column: used only when it is named */
    /* The list has no header, so each key is given as a sample and also as a pool or a well. */
    bool keys_guessed;
    const char *fault; /* why the read cannot be used, or NULL */
    const char *remedy;
    size_t fault_line;
} ps_read;

typedef struct {
    const char *path;
    ps_bytes bytes; /* as read, for the copy that a run keeps */
    ps_read *reads; /* at least one */
    size_t count;
    ps_document document; /* holds the texts */
    ps_arena arena;
} ps_results;

/* Fills zeroed results; freeing them is safe whatever the status. The settings may name the sheet
 * and the columns of an unknown layout. */
poolsift_status ps_results_load(const char *path, const ps_settings *settings, ps_results *results,
                                ps_notes *notes, poolsift_error *error);

/* The same, for results whose path and bytes are filled in. */
poolsift_status ps_results_parse(const ps_settings *settings, ps_results *results, ps_notes *notes,
                                 poolsift_error *error);

/* The read with this number or label, or the only one whose label has these words. With a NULL
 * `choice` there must be only one that is no extra. The error lists the reads, or gives the fault
 * of the one chosen. */
poolsift_status ps_results_choose(const ps_results *results, const char *choice,
                                  const ps_read **read, poolsift_error *error);

/* How many reads that are no extras are of the plate with this name. */
size_t ps_results_count_on(const ps_results *results, const char *plate);

/* As ps_results_choose, among the reads of that plate; with a NULL `plate`, among all. */
poolsift_status ps_results_choose_on(const ps_results *results, const char *plate,
                                     const char *choice, const ps_read **read,
                                     poolsift_error *error);

void ps_results_free(ps_results *results);

#endif
