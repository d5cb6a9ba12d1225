/* Draws groups of affine maps of (Z/m)^d. Among them are the cyclic, dihedral and Frobenius groups,
 * the semilinear groups of small fields, and small linear groups such as S4 and PSL(2,7). */
#include "design/search/group.h"

#include "base/error.h"

enum {
    MOST_DIMENSIONS = 6,
    LINEAR_MAPS = 2
};

/* Points are numbers of `dimensions` digits in base `modulus`. */
typedef struct {
    uint32_t modulus;
    uint32_t dimensions;
    uint32_t size;
} space;

static uint32_t add_points(space in, uint32_t a, uint32_t b)
{
    return ps_add_digits(a, b, in.modulus, in.size);
}

static space draw_space(uint32_t rows, ps_random *random)
{
    static const space wider[] = {{2, 2, 4},    {2, 2, 4},  {3, 2, 9},  {3, 2, 9},  {4, 2, 16},
                                  {5, 2, 25},   {5, 2, 25}, {6, 2, 36}, {7, 2, 49}, {8, 2, 64},
                                  {11, 2, 121}, {2, 3, 8},  {2, 3, 8},  {3, 3, 27}, {3, 3, 27},
                                  {4, 3, 64},   {2, 4, 16}, {2, 4, 16}, {3, 4, 81}, {5, 3, 125},
                                  {2, 5, 32},   {2, 6, 64}, {9, 2, 81}};
    if (ps_random_below(random, 5) < 2) {
        /* Prefer a space whose copies all but fill the rows. */
        space drawn = wider[ps_random_below(random, PS_COUNT(wider))];
        for (uint32_t more = ps_random_below(random, 8); more > 0 && rows % drawn.size > 2;
             more--) {
            drawn = wider[ps_random_below(random, PS_COUNT(wider))];
        }
        return drawn;
    }
    /* Most often the rows make a few whole cycles, with one or two to spare. */
    const uint32_t spare = ps_random_below(random, 3);
    const uint32_t whole = (rows - spare) / (1 + ps_random_below(random, 4));
    const uint32_t any = 2 + ps_random_below(random, rows - 1);
    const uint32_t modulus = whole >= 2 && ps_random_below(random, 2) == 0 ? whole : any;
    return (space){modulus, 1, modulus};
}

/* The linear map with these images of the unit vectors; false unless it is invertible. */
static bool linear_map(space in, const uint32_t *images, ps_permutation *map)
{
    *map = ps_permutation_identity();
    bool invertible = true;
    for (uint32_t axis = 0, place = 1; axis < in.dimensions; axis++, place *= in.modulus) {
        for (uint32_t point = place; point < place * in.modulus; point++) {
            map->to[point] = (uint8_t)add_points(in, map->to[point - place], images[axis]);
            invertible = invertible && map->to[point] != 0;
        }
    }
    return invertible;
}

/* Multiplication by x modulo a random polynomial, or else any matrix. */
static ps_permutation draw_linear_map(space in, bool companion, ps_random *random)
{
    uint32_t images[MOST_DIMENSIONS];
    ps_permutation map;
    do {
        for (uint32_t axis = 0, next = in.modulus; axis < in.dimensions;
             axis++, next *= in.modulus) {
            images[axis] = companion && next < in.size ? next : ps_random_below(random, in.size);
        }
    } while (!linear_map(in, images, &map));
    return map;
}

/* x -> x^modulus, which normalises multiplication by x when the space is a field. */
static bool frobenius_map(space in, const ps_permutation *times_x, ps_permutation *map)
{
    uint32_t images[MOST_DIMENSIONS];
    uint32_t power = 1;
    for (uint32_t axis = 0; axis < in.dimensions; axis++) {
        images[axis] = power;
        for (uint32_t i = 0; i < in.modulus; i++) {
            power = times_x->to[power];
        }
    }
    return linear_map(in, images, map);
}

static ps_permutation *new_generator(ps_group *group)
{
    group->generators[group->generator_count] = ps_permutation_identity();
    return &group->generators[group->generator_count++];
}

static void add_translations(ps_group *group, space in)
{
    for (uint32_t place = 1; place < in.size; place *= in.modulus) {
        uint8_t *to = new_generator(group)->to + group->degree;
        for (uint32_t point = 0; point < in.size; point++) {
            to[point] = (uint8_t)(group->degree + add_points(in, point, place));
        }
    }
}

/* `shared` holds the generators that carry the linear maps. Where two factors share one, it acts on
 * both at once, which gives a subdirect product. */
static void add_linear_maps(ps_group *group, space in, uint32_t count, ps_permutation **shared,
                            ps_random *random)
{
    const bool field = ps_random_below(random, 2) == 0;
    ps_permutation maps[LINEAR_MAPS];
    maps[0] = draw_linear_map(in, field, random);
    if (!field || in.dimensions == 1 || !frobenius_map(in, &maps[0], &maps[1])) {
        maps[1] = draw_linear_map(in, false, random);
    }
    for (uint32_t i = 0; i < count; i++) {
        const ps_permutation power = ps_permutation_power(&maps[i], in.size, random);
        if (shared[i] == NULL || ps_random_below(random, 2) == 0) {
            shared[i] = new_generator(group);
        }
        for (uint32_t point = 0; point < in.size; point++) {
            shared[i]->to[group->degree + point] = (uint8_t)(group->degree + power.to[point]);
        }
    }
}

bool ps_group_draw_affine(ps_group *group, uint32_t rows, uint32_t most, ps_random *random)
{
    group->degree = 0;
    group->frame_size = 0;
    group->generator_count = 0;
    ps_permutation *shared[LINEAR_MAPS] = {NULL};
    const uint32_t factors = ps_random_below(random, 3) == 0 ? 2 : 1;
    uint32_t translations = 1;
    for (uint32_t factor = 0; factor < factors; factor++) {
        const space in = draw_space(factor == 0 ? rows : PS_MIN(rows, 8), random);
        const bool translated = in.dimensions == 1 || ps_random_below(random, 5) != 0;
        translations *= translated ? in.size : 1;
        if (translations > most || group->degree + in.size > PS_GROUP_DEGREE) {
            return false;
        }
        if (translated) {
            add_translations(group, in);
        }
        const uint32_t maps = translated ? (ps_random_below(random, 4) + 1) / 2 : LINEAR_MAPS;
        if (maps > 0) {
            add_linear_maps(group, in, maps, shared, random);
        }
        /* An affine map is known from what it does to the origin and the unit vectors. */
        group->frame[group->frame_size++] = (uint8_t)group->degree;
        for (uint32_t place = 1; place < in.size; place *= in.modulus) {
            group->frame[group->frame_size++] = (uint8_t)(group->degree + place);
        }
        group->degree += in.size;
    }
    return true;
}
