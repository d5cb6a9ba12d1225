#include "batch/pools_file.h"

#include "base/text.h"
#include "batch/saved_table.h"
#include "batch/sealed_ini.h"

poolsift_status ps_pools_file_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_batch *batch = content;
    fputs("pool,plate,well,size\n", stream);
    for (uint32_t pool = 0; pool < batch->design->pools; pool++) {
        const ps_position position = ps_layout_position(&batch->layout, pool);
        fprintf(stream, "%u,%u,%s,%u\n", pool + 1, position.plate + 1,
                ps_well_format(position.well).text, batch->pool_sizes[pool]);
    }
    return POOLSIFT_OK;
}

static void write_control_rows(FILE *stream, const ps_batch *batch, uint32_t plate)
{
    const ps_layout *layout = &batch->layout;
    for (uint32_t index = 0; index < ps_plate_wells(layout->plate); index++) {
        const ps_well well = ps_well_at(layout->plate, index);
        const ps_control control = ps_layout_control(layout, well);
        if (control != PS_CONTROL_NONE) {
            fprintf(stream, ",%s,,%u,%s,%s control\n", ps_well_format(well).text, plate + 1,
                    batch->id.text, ps_control_name(control));
        }
    }
}

poolsift_status ps_template_file_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_batch *batch = content;
    const uint32_t pools = batch->design->pools;
    fputs("pool,well,result,plate,batch,note\n", stream);
    for (uint32_t pool = 0; pool < pools; pool++) {
        const ps_position position = ps_layout_position(&batch->layout, pool);
        fprintf(stream, "%u,%s,,%u,%s,%s\n", pool + 1, ps_well_format(position.well).text,
                position.plate + 1, batch->id.text,
                batch->pool_sizes[pool] == 0 ? "empty pool" : "");
        if (pool + 1 == pools || (pool + 1) % batch->layout.open_count == 0) {
            write_control_rows(stream, batch, position.plate);
        }
    }
    return POOLSIFT_OK;
}

typedef struct {
    const ps_batch *batch;
    uint32_t next_pool;
} pool_checker;

static bool is_number(const char *text, uint32_t expected)
{
    uint64_t value = 0;
    return ps_parse_unsigned(text, &value) && value == expected;
}

static poolsift_status check_row(void *context, const char *const *cells, ps_place place,
                                 poolsift_error *error)
{
    pool_checker *checker = context;
    const ps_batch *batch = checker->batch;
    const uint32_t pool = checker->next_pool++;
    const ps_position position = ps_layout_position(&batch->layout, pool);
    ps_well well = {0};
    if (pool < batch->design->pools && is_number(cells[0], pool + 1) &&
        is_number(cells[1], position.plate + 1) && ps_well_parse(cells[2], &well) &&
        ps_well_equal(well, position.well) && is_number(cells[3], batch->pool_sizes[pool])) {
        return POOLSIFT_OK;
    }
    return PS_BAD_INPUT(error, place, NULL,
                        "the file was edited: \"%s,%s,%s,%s\" is not the row that was planned",
                        cells[0], cells[1], cells[2], cells[3]);
}

poolsift_status ps_pools_file_check(const char *path, const ps_batch *batch, poolsift_error *error)
{
    static const char *const columns[] = {"pool", "plate", "well", "size"};
    pool_checker checker = {.batch = batch};
    PS_TRY(ps_saved_table_read(path, columns, PS_COUNT(columns), check_row, &checker, error));
    if (checker.next_pool != batch->design->pools) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), PS_RESTORE_REMEDY,
                            "the file was cut short or edited: it has %u of the %u pools",
                            checker.next_pool, batch->design->pools);
    }
    return POOLSIFT_OK;
}
