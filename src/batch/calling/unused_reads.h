/* The reads of a file that the rule passes over, where a second target would go unseen. */
#ifndef PS_BATCH_CALLING_UNUSED_READS_H
#define PS_BATCH_CALLING_UNUSED_READS_H

#include "batch/calling/sources.h"

poolsift_status ps_note_unused_reads(const ps_sources *sources, const ps_results *file,
                                     ps_notes *notes, poolsift_error *error);

#endif
