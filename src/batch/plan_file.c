#include "batch/plan_file.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "batch/sealed_ini.h"
#include "input/config.h"
#include "input/layout_settings.h"

static const char plan_section[] = "plan";

static void write_settings(ps_sealed_writer *writer, const ps_settings *settings,
                           ps_section section)
{
    bool headed = false;
    for (ps_option_id id = 0; id < PS_OPTION_COUNT; id++) {
        if (ps_option_get(id)->section != section || !ps_setting_given(settings, id)) {
            continue;
        }
        if (!headed) {
            ps_sealed_section(writer, ps_section_name(section));
            headed = true;
        }
        ps_sealed_key(writer, ps_option_key_of(id).text, "%s", ps_setting_text(settings, id));
    }
}

poolsift_status ps_plan_file_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_batch *batch = content;
    ps_sealed_writer writer = ps_sealed_begin(stream, plan_section, PS_BATCH_FORMAT);
    ps_sealed_key(&writer, "id", "%s", batch->id.text);
    ps_sealed_key(&writer, "samples", "%u", batch->design->samples);
    ps_sealed_key(&writer, "max_positives", "%u", batch->promise.max_positives);
    ps_sealed_key(&writer, "gap", "%u", batch->promise.gap);
    ps_sealed_key(&writer, "design", "%s", ps_kind_name(batch->promise.kind));
    ps_sealed_key(&writer, "pools", "%u", batch->design->pools);
    ps_sealed_key(&writer, "max_retests", "%u", batch->promise.max_retests);
    ps_sealed_key(&writer, "errors", "%u", batch->promise.errors);
    ps_sealed_key(&writer, "proof", "%s", ps_proof_name(batch->proof));
    if (batch->proof == POOLSIFT_PROOF_PROBABILISTIC) {
        ps_sealed_key(&writer, "failure_log2", "%.2f", ceil(batch->failure_log2 * 100) / 100);
    }
    ps_sealed_key(&writer, "seed", "%" PRIu64, batch->seed);
    ps_sealed_key(&writer, "construction", "%s", batch->construction);
    ps_sealed_key(&writer, "transfers", "%zu", ps_design_transfers(batch->design));
    for (ps_section section = 0; section < PS_SECTION_COUNT; section++) {
        if (ps_section_is_stored(section)) {
            write_settings(&writer, &batch->settings, section);
        }
    }
    ps_sealed_end(&writer);
    return POOLSIFT_OK;
}

/* The checksum has passed, so a key can be wrong only in a file that poolsift did not write. The
 * first such key is remembered. */
typedef struct {
    const ps_ini *ini;
    const char *bad_key;
} key_reader;

static void mark_bad(key_reader *reader, const char *key)
{
    reader->bad_key = reader->bad_key != NULL ? reader->bad_key : key;
}

static const char *read_text(key_reader *reader, const char *key)
{
    const ps_ini_entry *entry = ps_ini_find(reader->ini, plan_section, key);
    if (entry == NULL) {
        mark_bad(reader, key);
    }
    return entry != NULL ? entry->value : "";
}

static uint64_t read_integer(key_reader *reader, const char *key, uint64_t least, uint64_t most)
{
    uint64_t value = 0;
    if (!ps_parse_unsigned(read_text(reader, key), &value) || value < least || value > most) {
        mark_bad(reader, key);
    }
    return value;
}

static uint32_t read_count(key_reader *reader, const char *key)
{
    return (uint32_t)read_integer(reader, key, 0, UINT32_MAX);
}

static void read_promise(key_reader *reader, ps_batch *batch)
{
    ps_promise *promise = &batch->promise;
    promise->max_positives = read_count(reader, "max_positives");
    promise->gap = read_count(reader, "gap");
    promise->max_retests = read_count(reader, "max_retests");
    promise->errors = read_count(reader, "errors");
    if (!ps_kind_parse(read_text(reader, "design"), &promise->kind)) {
        mark_bad(reader, "design");
    }
    if (!ps_proof_parse(read_text(reader, "proof"), &batch->proof)) {
        mark_bad(reader, "proof");
    }
    if (batch->proof == POOLSIFT_PROOF_PROBABILISTIC &&
        !ps_parse_number(read_text(reader, "failure_log2"), &batch->failure_log2)) {
        mark_bad(reader, "failure_log2");
    }
}

static poolsift_status read_plan(const ps_ini *ini, const char *path, ps_batch *batch,
                                 uint32_t *samples, poolsift_error *error)
{
    key_reader reader = {.ini = ini};
    snprintf(batch->id.text, sizeof batch->id.text, "%s", read_text(&reader, "id"));
    snprintf(batch->construction, sizeof batch->construction, "%s",
             read_text(&reader, "construction"));
    read_promise(&reader, batch);
    batch->seed = read_integer(&reader, "seed", 0, UINT64_MAX);
    *samples = (uint32_t)read_integer(&reader, "samples", 1, PS_MAX_SAMPLES);
    const uint32_t pools = (uint32_t)read_integer(&reader, "pools", 1, PS_MAX_POOLS);
    const size_t transfers = (size_t)read_integer(&reader, "transfers", 0, PS_MAX_TRANSFERS);
    if (reader.bad_key != NULL) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), PS_RESTORE_REMEDY,
                            "the key %s is missing or out of range", reader.bad_key);
    }
    return ps_design_new(pools, *samples, transfers, &batch->design, error);
}

static poolsift_status read_settings(const ps_ini *ini, const char *path, ps_batch *batch,
                                     poolsift_error *error)
{
    for (size_t i = 0; i < ini->count; i++) {
        if (strcmp(ini->entries[i].section, plan_section) != 0) {
            PS_TRY(ps_config_apply(&ini->entries[i], path, &batch->settings, error));
        }
    }
    batch->source_plate = ps_source_plate_from_settings(&batch->settings);
    return ps_layout_from_settings(&batch->settings, &batch->layout, error);
}

poolsift_status ps_plan_file_read(const char *path, ps_batch *batch, uint32_t *samples,
                                  poolsift_error *error)
{
    ps_ini ini = {0};
    poolsift_status status = ps_sealed_read(path, plan_section, PS_BATCH_FORMAT, &ini, error);
    if (status == POOLSIFT_OK) {
        status = read_settings(&ini, path, batch, error);
    }
    if (status == POOLSIFT_OK) {
        status = read_plan(&ini, path, batch, samples, error);
    }
    ps_ini_free(&ini);
    return status;
}
