/* Numbers distinct keys 0, 1, 2, ... in the order in which they are first met. */
#ifndef PS_INPUT_NAME_INDEX_H
#define PS_INPUT_NAME_INDEX_H

#include <stdint.h>

#include "base/error.h"

/* A zeroed index is empty. It keeps pointers to the names, not copies. */
typedef struct {
    struct ps_name_slot *slots;
    size_t capacity;
    uint32_t count;
    bool any_case; /* ASCII case does not tell names apart */
} ps_name_index;

/* The key is the name together with a tag. *number equals the earlier count when the key is new. */
poolsift_status ps_name_index_add(ps_name_index *index, const char *name, uint32_t tag,
                                  uint32_t *number, poolsift_error *error);
void ps_name_index_free(ps_name_index *index);

#endif
