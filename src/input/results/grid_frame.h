/* Where a lettered grid stands in its sheet. */
#ifndef PS_INPUT_RESULTS_GRID_FRAME_H
#define PS_INPUT_RESULTS_GRID_FRAME_H

#include "input/results/scan.h"

/* Ascending column numbers side by side, such as 1 to 12, or 04 to 06. */
typedef struct {
    size_t first; /* the column of the sheet where they start */
    size_t count;
    uint8_t columns[PS_MAX_PLATE_COLUMNS]; /* of the plate, from 0 */
} ps_number_run;

/* The first run from column `from` on; its count is 0 when there is none. */
ps_number_run ps_number_run_find(const ps_row *header, size_t from);

typedef struct {
    const ps_row *header;
    ps_number_run run;
    size_t letters; /* the column of the row letters */
    size_t tags;    /* the column that names each line under a letter, or PS_NO_COLUMN */
    size_t period;  /* rows from one letter to the next */
    size_t start;   /* the first lettered row */
    size_t end;     /* the row after the last line */
} ps_grid_frame;

/* Finds the next grid that a row heads, from column `from` on. Fills it as far as `letters`, and
 * `start`. */
bool ps_grid_frame_find(const ps_scan *scan, size_t row, size_t from, ps_grid_frame *frame);

/* Fills the rest, from frame->start down. */
void ps_grid_frame_survey(const ps_scan *scan, ps_grid_frame *frame);

/* The plate row that a line's letter names. After Z, some instruments go on with a to f. */
bool ps_grid_letter(const char *text, uint8_t previous, uint8_t *row);

#endif
