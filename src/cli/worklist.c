#include "output/worklist/worklist.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "cli/open_batch.h"
#include "cli/terminal.h"
#include "input/volume_settings.h"

/* No worklist knows where the controls' liquids stand. */
static void say_controls(const ps_invocation *invocation, const ps_worklist *worklist,
                         ps_control control)
{
    const ps_layout *layout = &worklist->batch->layout;
    char wells[PS_MAX_PLATE_WELLS * sizeof " AF48"] = "";
    char *end = wells;
    for (uint32_t index = 0; index < ps_plate_wells(layout->plate); index++) {
        if (layout->controls[index] == control) {
            end = stpcpy(stpcpy(end, " "), ps_well_format(ps_well_at(layout->plate, index)).text);
        }
    }
    if (end != wells) {
        ps_say(invocation, "  By hand:    add the %s control to%s of every %s plate",
               ps_control_name(control), wells, worklist->target);
    }
}

static void say_plates(const ps_invocation *invocation, const char *heading, ps_plate_shape shape,
                       const char *const *labels, uint32_t count)
{
    const bool several = count > 1;
    ps_say(invocation, "  %-11s %u plate%s of %u wells: %s%s%s", heading, count, ps_plural(count),
           ps_plate_wells(shape), labels[0], several ? (count > 2 ? ", ..., " : ", ") : "",
           several ? labels[count - 1] : "");
}

static void say_summary(const ps_invocation *invocation, const ps_worklist *worklist,
                        const ps_run *run)
{
    const ps_batch *batch = worklist->batch;
    const size_t transfers = ps_design_transfers(worklist->transfers.routes);
    if (run != NULL) {
        ps_say(invocation, "Retest worklist for batch %s, decode %u", batch->id.text, run->number);
    } else {
        ps_say(invocation, "Pooling worklist for batch %s", batch->id.text);
    }
    if (transfers == 0) {
        ps_say(invocation, "  There is nothing to transfer.");
        return;
    }
    ps_say(invocation, "  Transfers:  %zu of %s; the fullest well gets %s", transfers,
           ps_volume_format_stated(worklist->volume).text,
           ps_volume_format(worklist->fullest_well).text);
    say_plates(invocation, "From:", batch->source_plate, worklist->source_labels,
               worklist->transfers.plate_count);
    say_plates(invocation, "To:", batch->layout.plate, worklist->target_labels,
               worklist->target_plates);
    if (worklist->tips > 0) {
        ps_say(invocation, "  Tips:       %" PRIu64, worklist->tips);
    }
    ps_say(invocation, "  Robot:      %s", worklist->setup);
    say_controls(invocation, worklist, PS_CONTROL_POSITIVE);
    say_controls(invocation, worklist, PS_CONTROL_NEGATIVE);
    say_controls(invocation, worklist, PS_CONTROL_BLANK);
}

static poolsift_status note_changed_volume(ps_invocation *invocation, const ps_worklist *worklist,
                                           const ps_run *run)
{
    const ps_volumes planned = ps_volumes_from_settings(&worklist->batch->settings);
    const ps_volume printed = run != NULL ? planned.retest.amount : planned.transfer.amount;
    if (printed == worklist->volume.amount) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(&invocation->notes, invocation->error, PS_NOTE,
                        "this worklist moves %s, where the batch was planned with %s",
                        ps_volume_format(worklist->volume.amount).text,
                        ps_volume_format(printed).text);
}

static poolsift_status print_worklist(ps_invocation *invocation, ps_batch *batch, ps_run *run,
                                      ps_worklist *worklist)
{
    poolsift_error *error = invocation->error;
    PS_TRY(ps_open_batch(invocation, batch));
    if (run != NULL) {
        PS_TRY(ps_run_open_newest(batch, run, error));
    }
    PS_TRY(ps_worklist_prepare(batch, run, &invocation->settings, worklist, &invocation->notes,
                               error));
    PS_TRY(note_changed_volume(invocation, worklist, run));
    ps_worklist_write(stdout, worklist);
    PS_TRY(ps_flush_output(error));
    say_summary(invocation, worklist, run);
    return POOLSIFT_OK;
}

static poolsift_status run_worklist(ps_invocation *invocation)
{
    ps_batch batch = {0};
    ps_run run = {0};
    ps_worklist worklist = {0};
    const bool retests = ps_setting_on(&invocation->settings, PS_OPT_RETESTS);
    const poolsift_status status =
        print_worklist(invocation, &batch, retests ? &run : NULL, &worklist);
    ps_worklist_free(&worklist);
    ps_run_free(&run);
    ps_batch_free(&batch);
    return status;
}

const ps_command ps_command_worklist = {
    .name = "worklist",
    .summary = "print the transfers for a liquid handler",
    .usage = "BATCH --format csv|tecan|echo|opentrons [--retests]",
    .least_arguments = 1,
    .most_arguments = 1,
    .sections = PS_SECTION_BIT(VOLUMES) | PS_SECTION_BIT(ROBOT),
    .options = PS_OPTIONS(PS_OPT_CONFIG, PS_OPT_RETESTS),
    .run = run_worklist,
};
