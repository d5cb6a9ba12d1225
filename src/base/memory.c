#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>

#include "base/error.h"

void *ps_allocate(size_t count, size_t size)
{
    return calloc(PS_MAX(count, 1), PS_MAX(size, 1));
}

void *ps_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items != NULL && needed <= *capacity) {
        return items;
    }
    const size_t wanted = PS_MAX(needed, *capacity + *capacity / 2 + 8);
    if (size == 0 || wanted > SIZE_MAX / size) {
        return NULL;
    }
    void *grown = realloc(items, wanted * size);
    if (grown != NULL) {
        *capacity = wanted;
    }
    return grown;
}
