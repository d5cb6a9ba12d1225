#include "batch/runs/store.h"

#include <ctype.h>
#include <string.h>

#include "batch/runs/calls_file.h"
#include "batch/runs/log_file.h"
#include "batch/runs/seal_file.h"
#include "batch/runs/shelf.h"

static ps_shelf runs_of(const ps_batch *batch)
{
    return (ps_shelf){batch->path, "runs"};
}

static ps_shelf reports_in(const ps_path *run_folder)
{
    return (ps_shelf){run_folder->text, "reports"};
}

poolsift_status ps_record_path(const ps_record_view *view, const char *file, ps_path *path,
                               poolsift_error *error)
{
    PS_TRY(ps_shelf_path(runs_of(view->batch), view->run->number, path, error));
    if (view->report != NULL) {
        const ps_path run_folder = *path;
        PS_TRY(ps_shelf_path(reports_in(&run_folder), view->report->number, path, error));
    }
    const ps_path folder = *path;
    return file != NULL ? ps_path_join(path, folder.text, file, error) : POOLSIFT_OK;
}

typedef struct {
    ps_record_view view;
    const ps_keeping *keeping;
} new_record;

static poolsift_status write_bytes(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_bytes *bytes = content;
    fwrite(bytes->data, 1, bytes->size, stream);
    return POOLSIFT_OK;
}

ps_input_name ps_input_name_of(const char *path, size_t index)
{
    enum {
        LONGEST_NAME = 100
    };
    const char *slash = strrchr(path, '/');
    const char *own = slash != NULL ? slash + 1 : path;
    own += strlen(own) - PS_MIN(strlen(own), LONGEST_NAME);
    ps_input_name name;
    snprintf(name.text, sizeof name.text, "input-%zu-%.100s", index + 1, own);
    for (char *letter = name.text; *letter != '\0'; letter++) {
        if (!isalnum((unsigned char)*letter) && *letter != '.' && *letter != '-') {
            *letter = '_';
        }
    }
    return name;
}

static poolsift_status fill(ps_staging *staging, const void *content, poolsift_error *error)
{
    const new_record *record = content;
    const ps_record_view *view = &record->view;
    for (size_t i = 0; i < record->keeping->input_count; i++) {
        const ps_results *input = &record->keeping->inputs[i];
        PS_TRY(ps_staging_write(staging, ps_input_name_of(input->path, i).text, write_bytes,
                                &input->bytes, error));
    }
    PS_TRY(ps_staging_write(staging, PS_SEAL_FILE, ps_seal_file_write, view, error));
    PS_TRY(ps_staging_write(staging, PS_CALLS_FILE, ps_calls_file_write, view, error));
    PS_TRY(ps_staging_write(
        staging, PS_LOG_FILE, ps_log_file_write,
        view->report != NULL ? &view->report->provenance : &view->run->provenance, error));
    if (view->report != NULL) {
        return ps_staging_write(staging, PS_REPORT_FILE, ps_report_table_write, view, error);
    }
    PS_TRY(ps_staging_write(staging, PS_RETEST_LIST_FILE, ps_retest_list_write, view, error));
    PS_TRY(
        ps_staging_write(staging, PS_RETEST_TEMPLATE_FILE, ps_retest_template_write, view, error));
    return ps_staging_write(staging, PS_RETEST_SHEET_FILE, record->keeping->retest_sheet, view,
                            error);
}

static poolsift_status announce(const void *content, poolsift_error *error)
{
    const new_record *record = content;
    return record->keeping->announce(&record->view, error);
}

poolsift_status ps_run_keep(const ps_batch *batch, ps_run *run, const ps_keeping *keeping,
                            poolsift_error *error)
{
    const new_record content = {{batch, run, NULL}, keeping};
    return ps_shelf_add(runs_of(batch), &(ps_record){fill, announce, &content}, &run->number,
                        error);
}

poolsift_status ps_report_keep(const ps_batch *batch, const ps_run *run, ps_report *report,
                               const ps_keeping *keeping, poolsift_error *error)
{
    const new_record content = {{batch, run, report}, keeping};
    ps_path run_folder;
    PS_TRY(ps_shelf_path(runs_of(batch), run->number, &run_folder, error));
    return ps_shelf_add(reports_in(&run_folder), &(ps_record){fill, announce, &content},
                        &report->number, error);
}

static poolsift_status read_calls(const ps_record_view *view, ps_arena *arena, ps_pool_call **calls,
                                  poolsift_error *error)
{
    const poolsift_design *design = view->batch->design;
    const uint32_t count = view->report != NULL ? design->samples : design->pools;
    ps_path path;
    PS_TRY(ps_record_path(view, PS_CALLS_FILE, &path, error));
    *calls = ps_arena_allocate(arena, count, sizeof **calls);
    if (*calls == NULL) {
        return PS_NO_MEMORY(error);
    }
    return ps_calls_file_read(path.text, view->report != NULL ? "number" : "pool", *calls, count,
                              error);
}

static poolsift_status read_log(const ps_record_view *view, ps_arena *arena,
                                ps_provenance *provenance, poolsift_error *error)
{
    ps_path path;
    PS_TRY(ps_record_path(view, PS_LOG_FILE, &path, error));
    return ps_log_file_read(path.text, provenance, arena, error);
}

static poolsift_status open_run(const ps_batch *batch, uint32_t number, ps_run *run,
                                poolsift_error *error)
{
    const ps_record_view view = {batch, run, NULL};
    ps_path folder;
    ps_seal seal = {0};
    run->number = number;
    PS_TRY(ps_record_path(&view, NULL, &folder, error));
    PS_TRY(ps_seal_file_read(folder.text, &view, &seal, error));
    PS_TRY(read_calls(&view, &run->arena, &run->calls, error));
    PS_TRY(read_log(&view, &run->arena, &run->provenance, error));
    run->provenance.in_doubt = seal.in_doubt;
    run->provenance.cutoff = seal.cutoff;
    PS_TRY(ps_run_decode(batch, run, error));
    return ps_seal_check(&seal, folder.text, &view, error);
}

poolsift_status ps_run_open_newest(const ps_batch *batch, ps_run *run, poolsift_error *error)
{
    uint32_t number = 0;
    PS_TRY(ps_shelf_newest(runs_of(batch), &number, error));
    if (number == 0) {
        return PS_BAD_INPUT(error, PS_AT(batch->path, 0),
                            "first run poolsift decode BATCH RESULTS, without --dry-run",
                            "this batch has not been decoded");
    }
    return open_run(batch, number, run, error);
}

poolsift_status ps_report_newest(const ps_batch *batch, const ps_run *run, uint32_t *number,
                                 poolsift_error *error)
{
    ps_path folder;
    PS_TRY(ps_shelf_path(runs_of(batch), run->number, &folder, error));
    return ps_shelf_newest(reports_in(&folder), number, error);
}

poolsift_status ps_report_open_newest(const ps_batch *batch, const ps_run *run, ps_report *report,
                                      poolsift_error *error)
{
    uint32_t number = 0;
    PS_TRY(ps_report_newest(batch, run, &number, error));
    if (number == 0) {
        ps_path folder;
        PS_TRY(ps_shelf_path(runs_of(batch), run->number, &folder, error));
        return PS_BAD_INPUT(error, PS_AT(folder.text, 0),
                            "first run poolsift report BATCH RETEST_RESULTS, without --dry-run",
                            "the newest decode has no report");
    }
    return ps_report_open(batch, run, number, report, error);
}

poolsift_status ps_report_open(const ps_batch *batch, const ps_run *run, uint32_t number,
                               ps_report *report, poolsift_error *error)
{
    const ps_record_view view = {batch, run, report};
    ps_path folder;
    ps_seal seal = {0};
    report->number = number;
    PS_TRY(ps_record_path(&view, NULL, &folder, error));
    PS_TRY(ps_seal_file_read(folder.text, &view, &seal, error));
    if (!seal.one_stage) {
        PS_TRY(read_calls(&view, &report->arena, &report->retests, error));
    }
    PS_TRY(read_log(&view, &report->arena, &report->provenance, error));
    report->provenance.in_doubt = seal.in_doubt;
    PS_TRY(ps_report_conclude(batch, run, report, error));
    return ps_seal_check(&seal, folder.text, &view, error);
}
