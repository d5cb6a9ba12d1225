#include "base/notes.h"

#include <stdlib.h>

#include "base/memory.h"

poolsift_status ps_notes_add(ps_notes *notes, poolsift_error *error, ps_severity severity,
                             const char *format, ...)
{
    ps_note *items = ps_grow(notes->items, &notes->capacity, notes->count + 1, sizeof *items);
    if (items == NULL) {
        return PS_NO_MEMORY(error);
    }
    notes->items = items;
    va_list arguments;
    va_start(arguments, format);
    const char *text = ps_arena_vformat(&notes->arena, format, arguments);
    va_end(arguments);
    if (text == NULL) {
        return PS_NO_MEMORY(error);
    }
    items[notes->count++] = (ps_note){severity, text};
    return POOLSIFT_OK;
}

poolsift_status ps_notes_append(ps_notes *notes, const ps_notes *more, poolsift_error *error)
{
    for (size_t i = 0; i < more->count; i++) {
        PS_TRY(ps_notes_add(notes, error, more->items[i].severity, "%s", more->items[i].text));
    }
    return POOLSIFT_OK;
}

size_t ps_notes_warnings(const ps_notes *notes)
{
    size_t warnings = 0;
    for (size_t i = 0; i < notes->count; i++) {
        warnings += notes->items[i].severity == PS_WARNING;
    }
    return warnings;
}

void ps_notes_free(ps_notes *notes)
{
    free(notes->items);
    ps_arena_free(&notes->arena);
    *notes = (ps_notes){0};
}
