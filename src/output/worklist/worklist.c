#include "output/worklist/worklist.h"

#include <string.h>

#include "input/volume_settings.h"
#include "output/worklist/format.h"

static const ps_worklist_format *const formats[] = {
    &ps_worklist_csv,
    &ps_worklist_tecan,
    &ps_worklist_echo,
    &ps_worklist_opentrons,
};

static poolsift_status find_format(ps_worklist *worklist, poolsift_error *error)
{
    const char *name = ps_setting_text(worklist->settings, PS_OPT_WORKLIST_FORMAT);
    for (size_t i = 0; i < PS_COUNT(formats); i++) {
        if (strcmp(formats[i]->name, name) == 0) {
            worklist->format = formats[i];
            return POOLSIFT_OK;
        }
    }
    return PS_FAIL(error, POOLSIFT_INTERNAL, "choose another format", "format %s has no writer",
                   name);
}

static poolsift_status list_pooling(ps_worklist *worklist, poolsift_error *error)
{
    const ps_batch *batch = worklist->batch;
    worklist->target = "pool";
    worklist->volume = worklist->volumes.transfer;
    worklist->volume_option = PS_OPT_TRANSFER_VOLUME;
    for (uint32_t pool = 0; pool < batch->design->pools; pool++) {
        const ps_volume total = ps_pool_total(&worklist->volumes, batch->pool_sizes[pool]);
        worklist->fullest_well = PS_MAX(worklist->fullest_well, total);
    }
    return ps_transfers_list(&batch->samples, batch->design, &worklist->transfers, error);
}

/* The retests are a design too: each of its pools holds one sample. */
static poolsift_status list_retests(ps_worklist *worklist, const ps_run *run, poolsift_error *error)
{
    const ps_samples *samples = &worklist->batch->samples;
    worklist->target = "retest";
    worklist->volume = worklist->volumes.retest;
    worklist->volume_option = PS_OPT_RETEST_VOLUME;
    worklist->fullest_well = worklist->volume.amount;
    if (worklist->volume.amount == 0) {
        return PS_BAD_INPUT(error, worklist->volume.place,
                            "give the microlitres of each retest with --retest-volume",
                            "the retest volume is 0, so there is nothing to transfer");
    }
    PS_TRY(ps_design_new(run->retest_count, samples->count, samples->count,
                         &worklist->retest_routes, error));
    uint32_t retest = 0;
    for (uint32_t sample = 0; sample < samples->count; sample++) {
        const bool wanted = retest < run->retest_count && run->retests[retest].sample == sample;
        PS_TRY(ps_design_append(worklist->retest_routes, &retest, wanted, error));
        retest += wanted;
    }
    return ps_transfers_list(samples, worklist->retest_routes, &worklist->transfers, error);
}

poolsift_status ps_worklist_prepare(const ps_batch *batch, const ps_run *run,
                                    const ps_settings *settings, ps_worklist *worklist,
                                    ps_notes *notes, poolsift_error *error)
{
    worklist->batch = batch;
    worklist->settings = settings;
    worklist->volumes = ps_volumes_from_settings(settings);
    PS_TRY(find_format(worklist, error));
    PS_TRY(run != NULL ? list_retests(worklist, run, error) : list_pooling(worklist, error));
    worklist->target_plates = ps_layout_plates(&batch->layout, worklist->transfers.routes->pools);
    PS_TRY(ps_volumes_check(&worklist->volumes, batch->design, batch->pool_sizes, notes, error));
    PS_TRY(worklist->format->prepare(worklist, notes, error));
    if (worklist->setup == NULL) {
        return PS_NO_MEMORY(error);
    }
    return ps_worklist_label_plates(worklist, &worklist->format->labels, notes, error);
}

void ps_worklist_write(FILE *stream, const ps_worklist *worklist)
{
    const ps_worklist_format *format = worklist->format;
    if (format->begin != NULL) {
        format->begin(stream, worklist);
    }
    ps_stroke_cursor cursor = {0};
    ps_stroke stroke;
    while (!ferror_unlocked(stream) &&
           ps_stroke_next(&worklist->transfers, &worklist->pipetting, &cursor, &stroke)) {
        format->stroke(stream, worklist, &stroke);
    }
    if (format->end != NULL) {
        format->end(stream, worklist);
    }
}

void ps_worklist_free(ps_worklist *worklist)
{
    ps_transfers_free(&worklist->transfers);
    poolsift_design_free(worklist->retest_routes);
    ps_arena_free(&worklist->arena);
    *worklist = (ps_worklist){0};
}
