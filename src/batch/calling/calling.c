#include "batch/calling/calling.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "batch/calling/fit.h"
#include "batch/calling/judge.h"
#include "batch/calling/keys.h"
#include "batch/calling/plates.h"
#include "batch/listing.h"
#include "batch/runs/history.h"

typedef struct {
    ps_judge judge;
    ps_plate_claims claims;
    ps_sample_finder finder;
} caller;

static void add_rows(ps_result_rows *rows, const ps_source *source, const ps_read *read,
                     uint32_t role)
{
    for (size_t i = 0; read != NULL && i < read->count; i++) {
        ps_result_row row = {.entry = read->entries[i],
                             .order = rows->count,
                             .keys_guessed = read->keys_guessed,
                             .role = role,
                             .plate = PS_NO_PLATE};
        ps_reading *reading = &row.entry.reading;
        if (reading->status == PS_READING_NUMBER && source->digits_are_words) {
            reading->status = reading->value != 0 ? PS_READING_POSITIVE : PS_READING_NEGATIVE;
        }
        rows->items[rows->count++] = row;
    }
}

static poolsift_status gather_rows(const ps_source *source, ps_result_rows *rows,
                                   poolsift_error *error)
{
    size_t count = source->internal_control != NULL ? source->internal_control->count : 0;
    for (uint32_t target = 0; target < source->target_count; target++) {
        count += source->targets[target]->count;
    }
    rows->items = ps_allocate(count, sizeof *rows->items);
    if (rows->items == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (uint32_t target = 0; target < source->target_count; target++) {
        add_rows(rows, source, source->targets[target], target);
    }
    add_rows(rows, source, source->internal_control, PS_INTERNAL_ROLE);
    return POOLSIFT_OK;
}

static poolsift_status call_rows(caller *self, const ps_source *source, ps_result_rows rows)
{
    const ps_stage stage = self->judge.stage;
    const char *path = source->file->path;
    ps_notes *notes = self->judge.notes;
    poolsift_error *error = self->judge.error;
    PS_TRY(stage.run == NULL ? ps_key_pools(stage.batch, path, rows, error)
                             : ps_key_retests(stage, &self->finder, path, rows, notes, error));
    PS_TRY(ps_place_rows(&self->claims, path, rows, notes, error));
    if (stage.run != NULL && self->claims.tests_by_well > 0) {
        PS_TRY(ps_check_wells_are_current(stage.batch, stage.run, source->file, notes, error));
    }
    return ps_judge_rows(&self->judge, source, rows);
}

static poolsift_status call_source(caller *self, const ps_source *source)
{
    ps_result_rows rows = {0};
    poolsift_status status = gather_rows(source, &rows, self->judge.error);
    if (status == POOLSIFT_OK) {
        status = call_rows(self, source, rows);
    }
    free(rows.items);
    return status;
}

/* The rule without its grey zone and its limits for controls; words, where no file held a
 * measurement. */
static ps_rule cutoff_of(const ps_sources *sources)
{
    const ps_rule *rule = &sources->rule;
    ps_rule cutoff = ps_rule_plain(rule->kind, rule->cutoff);
    cutoff.formula = rule->formula;
    cutoff.subtract_blank = rule->subtract_blank;
    for (size_t i = 0; i < sources->count; i++) {
        if (!ps_read_holds_calls(sources->items[i].targets[0])) {
            return cutoff;
        }
    }
    return ps_rule_plain(PS_RULE_WORDS, 0);
}

/* The reads are part of the rule wherever there was a choice of them. */
static const char *describe_rule(const ps_sources *sources, ps_arena *arena)
{
    const ps_source *shown = NULL;
    bool only_words = true;
    for (size_t i = 0; i < sources->count; i++) {
        only_words &= sources->items[i].digits_are_words;
        shown = shown == NULL && sources->items[i].file->count > 1 ? &sources->items[i] : shown;
    }
    const ps_rule words = ps_rule_plain(PS_RULE_WORDS, 0);
    const ps_rule_text rule = ps_rule_describe(only_words ? &words : &sources->rule);
    if (shown == NULL) {
        return ps_arena_format(arena, "%s", rule.text);
    }
    ps_listing labels = {0};
    for (const ps_source *source = shown;
         source < sources->items + sources->count && source->file == shown->file; source++) {
        for (uint32_t target = 0; target < source->target_count; target++) {
            ps_listing_add(&labels, "\"%s\"", source->targets[target]->label);
        }
    }
    const char *text = ps_arena_format(arena, "%s; %s %s", rule.text,
                                       shown->target_count > 1 ? "any of the reads" : "read",
                                       ps_listing_format(&labels).text);
    if (text == NULL || shown->internal_control == NULL) {
        return text;
    }
    return sources->rule.kind == PS_RULE_CQ
               ? ps_arena_format(arena, "%s; internal control \"%s\" by cycle %.15g", text,
                                 shown->internal_control->label, sources->rule.internal_cutoff)
               : ps_arena_format(arena, "%s; internal control \"%s\"", text,
                                 shown->internal_control->label);
}

static poolsift_status record_sources(const ps_sources *sources, ps_arena *arena,
                                      ps_provenance *provenance, poolsift_error *error)
{
    provenance->rule =
        sources->count > 0 ? describe_rule(sources, arena) : "none, as there was no retest";
    provenance->inputs = ps_arena_allocate(arena, sources->file_count, sizeof(char *));
    if (provenance->rule == NULL || provenance->inputs == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (size_t i = 0; i < sources->file_count; i++) {
        provenance->inputs[provenance->input_count++] = sources->files[i].path;
    }
    provenance->cutoff = cutoff_of(sources);
    return POOLSIFT_OK;
}

static poolsift_status note_other_cutoff(const ps_run *run, ps_provenance *provenance,
                                         poolsift_error *error)
{
    if (run == NULL || run->provenance.cutoff.kind == PS_RULE_WORDS ||
        provenance->cutoff.kind == PS_RULE_WORDS) {
        return POOLSIFT_OK;
    }
    const ps_rule_text pools = ps_rule_describe(&run->provenance.cutoff);
    const ps_rule_text retests = ps_rule_describe(&provenance->cutoff);
    return strcmp(pools.text, retests.text) == 0
               ? POOLSIFT_OK
               : ps_notes_add(
                     &provenance->notes, error, PS_NOTE,
                     "the retests are called by another cut-off (%s) than the pools were (%s)",
                     retests.text, pools.text);
}

poolsift_status ps_call_stage(ps_stage stage, const ps_sources *sources, bool controls_checked,
                              ps_arena *arena, ps_pool_call **calls, ps_provenance *provenance,
                              poolsift_error *error)
{
    const poolsift_design *design = stage.batch->design;
    PS_TRY(record_sources(sources, arena, provenance, error));
    PS_TRY(note_other_cutoff(stage.run, provenance, error));
    *calls = ps_arena_allocate(arena, stage.run != NULL ? design->samples : design->pools,
                               sizeof **calls);
    size_t *owners = ps_arena_allocate(arena, ps_stage_plates(stage), sizeof *owners);
    ps_plate_print *prints = ps_arena_allocate(arena, ps_stage_plates(stage), sizeof *prints);
    if (*calls == NULL || owners == NULL || prints == NULL) {
        return PS_NO_MEMORY(error);
    }
    size_t failed_plates = 0;
    caller self = {.judge = {stage, &sources->rule, controls_checked, *calls, &failed_plates,
                             prints, &provenance->controls, &provenance->notes, error},
                   .claims = {.stage = stage, .owners = owners},
                   .finder = {.samples = &stage.batch->samples}};
    poolsift_status status = POOLSIFT_OK;
    for (size_t i = 0; status == POOLSIFT_OK && i < sources->count; i++) {
        status = call_source(&self, &sources->items[i]);
    }
    ps_sample_finder_free(&self.finder);
    provenance->plate_failed = failed_plates > 0;
    provenance->in_doubt = ps_notes_warnings(&provenance->notes) > failed_plates;
    return status;
}
