#include "output/content/common.h"

#include <stdio.h>

bool ps_map_begin(ps_draft *draft, ps_plate_map *map, ps_plate_shape shape)
{
    map->shape = shape;
    map->wells = ps_draft_allocate(draft, ps_plate_wells(shape), sizeof *map->wells);
    return map->wells != NULL;
}

bool ps_test_map_begin(ps_draft *draft, ps_plate_map *map, const ps_layout *layout)
{
    static const char *const labels[] = {
        [PS_CONTROL_POSITIVE] = "POS", [PS_CONTROL_NEGATIVE] = "NEG", [PS_CONTROL_BLANK] = "BLK"};
    if (!ps_map_begin(draft, map, layout->plate)) {
        return false;
    }
    for (uint32_t i = 0; i < ps_plate_wells(layout->plate); i++) {
        if (layout->controls[i] != PS_CONTROL_NONE) {
            map->wells[i].mark = PS_MARK_CONTROL;
            map->wells[i].label = labels[layout->controls[i]];
        }
    }
    map->legend[PS_MARK_CONTROL] = "control: POS positive, NEG negative, BLK blank";
    return true;
}

ps_span ps_plate_span(const ps_layout *layout, uint32_t plate, uint32_t count)
{
    const uint32_t first = plate * layout->open_count;
    return (ps_span){first, PS_MIN(first + layout->open_count, count)};
}

bool ps_sheet_table_begin(ps_draft *draft, ps_sheet_table *table, size_t rows)
{
    table->cells = ps_draft_allocate(draft, rows, table->column_count * sizeof(char *));
    table->stressed = ps_draft_allocate(draft, rows, sizeof *table->stressed);
    return table->cells != NULL && table->stressed != NULL;
}

void ps_sheet_table_add(ps_sheet_table *table, const char *const cells[], bool stressed)
{
    for (size_t i = 0; i < table->column_count; i++) {
        table->cells[table->row_count * table->column_count + i] = cells[i];
    }
    table->stressed[table->row_count++] = stressed;
}

void ps_compose_control_tasks(ps_draft *draft, const ps_layout *layout, const char *lead)
{
    for (ps_control control = PS_CONTROL_POSITIVE; control <= PS_CONTROL_BLANK; control++) {
        char wells[PS_MAX_PLATE_WELLS * sizeof ", AF48"];
        size_t length = 0;
        for (uint32_t i = 0; i < ps_plate_wells(layout->plate); i++) {
            if (layout->controls[i] == control) {
                length += (size_t)snprintf(wells + length, sizeof wells - length, "%s%s",
                                           length > 0 ? ", " : "",
                                           ps_well_format(ps_well_at(layout->plate, i)).text);
            }
        }
        if (length > 0) {
            ps_draft_prose(draft, PS_PROSE_TASK, "%s %s control in %s", lead,
                           ps_control_name(control), wells);
        }
    }
}

void ps_compose_sign_off(ps_draft *draft)
{
    ps_draft_keep(draft, 7);
    ps_draft_prose(draft, PS_PROSE_SIGNER, "Operator");
    ps_draft_prose(draft, PS_PROSE_SIGNER, "Checker");
    ps_draft_prose(draft, PS_PROSE_SMALL,
                   "poolsift is not a certified diagnostic device. Validate pooling with your "
                   "own assay before you rely on it.");
}
