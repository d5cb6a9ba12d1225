#include "batch/samples_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "batch/csv_writer.h"
#include "batch/own_csv.h"
#include "batch/saved_table.h"
#include "lab/names.h"

enum {
    NAME,
    PLATE,
    WELL,
    POOLS,
    COLUMNS
};

static const char header[] = "sample,source_plate,source_well,pools\n";

/* Not fprintf, which would be most of the time that a large plan takes. */
static void write_number(FILE *stream, uint32_t number)
{
    if (number >= 10) {
        write_number(stream, number / 10);
    }
    putc_unlocked((int)('0' + number % 10), stream);
}

poolsift_status ps_samples_file_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_batch *batch = content;
    fputs(header, stream);
    for (uint32_t i = 0; i < batch->samples.count && !ferror(stream); i++) {
        const ps_sample *sample = &batch->samples.items[i];
        ps_csv_text(stream, sample->name);
        putc_unlocked(',', stream);
        ps_csv_text(stream, sample->plate);
        fprintf(stream, ",%s,", ps_well_format(sample->well).text);
        const uint32_t *pools = ps_design_column(batch->design, i);
        for (uint32_t j = 0; j < ps_design_weight(batch->design, i); j++) {
            if (j > 0) {
                putc_unlocked(' ', stream);
            }
            write_number(stream, pools[j] + 1);
        }
        putc_unlocked('\n', stream);
    }
    return POOLSIFT_OK;
}

typedef struct {
    ps_batch *batch;
    uint32_t *column; /* room for every pool */
} row_reader;

/* False unless the text is ascending pool numbers of this batch. */
static bool parse_pools(const char *text, uint32_t pools, uint32_t *column, uint32_t *weight)
{
    uint32_t count = 0;
    for (uint32_t previous = 0; *text != '\0'; count++) {
        uint32_t pool = 0;
        for (uint32_t digit; (digit = (uint32_t)(*text - '0')) <= 9 && pool <= pools; text++) {
            pool = pool * 10 + digit;
        }
        if (pool <= previous || pool > pools) {
            return false;
        }
        column[count] = pool - 1;
        previous = pool;
        while (*text == ' ') {
            text++;
        }
    }
    *weight = count;
    return true;
}

static poolsift_status take_row(void *context, const char *const *cells, ps_place place,
                                poolsift_error *error)
{
    const row_reader *reader = context;
    ps_batch *batch = reader->batch;
    ps_samples *samples = &batch->samples;
    ps_sample sample = {0};
    uint32_t weight = 0;
    if (!ps_well_parse(cells[WELL], &sample.well)) {
        return PS_BAD_INPUT(error, place, NULL, "\"%s\" is not a well", cells[WELL]);
    }
    if (!parse_pools(cells[POOLS], batch->design->pools, reader->column, &weight)) {
        return PS_BAD_INPUT(error, place, NULL, "\"%.200s\" is not a list of this batch's pools",
                            cells[POOLS]);
    }
    const char *last_plate = samples->count > 0 ? samples->items[samples->count - 1].plate : NULL;
    sample.name = ps_name_clean(&samples->arena, cells[NAME], strlen(cells[NAME]));
    sample.plate =
        last_plate != NULL && *last_plate != '\'' && strcmp(last_plate, cells[PLATE]) == 0
            ? last_plate
            : ps_name_clean(&samples->arena, cells[PLATE], strlen(cells[PLATE]));
    if (sample.name == NULL || sample.plate == NULL) {
        return PS_NO_MEMORY(error);
    }
    PS_TRY(ps_samples_add(samples, sample, error));
    return ps_design_append(batch->design, reader->column, weight, error);
}

static poolsift_status start_reading(row_reader *reader, ps_batch *batch, poolsift_error *error)
{
    ps_samples_free(&batch->samples);
    batch->design->samples = 0;
    *reader = (row_reader){batch, ps_allocate(batch->design->pools, sizeof *reader->column)};
    return reader->column != NULL ? POOLSIFT_OK : PS_NO_MEMORY(error);
}

poolsift_status ps_samples_file_read_resaved(const char *path, ps_batch *batch,
                                             poolsift_error *error)
{
    static const char *const columns[COLUMNS] = {"sample", "source_plate", "source_well", "pools"};
    row_reader reader;
    PS_TRY(start_reading(&reader, batch, error));
    const poolsift_status status =
        ps_saved_table_read(path, columns, COLUMNS, take_row, &reader, error);
    free(reader.column);
    return status;
}

poolsift_status ps_samples_file_read_untouched(const char *path, ps_batch *batch,
                                               poolsift_error *error)
{
    row_reader reader;
    PS_TRY(start_reading(&reader, batch, error));
    const poolsift_status status = ps_own_csv_read(path, header, COLUMNS, take_row, &reader, error);
    free(reader.column);
    return status;
}
