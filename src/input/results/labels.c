#include <string.h>
#include <strings.h>

#include "input/results/finish.h"
#include "lab/names.h"

static const char *or_empty(const char *text)
{
    return text != NULL ? text : "";
}

/* Puts text before a label. The new label is on one line and safe to show. */
static poolsift_status prefix_label(ps_scan *scan, ps_read *read, const char *prefix)
{
    if (*or_empty(prefix) == '\0' || strcmp(prefix, read->label) == 0) {
        return POOLSIFT_OK;
    }
    char *joined = ps_arena_format(scan->arena, "%.120s%s%s", prefix,
                                   *read->label != '\0' ? " " : "", read->label);
    for (char *at = joined; at != NULL && (at = strpbrk(at, "\t\n\r")) != NULL;) {
        *at = ' ';
    }
    read->label = joined != NULL ? ps_name_clean(scan->arena, joined, strlen(joined)) : NULL;
    return read->label != NULL ? POOLSIFT_OK : PS_NO_MEMORY(scan->error);
}

static poolsift_status add_places(ps_scan *scan)
{
    bool plates_differ = false;
    bool sheets_differ = ps_has_quirk(scan->instrument, PS_QUIRK_SHEET_PER_STEP);
    for (size_t i = 1; i < scan->count; i++) {
        plates_differ |=
            strcmp(or_empty(scan->drafts[i].plate), or_empty(scan->drafts[0].plate)) != 0;
        sheets_differ |= scan->drafts[i].sheet != scan->drafts[0].sheet;
    }
    for (size_t i = 0; i < scan->count; i++) {
        ps_draft *draft = &scan->drafts[i];
        PS_TRY(prefix_label(scan, &draft->read, plates_differ ? draft->plate : NULL));
        PS_TRY(prefix_label(scan, &draft->read, sheets_differ ? draft->sheet : NULL));
        PS_TRY(prefix_label(scan, &draft->read, *draft->read.label == '\0' ? "values" : NULL));
    }
    return POOLSIFT_OK;
}

static bool *find_repeats(ps_scan *scan)
{
    bool *repeated = ps_arena_allocate(scan->arena, scan->count, sizeof *repeated);
    for (size_t i = 0; repeated != NULL && i < scan->count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (strcasecmp(scan->drafts[i].read.label, scan->drafts[j].read.label) == 0) {
                repeated[i] = repeated[j] = true;
            }
        }
    }
    return repeated;
}

/* Every one of a set of equal labels changes, so that the shared name chooses none of them. */
poolsift_status ps_drafts_label(ps_scan *scan)
{
    PS_TRY(add_places(scan));
    const bool *repeated = find_repeats(scan);
    for (size_t i = 0; repeated != NULL && i < scan->count; i++) {
        PS_TRY(
            prefix_label(scan, &scan->drafts[i].read, repeated[i] ? scan->drafts[i].title : NULL));
    }
    repeated = repeated != NULL ? find_repeats(scan) : NULL;
    if (repeated == NULL) {
        return PS_NO_MEMORY(scan->error);
    }
    for (size_t i = 0; i < scan->count; i++) {
        ps_read *read = &scan->drafts[i].read;
        if (repeated[i]) {
            read->label = ps_arena_format(scan->arena, "%s #%zu", read->label, i + 1);
        }
        if (read->label == NULL) {
            return PS_NO_MEMORY(scan->error);
        }
    }
    return POOLSIFT_OK;
}
