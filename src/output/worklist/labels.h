/* The plates' names in a worklist: text to the robot, and distinct from each other. */
#ifndef PS_OUTPUT_WORKLIST_LABELS_H
#define PS_OUTPUT_WORKLIST_LABELS_H

#include "output/worklist/worklist.h"

/* Under every rule a label is one line, with no space at either end. */
typedef struct {
    bool plain;     /* only ASCII letters, digits and harmless marks, for a file with no quoting */
    bool guarded;   /* it is written by ps_csv_text, which may put an apostrophe before it */
    size_t longest; /* in bytes, for a plain label; 0 is no limit */
} ps_label_rule;

/* Sets the source and target labels, with a note for each plate that is renamed. Labels differ by
 * more than letter case, and a name that can be kept is kept. A plate has one label in the pooling
 * and in the retests, whichever other plates they use. */
poolsift_status ps_worklist_label_plates(ps_worklist *worklist, const ps_label_rule *rule,
                                         ps_notes *notes, poolsift_error *error);

#endif
