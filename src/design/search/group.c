#include "design/search/group.h"

#include <string.h>

#include "base/error.h"

enum {
    MOST_FIXED_ROWS = 3,
    SUBGROUP_GENERATORS = 4,
    UNLABELLED = UINT16_MAX
};

uint32_t ps_add_digits(uint32_t a, uint32_t b, uint32_t base, uint32_t size)
{
    uint32_t sum = 0;
    for (uint32_t place = 1; place < size; place *= base) {
        sum += (a / place + b / place) % base * place;
    }
    return sum;
}

ps_permutation ps_permutation_identity(void)
{
    ps_permutation identity;
    for (uint32_t point = 0; point < PS_GROUP_DEGREE; point++) {
        identity.to[point] = (uint8_t)point;
    }
    return identity;
}

static uint32_t cycle_length(const ps_permutation *permutation, uint32_t start)
{
    uint32_t length = 1;
    for (uint32_t point = permutation->to[start]; point != start; point = permutation->to[point]) {
        length++;
    }
    return length;
}

ps_permutation ps_permutation_power(const ps_permutation *base, uint32_t degree, ps_random *random)
{
    uint32_t length = 1;
    for (uint32_t tries = 0; tries < 4; tries++) {
        const uint32_t found = cycle_length(base, ps_random_below(random, degree));
        length = PS_MAX(length, found);
    }
    uint32_t exponent = 1;
    uint32_t divisors = 1;
    for (uint32_t divisor = 2; 2 * divisor <= length; divisor++) {
        if (length % divisor == 0 && ps_random_below(random, ++divisors) == 0) {
            exponent = divisor;
        }
    }
    ps_permutation power = *base;
    for (; exponent > 1; exponent--) {
        for (uint32_t point = 0; point < degree; point++) {
            power.to[point] = base->to[power.to[point]];
        }
    }
    return power;
}

bool ps_group_close(ps_group *group, uint32_t most, uint64_t *steps)
{
    uint16_t table[4 * PS_GROUP_ORDER];
    const uint32_t slots = 4 * most;
    memset(table, 0xff, slots * sizeof *table);
    group->elements[0] = ps_permutation_identity();
    group->order = 1;
    for (uint32_t element = 0; element < group->order; element++) {
        *steps += (uint64_t)group->generator_count * (group->degree + 30);
        for (uint32_t g = 0; g < group->generator_count; g++) {
            ps_permutation product = group->elements[element];
            uint64_t hash = 0;
            for (uint32_t point = 0; point < group->degree; point++) {
                product.to[point] = group->generators[g].to[product.to[point]];
                hash = hash * 33 + product.to[point];
            }
            uint32_t slot = (uint32_t)ps_mix(hash) % slots;
            while (table[slot] != UNLABELLED &&
                   memcmp(&group->elements[table[slot]], &product, group->degree) != 0) {
                slot = (slot + 1) % slots;
            }
            if (table[slot] == UNLABELLED &&
                memcmp(group->elements, &product, group->degree) == 0) {
                table[slot] = 0;
            } else if (table[slot] == UNLABELLED) {
                if (group->order == most) {
                    return false;
                }
                group->elements[group->order] = product;
                group->parent[group->order] = (uint16_t)element;
                group->via[group->order] = (uint8_t)g;
                table[slot] = (uint16_t)group->order++;
            }
            group->times[g][element] = table[slot];
        }
    }
    return true;
}

/* The left cosets of a subgroup. */
typedef struct {
    uint32_t count;
    uint16_t of[PS_GROUP_ORDER];
} cosets;

/* products[e] = e * factor, by the same word in the generators that makes e. */
static void multiply_all(const ps_group *group, uint32_t factor, uint16_t *products)
{
    products[0] = (uint16_t)factor;
    for (uint32_t e = 1; e < group->order; e++) {
        products[e] = group->times[group->via[e]][products[group->parent[e]]];
    }
}

static void label_cosets(uint32_t order, uint16_t products[][PS_GROUP_ORDER], uint32_t factors,
                         cosets *found)
{
    uint16_t pending[PS_GROUP_ORDER];
    memset(found->of, 0xff, order * sizeof *found->of);
    found->count = 0;
    for (uint32_t first = 0; first < order; first++) {
        if (found->of[first] != UNLABELLED) {
            continue;
        }
        uint32_t waiting = 0;
        pending[waiting++] = (uint16_t)first;
        found->of[first] = (uint16_t)found->count;
        while (waiting > 0) {
            const uint32_t element = pending[--waiting];
            for (uint32_t f = 0; f < factors; f++) {
                const uint16_t next = products[f][element];
                if (found->of[next] == UNLABELLED) {
                    found->of[next] = (uint16_t)found->count;
                    pending[waiting++] = next;
                }
            }
        }
        found->count++;
    }
}

/* Enlarges a random subgroup until it has at most `room` cosets; one coset means that it failed. */
static void draw_cosets(const ps_group *group, uint32_t room, cosets *found, ps_random *random,
                        uint64_t *steps)
{
    uint16_t products[SUBGROUP_GENERATORS][PS_GROUP_ORDER];
    uint32_t factors = 0;
    label_cosets(group->order, products, 0, found);
    const uint32_t least_factors = ps_random_below(random, 4) == 0;
    while (found->count > room || factors < least_factors) {
        if (factors == SUBGROUP_GENERATORS) {
            found->count = 1;
            return;
        }
        uint16_t *product = products[factors++];
        multiply_all(group, ps_random_below(random, group->order), product);
        uint32_t power = product[0];
        for (uint32_t more = ps_random_below(random, 6); more > 0 && product[power] != 0; more--) {
            power = product[power];
        }
        multiply_all(group, power, product);
        label_cosets(group->order, products, factors, found);
        *steps += 12 * group->order;
    }
}

static void act_on_cosets(const ps_group *group, const cosets *space, ps_group *action)
{
    for (uint32_t g = 0; g < group->generator_count; g++) {
        uint8_t *to = action->generators[g].to + action->degree;
        for (uint32_t e = 0; e < group->order; e++) {
            to[space->of[e]] = (uint8_t)(action->degree + space->of[group->times[g][e]]);
        }
    }
    action->degree += space->count;
}

bool ps_group_draw_action(const ps_group *group, uint32_t rows, ps_group *action, ps_random *random,
                          uint64_t *steps)
{
    action->degree = 0;
    action->generator_count = group->generator_count;
    for (uint32_t g = 0; g < group->generator_count; g++) {
        action->generators[g] = ps_permutation_identity();
    }
    cosets spaces[2];
    const uint32_t draws = 1 + ps_random_below(random, 4);
    for (uint32_t failures = 0; failures < 3 && action->degree + 1 < rows;) {
        const uint32_t room = rows - action->degree;
        uint32_t largest = 0;
        draw_cosets(group, room, &spaces[0], random, steps);
        for (uint32_t draw = 1; draw < draws; draw++) {
            draw_cosets(group, room, &spaces[1 - largest], random, steps);
            largest = spaces[1 - largest].count > spaces[largest].count ? 1 - largest : largest;
        }
        if (spaces[largest].count == 1) {
            failures++;
            continue;
        }
        do {
            act_on_cosets(group, &spaces[largest], action);
        } while (action->degree + spaces[largest].count <= rows && ps_random_below(random, 3) == 0);
    }
    const uint32_t fixed = rows - action->degree;
    action->degree = rows;
    return fixed <= ps_random_below(random, MOST_FIXED_ROWS) + 1;
}
