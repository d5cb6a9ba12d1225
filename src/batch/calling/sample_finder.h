/* From a name in a retest file to its sample. */
#ifndef PS_BATCH_CALLING_SAMPLE_FINDER_H
#define PS_BATCH_CALLING_SAMPLE_FINDER_H

#include "input/name_index.h"
#include "lab/samples.h"

#define PS_NO_SAMPLE UINT32_MAX

/* Set `samples` and zero the rest: each index is built when it is first needed. */
typedef struct {
    const ps_samples *samples;
    ps_name_index exact;
    ps_name_index folded;
    uint32_t *by_folded; /* the one sample with each folded name, or PS_NO_SAMPLE */
    uint32_t folded_count;
} ps_sample_finder;

/* The sample with this cleaned name, else the only one that differs from it in letter case alone,
 * else PS_NO_SAMPLE. The name must outlive the finder. */
poolsift_status ps_sample_find(ps_sample_finder *finder, const char *name, uint32_t *sample,
                               poolsift_error *error);
void ps_sample_finder_free(ps_sample_finder *finder);

#endif
