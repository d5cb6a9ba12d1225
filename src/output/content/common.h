/* Blocks that more than one sheet has. */
#ifndef PS_OUTPUT_CONTENT_COMMON_H
#define PS_OUTPUT_CONTENT_COMMON_H

#include "lab/layout.h"
#include "output/draft.h"

/* A part that would be longer than this is left out unless it is asked for, and the sheets say how
 * to get it. */
enum {
    PS_MOST_PRINTED_TICKS = 40000,
    PS_MOST_PRINTED_WELLS = 10000
};

/* Gives the map room for its wells, all unused; false when memory is short. */
bool ps_map_begin(ps_draft *draft, ps_plate_map *map, ps_plate_shape shape);

/* The same for a pool or retest plate, with its controls in place. */
bool ps_test_map_begin(ps_draft *draft, ps_plate_map *map, const ps_layout *layout);

/* The pools or retests, out of `count`, that stand on this plate: from the first to the end. */
typedef struct {
    uint32_t first;
    uint32_t end;
} ps_span;
ps_span ps_plate_span(const ps_layout *layout, uint32_t plate, uint32_t count);

static inline ps_map_well *ps_test_map_well(ps_plate_map *map, const ps_layout *layout,
                                            uint32_t index)
{
    return &map->wells[ps_well_index(layout->plate, ps_layout_position(layout, index).well)];
}

/* Gives an empty table room for its rows; false when memory is short. */
bool ps_sheet_table_begin(ps_draft *draft, ps_sheet_table *table, size_t rows);
void ps_sheet_table_add(ps_sheet_table *table, const char *const cells[], bool stressed);

/* A tick box for each kind of control, with its wells. Each line starts with `lead`. */
void ps_compose_control_tasks(ps_draft *draft, const ps_layout *layout, const char *lead);

/* The lines to sign, and what poolsift is not. */
void ps_compose_sign_off(ps_draft *draft);

#endif
