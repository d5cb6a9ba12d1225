#include "output/worklist/opentrons_deck.h"

#include <stdlib.h>
#include <string.h>

#include "input/option_value.h"
#include "output/worklist/format.h"

typedef struct {
    bool flex;
    const char *choice; /* of --pipette */
    const char *load_name;
    const char *tips;
    ps_volume least; /* microlitres */
    ps_volume most;
} pipette_model;

/* Smallest first, within each robot. */
static const pipette_model pipettes[] = {
    {false, "p20", "p20_single_gen2", "opentrons_96_tiprack_20ul", 1, 20},
    {false, "p300", "p300_single_gen2", "opentrons_96_tiprack_300ul", 20, 300},
    {false, "p1000", "p1000_single_gen2", "opentrons_96_tiprack_1000ul", 100, 1000},
    {true, "p50", "flex_1channel_50", "opentrons_flex_96_tiprack_50ul", 1, 50},
    {true, "p1000", "flex_1channel_1000", "opentrons_flex_96_tiprack_1000ul", 5, 1000},
};

/* From the vendor's library; smallest first, within each well count. */
static const char *const usual_plates[] = {
    "corning_96_wellplate_360ul_flat",
    "nest_96_wellplate_2ml_deep",
    "corning_384_wellplate_112ul_flat",
};

/* Load names read brand_wells_kind_volume. What a name does not say is 0. */
typedef struct {
    const char *name;
    unsigned long wells;
    ps_volume holds;
} labware;

static labware describe(const char *name)
{
    labware found = {.name = name};
    for (const char *word = strchr(name, '_'); word != NULL; word = strchr(word + 1, '_')) {
        const size_t length = strspn(word + 1, "0123456789.");
        const char *unit = word + 1 + length;
        const bool is_number = length > 0 && length < 8;
        if (is_number && *unit == '_' && found.wells == 0) {
            found.wells = strtoul(word + 1, NULL, 10);
        } else if (is_number && (strncmp(unit, "ul", 2) == 0 || strncmp(unit, "ml", 2) == 0)) {
            found.holds =
                ps_volume_of_microlitres(strtod(word + 1, NULL) * (*unit == 'm' ? 1000 : 1));
        }
    }
    return found;
}

/* The labware that an option names, else `usual`. */
static poolsift_status read_labware(const ps_settings *settings, ps_option_id id, const char *usual,
                                    labware *found, poolsift_error *error)
{
    const char *name = ps_setting_given(settings, id) ? ps_setting_text(settings, id) : usual;
    if (name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_.")] != '\0') {
        const ps_place place = ps_setting_place(settings, id);
        const poolsift_status status =
            PS_BAD_INPUT(error, place, NULL, "%s is \"%s\", which is no Opentrons load name",
                         ps_option_spelling(id, place).text, name);
        ps_error_remedy(error, "give a name from the Labware Library, such as %s", usual);
        return status;
    }
    *found = describe(name);
    return POOLSIFT_OK;
}

/* The smallest usual plate that holds the volume, else the largest; NULL for 1536 wells. */
static const char *usual_plate(ps_plate_shape shape, ps_volume volume)
{
    labware chosen = {0};
    for (size_t i = 0; i < PS_COUNT(usual_plates); i++) {
        const labware plate = describe(usual_plates[i]);
        if (plate.wells == ps_plate_wells(shape) && chosen.holds < volume) {
            chosen = plate;
        }
    }
    return chosen.name;
}

/* Tubes in a rack of 24 are listed as the first four rows and six columns of a plate. */
static bool fits_tube_rack(const ps_samples *samples)
{
    const ps_plate_shape rack = {4, 6};
    return ps_plate_wells(ps_samples_plate(samples, rack)) == ps_plate_wells(rack);
}

typedef struct {
    ps_option_id option;
    const char *role;
    ps_plate_shape shape;
    ps_volume stated; /* what a well is said to hold, which picks the usual plate */
    ps_volume needed; /* what it must hold for this worklist */
    bool may_be_rack;
} plate_need;

static poolsift_status choose_plate(const ps_worklist *worklist, plate_need need, const char **name,
                                    poolsift_error *error)
{
    const uint32_t wells = ps_plate_wells(need.shape);
    const char *usual = usual_plate(need.shape, PS_MAX(need.stated, need.needed));
    if (usual == NULL) {
        return PS_BAD_INPUT(
            error, PS_NOWHERE, "plan with --plate 96 or 384, or choose another format",
            "the %s plates have %u wells, which are too fine for an Opentrons", need.role, wells);
    }
    labware plate;
    PS_TRY(read_labware(worklist->settings, need.option, usual, &plate, error));
    const ps_place place = ps_setting_place(worklist->settings, need.option);
    const char *flag = ps_option_get(need.option)->flag;
    poolsift_status status = POOLSIFT_OK;
    if (plate.wells != 0 && plate.wells != wells && !(plate.wells == 24 && need.may_be_rack)) {
        status = PS_BAD_INPUT(error, place, NULL, "%s has %lu wells, and the %s plates have %u",
                              plate.name, plate.wells, need.role, wells);
        ps_error_remedy(error, "use --%s %s, or another with %u wells", flag, usual, wells);
    } else if (plate.holds != 0 && plate.holds < need.needed) {
        status = PS_BAD_INPUT(error, place, NULL, "a %s well must hold %s, and one of %s holds %s",
                              need.role, ps_volume_format(need.needed).text, plate.name,
                              ps_volume_format(plate.holds).text);
        ps_error_remedy(error, "name deeper plates with --%s, or plan smaller volumes%s", flag,
                        need.option == PS_OPT_POOL_LABWARE ? " or a --max-pool-size" : "");
    }
    *name = plate.name;
    return status;
}

static poolsift_status choose_plates(const ps_worklist *worklist, ps_opentrons_deck *deck,
                                     poolsift_error *error)
{
    const ps_batch *batch = worklist->batch;
    const plate_need source = {
        .option = PS_OPT_SOURCE_LABWARE,
        .role = "sample",
        .shape = batch->source_plate,
        .stated = worklist->volumes.sample.amount,
        .needed = worklist->volume.amount * ps_design_largest_weight(worklist->transfers.routes),
        .may_be_rack = fits_tube_rack(&batch->samples),
    };
    const plate_need target = {
        .option = PS_OPT_POOL_LABWARE,
        .role = worklist->target,
        .shape = batch->layout.plate,
        .stated = worklist->volumes.capacity.amount,
        .needed = worklist->fullest_well,
    };
    PS_TRY(choose_plate(worklist, source, &deck->source_labware, error));
    return choose_plate(worklist, target, &deck->target_labware, error);
}

/* "auto" is the smallest that takes the volume in one stroke, else the largest. */
static const pipette_model *find_pipette(const char *choice, bool flex, ps_volume volume)
{
    const pipette_model *found = NULL;
    for (size_t i = 0; i < PS_COUNT(pipettes); i++) {
        const bool is_better = found == NULL || found->most * PS_MICROLITRE < volume;
        const bool wanted =
            strcmp(choice, "auto") == 0 ? is_better : strcmp(choice, pipettes[i].choice) == 0;
        if (pipettes[i].flex == flex && wanted) {
            found = &pipettes[i];
        }
    }
    return found;
}

static poolsift_status choose_pipette(ps_worklist *worklist, ps_opentrons_deck *deck,
                                      ps_notes *notes, poolsift_error *error)
{
    const ps_settings *settings = worklist->settings;
    const char *choice = ps_setting_text(settings, PS_OPT_PIPETTE);
    const pipette_model *pipette = find_pipette(choice, deck->flex, worklist->volume.amount);
    if (pipette == NULL) {
        return PS_BAD_INPUT(error, ps_setting_place(settings, PS_OPT_PIPETTE),
                            "use p20, p300 or p1000 with --robot ot-2, and p50 or p1000 with "
                            "--robot flex",
                            "the %s has no %s pipette", deck->flex ? "Flex" : "OT-2", choice);
    }
    labware tips;
    PS_TRY(read_labware(settings, PS_OPT_TIP_LABWARE, pipette->tips, &tips, error));
    const ps_volume least = pipette->least * PS_MICROLITRE;
    const ps_volume most = pipette->most * PS_MICROLITRE;
    /* A pipette takes tips down to a twentieth of its volume on the Flex, and half on the OT-2. */
    const bool wrong_size =
        tips.holds != 0 && (tips.holds > most || tips.holds < most / (deck->flex ? 20 : 2));
    const bool wrong_robot = strncmp(tips.name, "opentrons_", strlen("opentrons_")) == 0 &&
                             (strstr(tips.name, "_flex_") != NULL) != deck->flex;
    if (wrong_size || wrong_robot || (tips.wells != 0 && tips.wells != PS_TIPS_PER_RACK)) {
        const poolsift_status status =
            PS_BAD_INPUT(error, ps_setting_place(settings, PS_OPT_TIP_LABWARE), NULL,
                         "%s is no rack of 96 tips for the %s", tips.name, pipette->load_name);
        ps_error_remedy(error, "use --tip-labware %s, or choose its --pipette", pipette->tips);
        return status;
    }
    deck->pipette = pipette->load_name;
    deck->tip_labware = tips.name;
    const ps_dispenser dispenser = {
        .name = pipette->load_name,
        .step = 10 * PS_NANOLITRE,
        .least = least,
        .most = tips.holds != 0 ? tips.holds : most,
        .finer = pipette->least > 1 ? ", or a smaller --pipette" : "",
        .has_tips = true,
        .shares_tips = true,
    };
    return ps_worklist_fit(worklist, dispenser, notes, error);
}

static uint32_t at_most(const ps_settings *settings, ps_option_id id, uint32_t most)
{
    return ps_setting_given(settings, id) ? PS_MIN(ps_setting_count(settings, id), most) : most;
}

/* The target plates stay on the deck throughout. The sample plates do too if that leaves a slot
 * for tips; otherwise they take turns in one slot, which leaves the most room for tips. */
static poolsift_status assign_slots(const ps_worklist *worklist, ps_opentrons_deck *deck,
                                    poolsift_error *error)
{
    const ps_settings *settings = worklist->settings;
    const uint32_t plate_slots = at_most(settings, PS_OPT_DECK_PLATES, PS_OPENTRONS_SLOTS - 1);
    const uint32_t targets = worklist->target_plates;
    if (targets >= plate_slots) {
        return PS_BAD_INPUT(error, ps_setting_place(settings, PS_OPT_DECK_PLATES),
                            "plan smaller batches or denser plates, or choose another format",
                            "the worklist fills %u %s plates, and the deck has room for %u beside "
                            "a sample plate and the tips",
                            targets, worklist->target, plate_slots - 1);
    }
    const uint32_t sources = worklist->transfers.plate_count;
    deck->source_slots = targets + sources <= plate_slots ? sources : 1;
    const uint32_t room =
        at_most(settings, PS_OPT_TIP_RACKS, PS_OPENTRONS_SLOTS - targets - deck->source_slots);
    deck->tip_racks = (uint32_t)PS_MIN(ps_divide_up(worklist->tips, PS_TIPS_PER_RACK), room);
    return POOLSIFT_OK;
}

poolsift_status ps_opentrons_deck_plan(ps_worklist *worklist, ps_opentrons_deck *deck,
                                       ps_notes *notes, poolsift_error *error)
{
    deck->flex = strcmp(ps_setting_text(worklist->settings, PS_OPT_ROBOT), "flex") == 0;
    PS_TRY(choose_plates(worklist, deck, error));
    PS_TRY(choose_pipette(worklist, deck, notes, error));
    return assign_slots(worklist, deck, error);
}
