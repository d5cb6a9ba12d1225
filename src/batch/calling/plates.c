#include "batch/calling/plates.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "batch/calling/keys.h"
#include "input/name_index.h"

typedef struct {
    ps_plate_claims *claims;
    const char *path;
    ps_name_index labels;
    uint32_t *plate_of_label;
    bool keyed; /* some row's key gives its plate */
    ps_notes *notes;
    poolsift_error *error;
} placer;

static bool has_result(const ps_result_row *row)
{
    return row->entry.reading.status != PS_READING_MISSING;
}

static poolsift_status find_label(placer *self, const ps_entry *entry, uint32_t **plate)
{
    const uint32_t known = self->labels.count;
    uint32_t label = 0;
    PS_TRY(ps_name_index_add(&self->labels, entry->plate != NULL ? entry->plate : "", 0, &label,
                             self->error));
    *plate = &self->plate_of_label[label];
    if (label == known) {
        **plate = PS_NO_PLATE;
    }
    return POOLSIFT_OK;
}

static void claim(ps_plate_claims *claims, uint32_t plate)
{
    if (claims->owners[plate] == 0) {
        claims->owners[plate] = claims->source;
    }
}

static poolsift_status learn_from_keys(placer *self, ps_result_rows rows)
{
    for (size_t i = 0; i < rows.count; i++) {
        const ps_result_row *row = &rows.items[i];
        if (row->plate == PS_NO_PLATE) {
            continue;
        }
        uint32_t *plate = NULL;
        PS_TRY(find_label(self, &row->entry, &plate));
        *plate = *plate == PS_NO_PLATE ? row->plate : *plate;
        self->keyed = true;
        if (has_result(row)) {
            claim(self->claims, row->plate);
        }
    }
    return POOLSIFT_OK;
}

/* Many instruments call every plate "Plate 1", so a number counts only while it is free. */
static uint32_t free_plate(const ps_plate_claims *claims, const char *label)
{
    const uint32_t plates = ps_stage_plates(claims->stage);
    uint64_t number = 0;
    if (label != NULL && ps_name_is_numbered(label, "|plate|pool plate|retest plate|p", &number) &&
        number >= 1 && number <= plates && claims->owners[number - 1] == 0) {
        return (uint32_t)number - 1;
    }
    uint32_t plate = 0;
    while (plate < plates && claims->owners[plate] != 0) {
        plate++;
    }
    return plate < plates ? plate : PS_NO_PLATE;
}

/* The 2 of "run7_Plate-02.csv" or "p2.csv". */
static bool find_plate_number(const char *path, uint64_t *number)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;
    const char *word = strcasestr(name, "plate");
    const char *digits =
        word != NULL ? word + strlen("plate") : name + (tolower((unsigned char)*name) == 'p');
    digits += strspn(digits, " _-#");
    const size_t length = strspn(digits, "0123456789");
    *number = strtoull(digits, NULL, 10);
    return length > 0 && (word != NULL || digits[length] == '.');
}

static poolsift_status check_file_order(placer *self, uint32_t plate)
{
    ps_plate_claims *claims = self->claims;
    const ps_plate_claims before = *claims;
    uint64_t number = 0;
    if (!find_plate_number(self->path, &number)) {
        return POOLSIFT_OK;
    }
    claims->numbered_path = self->path;
    claims->path_number = number;
    claims->path_plate = plate;
    if (before.numbered_path == NULL || number == before.path_number ||
        (number > before.path_number) == (plate > before.path_plate)) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(
        self->notes, self->error, PS_WARNING,
        "files out of order: %s is taken as %s plate %u and %s as plate %u, against the numbers in "
        "their names. Give the files in the order of their plates, or rename them",
        before.numbered_path, ps_stage_noun(claims->stage), before.path_plate + 1, self->path,
        plate + 1);
}

static poolsift_status claim_next(placer *self, const ps_entry *entry, uint32_t *plate)
{
    const ps_stage stage = self->claims->stage;
    const uint32_t plates = ps_stage_plates(stage);
    const char *label = entry->plate != NULL ? entry->plate : "";
    const char *gap = entry->plate != NULL ? ", plate " : "";
    *plate = free_plate(self->claims, entry->plate);
    if (*plate == PS_NO_PLATE) {
        return PS_BAD_INPUT(self->error, PS_AT(self->path, entry->line),
                            "give one set of results for each plate, and check that they are this "
                            "batch's",
                            "well %s%s%s is on one plate too many: the %ss fill %u plate%s",
                            ps_well_format(entry->well).text, gap, label, ps_stage_noun(stage),
                            plates, ps_plural(plates));
    }
    claim(self->claims, *plate);
    PS_TRY(check_file_order(self, *plate));
    return plates == 1
               ? POOLSIFT_OK
               : ps_notes_add(self->notes, self->error, PS_NOTE, "%s%s%s is taken as %s plate %u",
                              self->path, gap, label, ps_stage_noun(stage), *plate + 1);
}

static poolsift_status resolve_well(placer *self, ps_result_row *row)
{
    const ps_stage stage = self->claims->stage;
    const ps_layout *layout = &stage.batch->layout;
    const ps_entry *entry = &row->entry;
    uint32_t index = 0;
    if (!ps_plate_has(layout->plate, entry->well) && has_result(row)) {
        return PS_BAD_INPUT(
            self->error, PS_AT(self->path, entry->line),
            "check that these are this batch's results; for larger plates, plan "
            "with --plate",
            "well %s, with the result \"%s\", is not on this batch's %u-well plates",
            ps_well_format(entry->well).text, entry->text, ps_plate_wells(layout->plate));
    }
    row->kind = PS_ROW_STRAY;
    if (ps_layout_control(layout, entry->well) != PS_CONTROL_NONE) {
        row->kind = PS_ROW_CONTROL;
    } else if (ps_layout_index(layout, (ps_position){row->plate, entry->well}, &index) &&
               index < ps_stage_tests(stage)) {
        row->kind = PS_ROW_TEST;
        row->subject = stage.run != NULL ? stage.run->retests[index].sample : index;
        row->by_well = has_result(row) && entry->batch == NULL;
        self->claims->tests_by_well += row->by_well;
    }
    return POOLSIFT_OK;
}

/* In a file of named rows, the wells of the others serve only as controls, so it needs no plate. */
static bool needs_plate(const ps_result_row *row, bool named)
{
    return row->kind == PS_ROW_BY_WELL && !named;
}

static poolsift_status place_all(placer *self, ps_result_rows rows)
{
    PS_TRY(learn_from_keys(self, rows));
    bool named = false;
    for (size_t i = 0; i < rows.count; i++) {
        named |= rows.items[i].kind == PS_ROW_TEST && !self->keyed;
    }
    for (size_t i = 0; i < rows.count; i++) {
        ps_result_row *row = &rows.items[i];
        uint32_t *plate = NULL;
        PS_TRY(find_label(self, &row->entry, &plate));
        if (row->plate != PS_NO_PLATE) {
            /* Where one label spans plates, each plate's controls follow its pools. */
            *plate = row->plate;
            continue;
        }
        if (*plate == PS_NO_PLATE && needs_plate(row, named)) {
            PS_TRY(claim_next(self, &row->entry, plate));
        }
        row->plate = *plate != PS_NO_PLATE ? *plate : 0;
        if (row->kind == PS_ROW_BY_WELL) {
            PS_TRY(resolve_well(self, row));
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_place_rows(ps_plate_claims *claims, const char *path, ps_result_rows rows,
                              ps_notes *notes, poolsift_error *error)
{
    placer self = {.claims = claims, .path = path, .notes = notes, .error = error};
    claims->source++;
    claims->tests_by_well = 0;
    self.plate_of_label = ps_allocate(rows.count, sizeof *self.plate_of_label);
    const poolsift_status status =
        self.plate_of_label != NULL ? place_all(&self, rows) : PS_NO_MEMORY(error);
    free(self.plate_of_label);
    ps_name_index_free(&self.labels);
    return status;
}
