/* The checks of volume, tips and deck that the formats share. */
#include <inttypes.h>

#include "input/volume_settings.h"
#include "output/worklist/format.h"

static ps_volume_text microlitres(ps_volume volume)
{
    return ps_volume_number(volume, PS_MICROLITRE);
}

static poolsift_status check_volume(const ps_worklist *worklist, const ps_dispenser *dispenser,
                                    poolsift_error *error)
{
    const ps_stated_volume volume = worklist->volume;
    const char *flag = ps_option_get(worklist->volume_option)->flag;
    poolsift_status status = POOLSIFT_OK;
    if (volume.amount < dispenser->least) {
        status = PS_BAD_INPUT(error, volume.place, NULL,
                              "a transfer of %s is below the %s that %s dispenses well",
                              ps_volume_format_stated(volume).text,
                              ps_volume_format(dispenser->least).text, dispenser->name);
        ps_error_remedy(error, "use --%s %s or more%s", flag, microlitres(dispenser->least).text,
                        dispenser->finer);
    } else if (volume.amount % dispenser->step != 0) {
        const ps_volume below = volume.amount - volume.amount % dispenser->step;
        status = PS_BAD_INPUT(error, volume.place, NULL,
                              "a transfer of %s cannot be made in the steps of %s that %s takes",
                              ps_volume_format_stated(volume).text,
                              ps_volume_format(dispenser->step).text, dispenser->name);
        ps_error_remedy(error, "use --%s %s or %s", flag, microlitres(below).text,
                        microlitres(below + dispenser->step).text);
    }
    return status;
}

static poolsift_status refuse_split(const ps_worklist *worklist, const ps_dispenser *dispenser,
                                    poolsift_error *error)
{
    return PS_BAD_INPUT(
        error, ps_setting_place(worklist->settings, PS_OPT_MAX_STROKE),
        "widen the range between --min-stroke and --max-stroke",
        "%s cannot make a transfer of %s from strokes of at least %s and at most %s",
        dispenser->name, ps_volume_format(worklist->volume.amount).text,
        ps_volume_format(dispenser->least).text, ps_volume_format(dispenser->most).text);
}

static poolsift_status choose_tips(ps_worklist *worklist, const ps_dispenser *dispenser,
                                   ps_notes *notes, poolsift_error *error)
{
    if (!dispenser->has_tips) {
        return POOLSIFT_OK;
    }
    const uint64_t fresh_tips = ps_stroke_count(&worklist->transfers, &worklist->pipetting);
    const bool asked = ps_setting_choice(worklist->settings, PS_OPT_TIPS) != 0;
    worklist->pipetting.share_tips = asked && dispenser->shares_tips;
    worklist->tips = ps_stroke_count(&worklist->transfers, &worklist->pipetting);
    if (asked && !dispenser->shares_tips) {
        return ps_notes_add(notes, error, PS_NOTE,
                            "--tips per-sample has no effect: this format has a row for each tip");
    }
    if (worklist->tips < fresh_tips) {
        return ps_notes_add(notes, error, PS_NOTE,
                            "each tip serves several pools and never returns to a sample; what it "
                            "carries from pool to pool can cost extra retests");
    }
    return POOLSIFT_OK;
}

poolsift_status ps_worklist_fit(ps_worklist *worklist, ps_dispenser dispenser, ps_notes *notes,
                                poolsift_error *error)
{
    const ps_volume step = dispenser.step;
    const ps_volume least = ps_setting_volume(worklist->settings, PS_OPT_MIN_STROKE, 0).amount;
    const ps_volume most =
        ps_setting_volume(worklist->settings, PS_OPT_MAX_STROKE, dispenser.most).amount;
    if (least > dispenser.least) {
        dispenser.least = ps_divide_up(least, step) * step;
        dispenser.finer = ", or a lower --min-stroke";
    }
    dispenser.most = PS_MIN(dispenser.most, most);
    PS_TRY(check_volume(worklist, &dispenser, error));
    worklist->pipetting = (ps_pipetting){
        .volume = worklist->volume.amount, .step = step, .most = dispenser.most / step * step};
    if (dispenser.most < step || ps_smallest_dispense(&worklist->pipetting) < dispenser.least) {
        return refuse_split(worklist, &dispenser, error);
    }
    return choose_tips(worklist, &dispenser, notes, error);
}

static poolsift_status check_supply(const ps_worklist *worklist, ps_option_id id, uint64_t needed,
                                    const char *things, const char *otherwise,
                                    poolsift_error *error)
{
    const ps_settings *settings = worklist->settings;
    if (!ps_setting_given(settings, id) || needed <= ps_setting_integer(settings, id)) {
        return POOLSIFT_OK;
    }
    const poolsift_status status =
        PS_BAD_INPUT(error, ps_setting_place(settings, id), NULL,
                     "the worklist needs %" PRIu64 " %s, the deck holds %s, and a %s worklist "
                     "cannot pause for more",
                     needed, things, ps_setting_text(settings, id), worklist->format->name);
    ps_error_remedy(error, "make room and use --%s %" PRIu64 ", or %s", ps_option_get(id)->flag,
                    needed, otherwise);
    return status;
}

poolsift_status ps_worklist_check_deck(const ps_worklist *worklist, poolsift_error *error)
{
    const uint64_t plates = (uint64_t)worklist->transfers.plate_count + worklist->target_plates;
    PS_TRY(check_supply(worklist, PS_OPT_DECK_PLATES, plates, "plates",
                        "plan smaller batches or denser plates", error));
    return check_supply(worklist, PS_OPT_TIP_RACKS, ps_divide_up(worklist->tips, PS_TIPS_PER_RACK),
                        "tip racks", "plan smaller batches", error);
}
