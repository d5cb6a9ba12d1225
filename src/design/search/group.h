/* Small permutation groups, listed element by element. */
#ifndef PS_DESIGN_SEARCH_GROUP_H
#define PS_DESIGN_SEARCH_GROUP_H

#include <stdbool.h>

#include "base/random.h"

enum {
    PS_GROUP_DEGREE = 160,
    PS_GROUP_GENERATORS = 16,
    PS_GROUP_ORDER = 2500,
    PS_CODE_DIMENSIONS = 6
};

typedef struct {
    uint8_t to[PS_GROUP_DEGREE];
} ps_permutation;

typedef struct {
    uint32_t degree;
    uint32_t generator_count;
    ps_permutation generators[PS_GROUP_GENERATORS];
    /* Optional: points whose images tell the elements apart. Each element then lists only those,
     * which is much quicker. */
    uint32_t frame_size;
    uint8_t frame[PS_GROUP_GENERATORS];
    /* The rest is filled by ps_group_close. Element 0 is the identity. */
    uint32_t order;
    ps_permutation elements[PS_GROUP_ORDER];
    uint16_t times[PS_GROUP_GENERATORS][PS_GROUP_ORDER]; /* generator * element */
    uint16_t parent[PS_GROUP_ORDER];                     /* element = generators[via] * parent */
    uint8_t via[PS_GROUP_ORDER];
} ps_group;

/* Adds two numbers below `size`, a power of `base`, digit by digit and with no carry. */
uint32_t ps_add_digits(uint32_t a, uint32_t b, uint32_t base, uint32_t size);

ps_permutation ps_permutation_identity(void);

/* A random power that generates a subgroup of the permutation's own, trivial only if that is. */
ps_permutation ps_permutation_power(const ps_permutation *base, uint32_t degree, ps_random *random);

/* Lists the elements; false when there are more than `most` (at most PS_GROUP_ORDER). */
bool ps_group_close(ps_group *group, uint32_t most, uint64_t *steps);

/* Draws the generators of a group of affine maps, or of a product of two. False when the draw is
 * plainly of no use on so many rows, or has more than `most` elements. */
bool ps_group_draw_affine(ps_group *group, uint32_t rows, uint32_t most, ps_random *random);

/* The size of a field that codes can be drawn over. */
uint32_t ps_group_draw_field(ps_random *random);

/* Draws the generators of a code over the field of that size, or of a subcode of at most `most`
 * words, with a symbol for each whole block of rows. */
void ps_group_draw_code(ps_group *group, uint32_t rows, uint32_t size, uint32_t dimension,
                        uint32_t most, ps_random *random);

/* Draws an action of a closed group on `rows` points, as a union of coset spaces, and gives its
 * generators to `action`. False when it leaves too many points fixed. */
bool ps_group_draw_action(const ps_group *group, uint32_t rows, ps_group *action, ps_random *random,
                          uint64_t *steps);

#endif
