#include "batch/runs/tables.h"

#include "batch/csv_writer.h"

poolsift_status ps_retest_list_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_record_view *view = content;
    fputs("sample,source_plate,source_well,retest_well,reason,retest_plate\n", stream);
    for (uint32_t i = 0; i < view->run->retest_count; i++) {
        const ps_retest retest = view->run->retests[i];
        const ps_sample *sample = &view->batch->samples.items[retest.sample];
        const ps_position position = ps_layout_position(&view->batch->layout, i);
        ps_csv_text(stream, sample->name);
        putc_unlocked(',', stream);
        ps_csv_text(stream, sample->plate);
        fprintf(stream, ",%s,%s,%s,%u\n", ps_well_format(sample->well).text,
                ps_well_format(position.well).text,
                retest.reason == POOLSIFT_COVERED ? "covered" : "near_miss", position.plate + 1);
    }
    return POOLSIFT_OK;
}

static void write_template_place(FILE *stream, const ps_record_view *view, ps_position position)
{
    fprintf(stream, ",%s,,%u,%s/%03u,", ps_well_format(position.well).text, position.plate + 1,
            view->batch->id.text, view->run->number);
}

static void write_template_controls(FILE *stream, const ps_record_view *view, uint32_t plate)
{
    const ps_layout *layout = &view->batch->layout;
    for (uint32_t index = 0; index < ps_plate_wells(layout->plate); index++) {
        const ps_position position = {plate, ps_well_at(layout->plate, index)};
        const ps_control control = ps_layout_control(layout, position.well);
        if (control != PS_CONTROL_NONE) {
            write_template_place(stream, view, position);
            fprintf(stream, "%s control\n", ps_control_name(control));
        }
    }
}

poolsift_status ps_retest_template_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_record_view *view = content;
    const ps_layout *layout = &view->batch->layout;
    const uint32_t count = view->run->retest_count;
    fputs("sample,retest_well,result,retest_plate,batch,note\n", stream);
    for (uint32_t i = 0; i < count; i++) {
        const ps_position position = ps_layout_position(layout, i);
        ps_csv_text(stream, view->batch->samples.items[view->run->retests[i].sample].name);
        write_template_place(stream, view, position);
        putc_unlocked('\n', stream);
        if (i + 1 == count || (i + 1) % layout->open_count == 0) {
            write_template_controls(stream, view, position.plate);
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_report_table_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    static const char *const results[] = {[POOLSIFT_UNRESOLVED] = ",unresolved,",
                                          [POOLSIFT_NEGATIVE] = ",negative,",
                                          [POOLSIFT_POSITIVE] = ",positive,"};
    const ps_record_view *view = content;
    fputs("sample,result,basis\n", stream);
    for (uint32_t sample = 0; sample < view->batch->design->samples; sample++) {
        const ps_sample_result *result = &view->report->samples[sample];
        ps_csv_text(stream, view->batch->samples.items[sample].name);
        fputs_unlocked(results[result->result], stream);
        fputs_unlocked(result->basis, stream);
        putc_unlocked('\n', stream);
    }
    return POOLSIFT_OK;
}
