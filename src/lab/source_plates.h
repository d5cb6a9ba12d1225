/* The plates that a batch's samples stand on, numbered from 0 as they first appear in the list. */
#ifndef PS_LAB_SOURCE_PLATES_H
#define PS_LAB_SOURCE_PLATES_H

#include "lab/samples.h"

typedef struct {
    uint32_t count;
    uint32_t *plate_of; /* by sample */
    uint32_t *order;    /* every sample: plate by plate, and down the columns of each */
    uint32_t *start;    /* count + 1 offsets into `order` */
} ps_source_plates;

/* Fills a zeroed struct. Freeing is safe whatever the status. */
poolsift_status ps_source_plates_find(const ps_samples *samples, ps_source_plates *plates,
                                      poolsift_error *error);
void ps_source_plates_free(ps_source_plates *plates);

static inline const char *ps_source_plate_name(const ps_source_plates *plates,
                                               const ps_samples *samples, uint32_t plate)
{
    return samples->items[plates->order[plates->start[plate]]].plate;
}

#endif
