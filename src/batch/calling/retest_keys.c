#include "batch/calling/keys.h"

#include "base/text.h"
#include "batch/listing.h"

typedef struct {
    ps_stage stage;
    const char *path;
    bool names_samples; /* some row names a sample of the batch */
    bool own_layout;    /* some sample stands elsewhere than the retest sheet says */
    uint32_t other_run; /* that the file was made for; 0 for none */
    ps_listing damaged; /* names that a spreadsheet has turned into numbers */
    ps_listing foreign; /* names that are no sample's, in a file that names none */
    poolsift_error *error;
} keyer;

/* On the first plate, which is the fullest. */
static bool is_retest_well(ps_stage stage, ps_well well)
{
    uint32_t index = 0;
    return ps_layout_index(&stage.batch->layout, (ps_position){0, well}, &index) &&
           index < stage.run->retest_count;
}

static bool is_control_well(ps_stage stage, ps_well well)
{
    return ps_layout_control(&stage.batch->layout, well) != PS_CONTROL_NONE;
}

static poolsift_status key_by_sample(keyer *self, ps_result_row *row, uint32_t sample)
{
    const ps_stage stage = self->stage;
    const ps_entry *entry = &row->entry;
    uint32_t index = 0;
    const bool listed = ps_run_find_retest(stage.run, sample, &index);
    const ps_position planned = ps_layout_position(&stage.batch->layout, index);
    self->names_samples = true;
    row->kind = PS_ROW_TEST;
    row->subject = sample;
    if (self->other_run != 0) {
        return POOLSIFT_OK;
    }
    if (listed && (!entry->has_well || ps_well_equal(entry->well, planned.well))) {
        row->plate = planned.plate;
        return POOLSIFT_OK;
    }
    self->own_layout |= listed;
    if (entry->has_well && !ps_well_equal(entry->well, stage.batch->samples.items[sample].well) &&
        (is_retest_well(stage, entry->well) || is_control_well(stage, entry->well))) {
        return PS_BAD_INPUT(self->error, PS_AT(self->path, entry->line),
                            "check that these are the newest decode's retests; if they were laid "
                            "out otherwise, give a table of samples and results with no wells",
                            "sample \"%s\" is said to be in well %s, which the retest sheet of run "
                            "%u gives to %s",
                            entry->sample, ps_well_format(entry->well).text, stage.run->number,
                            is_control_well(stage, entry->well) ? "a control" : "another sample");
    }
    return POOLSIFT_OK;
}

static poolsift_status key_named_row(keyer *self, ps_sample_finder *finder, ps_result_row *row)
{
    ps_entry *entry = &row->entry;
    uint32_t run = 0;
    PS_TRY(ps_entry_stamp(self->stage.batch, self->path, entry, &run, self->error));
    if (entry->pool != 0 && !row->keys_guessed) {
        return PS_BAD_INPUT(self->error, PS_AT(self->path, entry->line),
                            "give this file to poolsift decode; report takes the retests",
                            "this is the result of pool %u, not of a retest", entry->pool);
    }
    if (run != 0 && run != PS_NO_STAMP && run != self->stage.run->number) {
        self->other_run = run;
    }
    uint32_t sample = PS_NO_SAMPLE;
    if (entry->sample != NULL) {
        PS_TRY(ps_sample_find(finder, entry->sample, &sample, self->error));
    }
    /* With no header to say so, "S1" is a well only where it is no sample. */
    entry->has_well &= !row->keys_guessed || sample == PS_NO_SAMPLE;
    row->kind = PS_ROW_BY_WELL;
    return sample != PS_NO_SAMPLE ? key_by_sample(self, row, sample) : POOLSIFT_OK;
}

static poolsift_status refuse_name(const keyer *self, const ps_entry *entry)
{
    const ps_place place = PS_AT(self->path, entry->line);
    if (entry->sample == NULL) {
        return PS_BAD_INPUT(self->error, place, "name the sample in that row",
                            "the result \"%s\" has neither a sample nor a well of run %u",
                            entry->text, self->stage.run->number);
    }
    return PS_BAD_INPUT(self->error, place,
                        "check that these are this batch's retests, and spell each name as "
                        "samples.csv does",
                        "batch %s has no sample \"%s\"", self->stage.batch->id.text, entry->sample);
}

/* What an instrument's software calls a well that nobody has named. */
static bool is_placeholder(const char *name)
{
    uint64_t number = 0;
    ps_well well;
    return ps_well_parse(name, &well) ||
           ps_name_is_numbered(name, "sample|spl|sm|unknown|unk|un|retest|well|x|sample x",
                               &number);
}

/* A row in a retest well, under a name that is no sample's. */
static poolsift_status weigh_name(keyer *self, const ps_result_row *row)
{
    const ps_entry *entry = &row->entry;
    uint32_t run = 0;
    uint64_t pool = 0;
    double number = 0;
    PS_TRY(ps_entry_stamp(self->stage.batch, self->path, entry, &run, self->error));
    if (ps_name_is_numbered(entry->sample, "pool", &pool)) {
        return PS_BAD_INPUT(self->error, PS_AT(self->path, entry->line),
                            "give this file to poolsift decode; report takes the retests",
                            "this is the result of \"%s\", not of a retest", entry->sample);
    }
    const bool vouched = run == self->stage.run->number && ps_parse_number(entry->sample, &number);
    if (!vouched && (self->names_samples || run != PS_NO_STAMP)) {
        return refuse_name(self, entry);
    }
    if (row->role == 0 && (vouched || !is_placeholder(entry->sample))) {
        ps_listing_add(vouched ? &self->damaged : &self->foreign, "\"%s\"", entry->sample);
    }
    return POOLSIFT_OK;
}

static poolsift_status key_other_row(keyer *self, ps_result_row *row)
{
    const ps_entry *entry = &row->entry;
    if (entry->has_well && is_control_well(self->stage, entry->well)) {
        return POOLSIFT_OK;
    }
    if (!entry->has_well || self->other_run != 0) {
        row->kind = PS_ROW_STRAY;
        return entry->reading.status == PS_READING_MISSING ? POOLSIFT_OK : refuse_name(self, entry);
    }
    if (self->own_layout) {
        row->kind = PS_ROW_STRAY;
        return POOLSIFT_OK;
    }
    return entry->sample != NULL && is_retest_well(self->stage, entry->well) ? weigh_name(self, row)
                                                                             : POOLSIFT_OK;
}

static poolsift_status add_notes(const keyer *self, ps_notes *notes)
{
    if (self->other_run != 0) {
        PS_TRY(ps_notes_add(notes, self->error, PS_NOTE,
                            "%s was made for run %u, and this report is of run %u: its results are "
                            "matched by sample name, not by well",
                            self->path, self->other_run, self->stage.run->number));
    }
    if (self->damaged.count > 0) {
        PS_TRY(ps_notes_add(notes, self->error, PS_NOTE,
                            "a spreadsheet seems to have turned names in %s into numbers (%s): "
                            "those rows are matched by well",
                            self->path, ps_listing_format(&self->damaged).text));
    }
    if (self->foreign.count > 0) {
        PS_TRY(ps_notes_add(notes, self->error, PS_WARNING,
                            "%s names no sample of this batch, but %s. Its results are matched by "
                            "well: check that it is this batch's retest plate",
                            self->path, ps_listing_format(&self->foreign).text));
    }
    return POOLSIFT_OK;
}

poolsift_status ps_key_retests(ps_stage stage, ps_sample_finder *finder, const char *path,
                               ps_result_rows rows, ps_notes *notes, poolsift_error *error)
{
    keyer self = {.stage = stage, .path = path, .error = error};
    for (size_t i = 0; i < rows.count; i++) {
        PS_TRY(key_named_row(&self, finder, &rows.items[i]));
    }
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].kind == PS_ROW_BY_WELL) {
            PS_TRY(key_other_row(&self, &rows.items[i]));
        }
    }
    return add_notes(&self, notes);
}
