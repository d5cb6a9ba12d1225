/* Many small allocations with one lifetime. A zeroed arena is ready for use. */
#ifndef PS_BASE_ARENA_H
#define PS_BASE_ARENA_H

#include <stdarg.h>

#include "base/error.h"

typedef struct {
    struct ps_arena_block *newest;
} ps_arena;

/* Each returns NULL when memory is short. Memory is zeroed, and aligned to 8 bytes. */
void *ps_arena_allocate(ps_arena *arena, size_t count, size_t size);
char *ps_arena_copy(ps_arena *arena, const char *text, size_t length);
char *ps_arena_format(ps_arena *arena, const char *format, ...) PS_PRINTF(2);
char *ps_arena_vformat(ps_arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

void ps_arena_free(ps_arena *arena);

#endif
