#include "input/name_index.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

struct ps_name_slot {
    const char *name; /* NULL in a free slot */
    uint32_t tag;
    uint32_t hash;
    uint32_t number;
};

static uint32_t hash_key(const ps_name_index *index, const char *name, uint32_t tag)
{
    const uint64_t multiplier = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = (tag + UINT64_C(1)) * multiplier;
    for (; *name != '\0'; name++) {
        const int byte = index->any_case ? tolower((unsigned char)*name) : (unsigned char)*name;
        hash = (hash ^ (hash >> 29) ^ (uint64_t)byte) * multiplier;
    }
    return (uint32_t)(hash >> 32);
}

static struct ps_name_slot *slot_for(const ps_name_index *index, const struct ps_name_slot *key)
{
    for (size_t at = key->hash;; at++) {
        struct ps_name_slot *slot = &index->slots[at & (index->capacity - 1)];
        if (slot->name == NULL ||
            (slot->hash == key->hash && slot->tag == key->tag &&
             (index->any_case ? strcasecmp : strcmp)(slot->name, key->name) == 0)) {
            return slot;
        }
    }
}

static poolsift_status enlarge(ps_name_index *index, poolsift_error *error)
{
    ps_name_index larger = *index;
    larger.capacity = PS_MAX(index->capacity * 2, 64);
    larger.slots = ps_allocate(larger.capacity, sizeof *larger.slots);
    if (larger.slots == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (size_t i = 0; i < index->capacity; i++) {
        if (index->slots[i].name != NULL) {
            *slot_for(&larger, &index->slots[i]) = index->slots[i];
        }
    }
    free(index->slots);
    *index = larger;
    return POOLSIFT_OK;
}

poolsift_status ps_name_index_add(ps_name_index *index, const char *name, uint32_t tag,
                                  uint32_t *number, poolsift_error *error)
{
    if (index->count >= index->capacity / 2) {
        PS_TRY(enlarge(index, error));
    }
    const struct ps_name_slot key = {name, tag, hash_key(index, name, tag), index->count};
    struct ps_name_slot *slot = slot_for(index, &key);
    if (slot->name == NULL) {
        *slot = key;
        index->count++;
    }
    *number = slot->number;
    return POOLSIFT_OK;
}

void ps_name_index_free(ps_name_index *index)
{
    free(index->slots);
    *index = (ps_name_index){0};
}
