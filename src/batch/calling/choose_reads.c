#include "batch/calling/choose_reads.h"

#include <string.h>

#include "base/memory.h"
#include "batch/calling/fit.h"
#include "batch/calling/second_batch.h"
#include "input/rule_settings.h"

static bool is_flag(const ps_settings *settings, ps_option_id id)
{
    return ps_setting_given(settings, id) && ps_setting_place(settings, id).file == NULL;
}

/* The one of --targets and --read that names the reads: a flag outranks a file. */
static poolsift_status find_chooser(const ps_source_loader *self, ps_option_id *chooser)
{
    const ps_settings *settings = self->settings;
    const bool targets = ps_setting_given(settings, PS_OPT_TARGETS);
    if (targets && ps_setting_given(settings, PS_OPT_READ) &&
        is_flag(settings, PS_OPT_TARGETS) == is_flag(settings, PS_OPT_READ)) {
        return PS_BAD_INPUT(self->error, ps_setting_place(settings, PS_OPT_READ),
                            "give one of the two", "--targets and --read both choose the reads");
    }
    *chooser = targets && !is_flag(settings, PS_OPT_READ) ? PS_OPT_TARGETS : PS_OPT_READ;
    return POOLSIFT_OK;
}

/* Takes the name at *names, and steps past its comma, or to NULL. */
static poolsift_status next_name(const ps_source_loader *self, const char **names,
                                 const char **name)
{
    const char *start = *names;
    const size_t span = strcspn(start, ",");
    *names = start[span] != '\0' ? start + span + 1 : NULL;
    const size_t length = ps_trim(&start, span);
    *name = ps_arena_copy(&self->sources->arena, start, length);
    return *name != NULL ? POOLSIFT_OK : PS_NO_MEMORY(self->error);
}

static poolsift_status add_source(const ps_source_loader *self, ps_source source)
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

static poolsift_status choose_targets(const ps_source_loader *self, ps_source *source)
{
    const char *names = ps_setting_text(self->settings, PS_OPT_TARGETS);
    while (names != NULL) {
        if (source->target_count == PS_MOST_TARGETS) {
            return PS_BAD_INPUT(self->error, ps_setting_place(self->settings, PS_OPT_TARGETS),
                                "name fewer", "there are more than %d targets", PS_MOST_TARGETS);
        }
        const char *name = NULL;
        PS_TRY(next_name(self, &names, &name));
        PS_TRY(ps_results_choose_on(source->file, source->plate, name,
                                    &source->targets[source->target_count++], self->error));
    }
    return POOLSIFT_OK;
}

static poolsift_status choose_read(const ps_source_loader *self, ps_source *source)
{
    const ps_results *file = source->file;
    const char *name = ps_setting_text(self->settings, PS_OPT_READ);
    size_t main_reads = 0;
    for (size_t i = 0; i < file->count; i++) {
        main_reads += !file->reads[i].is_extra;
    }
    const poolsift_status status = ps_results_choose_on(
        file, source->plate, name, &source->targets[source->target_count++], self->error);
    if (status == POOLSIFT_BAD_INPUT && name == NULL && main_reads > 1) {
        ps_error_remedy(self->error,
                        "choose one by name or number with --read (or read, under [rule]); name "
                        "several targets with --targets, or several plates with --plate-reads");
    }
    return status;
}

static poolsift_status choose_internal_control(const ps_source_loader *self, ps_source *source)
{
    const char *name = ps_internal_control(self->settings);
    if (name == NULL) {
        return POOLSIFT_OK;
    }
    const poolsift_status status = ps_results_choose_on(source->file, source->plate, name,
                                                        &source->internal_control, self->error);
    if (status == POOLSIFT_BAD_INPUT) {
        ps_error_remedy(self->error, "name the internal control's read with --internal-control, or "
                                     "give --internal-control none to do without");
    }
    return status;
}

static poolsift_status add_chosen(const ps_source_loader *self, ps_source source,
                                  ps_option_id chooser)
{
    PS_TRY(chooser == PS_OPT_TARGETS ? choose_targets(self, &source) : choose_read(self, &source));
    PS_TRY(choose_internal_control(self, &source));
    return add_source(self, source);
}

/* The name is that of a plate with several reads, which the rule chooses among, or of one read. */
static poolsift_status add_plate(const ps_source_loader *self, const ps_results *file,
                                 const char *name, ps_option_id chooser)
{
    if (ps_setting_given(self->settings, chooser) && ps_results_count_on(file, name) > 1) {
        return add_chosen(self, (ps_source){.file = file, .plate = name}, chooser);
    }
    if (is_flag(self->settings, chooser) || ps_internal_control(self->settings) != NULL) {
        return PS_BAD_INPUT(self->error, PS_AT(file->path, 0),
                            "name each plate as the file's plate column does, and its reads with "
                            "--targets or --read; or export each plate to its own file",
                            "\"%s\" of --plate-reads is not a plate whose targets and internal "
                            "control can be chosen",
                            name);
    }
    ps_source source = {.file = file, .target_count = 1};
    PS_TRY(ps_results_choose(file, name, &source.targets[0], self->error));
    return add_source(self, source);
}

static poolsift_status add_plates(const ps_source_loader *self, const ps_results *file,
                                  ps_option_id chooser)
{
    const char *names = ps_setting_text(self->settings, PS_OPT_PLATE_READS);
    while (names != NULL) {
        const char *name = NULL;
        PS_TRY(next_name(self, &names, &name));
        PS_TRY(add_plate(self, file, name, chooser));
    }
    return POOLSIFT_OK;
}

/* The reads that a configuration names are an instrument's; a table of calls typed by a person has
 * weighed them already. */
static bool is_typed_calls(const ps_source_loader *self, const ps_results *file,
                           ps_option_id chooser, const ps_read **read)
{
    return !is_flag(self->settings, chooser) && !is_flag(self->settings, PS_OPT_INTERNAL_CONTROL) &&
           ps_results_choose(file, NULL, read, NULL) == POOLSIFT_OK && ps_read_holds_calls(*read) &&
           (file->count == 1 || !ps_setting_given(self->settings, chooser));
}

/* A file with one plain read, such as the template, cannot hold the reads that a configuration
 * names. Says all that is wrong with it at once. */
static poolsift_status check_plain_read(const ps_source_loader *self, const ps_results *file,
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

poolsift_status ps_choose_reads(const ps_source_loader *self, const ps_results *file)
{
    ps_option_id chooser = PS_OPT_READ;
    PS_TRY(find_chooser(self, &chooser));
    ps_source source = {.file = file};
    if (ps_setting_given(self->settings, PS_OPT_PLATE_READS)) {
        return add_plates(self, file, chooser);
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
    return add_chosen(self, source, chooser);
}
