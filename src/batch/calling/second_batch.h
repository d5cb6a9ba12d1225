/* The report of a batch that pooled the retests again, given as the retest results. */
#ifndef PS_BATCH_CALLING_SECOND_BATCH_H
#define PS_BATCH_CALLING_SECOND_BATCH_H

#include "input/results.h"

bool ps_file_is_report(const ps_results *file);

/* Warns of the results that such a report marks as doubtful. Any other file is passed over. */
poolsift_status ps_carry_doubts(const ps_results *file, ps_notes *notes, poolsift_error *error);

#endif
