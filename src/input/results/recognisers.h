/* The layouts that any sheet goes through. Each recogniser is offered a row as a header. If it
 * takes it, it drafts the reads below and moves *row past them; otherwise it leaves *row. */
#ifndef PS_INPUT_RESULTS_RECOGNISERS_H
#define PS_INPUT_RESULTS_RECOGNISERS_H

#include "input/results/scan.h"

/* One row for each well, pool or sample. */
poolsift_status ps_list_read(ps_scan *scan, size_t *row);

/* Column numbers across, row letters down. */
poolsift_status ps_grid_read(ps_scan *scan, size_t *row);
bool ps_grid_starts(const ps_scan *scan, size_t row);

/* One column for each well. */
poolsift_status ps_across_read(ps_scan *scan, size_t *row);
/* The column where a header's wells start, or PS_NO_COLUMN when it is no such header. */
size_t ps_across_first_well(const ps_row *header);
/* Adds a row's cells from *column on to a draft, each under the well that heads it. Leaves *column
 * where the wells start over for another read, or at PS_NO_COLUMN. */
poolsift_status ps_across_add(ps_scan *scan, size_t draft, const ps_row *header, const ps_row *row,
                              size_t *column);

/* The last resorts, for a whole sheet in which the others found nothing. */
poolsift_status ps_bare_list_read(ps_scan *scan);
poolsift_status ps_bare_grids_read(ps_scan *scan);

/* SoftMax Pro's blocks, whose grids have no row letters. */
poolsift_status ps_softmax_read(ps_scan *scan);
/* Its Group tables, for a sheet with no Plate block. */
poolsift_status ps_softmax_groups_read(ps_scan *scan);

#endif
