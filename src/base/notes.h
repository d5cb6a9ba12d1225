/* Sentences for the operator, gathered by code that may not print. A zeroed list is empty. */
#ifndef PS_BASE_NOTES_H
#define PS_BASE_NOTES_H

#include "base/arena.h"

typedef enum {
    PS_NOTE,   /* worth knowing */
    PS_WARNING /* the operator must look: exit status 1 */
} ps_severity;

typedef struct {
    ps_severity severity;
    const char *text;
} ps_note;

typedef struct {
    ps_note *items;
    size_t count;
    size_t capacity;
    ps_arena arena;
} ps_notes;

/* Fails only for memory; a warning that could not be kept must fail the command. */
poolsift_status ps_notes_add(ps_notes *notes, poolsift_error *error, ps_severity severity,
                             const char *format, ...) PS_PRINTF(4)
    __attribute__((warn_unused_result));
/* Adds a copy of every note of `more`. */
poolsift_status ps_notes_append(ps_notes *notes, const ps_notes *more, poolsift_error *error)
    __attribute__((warn_unused_result));
size_t ps_notes_warnings(const ps_notes *notes);
void ps_notes_free(ps_notes *notes);

#endif
