/* Where pools, retests and controls stand on the test plates. */
#ifndef PS_LAB_LAYOUT_H
#define PS_LAB_LAYOUT_H

#include "base/error.h"
#include "lab/well.h"

typedef enum {
    PS_CONTROL_NONE,
    PS_CONTROL_POSITIVE,
    PS_CONTROL_NEGATIVE,
    PS_CONTROL_BLANK
} ps_control;

typedef struct {
    uint32_t plate; /* from 0 */
    ps_well well;
} ps_position;

/* Every pool plate and every retest plate has the same control wells. Pools, and later retests,
 * fill the other wells down the columns. */
typedef struct {
    ps_plate_shape plate;
    uint32_t open_count;
    uint8_t controls[PS_MAX_PLATE_WELLS];    /* ps_control, by well index */
    uint16_t open_wells[PS_MAX_PLATE_WELLS]; /* the indexes of the other wells, ascending */
} ps_layout;

void ps_layout_init(ps_layout *layout, ps_plate_shape plate);

/* Refuses a well that is off the plate, is a control already, or is the last one open. */
poolsift_status ps_layout_add_control(ps_layout *layout, ps_well well, ps_control control,
                                      poolsift_error *error);

/* PS_CONTROL_NONE for a well that is off the plate. */
ps_control ps_layout_control(const ps_layout *layout, ps_well well);

/* "positive", "negative" or "blank". */
const char *ps_control_name(ps_control control);

/* The place of the index-th pool or retest. */
ps_position ps_layout_position(const ps_layout *layout, uint32_t index);

/* The reverse; false for a control, or a well that is off the plate. */
bool ps_layout_index(const ps_layout *layout, ps_position position, uint32_t *index);

/* The plates that this many pools or retests fill. */
uint32_t ps_layout_plates(const ps_layout *layout, uint32_t count);

#endif
