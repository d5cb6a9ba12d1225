#include "batch/calling/sources.h"

#include <stdlib.h>
#include <string.h>

#include "batch/calling/choose_reads.h"
#include "batch/calling/fit.h"
#include "batch/calling/second_batch.h"
#include "batch/calling/unused_reads.h"
#include "input/rule_settings.h"

/* --below and --cq agree on every cycle; only --cq knows what no amplification means. */
static poolsift_status adopt_cycles(const ps_source_loader *self, const ps_source *source)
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

static poolsift_status check_source(const ps_source_loader *self, const ps_source *source)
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
                ps_setting_place(self->settings, PS_OPT_INTERNAL_CONTROL).file == NULL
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
    const ps_source_loader self = {settings, sources, notes, error};
    PS_TRY(ps_rule_from_settings(settings, layout, &sources->rule, error));
    sources->files = ps_arena_allocate(&sources->arena, path_count, sizeof *sources->files);
    if (sources->files == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (size_t i = 0; i < path_count; i++) {
        ps_results *file = &sources->files[sources->file_count++];
        PS_TRY(ps_results_load(paths[i], settings, file, notes, error));
        PS_TRY(ps_choose_reads(&self, file));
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
