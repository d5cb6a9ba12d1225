/* Labels for plates and tubes. A barcode holds the batch id and a suffix, never a user's name, so
 * that it is always short and ASCII. */
#ifndef PS_OUTPUT_CONTENT_LABELS_H
#define PS_OUTPUT_CONTENT_LABELS_H

#include "batch/run.h"
#include "output/content/selection.h"

void ps_compose_retest_labels(ps_draft *draft, const ps_batch *batch, const ps_run *run,
                              ps_label_kind kind);

#endif
