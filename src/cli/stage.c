#include "cli/stage.h"

#include "batch/listing.h"
#include "cli/terminal.h"
#include "output/text_sheets.h"

poolsift_status ps_stage_call(const ps_invocation *invocation, ps_stage stage, ps_sources *sources,
                              ps_arena *arena, ps_pool_call **calls, ps_provenance *provenance)
{
    const ps_settings *settings = &invocation->settings;
    PS_TRY(ps_sources_load(invocation->arguments + 1, invocation->argument_count - 1, settings,
                           &stage.batch->layout, sources, &provenance->notes, invocation->error));
    return ps_call_stage(stage, sources, ps_setting_on(settings, PS_OPT_CONTROLS_CHECKED), arena,
                         calls, provenance, invocation->error);
}

void ps_stage_say_sources(const ps_invocation *invocation, const ps_provenance *provenance)
{
    ps_listing files = {0};
    for (size_t i = 0; i < provenance->input_count; i++) {
        ps_listing_add(&files, "%s", provenance->inputs[i]);
    }
    if (files.count > 0) {
        ps_say(invocation, "  From:     %s", ps_listing_format(&files).text);
    }
    ps_say(invocation, "  Rule:     %s", provenance->rule);
}

static poolsift_status write_retest_sheet(FILE *stream, const void *content, poolsift_error *error)
{
    const ps_record_view *view = content;
    return ps_write_retest_sheet(stream, view->batch, view->run, error);
}

static poolsift_status print_answer(const void *content, poolsift_error *error)
{
    const ps_record_view *view = content;
    PS_TRY(view->report != NULL ? ps_report_table_write(stdout, view, error)
                                : ps_retest_list_write(stdout, view, error));
    return ps_flush_output(error);
}

poolsift_status ps_stage_finish(ps_invocation *invocation, const ps_batch *batch, ps_run *run,
                                ps_report *report, const ps_sources *sources)
{
    poolsift_error *error = invocation->error;
    const ps_notes *notes = report != NULL ? &report->provenance.notes : &run->provenance.notes;
    PS_TRY(ps_notes_append(&invocation->notes, notes, error));
    if (ps_setting_on(&invocation->settings, PS_OPT_DRY_RUN)) {
        return print_answer(&(ps_record_view){batch, run, report}, error);
    }
    const ps_keeping keeping = {sources->files, sources->file_count, write_retest_sheet,
                                print_answer};
    return report != NULL ? ps_report_keep(batch, run, report, &keeping, error)
                          : ps_run_keep(batch, run, &keeping, error);
}
