#include "lab/layout.h"

static void list_open_wells(ps_layout *layout)
{
    layout->open_count = 0;
    for (uint32_t index = 0; index < ps_plate_wells(layout->plate); index++) {
        if (layout->controls[index] == PS_CONTROL_NONE) {
            layout->open_wells[layout->open_count++] = (uint16_t)index;
        }
    }
}

void ps_layout_init(ps_layout *layout, ps_plate_shape plate)
{
    *layout = (ps_layout){.plate = plate};
    list_open_wells(layout);
}

poolsift_status ps_layout_add_control(ps_layout *layout, ps_well well, ps_control control,
                                      poolsift_error *error)
{
    const ps_well_name name = ps_well_format(well);
    if (!ps_plate_has(layout->plate, well)) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "name a well on the plate, or change --plate",
                            "control well %s is not on a %u-well plate", name.text,
                            ps_plate_wells(layout->plate));
    }
    if (ps_layout_control(layout, well) != PS_CONTROL_NONE) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give each control a well of its own",
                            "control well %s is named twice", name.text);
    }
    if (layout->open_count == 1) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "name fewer controls",
                            "control well %s leaves no well for a pool", name.text);
    }
    layout->controls[ps_well_index(layout->plate, well)] = (uint8_t)control;
    list_open_wells(layout);
    return POOLSIFT_OK;
}

ps_control ps_layout_control(const ps_layout *layout, ps_well well)
{
    if (!ps_plate_has(layout->plate, well)) {
        return PS_CONTROL_NONE;
    }
    return (ps_control)layout->controls[ps_well_index(layout->plate, well)];
}

const char *ps_control_name(ps_control control)
{
    static const char *const names[] = {"", "positive", "negative", "blank"};
    return names[control];
}

ps_position ps_layout_position(const ps_layout *layout, uint32_t index)
{
    return (ps_position){index / layout->open_count,
                         ps_well_at(layout->plate, layout->open_wells[index % layout->open_count])};
}

bool ps_layout_index(const ps_layout *layout, ps_position position, uint32_t *index)
{
    if (!ps_plate_has(layout->plate, position.well) ||
        ps_layout_control(layout, position.well) != PS_CONTROL_NONE ||
        position.plate >= UINT32_MAX / PS_MAX_PLATE_WELLS) {
        return false;
    }
    const uint32_t wanted = ps_well_index(layout->plate, position.well);
    uint32_t slot = PS_MIN(wanted, layout->open_count - 1);
    while (layout->open_wells[slot] != wanted) {
        slot--;
    }
    *index = position.plate * layout->open_count + slot;
    return true;
}

uint32_t ps_layout_plates(const ps_layout *layout, uint32_t count)
{
    return (count + layout->open_count - 1) / layout->open_count;
}
