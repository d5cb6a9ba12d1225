#include "output/text_sheets.h"

#include "output/content/pool_sheets.h"
#include "output/content/run_sheets.h"
#include "output/text/text_medium.h"

poolsift_status ps_write_pool_sheets(FILE *stream, const ps_batch *batch, poolsift_error *error)
{
    ps_selection selection = ps_selection_whole(batch);
    selection.parts &= ~PS_PART_BIT(LABELS);
    ps_pool_sheets sheets = {0};
    poolsift_status status = ps_pool_sheets_prepare(&sheets, batch, selection, error);
    if (status == POOLSIFT_OK) {
        const ps_sheet sheet = ps_pool_sheets_sheet(&sheets);
        status = ps_text_write(stream, &sheet, error);
    }
    ps_pool_sheets_free(&sheets);
    return status;
}

poolsift_status ps_write_retest_sheet(FILE *stream, const ps_batch *batch, const ps_run *run,
                                      poolsift_error *error)
{
    const ps_run_sheets sheets = {.batch = batch, .run = run};
    const ps_sheet sheet = ps_retest_sheet(&sheets);
    return ps_text_write(stream, &sheet, error);
}
