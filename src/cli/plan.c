#include <string.h>

#include "cli/plan_adopt.h"
#include "cli/plan_request.h"
#include "cli/plan_summary.h"
#include "input/ini_line.h"
#include "input/layout_settings.h"
#include "input/option_value.h"
#include "input/rule_settings.h"
#include "input/sample_list.h"
#include "input/volume_settings.h"
#include "output/text_sheets.h"

/* The batch keeps every setting that later commands need, so that they need no configuration. */
static poolsift_status store_settings(ps_invocation *invocation, ps_batch *batch)
{
    ps_settings *settings = &invocation->settings;
    PS_TRY(ps_settings_inherit(settings, &invocation->configuration, invocation->error));
    for (ps_option_id id = 0; id < PS_OPTION_COUNT; id++) {
        if (!ps_section_is_stored(ps_option_get(id)->section) || !ps_setting_given(settings, id)) {
            continue;
        }
        const ps_place place = ps_setting_place(settings, id);
        if (!ps_ini_can_hold(ps_setting_text(settings, id))) {
            return PS_BAD_INPUT(invocation->error, place,
                                "give one short line of plain text, with one kind of quote at most",
                                "%s \"%.60s\" cannot be stored with the batch",
                                ps_option_spelling(id, place).text, ps_setting_text(settings, id));
        }
        PS_TRY(ps_settings_override(&batch->settings, settings, id, invocation->error));
    }
    PS_TRY(ps_layout_from_settings(settings, &batch->layout, invocation->error));
    /* A rule that cannot work is refused now, not once the plate has been read. */
    ps_rule rule;
    return ps_rule_from_settings(settings, &batch->layout, &rule, invocation->error);
}

static poolsift_status store_plate(ps_batch *batch, ps_option_id id, ps_plate_shape plate,
                                   poolsift_error *error)
{
    char wells[8];
    snprintf(wells, sizeof wells, "%u", ps_plate_wells(plate));
    return ps_settings_set(&batch->settings, id, wells, PS_NOWHERE, error);
}

static poolsift_status settle_plates(const ps_invocation *invocation, ps_batch *batch)
{
    const ps_settings *settings = &invocation->settings;
    const ps_plate_shape stated = ps_source_plate_from_settings(settings);
    batch->source_plate = ps_samples_plate(&batch->samples, stated);
    if (ps_setting_given(settings, PS_OPT_SOURCE_PLATE_WELLS) &&
        batch->source_plate.rows != stated.rows) {
        return PS_BAD_INPUT(invocation->error, PS_AT(ps_setting_text(settings, PS_OPT_SAMPLES), 0),
                            "correct the wells, or --source-plate-wells",
                            "some source wells are not on a %u-well plate", ps_plate_wells(stated));
    }
    PS_TRY(store_plate(batch, PS_OPT_PLATE, batch->layout.plate, invocation->error));
    return store_plate(batch, PS_OPT_SOURCE_PLATE_WELLS, batch->source_plate, invocation->error);
}

static poolsift_status make_plan(ps_invocation *invocation, ps_samples *samples,
                                 poolsift_plan *plan)
{
    const ps_settings *settings = &invocation->settings;
    const ps_plate_shape plate = ps_source_plate_from_settings(settings);
    const char *list = ps_setting_text(settings, PS_OPT_SAMPLES);
    if (list != NULL) {
        PS_TRY(ps_sample_list_read(list, plate, samples, &invocation->notes, invocation->error));
    }
    if (ps_setting_given(settings, PS_OPT_MATRIX)) {
        return ps_adopt_matrix(invocation, samples, plan);
    }
    const uint32_t count =
        list != NULL ? samples->count : ps_setting_count(settings, PS_OPT_SAMPLE_COUNT);
    if (count == 0) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE, "add --samples FILE, or -n N",
                            "plan needs the samples");
    }
    poolsift_request request;
    PS_TRY(ps_request_from_options(invocation, count, &request));
    PS_TRY(ps_plan_build(&request, plan, invocation->error));
    return list != NULL ? POOLSIFT_OK
                        : ps_samples_numbered(samples, count, plate, invocation->error);
}

static poolsift_status take_plan(ps_invocation *invocation, poolsift_plan *plan, ps_batch *batch)
{
    batch->design = plan->design;
    plan->design = NULL;
    batch->promise = plan->promise;
    batch->proof = plan->proof;
    batch->failure_log2 = plan->failure_log2;
    batch->seed = ps_setting_integer(&invocation->settings, PS_OPT_SEED);
    snprintf(batch->construction, sizeof batch->construction, "%s", plan->construction);
    PS_TRY(ps_notes_append(&invocation->notes, &plan->notes, invocation->error));
    return ps_batch_complete(batch, invocation->error);
}

static poolsift_status write_sheets(FILE *stream, const void *batch, poolsift_error *error)
{
    return ps_write_pool_sheets(stream, batch, error);
}

static poolsift_status save(const ps_invocation *invocation, const ps_batch *batch)
{
    poolsift_error *error = invocation->error;
    ps_staging staging = {0};
    poolsift_status status = ps_staging_begin(&staging, batch->path, error);
    if (status == POOLSIFT_OK) {
        status = ps_batch_write(batch, &staging, error);
    }
    if (status == POOLSIFT_OK) {
        status = ps_staging_write(&staging, "sheets.txt", write_sheets, batch, error);
    }
    if (status == POOLSIFT_OK) {
        /* The last chance for an interrupt to leave nothing behind. */
        status = ps_work_report(&invocation->work, "writing the batch", 1, error);
    }
    if (status == POOLSIFT_OK) {
        status = ps_staging_commit(&staging, batch->path, NULL, error);
    }
    ps_staging_end(&staging);
    return status;
}

static poolsift_status plan_batch(ps_invocation *invocation, poolsift_plan *plan, ps_batch *batch)
{
    PS_TRY(ps_require(invocation, PS_OPT_OUTPUT));
    batch->path = ps_setting_text(&invocation->settings, PS_OPT_OUTPUT);
    PS_TRY(ps_staging_check(batch->path, invocation->error));
    PS_TRY(store_settings(invocation, batch));
    PS_TRY(make_plan(invocation, &batch->samples, plan));
    PS_TRY(settle_plates(invocation, batch));
    PS_TRY(take_plan(invocation, plan, batch));
    const ps_volumes volumes = ps_volumes_from_settings(&batch->settings);
    PS_TRY(ps_volumes_check(&volumes, batch->design, batch->pool_sizes, &invocation->notes,
                            invocation->error));
    PS_TRY(save(invocation, batch));
    ps_say_plan(invocation, batch);
    return POOLSIFT_OK;
}

static poolsift_status run_plan(ps_invocation *invocation)
{
    poolsift_plan plan = {0};
    ps_batch batch = {0};
    const poolsift_status status = plan_batch(invocation, &plan, &batch);
    ps_plan_clear(&plan);
    ps_batch_free(&batch);
    return status;
}

const ps_command ps_command_plan = {
    .name = "plan",
    .summary = "design and prove the pools of a batch, and write its sheets",
    .usage = "[-c CONFIG] (-n N | --samples FILE) -k K [-d D] [OPTIONS] -o BATCH\n"
             "--matrix FILE -k K [--samples FILE] [OPTIONS] -o BATCH",
    .sections = PS_SECTION_BIT(PLAN) | PS_SECTION_BIT(PLATE) | PS_SECTION_BIT(CONTROLS) |
                PS_SECTION_BIT(VOLUMES) | PS_SECTION_BIT(RULE),
    .options = PS_OPTIONS(PS_OPT_CONFIG),
    .run = run_plan,
};
