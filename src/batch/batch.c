#include "batch/batch.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "batch/plan_file.h"
#include "batch/pools_file.h"
#include "batch/samples_file.h"
#include "batch/sealed_ini.h"

/* Part of format 1: what goes in, and in which order, must never change. */
static ps_batch_id fingerprint(const ps_batch *batch)
{
    const poolsift_design *design = batch->design;
    ps_digest digest = {0};
    ps_digest_number(&digest, design->pools);
    for (uint32_t well = 0; well < ps_plate_wells(batch->layout.plate); well++) {
        ps_digest_number(&digest, batch->layout.controls[well]);
    }
    for (uint32_t i = 0; i < design->samples; i++) {
        const ps_sample *sample = &batch->samples.items[i];
        const uint32_t *pools = ps_design_column(design, i);
        const uint32_t weight = ps_design_weight(design, i);
        ps_digest_text(&digest, sample->name);
        ps_digest_text(&digest, sample->plate);
        ps_digest_number(&digest, (uint64_t)weight << 16 | (uint64_t)sample->well.row << 8 |
                                      sample->well.column);
        for (uint32_t j = 0; j < weight; j += 2) {
            ps_digest_number(&digest,
                             (j + 1 < weight ? (uint64_t)pools[j + 1] << 32 : 0) | pools[j]);
        }
    }
    ps_batch_id id;
    snprintf(id.text, sizeof id.text, "ps-%012" PRIx64, digest.value >> 16);
    return id;
}

static poolsift_status count_pool_sizes(ps_batch *batch, poolsift_error *error)
{
    batch->pool_sizes = ps_design_pool_sizes(batch->design);
    return batch->pool_sizes != NULL ? POOLSIFT_OK : PS_NO_MEMORY(error);
}

poolsift_status ps_batch_complete(ps_batch *batch, poolsift_error *error)
{
    batch->id = fingerprint(batch);
    return count_pool_sizes(batch, error);
}

poolsift_status ps_batch_write(const ps_batch *batch, ps_staging *staging, poolsift_error *error)
{
    PS_TRY(ps_staging_write(staging, PS_PLAN_FILE, ps_plan_file_write, batch, error));
    PS_TRY(ps_staging_write(staging, PS_SAMPLES_FILE, ps_samples_file_write, batch, error));
    PS_TRY(ps_staging_write(staging, PS_POOLS_FILE, ps_pools_file_write, batch, error));
    return ps_staging_write(staging, PS_TEMPLATE_FILE, ps_template_file_write, batch, error);
}

static poolsift_status check_samples(const char *path, const ps_batch *batch, uint32_t planned,
                                     poolsift_error *error)
{
    if (batch->samples.count != planned) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), PS_RESTORE_REMEDY,
                            "the file was cut short or edited: it has %u samples, not %u",
                            batch->samples.count, planned);
    }
    if (strcmp(fingerprint(batch).text, batch->id.text) != 0) {
        return PS_BAD_INPUT(
            error, PS_AT(path, 0), PS_RESTORE_REMEDY,
            "the file was edited: its names, wells or pools are not those of batch "
            "%s (a spreadsheet may have sorted rows or rewritten names such as 007)",
            batch->id.text);
    }
    return POOLSIFT_OK;
}

static poolsift_status read_samples(const char *path, ps_batch *batch, uint32_t planned,
                                    poolsift_error *error)
{
    poolsift_status status = ps_samples_file_read_untouched(path, batch, error);
    if (status == POOLSIFT_OK) {
        status = check_samples(path, batch, planned, error);
    }
    if (status != POOLSIFT_BAD_INPUT) {
        return status;
    }
    PS_TRY(ps_samples_file_read_resaved(path, batch, error));
    return check_samples(path, batch, planned, error);
}

poolsift_status ps_batch_open(const char *path, ps_batch *batch, poolsift_error *error)
{
    batch->path = path;
    ps_path file;
    PS_TRY(ps_path_join(&file, path, PS_PLAN_FILE, error));
    if (access(file.text, F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR)) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), "name the folder that poolsift plan made",
                            "this is not a batch: %s",
                            access(path, F_OK) == 0 ? "it holds no " PS_PLAN_FILE
                                                    : "there is no such folder");
    }
    uint32_t planned = 0;
    PS_TRY(ps_plan_file_read(file.text, batch, &planned, error));
    PS_TRY(ps_path_join(&file, path, PS_SAMPLES_FILE, error));
    PS_TRY(read_samples(file.text, batch, planned, error));
    PS_TRY(count_pool_sizes(batch, error));
    PS_TRY(ps_path_join(&file, path, PS_POOLS_FILE, error));
    return ps_pools_file_check(file.text, batch, error);
}

void ps_batch_free(ps_batch *batch)
{
    poolsift_design_free(batch->design);
    free(batch->pool_sizes);
    ps_samples_free(&batch->samples);
    ps_settings_free(&batch->settings);
    *batch = (ps_batch){0};
}
