#include "output/worklist/labels.h"

#include <ctype.h>
#include <inttypes.h>
#include <search.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "lab/names.h"

typedef struct {
    ps_worklist *worklist;
    const ps_label_rule *rule;
    const char **labels; /* for every sample plate of the batch */
    void *taken;         /* the same, as a tsearch tree */
    poolsift_error *error;
} labeller;

/* Robots' software runs on Windows, where case often does not count. */
static int compare_labels(const void *left, const void *right)
{
    return strcasecmp(left, right);
}

/* The arena owns the labels. */
static void leave_label(void *label)
{
    (void)label;
}

static const char *plate_name(const labeller *self, uint32_t plate)
{
    const ps_transfers *transfers = &self->worklist->transfers;
    return ps_source_plate_name(&transfers->plates, transfers->samples, plate);
}

static bool is_numbered(const char *label, const char *prefix)
{
    uint64_t number = 0;
    return strncasecmp(label, prefix, strlen(prefix)) == 0 &&
           ps_parse_unsigned(label + strlen(prefix), &number);
}

/* Gives the plate this label unless it is another's. A NULL label is a failed allocation. */
static poolsift_status claim(labeller *self, uint32_t plate, const char *label)
{
    const char *const *holder = label != NULL ? tsearch(label, &self->taken, compare_labels) : NULL;
    if (holder == NULL) {
        return PS_NO_MEMORY(self->error);
    }
    if (*holder == label && !is_numbered(label, "pools-") && !is_numbered(label, "retests-")) {
        self->labels[plate] = label;
    }
    return POOLSIFT_OK;
}

static bool is_plain(uint32_t character, bool first)
{
    const char *marks = first ? "_.#()[]" : "_.#()[] +-";
    return character < 0x80 && (isalnum((int)character) || strchr(marks, (int)character) != NULL);
}

/* A fresh copy with _ for each character that the rule forbids; never longer than a non-empty
 * name, which is valid UTF-8. */
static char *conform(labeller *self, const char *name)
{
    char *label = ps_arena_allocate(&self->worklist->arena, strlen(name) + 2, 1);
    if (label == NULL) {
        return NULL;
    }
    const size_t longest = self->rule->longest != 0 ? self->rule->longest : SIZE_MAX;
    size_t length = 0;
    while (*name != '\0' && length < longest) {
        const uint32_t character = ps_utf8_next(&name);
        const bool at_an_end = length == 0 || *name == '\0' || length + 1 == longest;
        const bool allowed = self->rule->plain ? is_plain(character, length == 0)
                                               : ps_visible_character(character) == character;
        const bool kept = allowed && !(character == ' ' && at_an_end);
        length += ps_utf8_encode(kept ? character : '_', label + length);
    }
    if (length == 0) {
        label[0] = '_';
    }
    return label;
}

/* Numbers start from the plate's own, so that many look-alike names take one try each. */
static poolsift_status rename_plate(labeller *self, uint32_t plate, uint32_t plate_count)
{
    const char *stem = conform(self, plate_name(self, plate));
    PS_TRY(claim(self, plate, stem));
    for (uint64_t number = plate + 1; self->labels[plate] == NULL; number += plate_count) {
        char suffix[24];
        const size_t added = (size_t)snprintf(suffix, sizeof suffix, "_%" PRIu64, number);
        const size_t kept = self->rule->longest != 0 ? self->rule->longest - added : strlen(stem);
        PS_TRY(claim(self, plate,
                     ps_arena_format(&self->worklist->arena, "%.*s%s", (int)kept, stem, suffix)));
    }
    return POOLSIFT_OK;
}

static poolsift_status choose_labels(labeller *self, uint32_t plate_count)
{
    /* Names that can be kept go first, so that no plate gets one that is written on another. */
    for (uint32_t plate = 0; plate < plate_count; plate++) {
        const char *label = conform(self, plate_name(self, plate));
        if (label == NULL || strcmp(label, plate_name(self, plate)) == 0) {
            PS_TRY(claim(self, plate, label));
        }
    }
    for (uint32_t plate = 0; plate < plate_count; plate++) {
        if (self->labels[plate] == NULL) {
            PS_TRY(rename_plate(self, plate, plate_count));
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status label_sources(const labeller *self, ps_notes *notes)
{
    const ps_transfers *transfers = &self->worklist->transfers;
    for (uint32_t used = 0; used < transfers->plate_count; used++) {
        const char *name = plate_name(self, transfers->used_plates[used]);
        const char *label = self->labels[transfers->used_plates[used]];
        const bool guard = self->rule->guarded && ps_name_needs_guard(label);
        self->worklist->source_labels[used] = label;
        if (guard || strcmp(name, label) != 0) {
            PS_TRY(ps_notes_add(notes, self->error, PS_NOTE,
                                "sample plate \"%s\" is called \"%s%s\" in this worklist", name,
                                guard ? "'" : "", label));
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status label_targets(ps_worklist *worklist, poolsift_error *error)
{
    for (uint32_t plate = 0; plate < worklist->target_plates; plate++) {
        worklist->target_labels[plate] =
            ps_arena_format(&worklist->arena, "%ss-%u", worklist->target, plate + 1);
        if (worklist->target_labels[plate] == NULL) {
            return PS_NO_MEMORY(error);
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_worklist_label_plates(ps_worklist *worklist, const ps_label_rule *rule,
                                         ps_notes *notes, poolsift_error *error)
{
    ps_arena *arena = &worklist->arena;
    const ps_transfers *transfers = &worklist->transfers;
    const char **labels = ps_arena_allocate(arena, transfers->plates.count, sizeof *labels);
    worklist->source_labels = ps_arena_allocate(arena, transfers->plate_count, sizeof *labels);
    worklist->target_labels = ps_arena_allocate(arena, worklist->target_plates, sizeof *labels);
    if (labels == NULL || worklist->source_labels == NULL || worklist->target_labels == NULL) {
        return PS_NO_MEMORY(error);
    }
    PS_TRY(label_targets(worklist, error));
    labeller self = {worklist, rule, labels, NULL, error};
    const poolsift_status status = choose_labels(&self, transfers->plates.count);
    tdestroy(self.taken, leave_label);
    return status == POOLSIFT_OK ? label_sources(&self, notes) : status;
}
