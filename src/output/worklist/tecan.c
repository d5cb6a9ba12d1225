/* Tecan .gwl: ASCII records, split at semicolons with no quoting. A record that starts with B can
 * run a program, so no outside text may hold a semicolon or a line break. */
#include <string.h>

#include "input/option_value.h"
#include "input/volume_settings.h"
#include "lab/names.h"
#include "output/worklist/format.h"

enum {
    LONGEST_FIELD = 32
};

/* The range hangs on the tips that are fitted, so --min-stroke and --max-stroke replace these. */
#define USUAL_LEAST (500 * PS_NANOLITRE)
#define USUAL_MOST (200 * PS_MICROLITRE)
#define STEP (10 * PS_NANOLITRE)

/* These must match a name in the robot's own database, so they are refused, never rewritten. */
static poolsift_status check_field(const ps_settings *settings, ps_option_id id,
                                   poolsift_error *error)
{
    const char *text = ps_setting_text(settings, id);
    if (text == NULL) {
        return POOLSIFT_OK;
    }
    size_t length = 0;
    while (text[length] >= ' ' && text[length] <= '~' && text[length] != ';') {
        length++;
    }
    if (text[length] == '\0' && length <= LONGEST_FIELD && !ps_name_needs_guard(text)) {
        return POOLSIFT_OK;
    }
    const ps_place place = ps_setting_place(settings, id);
    return PS_BAD_INPUT(error, place,
                        "use a name of at most 32 ASCII characters, with no semicolon and no "
                        "leading =, +, - or @",
                        "%s is \"%s\", which a Tecan worklist cannot hold",
                        ps_option_spelling(id, place).text, text);
}

static poolsift_status fit_arm(ps_worklist *worklist, ps_notes *notes, poolsift_error *error)
{
    const ps_settings *settings = worklist->settings;
    const bool least_given = ps_setting_given(settings, PS_OPT_MIN_STROKE);
    const bool only_defaults_clash =
        !least_given && !worklist->volume.given && worklist->volume.amount < USUAL_LEAST;
    const ps_dispenser arm = {
        .name = "a Tecan",
        .step = STEP,
        .least = least_given || only_defaults_clash ? STEP : USUAL_LEAST,
        .most = ps_setting_volume(settings, PS_OPT_MAX_STROKE, USUAL_MOST).amount,
        .finer = least_given ? "" : ", or give the least that your tips can do with --min-stroke",
        .has_tips = true,
        .shares_tips = true,
    };
    if (only_defaults_clash) {
        PS_TRY(ps_notes_add(notes, error, PS_NOTE,
                            "a transfer of %s is below the %s that most Tecan tips dispense well; "
                            "set --%s, or --min-stroke if yours can do it",
                            ps_volume_format_stated(worklist->volume).text,
                            ps_volume_format(USUAL_LEAST).text,
                            ps_option_get(worklist->volume_option)->flag));
    }
    return ps_worklist_fit(worklist, arm, notes, error);
}

static poolsift_status prepare_tecan(ps_worklist *worklist, ps_notes *notes, poolsift_error *error)
{
    PS_TRY(check_field(worklist->settings, PS_OPT_SOURCE_LABWARE, error));
    PS_TRY(check_field(worklist->settings, PS_OPT_POOL_LABWARE, error));
    PS_TRY(check_field(worklist->settings, PS_OPT_LIQUID_CLASS, error));
    PS_TRY(fit_arm(worklist, notes, error));
    worklist->setup = "label the racks with the plates' names, and use disposable tips: fixed "
                      "ones are only washed";
    return ps_worklist_check_deck(worklist, error);
}

static const char *text_or_blank(const ps_settings *settings, ps_option_id id)
{
    const char *text = ps_setting_text(settings, id);
    return text != NULL ? text : "";
}

/* A;RackLabel;RackID;RackType;Position;TubeID;Volume;LiquidClass;TipType;TipMask;ForcedRackType */
static void write_record(FILE *stream, const ps_settings *settings, char kind, const char *label,
                         uint32_t well_index, ps_volume volume)
{
    fprintf(stream, "%c;%s;;%s;%u;;%s;%s;;;\r\n", kind, label,
            text_or_blank(settings, kind == 'A' ? PS_OPT_SOURCE_LABWARE : PS_OPT_POOL_LABWARE),
            well_index + 1, ps_volume_number(volume, PS_MICROLITRE).text,
            text_or_blank(settings, PS_OPT_LIQUID_CLASS));
}

static void write_tecan_stroke(FILE *stream, const ps_worklist *worklist, const ps_stroke *stroke)
{
    const ps_batch *batch = worklist->batch;
    write_record(stream, worklist->settings, 'A', worklist->source_labels[stroke->plate],
                 ps_well_index(batch->source_plate, stroke->well),
                 stroke->volume * stroke->target_count);
    for (uint32_t i = 0; i < stroke->target_count; i++) {
        const ps_position target = ps_layout_position(&batch->layout, stroke->targets[i]);
        write_record(stream, worklist->settings, 'D', worklist->target_labels[target.plate],
                     ps_well_index(batch->layout.plate, target.well), stroke->volume);
    }
    fputs("W;\r\n", stream);
}

const ps_worklist_format ps_worklist_tecan = {
    .name = "tecan",
    .labels = {.plain = true, .longest = LONGEST_FIELD},
    .prepare = prepare_tecan,
    .stroke = write_tecan_stroke,
};
