/* Overflow-checked allocation. Everything here is released with free(). */
#ifndef PS_BASE_MEMORY_H
#define PS_BASE_MEMORY_H

#include <stddef.h>

/* Zeroed. NULL only on failure, even for a count of 0. */
void *ps_allocate(size_t count, size_t size);

/* Returns `items` with room for `needed` (at least 1) elements, growing geometrically; new room is
 * not zeroed. On failure returns NULL and leaves `items` and *capacity as they were. */
void *ps_grow(void *items, size_t *capacity, size_t needed, size_t size);

#endif
