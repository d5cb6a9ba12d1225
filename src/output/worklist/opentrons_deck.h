/* What an Opentrons protocol loads, and where. */
#ifndef PS_OUTPUT_WORKLIST_OPENTRONS_DECK_H
#define PS_OUTPUT_WORKLIST_OPENTRONS_DECK_H

#include "output/worklist/worklist.h"

enum {
    PS_OPENTRONS_SLOTS = 11 /* on both models, beside the trash */
};

/* Every string is safe between quotes in Python. The slots are taken in order by the target
 * plates, the sample plates and the tip racks. */
typedef struct {
    bool flex;
    const char *pipette;
    const char *tip_labware;
    const char *source_labware;
    const char *target_labware;
    uint32_t source_slots; /* fewer than the sample plates when they take turns in one slot */
    uint32_t tip_racks;
} ps_opentrons_deck;

/* Chooses the pipette, the labware and the slots, and fits the worklist to the pipette. */
poolsift_status ps_opentrons_deck_plan(ps_worklist *worklist, ps_opentrons_deck *deck,
                                       ps_notes *notes, poolsift_error *error);

#endif
