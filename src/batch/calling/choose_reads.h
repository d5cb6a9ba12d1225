/* Which reads of a file are its targets and internal control, on each plate that it holds. */
#ifndef PS_BATCH_CALLING_CHOOSE_READS_H
#define PS_BATCH_CALLING_CHOOSE_READS_H

#include "batch/calling/sources.h"

typedef struct {
    const ps_settings *settings;
    ps_sources *sources;
    ps_notes *notes;
    poolsift_error *error;
} ps_source_loader;

/* Adds the file's sources. */
poolsift_status ps_choose_reads(const ps_source_loader *self, const ps_results *file);

#endif
