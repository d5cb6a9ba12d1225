#include "base/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ALIGNMENT = 8,
    FIRST_BLOCK = 4096,
    LARGEST_BLOCK = 1 << 20
};

struct ps_arena_block {
    struct ps_arena_block *older;
    size_t used;
    size_t size;
    _Alignas(ALIGNMENT) unsigned char bytes[];
};

void *ps_arena_allocate(ps_arena *arena, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size) {
        return NULL;
    }
    const size_t bytes = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    struct ps_arena_block *block = arena->newest;
    if (block == NULL || block->size - block->used < bytes) {
        const size_t usual = block == NULL ? FIRST_BLOCK : PS_MIN(block->size * 2, LARGEST_BLOCK);
        const size_t room = PS_MAX(bytes, usual);
        block = calloc(1, sizeof *block + room);
        if (block == NULL) {
            return NULL;
        }
        block->older = arena->newest;
        block->size = room;
        arena->newest = block;
    }
    block->used += bytes;
    return block->bytes + block->used - bytes;
}

char *ps_arena_copy(ps_arena *arena, const char *text, size_t length)
{
    char *copy = ps_arena_allocate(arena, length + 1, 1);
    if (copy != NULL && length > 0) {
        memcpy(copy, text, length);
    }
    return copy;
}

char *ps_arena_vformat(ps_arena *arena, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    const int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    char *text = length < 0 ? NULL : ps_arena_allocate(arena, (size_t)length + 1, 1);
    if (text != NULL) {
        vsnprintf(text, (size_t)length + 1, format, arguments);
    }
    return text;
}

char *ps_arena_format(ps_arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = ps_arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void ps_arena_free(ps_arena *arena)
{
    while (arena->newest != NULL) {
        struct ps_arena_block *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
}
