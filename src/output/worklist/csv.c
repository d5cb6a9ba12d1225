/* Generic CSV, in microlitres, for a method that maps its columns: Hamilton, Biomek and others. */
#include "batch/csv_writer.h"
#include "output/worklist/format.h"

void ps_worklist_table_header(FILE *stream, const ps_worklist *worklist)
{
    (void)worklist;
    fputs("Source Plate Name,Source Well,Destination Plate Name,Destination Well,Transfer Volume\n",
          stream);
}

static void write_field(FILE *stream, const char *text)
{
    putc_unlocked(',', stream);
    fputs_unlocked(text, stream);
}

/* No fprintf: a million samples make hundreds of millions of rows. */
void ps_worklist_table_row(FILE *stream, const ps_worklist *worklist, const ps_stroke *stroke,
                           ps_volume unit)
{
    const ps_position target = ps_layout_position(&worklist->batch->layout, stroke->targets[0]);
    ps_csv_text(stream, worklist->source_labels[stroke->plate]);
    write_field(stream, ps_well_format(stroke->well).text);
    write_field(stream, worklist->target_labels[target.plate]);
    write_field(stream, ps_well_format(target.well).text);
    write_field(stream, ps_volume_number(stroke->volume, unit).text);
    putc_unlocked('\n', stream);
}

static poolsift_status prepare_csv(ps_worklist *worklist, ps_notes *notes, poolsift_error *error)
{
    const ps_dispenser unknown = {
        .name = "the robot",
        .step = 1,
        .least = 1,
        .most = worklist->volume.amount,
        .finer = "",
        .has_tips = true,
    };
    worklist->setup =
        "volumes are in microlitres; set the method to take a fresh tip for every row";
    PS_TRY(ps_worklist_fit(worklist, unknown, notes, error));
    return ps_worklist_check_deck(worklist, error);
}

static void write_csv_row(FILE *stream, const ps_worklist *worklist, const ps_stroke *stroke)
{
    ps_worklist_table_row(stream, worklist, stroke, PS_MICROLITRE);
}

const ps_worklist_format ps_worklist_csv = {
    .name = "csv",
    .labels = {.guarded = true},
    .prepare = prepare_csv,
    .begin = ps_worklist_table_header,
    .stroke = write_csv_row,
};
