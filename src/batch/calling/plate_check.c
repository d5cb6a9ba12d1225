#include "batch/calling/plate_check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "batch/calling/copies.h"
#include "batch/calling/cutoff_check.h"
#include "batch/listing.h"
#include "lab/controls.h"

typedef struct {
    const ps_judge *judge;
    const ps_source *source;
    ps_result_rows rows;
    bool only_words; /* so it needs no cut-off */
    bool waived;     /* it does without the batch's controls */
    char name[48];   /* "pool plate 1" */
} plate_at_hand;

typedef struct {
    bool control_rows;
    bool control_results;
    bool numbers;
    bool out_of_range;
    bool measured_by_well; /* as an instrument's export is, which would show the controls */
} plate_survey;

static plate_survey survey_of(ps_result_rows rows)
{
    plate_survey survey = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const ps_result_row *row = &rows.items[i];
        const ps_reading_status status = row->entry.reading.status;
        const bool measured = status == PS_READING_NUMBER || status == PS_READING_NO_SIGNAL;
        survey.control_rows |= row->kind == PS_ROW_CONTROL;
        survey.control_results |= row->kind == PS_ROW_CONTROL && status != PS_READING_MISSING;
        survey.numbers |= measured;
        survey.out_of_range |= status == PS_READING_OVER || status == PS_READING_UNDER;
        survey.measured_by_well |= measured && row->entry.has_well && row->entry.pool == 0;
    }
    return survey;
}

/* A table by pool or by sample has no place for controls, and so cannot be failed for them. */
static bool does_without_controls(const ps_judge *judge, plate_survey survey)
{
    const bool needed = judge->rule->subtract_blank || judge->rule->formula.factor != 0;
    return !survey.control_results && !(needed && survey.numbers) &&
           (judge->controls_checked || (!survey.control_rows && !survey.measured_by_well));
}

static poolsift_status tell_unchecked(const plate_at_hand *plate)
{
    const ps_judge *judge = plate->judge;
    return ps_notes_add(judge->notes, judge->error, judge->controls_checked ? PS_NOTE : PS_WARNING,
                        "%s has no controls for %s%s", plate->source->file->path, plate->name,
                        judge->controls_checked
                            ? "; the operator has checked them"
                            : ", so they were not checked. If one failed, no negative result of "
                              "that plate stands. Add their rows, as the template has them, or "
                              "check them yourself and add --controls-checked");
}

typedef struct {
    char text[32];
} reading_text;

static reading_text text_of(ps_reading reading)
{
    reading_text shown;
    if (reading.status == PS_READING_NUMBER) {
        snprintf(shown.text, sizeof shown.text, "%g", reading.value);
    } else {
        snprintf(shown.text, sizeof shown.text, "%s", ps_reading_status_name(reading.status));
    }
    return shown;
}

static poolsift_status record_controls(const plate_at_hand *plate, uint32_t target,
                                       const ps_control_reading *readings, size_t count)
{
    const ps_judge *judge = plate->judge;
    const bool several = plate->source->target_count > 1;
    ps_listing wells = {0};
    for (size_t i = 0; i < count; i++) {
        ps_listing_add(
            &wells, "%s control %s = %s",
            ps_control_name(ps_layout_control(&judge->stage.batch->layout, readings[i].well)),
            ps_well_format(readings[i].well).text, text_of(readings[i].reading).text);
    }
    return count == 0 ? POOLSIFT_OK
                      : ps_notes_add(judge->controls, judge->error, PS_NOTE, "%s%s%s: %s",
                                     plate->name, several ? ", " : "",
                                     several ? plate->source->targets[target]->label : "",
                                     ps_listing_format(&wells).text);
}

static poolsift_status tell_failure(const plate_at_hand *plate, uint32_t target,
                                    const ps_control_verdict *verdict)
{
    const ps_judge *judge = plate->judge;
    const ps_reading reading = verdict->culprit.reading;
    const ps_control kind = ps_layout_control(&judge->stage.batch->layout, verdict->culprit.well);
    char fault[48] = "is outside its limits";
    if (verdict->fault == PS_CONTROL_UNREAD) {
        snprintf(fault, sizeof fault, "has no result that can be used");
    } else if (verdict->fault == PS_CONTROL_WRONG_CALL) {
        snprintf(fault, sizeof fault, "is called %s", ps_call_name(verdict->call));
    }
    const bool several = plate->source->target_count > 1;
    return ps_notes_add(
        judge->notes, judge->error, PS_WARNING,
        "control failed on %s: the %s control in %s %s (%s%s%s, in %s). That plate clears no one; "
        "%s",
        plate->name, ps_control_name(kind), ps_well_format(verdict->culprit.well).text, fault,
        several ? plate->source->targets[target]->label : "", several ? ": " : "",
        text_of(reading).text, plate->source->file->path,
        reading.status == PS_READING_MISSING ? "add the control's result, or run the plate again"
                                             : "run it again, and use the new results");
}

static poolsift_status tell_scale(const plate_at_hand *plate, ps_scale scale)
{
    const ps_judge *judge = plate->judge;
    const ps_rule *rule = judge->rule;
    char blank[48] = "";
    if (rule->subtract_blank) {
        snprintf(blank, sizeof blank, ", after a blank of %g", scale.blank);
    }
    const bool derived = rule->subtract_blank || rule->formula.factor != 0;
    return derived && !isnan(scale.blank + scale.cutoff)
               ? ps_notes_add(judge->notes, judge->error, PS_NOTE, "the cut-off of %s is %g%s",
                              plate->name, scale.cutoff, blank)
               : POOLSIFT_OK;
}

static poolsift_status tell_outlier(const plate_at_hand *plate, const ps_outlier *outlier,
                                    ps_scale scale, bool fails)
{
    const ps_judge *judge = plate->judge;
    return ps_notes_add(
        judge->notes, judge->error, PS_WARNING,
        "%s on %s: the negative control in %s (%g, in %s) is far from the plate's background of "
        "%g, and moves the cut-off from %g to %g. %s; run it again, and use the new results%s",
        fails ? "control failed" : "outlying negative control", plate->name,
        ps_well_format(outlier->control.well).text, outlier->control.reading.value,
        plate->source->file->path, outlier->background, outlier->without.scale.cutoff, scale.cutoff,
        fails ? "That plate clears no one" : "Weak positives on that plate may have been cleared",
        fails
            ? ""
            : (judge->rule->kind == PS_RULE_ABOVE
                   ? ". If your kit allows this value, give its limit as --negative-control-max"
                   : ". If your kit allows this value, give its limit as --negative-control-min"));
}

static size_t gather_controls(ps_result_rows rows, uint32_t target, ps_control_reading *readings)
{
    size_t count = 0;
    for (const ps_result_row *row = rows.items; row < rows.items + rows.count; row++) {
        if (row->kind == PS_ROW_CONTROL && row->role == target) {
            readings[count++] = (ps_control_reading){row->entry.well, row->entry.reading};
        }
    }
    return count;
}

static poolsift_status check_target(const plate_at_hand *plate, uint32_t target,
                                    ps_control_reading *readings, ps_plate_verdict *verdict)
{
    const ps_judge *judge = plate->judge;
    const ps_layout *layout = &judge->stage.batch->layout;
    const size_t count = gather_controls(plate->rows, target, readings);
    PS_TRY(record_controls(plate, target, readings, count));
    const ps_rule words = ps_rule_plain(PS_RULE_WORDS, 0);
    const ps_control_verdict found =
        ps_controls_judge(plate->only_words ? &words : judge->rule, layout, readings, count);
    verdict->scales[target] = found.scale;
    if (judge->stage.run != NULL) {
        verdict->decode_scales[target] =
            ps_controls_judge(&judge->stage.run->provenance.cutoff, layout, readings, count).scale;
    }
    if (!plate->only_words) {
        PS_TRY(tell_scale(plate, found.scale));
    }
    if (plate->waived || verdict->failed) {
        return POOLSIFT_OK;
    }
    ps_outlier outlier;
    PS_TRY(ps_find_outlier(judge, plate->rows, target, readings, count, &outlier));
    verdict->failed = found.fault != PS_CONTROL_GOOD;
    *judge->failed_plates += verdict->failed;
    if (outlier.found && (!verdict->failed || outlier.without.fault == PS_CONTROL_GOOD)) {
        return tell_outlier(plate, &outlier, found.scale, verdict->failed);
    }
    return verdict->failed ? tell_failure(plate, target, &found) : POOLSIFT_OK;
}

static poolsift_status check_controls(const plate_at_hand *plate, ps_control_reading *readings,
                                      ps_plate_verdict *verdict)
{
    for (uint32_t target = 0; target < plate->source->target_count; target++) {
        PS_TRY(check_target(plate, target, readings, verdict));
    }
    return plate->waived && !plate->source->is_report ? tell_unchecked(plate) : POOLSIFT_OK;
}

static bool is_positive(const ps_rule *rule, const ps_plate_verdict *verdict,
                        const ps_result_row *row)
{
    const ps_reading reading = row->entry.reading;
    return row->role != PS_INTERNAL_ROLE &&
           (row->kind == PS_ROW_TEST || !ps_rule_mistakes_emptiness(rule, reading)) &&
           ps_rule_call(rule, verdict->scales[row->role], reading) == POOLSIFT_CALL_POSITIVE;
}

/* A plate that was turned round, or filled along its rows, can look wholly negative while its
 * positives stand in wells that should be empty. One such well may be a control of the lab's own,
 * but a retest that someone has called positive is a sample's. */
static poolsift_status check_strays(const plate_at_hand *plate, const ps_plate_verdict *verdict)
{
    const ps_judge *judge = plate->judge;
    ps_listing wells = {0};
    const ps_entry *last = NULL;
    bool any_positive = false;
    bool called_retest = false;
    const ps_plate_shape shape = judge->stage.batch->layout.plate;
    bool positive_wells[PS_MAX_PLATE_WELLS] = {false};
    for (size_t i = 0; i < plate->rows.count; i++) {
        const ps_result_row *row = &plate->rows.items[i];
        const bool positive = is_positive(judge->rule, verdict, row);
        any_positive |= positive && row->kind == PS_ROW_TEST;
        if (positive && row->kind == PS_ROW_STRAY &&
            (last == NULL || !ps_well_equal(last->well, row->entry.well))) {
            last = &row->entry;
            if (last->has_well && ps_plate_has(shape, last->well)) {
                positive_wells[ps_well_index(shape, last->well)] = true;
            }
            called_retest |=
                judge->stage.run != NULL &&
                (last->reading.status == PS_READING_POSITIVE || judge->rule->kind == PS_RULE_WORDS);
            ps_listing_add(&wells, "%s", ps_well_format(last->well).text);
        }
    }
    if (wells.count == 0) {
        return POOLSIFT_OK;
    }
    if (ps_strays_follow_pools(judge->stage, plate->rows, positive_wells)) {
        return ps_notes_add(judge->notes, judge->error, PS_WARNING,
                            "%u positive wells of %s should hold no retest (%s), and stand where "
                            "the pools were positive. Check that %s is not the pools' plate",
                            wells.count, plate->name, ps_listing_format(&wells).text,
                            plate->source->file->path);
    }
    const bool alarming = called_retest || (!any_positive && wells.count > 1);
    return ps_notes_add(judge->notes, judge->error, alarming ? PS_WARNING : PS_NOTE,
                        "%u positive well%s of %s should hold no %s (%s), and did not count%s",
                        wells.count, ps_plural(wells.count), plate->name,
                        ps_stage_noun(judge->stage), ps_listing_format(&wells).text,
                        alarming ? ". Check that the plate is this batch's, the right way round, "
                                   "and filled as its sheet says"
                                 : "");
}

poolsift_status ps_check_plate(const ps_judge *judge, const ps_source *source, ps_result_rows rows,
                               ps_plate_verdict *verdict)
{
    plate_at_hand plate = {.judge = judge, .source = source, .rows = rows};
    snprintf(plate.name, sizeof plate.name, "%s plate %u", ps_stage_noun(judge->stage),
             rows.items[0].plate + 1);
    const ps_layout *layout = &judge->stage.batch->layout;
    const plate_survey survey = survey_of(rows);
    plate.only_words = !survey.numbers && !survey.out_of_range;
    plate.waived =
        layout->open_count < ps_plate_wells(layout->plate) && does_without_controls(judge, survey);
    *verdict = (ps_plate_verdict){0};
    ps_control_reading *readings = ps_allocate(rows.count, sizeof *readings);
    if (readings == NULL) {
        return PS_NO_MEMORY(judge->error);
    }
    const poolsift_status status = check_controls(&plate, readings, verdict);
    free(readings);
    PS_TRY(status);
    return check_strays(&plate, verdict);
}
