#include "batch/calling/sources.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "batch/calling/fit.h"
#include "batch/calling/second_batch.h"
#include "batch/calling/unused_reads.h"
#include "input/rule_settings.h"

typedef struct {
    const ps_settings *settings;
    ps_sources *sources;
    ps_notes *notes;
    poolsift_error *error;
} loader;

static bool is_flag(const ps_settings *settings, ps_option_id id)
{
    return ps_setting_given(settings, id) && ps_setting_place(settings, id).file == NULL;
}

/* The one of --plate-reads, --targets and --read that names the reads: a flag outranks a file. */
static poolsift_status find_chooser(const loader *self, ps_option_id *chooser)
{
    static const ps_option_id ids[] = {PS_OPT_PLATE_READS, PS_OPT_TARGETS, PS_OPT_READ};
    unsigned best = 0;
    ps_option_id tied = PS_OPTION_COUNT;
    *chooser = PS_OPT_READ;
    for (size_t i = 0; i < PS_COUNT(ids); i++) {
        const unsigned rank = (unsigned)ps_setting_given(self->settings, ids[i]) +
                              (unsigned)is_flag(self->settings, ids[i]);
        if (rank > best) {
            best = rank;
            *chooser = ids[i];
            tied = PS_OPTION_COUNT;
        } else if (rank == best && rank > 0) {
            tied = ids[i];
        }
    }
    if (tied != PS_OPTION_COUNT) {
        return PS_BAD_INPUT(self->error, ps_setting_place(self->settings, tied),
                            "give one of the two", "--%s and --%s both choose the reads",
                            ps_option_get(*chooser)->flag, ps_option_get(tied)->flag);
    }
    return POOLSIFT_OK;
}

/* Chooses the read named at *names, and steps past its comma, or to NULL. */
static poolsift_status choose_next(const loader *self, const ps_results *file, const char **names,
                                   const ps_read **read)
{
    const char *start = *names;
    const size_t span = strcspn(start, ",");
    *names = start[span] != '\0' ? start + span + 1 : NULL;
    const size_t length = ps_trim(&start, span);
    const char *name = ps_arena_copy(&self->sources->arena, start, length);
    if (name == NULL) {
        return PS_NO_MEMORY(self->error);
    }
    return ps_results_choose(file, name, read, self->error);
}

static poolsift_status add_source(const loader *self, ps_source source)
{
    ps_sources *sources = self->sources;
    ps_source *items =
        ps_grow(sources->items, &sources->capacity, sources->count + 1, sizeof source);
    if (items == NULL) {
        return PS_NO_MEMORY(self->error);
    }
    sources->items = items;
    source.digits_are_words = !ps_rule_is_from_flag(self->settings) &&
                              sources->rule.kind != PS_RULE_WORDS && source.target_count == 1 &&
                              ps_read_holds_calls(source.targets[0]);
    source.is_report = ps_file_is_report(source.file);
    items[sources->count++] = source;
    return POOLSIFT_OK;
}

static poolsift_status add_plate_reads(const loader *self, const ps_results *file)
{
    if (ps_internal_control(self->settings) != NULL) {
        return PS_BAD_INPUT(self->error, PS_AT(file->path, 0), "export each plate to its own file",
                            "--plate-reads cannot tell which internal control is which plate's");
    }
    const char *names = ps_setting_text(self->settings, PS_OPT_PLATE_READS);
    while (names != NULL) {
        ps_source source = {.file = file, .target_count = 1};
        PS_TRY(choose_next(self, file, &names, &source.targets[0]));
        PS_TRY(add_source(self, source));
    }
    return POOLSIFT_OK;
}

static poolsift_status choose_targets(const loader *self, ps_source *source)
{
    const char *names = ps_setting_text(self->settings, PS_OPT_TARGETS);
    while (names != NULL) {
        if (source->target_count == PS_MOST_TARGETS) {
            return PS_BAD_INPUT(self->error, ps_setting_place(self->settings, PS_OPT_TARGETS),
                                "name fewer", "there are more than %d targets", PS_MOST_TARGETS);
        }
        PS_TRY(choose_next(self, source->file, &names, &source->targets[source->target_count++]));
    }
    return POOLSIFT_OK;
}

static poolsift_status choose_read(const loader *self, ps_source *source)
{
    const ps_results *file = source->file;
    const char *name = ps_setting_text(self->settings, PS_OPT_READ);
    size_t main_reads = 0;
    for (size_t i = 0; i < file->count; i++) {
        main_reads += !file->reads[i].is_extra;
    }
    const poolsift_status status =
        ps_results_choose(file, name, &source->targets[source->target_count++], self->error);
    if (status == POOLSIFT_BAD_INPUT && name == NULL && main_reads > 1) {
        ps_error_remedy(self->error,
                        "choose one by name or number with --read (or read, under [rule]); name "
                        "several targets with --targets, or several plates with --plate-reads");
    }
    return status;
}

static poolsift_status choose_internal_control(const loader *self, ps_source *source)
{
    const char *name = ps_internal_control(self->settings);
    if (name == NULL) {
        return POOLSIFT_OK;
    }
    const poolsift_status status =
        ps_results_choose(source->file, name, &source->internal_control, self->error);
    if (status == POOLSIFT_BAD_INPUT) {
        ps_error_remedy(self->error, "name the internal control's read with --internal-control, or "
                                     "give --internal-control none to do without");
    }
    return status;
}

/* The reads that a configuration names are an instrument's; a table of calls typed by a person has
 * weighed them already. */
static bool is_typed_calls(const loader *self, const ps_results *file, ps_option_id chooser,
                           const ps_read **read)
{
    return !is_flag(self->settings, chooser) && !is_flag(self->settings, PS_OPT_INTERNAL_CONTROL) &&
           ps_results_choose(file, NULL, read, NULL) == POOLSIFT_OK && ps_read_holds_calls(*read) &&
           (file->count == 1 || !ps_setting_given(self->settings, chooser));
}

/* A file with one plain read, such as the template, cannot hold the reads that a configuration
 * names. Says all that is wrong with it at once. */
static poolsift_status check_plain_read(const loader *self, const ps_results *file,
                                        ps_option_id chooser)
{
    const char *names = ps_setting_text(self->settings, chooser);
    const char *internal = ps_internal_control(self->settings);
    const ps_read *read = NULL;
    if (file->count != 1 || file->reads[0].alias != NULL || names == NULL ||
        is_flag(self->settings, chooser)) {
        return POOLSIFT_OK;
    }
    PS_TRY(ps_results_choose(file, NULL, &read, self->error));
    if (ps_results_choose(file, names, &read, NULL) == POOLSIFT_OK) {
        return POOLSIFT_OK;
    }
    return PS_BAD_INPUT(
        self->error, PS_AT(file->path, 0),
        internal != NULL
            ? "type positive or negative for each well; or, if you have checked the internal "
              "control yourself, add --read 1 --internal-control none"
            : "type positive or negative for each well; or add --read 1 to call these values",
        "the file has one value for each well (\"%s\"), but the rule reads \"%s\"%s",
        file->reads[0].label, names, internal != NULL ? " and an internal control" : "");
}

static poolsift_status add_file(const loader *self, const ps_results *file, ps_option_id chooser)
{
    ps_source source = {.file = file};
    if (chooser == PS_OPT_PLATE_READS) {
        return add_plate_reads(self, file);
    }
    if (is_typed_calls(self, file, chooser, &source.targets[0])) {
        source.target_count = 1;
        if (chooser == PS_OPT_TARGETS || ps_internal_control(self->settings) != NULL) {
            PS_TRY(ps_notes_add(self->notes, self->error, PS_NOTE,
                                "%s holds one call for each well, which is taken to stand for "
                                "every target and any internal control",
                                file->path));
        }
        return add_source(self, source);
    }
    PS_TRY(check_plain_read(self, file, chooser));
    if (chooser == PS_OPT_TARGETS) {
        PS_TRY(choose_targets(self, &source));
    } else {
        PS_TRY(choose_read(self, &source));
    }
    PS_TRY(choose_internal_control(self, &source));
    return add_source(self, source);
}

/* --below and --cq agree on every cycle; only --cq knows what no amplification means. */
static poolsift_status adopt_cycles(const loader *self, const ps_source *source)
{
    ps_rule *rule = &self->sources->rule;
    if (rule->kind != PS_RULE_BELOW || rule->formula.factor != 0 || rule->subtract_blank ||
        !source->targets[0]->is_cq) {
        return POOLSIFT_OK;
    }
    rule->kind = PS_RULE_CQ;
    return ps_notes_add(self->notes, self->error, PS_NOTE,
                        "%s holds cycles, so --below %g is taken as --cq %g: a well that did not "
                        "amplify is negative",
                        source->file->path, rule->cutoff, rule->cutoff);
}

static bool is_same_read(const ps_source *source, const ps_read *read, const ps_source *other,
                         const ps_read *other_read)
{
    return other_read != NULL && strcmp(source->file->path, other->file->path) == 0 &&
           strcmp(read->label, other_read->label) == 0;
}

static poolsift_status check_source(const loader *self, const ps_source *source)
{
    const ps_rule *rule = &self->sources->rule;
    const char *path = source->file->path;
    for (uint32_t i = 0; i < source->target_count; i++) {
        const ps_read *read = source->targets[i];
        if (read == source->internal_control) {
            return PS_BAD_INPUT(
                self->error, PS_AT(path, 0),
                "choose another read, or add --internal-control none to call this one",
                "the read \"%s\" is used twice: as a target, and as the internal control%s",
                read->label,
                is_flag(self->settings, PS_OPT_INTERNAL_CONTROL)
                    ? ""
                    : " that the batch or its configuration stores");
        }
        bool repeated = false;
        for (uint32_t j = 0; j < i; j++) {
            repeated |= read == source->targets[j];
        }
        for (const ps_source *other = self->sources->items; other < source; other++) {
            repeated |= is_same_read(source, read, other, other->targets[0]);
        }
        if (repeated) {
            return PS_BAD_INPUT(self->error, PS_AT(path, 0), "name each file and each read once",
                                "the read \"%s\" is used twice", read->label);
        }
        PS_TRY(ps_read_check_fit(read, path, rule, self->error));
    }
    return source->internal_control != NULL
               ? ps_read_check_fit(source->internal_control, path, rule, self->error)
               : POOLSIFT_OK;
}

poolsift_status ps_sources_load(char *const *paths, size_t path_count, const ps_settings *settings,
                                const ps_layout *layout, ps_sources *sources, ps_notes *notes,
                                poolsift_error *error)
{
    const loader self = {settings, sources, notes, error};
    ps_option_id chooser = PS_OPT_READ;
    PS_TRY(ps_rule_from_settings(settings, layout, &sources->rule, error));
    PS_TRY(find_chooser(&self, &chooser));
    sources->files = ps_arena_allocate(&sources->arena, path_count, sizeof *sources->files);
    if (sources->files == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (size_t i = 0; i < path_count; i++) {
        ps_results *file = &sources->files[sources->file_count++];
        PS_TRY(ps_results_load(paths[i], settings, file, notes, error));
        PS_TRY(add_file(&self, file, chooser));
    }
    for (size_t i = 0; i < sources->count; i++) {
        PS_TRY(adopt_cycles(&self, &sources->items[i]));
    }
    for (size_t i = 0; i < sources->count; i++) {
        PS_TRY(check_source(&self, &sources->items[i]));
    }
    for (size_t i = 0; i < sources->file_count; i++) {
        PS_TRY(ps_note_unused_reads(sources, &sources->files[i], notes, error));
        PS_TRY(ps_carry_doubts(&sources->files[i], notes, error));
    }
    return POOLSIFT_OK;
}

void ps_sources_free(ps_sources *sources)
{
    for (size_t i = 0; i < sources->file_count; i++) {
        ps_results_free(&sources->files[i]);
    }
    free(sources->items);
    ps_arena_free(&sources->arena);
    *sources = (ps_sources){0};
}
