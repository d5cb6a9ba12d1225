/* What a worklist format is, and the checks that formats share. A new one is a file that defines a
 * ps_worklist_format, a row in worklist.c, and its word among the choices of --format. */
#ifndef PS_OUTPUT_WORKLIST_FORMAT_H
#define PS_OUTPUT_WORKLIST_FORMAT_H

#include "output/worklist/labels.h"
#include "output/worklist/worklist.h"

enum {
    PS_TIPS_PER_RACK = 96
};

struct ps_worklist_format {
    const char *name;
    ps_label_rule labels;
    /* Refuses what the robot cannot do. Calls ps_worklist_fit, and sets `setup`. */
    poolsift_status (*prepare)(ps_worklist *worklist, ps_notes *notes, poolsift_error *error);
    void (*begin)(FILE *stream, const ps_worklist *worklist); /* or NULL */
    void (*stroke)(FILE *stream, const ps_worklist *worklist, const ps_stroke *stroke);
    void (*end)(FILE *stream, const ps_worklist *worklist); /* or NULL */
};

extern const ps_worklist_format ps_worklist_csv;
extern const ps_worklist_format ps_worklist_tecan;
extern const ps_worklist_format ps_worklist_echo;
extern const ps_worklist_format ps_worklist_opentrons;

typedef struct {
    const char *name; /* for messages, as "the p20 pipette" */
    ps_volume step;
    ps_volume least;
    ps_volume most;
    /* What else the operator can do about a volume that is too small, from ", or"; or "". */
    const char *finer;
    bool has_tips;
    bool shares_tips; /* the format can say that one draw serves several wells */
} ps_dispenser;

/* Narrows the dispenser's range by --min-stroke and --max-stroke, refuses a volume that it cannot
 * deliver, and sets the worklist's pipetting and tips. */
poolsift_status ps_worklist_fit(ps_worklist *worklist, ps_dispenser dispenser, ps_notes *notes,
                                poolsift_error *error);

/* For formats that cannot pause: refuses more plates or tips than the deck was said to hold. */
poolsift_status ps_worklist_check_deck(const ps_worklist *worklist, poolsift_error *error);

/* The five columns that the generic and the Echo formats share, for strokes with one target. */
void ps_worklist_table_header(FILE *stream, const ps_worklist *worklist);
void ps_worklist_table_row(FILE *stream, const ps_worklist *worklist, const ps_stroke *stroke,
                           ps_volume unit);

#endif
