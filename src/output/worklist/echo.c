/* Echo acoustic dispensers: a pick list in nanolitres. There are no tips, and the instrument asks
 * for each plate in turn, so neither a deck nor a tip supply sets a limit. */
#include "input/volume_settings.h"
#include "output/worklist/format.h"

/* The longest transfer that is written as one row, unless --max-stroke says otherwise. */
#define USUAL_MOST (10 * PS_MICROLITRE)
/* The fill of an ordinary Echo plate of 384 wells. */
#define USUAL_FILL (65 * PS_MICROLITRE)
#define FINE_DROPLET UINT64_C(2500)

static poolsift_status check_source_plate(const ps_worklist *worklist, ps_volume droplet,
                                          poolsift_error *error)
{
    const uint32_t wells = ps_plate_wells(worklist->batch->source_plate);
    if (wells == 384 || (wells == 1536 && droplet == FINE_DROPLET)) {
        return POOLSIFT_OK;
    }
    return PS_BAD_INPUT(error, PS_NOWHERE,
                        "put the samples in 384-well plates and plan with --plate 384 or "
                        "--source-plate-wells 384, or choose another format",
                        "the samples are in %u-well plates, which %s cannot draw from", wells,
                        wells == 96 ? "an Echo" : "an Echo with 25 nL droplets");
}

/* Sound reaches the surface only within a source well's working range: 65 down to 20 uL on 384
 * wells, and 5.5 down to 1 uL on 1536. */
static poolsift_status check_draw(const ps_worklist *worklist, ps_volume droplet,
                                  poolsift_error *error)
{
    const uint32_t wells = ps_plate_wells(worklist->batch->source_plate);
    const ps_volume range = (wells == 384 ? 45000 : 4500) * PS_NANOLITRE;
    const uint32_t weight = ps_design_largest_weight(worklist->transfers.routes);
    if (weight == 0 || worklist->volume.amount * weight <= range) {
        return POOLSIFT_OK;
    }
    const poolsift_status status = PS_BAD_INPUT(
        error, worklist->volume.place, NULL,
        "a sample is to give %s, and an Echo can draw only %s from a well of a %u-well plate",
        ps_volume_format(worklist->volume.amount * weight).text, ps_volume_format(range).text,
        wells);
    const ps_volume most = range / weight / droplet * droplet;
    if (most > 0) {
        ps_error_remedy(error, "use --%s %s or less", ps_option_get(worklist->volume_option)->flag,
                        ps_volume_number(most, PS_MICROLITRE).text);
    } else {
        ps_error_remedy(error, "plan with --max-pools-per-sample %u", (unsigned)(range / droplet));
    }
    return status;
}

static poolsift_status prepare_echo(ps_worklist *worklist, ps_notes *notes, poolsift_error *error)
{
    const ps_settings *settings = worklist->settings;
    const ps_volume droplet =
        ps_volume_of_microlitres(ps_setting_number(settings, PS_OPT_ECHO_STEP) / 1000);
    const ps_dispenser echo = {
        .name = "the Echo",
        .step = droplet,
        .least = droplet,
        .most = ps_setting_volume(settings, PS_OPT_MAX_STROKE, USUAL_MOST).amount,
        .finer = "",
    };
    PS_TRY(check_source_plate(worklist, droplet, error));
    PS_TRY(check_draw(worklist, droplet, error));
    PS_TRY(ps_worklist_fit(worklist, echo, notes, error));
    worklist->setup =
        ps_arena_format(&worklist->arena, "volumes are in nanolitres, in droplets of %s nL",
                        ps_volume_number(droplet, PS_NANOLITRE).text);
    if (!worklist->volumes.capacity.given && worklist->fullest_well > USUAL_FILL) {
        return ps_notes_add(notes, error, PS_NOTE,
                            "an Echo holds the %s plate upside down, and a well gets up to %s; "
                            "give what yours keeps that way with --well-capacity",
                            worklist->target, ps_volume_format(worklist->fullest_well).text);
    }
    return POOLSIFT_OK;
}

static void write_echo_row(FILE *stream, const ps_worklist *worklist, const ps_stroke *stroke)
{
    ps_worklist_table_row(stream, worklist, stroke, PS_NANOLITRE);
}

const ps_worklist_format ps_worklist_echo = {
    .name = "echo",
    .labels = {.guarded = true},
    .prepare = prepare_echo,
    .begin = ps_worklist_table_header,
    .stroke = write_echo_row,
};
