/* The sheets that pools are made from. */
#ifndef PS_OUTPUT_CONTENT_POOL_SHEETS_H
#define PS_OUTPUT_CONTENT_POOL_SHEETS_H

#include "batch/batch.h"
#include "lab/source_plates.h"
#include "lab/volumes.h"
#include "output/content/selection.h"

typedef struct {
    const ps_batch *batch;
    ps_selection selection; /* without what is left out */
    unsigned left_out;      /* the parts that were wanted, and are too long */
    ps_volumes volumes;
    ps_notes volume_doubts; /* assumed volumes that would not do: `plan` let them pass */
    ps_source_plates sources;
    size_t *member_start; /* for each selected pool, where it starts in `members` */
    uint32_t *members;    /* its samples, plate by plate and down the columns */
} ps_pool_sheets;

/* Every part, sample and pool, within the limits. */
ps_selection ps_selection_whole(const ps_batch *batch);

/* Fills a zeroed struct. Freeing is safe whatever the status. */
poolsift_status ps_pool_sheets_prepare(ps_pool_sheets *sheets, const ps_batch *batch,
                                       ps_selection selection, poolsift_error *error);
void ps_pool_sheets_free(ps_pool_sheets *sheets);
ps_sheet ps_pool_sheets_sheet(const ps_pool_sheets *sheets);

/* The parts. */
void ps_compose_cover(ps_draft *draft, const ps_pool_sheets *sheets);
void ps_compose_maps(ps_draft *draft, const ps_pool_sheets *sheets);
void ps_compose_by_pool(ps_draft *draft, const ps_pool_sheets *sheets);
void ps_compose_by_sample(ps_draft *draft, const ps_pool_sheets *sheets);
void ps_compose_pool_labels(ps_draft *draft, const ps_pool_sheets *sheets);

/* Whether a sample plate holds a selected sample. */
bool ps_source_plate_selected(const ps_pool_sheets *sheets, uint32_t plate);
/* The pool plates that hold a selected pool. */
ps_span ps_selected_pool_plates(const ps_pool_sheets *sheets);

#endif
