#include "batch/staging.h"
#include "cli/open_batch.h"
#include "cli/sheet_selection.h"
#include "cli/sheet_target.h"
#include "cli/terminal.h"
#include "output/content/pool_sheets.h"
#include "output/content/run_sheets.h"
#include "output/text/text_medium.h"
#if POOLSIFT_WITH_PDF
#include "output/pdf/pdf_medium.h"
#endif

typedef struct {
    ps_invocation *invocation;
    ps_sheet_target target;
    ps_batch batch;
    ps_selection selection;
    ps_sheet sheet;
} print_job;

static poolsift_status write_sheet(FILE *stream, const void *content, poolsift_error *error)
{
    const print_job *job = content;
#if POOLSIFT_WITH_PDF
    if (!job->target.as_text) {
        return ps_pdf_write(stream, &job->sheet, &job->invocation->settings, &job->batch.samples,
                            &job->invocation->notes, error);
    }
#endif
    return ps_text_write(stream, &job->sheet, error);
}

static poolsift_status print(print_job *job, ps_sheet sheet)
{
    job->sheet = sheet;
    if (job->target.path == NULL) {
        return write_sheet(stdout, job, job->invocation->error);
    }
    PS_TRY(ps_file_replace(job->target.path, write_sheet, job, job->invocation->error));
    ps_say(job->invocation, "%s of batch %s: %s", sheet.title, sheet.batch_id, job->target.path);
    return POOLSIFT_OK;
}

/* Only the cover can tell the reader what is left out, so without one nothing is. */
static poolsift_status mention_left_out(ps_invocation *invocation, const ps_pool_sheets *sheets)
{
    static const char remedy[] = "give a --sample-range or a --pool-range, or else --all";
    for (ps_part part = PS_PART_COVER; part < PS_PART_COUNT; part++) {
        if ((sheets->left_out >> part & 1) == 0) {
            continue;
        }
        if (!ps_selection_has(&sheets->selection, PS_PART_COVER)) {
            return PS_BAD_INPUT(invocation->error, PS_NOWHERE, remedy,
                                "the part \"%s\" of this batch is very long", ps_part_name(part));
        }
        PS_TRY(ps_notes_add(&invocation->notes, invocation->error, PS_NOTE,
                            "the part \"%s\" is left out, for its length; %s", ps_part_name(part),
                            remedy));
    }
    return POOLSIFT_OK;
}

static poolsift_status print_pool_sheets(print_job *job)
{
    ps_pool_sheets sheets = {0};
    poolsift_status status =
        ps_pool_sheets_prepare(&sheets, &job->batch, job->selection, job->invocation->error);
    if (status == POOLSIFT_OK) {
        status = mention_left_out(job->invocation, &sheets);
    }
    if (status == POOLSIFT_OK) {
        status = print(job, ps_pool_sheets_sheet(&sheets));
    }
    ps_pool_sheets_free(&sheets);
    return status;
}

static poolsift_status print_run_sheets(print_job *job, bool final)
{
    ps_invocation *invocation = job->invocation;
    ps_run run = {0};
    ps_report report = {0};
    const ps_run_sheets sheets = {&job->batch, &run, &report, job->selection};
    poolsift_status status = ps_run_open_newest(&job->batch, &run, invocation->error);
    if (status == POOLSIFT_OK && final) {
        status = ps_report_open_newest(&job->batch, &run, &report, invocation->error);
    }
    if (status == POOLSIFT_OK &&
        !ps_run_sheets_hold(&sheets, final ? job->batch.design->samples : run.retest_count)) {
        status = ps_notes_add(&invocation->notes, invocation->error, PS_NOTE,
                              "the list of samples is left out, for its length; add --all");
    }
    if (status == POOLSIFT_OK) {
        status = print(job, final ? ps_report_sheet(&sheets) : ps_retest_sheet(&sheets));
    }
    ps_report_free(&report);
    ps_run_free(&run);
    return status;
}

static poolsift_status run_job(print_job *job)
{
    ps_invocation *invocation = job->invocation;
    const ps_settings *settings = &invocation->settings;
    PS_TRY(ps_sheet_target_from_settings(settings, &job->target, invocation->error));
    if (!POOLSIFT_WITH_PDF && !job->target.as_text) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE,
                            "print with --text, or install libpango1.0-dev and libzint-dev and "
                            "build with -DPOOLSIFT_PDF=ON",
                            "this poolsift was built without PDF support (cairo, pango, libzint)");
    }
    PS_TRY(ps_open_batch(invocation, &job->batch));
    PS_TRY(ps_selection_from_settings(settings, &job->batch, job->target.as_text, &job->selection,
                                      invocation->error));
    const bool final = ps_setting_on(settings, PS_OPT_REPORT);
    return final || ps_setting_on(settings, PS_OPT_RETESTS) ? print_run_sheets(job, final)
                                                            : print_pool_sheets(job);
}

static poolsift_status run_sheets(ps_invocation *invocation)
{
    print_job job = {.invocation = invocation};
    const poolsift_status status = run_job(&job);
    ps_batch_free(&job.batch);
    return status;
}

const ps_command ps_command_sheets = {
    .name = "sheets",
    .summary = "print pool sheets, labels, the retest sheet or the final report",
    .usage = "BATCH [--retests | --report] -o FILE.pdf\n"
             "BATCH [--retests | --report] --text [-o FILE.txt]",
    .least_arguments = 1,
    .most_arguments = 1,
    .sections = PS_SECTION_BIT(SHEETS),
    .options = PS_OPTIONS(PS_OPT_CONFIG, PS_OPT_OUTPUT, PS_OPT_RETESTS, PS_OPT_REPORT, PS_OPT_TEXT,
                          PS_OPT_PARTS, PS_OPT_SAMPLE_RANGE, PS_OPT_POOL_RANGE, PS_OPT_ALL,
                          PS_OPT_LABEL_SKIP),
    .run = run_sheets,
};
