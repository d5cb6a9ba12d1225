#include "batch/calling/keys.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"

poolsift_status ps_entry_stamp(const ps_batch *batch, const char *path, const ps_entry *entry,
                               uint32_t *run, poolsift_error *error)
{
    *run = PS_NO_STAMP;
    if (entry->batch == NULL || strncasecmp(entry->batch, "ps-", 3) != 0) {
        return POOLSIFT_OK;
    }
    const size_t length = strcspn(entry->batch, "/");
    uint64_t number = 0;
    if (length != strlen(batch->id.text) ||
        strncasecmp(entry->batch, batch->id.text, length) != 0 ||
        (entry->batch[length] != '\0' &&
         (!ps_parse_unsigned(entry->batch + length + 1, &number) || number >= PS_NO_STAMP))) {
        return PS_BAD_INPUT(error, PS_AT(path, entry->line),
                            "name the batch that these results belong to, or use this batch's "
                            "own template",
                            "these results are for another batch, \"%s\"; %s is batch %s",
                            entry->batch, batch->path, batch->id.text);
    }
    *run = (uint32_t)number;
    return POOLSIFT_OK;
}

bool ps_name_is_numbered(const char *name, const char *words, uint64_t *number)
{
    for (;;) {
        const size_t length = strcspn(words, "|");
        if (strncasecmp(name, words, length) == 0 &&
            ps_parse_unsigned(name + length + strspn(name + length, " _-#:"), number)) {
            return true;
        }
        if (words[length] == '\0') {
            return false;
        }
        words += length + 1;
    }
}

/* From the pool column, or from a name typed into the instrument; 0 for none. An instrument's
 * template may name more wells than the batch fills. */
static uint64_t pool_named(const ps_batch *batch, const ps_entry *entry)
{
    uint64_t number = 0;
    if (entry->pool != 0 || entry->sample == NULL ||
        !ps_name_is_numbered(entry->sample, "pool", &number)) {
        return entry->pool;
    }
    return entry->has_well && number > batch->design->pools ? 0 : number;
}

static poolsift_status key_by_pool(const ps_batch *batch, ps_place place, uint64_t number,
                                   ps_result_row *row, poolsift_error *error)
{
    if (number > batch->design->pools) {
        return PS_BAD_INPUT(error, place, "check that these are this batch's results",
                            "there is no pool %llu: batch %s has %u", (unsigned long long)number,
                            batch->id.text, batch->design->pools);
    }
    const uint32_t pool = (uint32_t)number - 1;
    const ps_position position = ps_layout_position(&batch->layout, pool);
    if (row->entry.has_well && !ps_well_equal(row->entry.well, position.well)) {
        return PS_BAD_INPUT(error, place,
                            "check that these are this batch's results; if the pools were moved, "
                            "give a table of pools and results with no wells",
                            "pool %u is said to be in well %s, but batch %s has it in %s", pool + 1,
                            ps_well_format(row->entry.well).text, batch->id.text,
                            ps_well_format(position.well).text);
    }
    row->kind = PS_ROW_TEST;
    row->subject = pool;
    row->plate = position.plate;
    return POOLSIFT_OK;
}

static poolsift_status key_pool_row(const ps_batch *batch, const char *path, ps_result_row *row,
                                    poolsift_error *error)
{
    const ps_entry *entry = &row->entry;
    const ps_place place = PS_AT(path, entry->line);
    uint32_t run = 0;
    PS_TRY(ps_entry_stamp(batch, path, entry, &run, error));
    if (run != 0 && run != PS_NO_STAMP) {
        return PS_BAD_INPUT(error, place, "give this file to poolsift report",
                            "\"%s\" marks the results of retests, not of pools", entry->batch);
    }
    const uint64_t number = pool_named(batch, entry);
    if (number != 0) {
        return key_by_pool(batch, place, number, row, error);
    }
    if (!entry->has_well && entry->reading.status != PS_READING_MISSING) {
        return PS_BAD_INPUT(error, place,
                            "give each result its pool or well; results by sample go to poolsift "
                            "report",
                            "the result \"%s\" of \"%s\" has neither a pool nor a well",
                            entry->text, entry->sample != NULL ? entry->sample : "");
    }
    row->kind = entry->has_well ? PS_ROW_BY_WELL : PS_ROW_STRAY;
    return POOLSIFT_OK;
}

poolsift_status ps_key_pools(const ps_batch *batch, const char *path, ps_result_rows rows,
                             poolsift_error *error)
{
    for (size_t i = 0; i < rows.count; i++) {
        PS_TRY(key_pool_row(batch, path, &rows.items[i], error));
    }
    return POOLSIFT_OK;
}
