/* The options of `sheets` that say what to print. */
#ifndef PS_CLI_SHEET_SELECTION_H
#define PS_CLI_SHEET_SELECTION_H

#include "batch/batch.h"
#include "output/content/selection.h"

/* Refuses options that contradict each other, or that select nothing. Text has no labels. */
poolsift_status ps_selection_from_settings(const ps_settings *settings, const ps_batch *batch,
                                           bool as_text, ps_selection *selection,
                                           poolsift_error *error);

#endif
