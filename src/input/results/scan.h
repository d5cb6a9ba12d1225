/* The state that the recognisers share while they go through a document, and the reads that they
 * have drafted. */
#ifndef PS_INPUT_RESULTS_SCAN_H
#define PS_INPUT_RESULTS_SCAN_H

#include "input/results.h"
#include "input/results/instruments.h"
#include "input/table.h"

/* A read whose entries hold only their text, unless the layout has fixed their status. */
typedef struct {
    ps_read read; /* the label is still without its sheet and plate */
    size_t capacity;
    const char *sheet;
    const char *plate;
    const char *title; /* joins the label where that would not be unique */
    bool typed;        /* by a person: unknown text is refused, not merely invalid */
    bool certain;      /* holds results, whatever its cells look like */
    bool is_layout;    /* titled as a plate map */
    bool is_moment;    /* titled as one cycle of several */
    bool from_series;  /* worked out from one, by a procedure with no end-point step */
    bool in_results;   /* stands in the section or sheet that the instrument keeps for results */
} ps_draft;

/* What the lines above the current one have said. Each sheet starts afresh. */
typedef struct {
    const char *plate;
    const char *step;
    const char *wavelength;
    size_t steps_waiting; /* named since the last block of values */
    size_t block_end;     /* the row after that block */
    bool in_results;
    bool in_loop;
    bool has_series;           /* the procedure has a kinetic or spectral step, */
    bool has_endpoint;         /* and one that is neither */
    unsigned numbered_columns; /* of the plate, where wells are numbered along the rows */
} ps_context;

typedef struct ps_scan {
    const ps_document *document;
    const ps_table *table;
    const ps_instrument *instrument; /* NULL for a file typed by people */
    const char *path;
    const char *well_column; /* as the operator named them, or NULL */
    const char *value_column;
    ps_context context;

    ps_draft *drafts;
    size_t count;
    size_t capacity;
    size_t values;
    const char *series; /* what kind of series was passed over, or NULL */
    size_t series_line;
    ps_read doubt; /* its fault is the best explanation, should no read be found */

    /* The file's last cell, where no line end follows it and it is a value. */
    bool has_open_end;
    size_t open_end_draft;
    size_t cut_line; /* a line that is known to be cut short, or 0 */

    ps_arena *arena;
    poolsift_error *error;
} ps_scan;

#define PS_WORD_REMEDY                                                                             \
    "write a number, or a word such as positive, negative or invalid; see poolsift-inputs(5)"
#define PS_KINETIC "a kinetic series"
#define PS_SPECTRUM "a spectrum"

/* Starts a read that is labelled with the parts that are not NULL or empty. *index is its place
 * among the drafts, which move as they grow. */
poolsift_status ps_scan_open(ps_scan *scan, const char *const *parts, size_t part_count,
                             size_t *index);

/* Adds the value in a cell; `entry` gives its keys, and any status that overrules the text. */
poolsift_status ps_scan_add(ps_scan *scan, size_t index, const ps_row *row, size_t column,
                            ps_entry entry);

/* Adds the value of a well, unless the cell is empty. */
poolsift_status ps_scan_add_well(ps_scan *scan, size_t index, const ps_row *row, size_t column,
                                 ps_well well);

/* Keeps the first fault of a read, or of scan->doubt. */
poolsift_status ps_scan_fault(ps_scan *scan, ps_read *read, size_t line, const char *remedy,
                              const char *format, ...) PS_PRINTF(5);

void ps_scan_note_series(ps_scan *scan, const char *kind, size_t line);

/* Frees the drafts for which `unwanted` holds, and closes the gaps. */
void ps_scan_drop(ps_scan *scan, bool (*unwanted)(const ps_draft *draft));

/* The title that stands alone above a row, or NULL. */
const char *ps_scan_title(const ps_scan *scan, size_t row);

/* True when the lines above a row name a cycle or a time. */
bool ps_scan_is_moment(const ps_scan *scan, size_t row);

/* The next row with text within a few rows from `from`, or the number of rows. */
size_t ps_scan_next_row(const ps_scan *scan, size_t from);

#endif
