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

/* The element whose first `width` images these are, or else the free slot where it belongs. */
static uint16_t *find_slot(const ps_group *group, uint16_t *table, uint32_t slots,
                           const ps_permutation *images, uint32_t width)
{
    uint64_t hash = 0;
    for (uint32_t point = 0; point < width; point += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, images->to + point, sizeof word);
        hash = ps_mix(hash + word);
    }
    uint32_t slot = (uint32_t)((hash >> 32) * slots >> 32);
    while (table[slot] != UNLABELLED && memcmp(&group->elements[table[slot]], images, width) != 0) {
        slot = slot + 1 == slots ? 0 : slot + 1;
    }
    return &table[slot];
}

bool ps_group_close(ps_group *group, uint32_t most, uint64_t *steps)
{
    uint16_t table[4 * PS_GROUP_ORDER];
    const uint32_t slots = 4 * most;
    const uint32_t width = group->frame_size != 0 ? group->frame_size : group->degree;
    memset(table, 0xff, slots * sizeof *table);
    group->elements[0] = ps_permutation_identity();
    memcpy(group->elements[0].to, group->frame, group->frame_size);
    *find_slot(group, table, slots, group->elements, width) = 0;
    group->order = 1;
    ps_permutation product = group->elements[0];
    for (uint32_t element = 0; element < group->order; element++) {
        *steps += (uint64_t)group->generator_count * (width / 2 + 15);
        for (uint32_t g = 0; g < group->generator_count; g++) {
            for (uint32_t point = 0; point < width; point++) {
                product.to[point] = group->generators[g].to[group->elements[element].to[point]];
            }
            uint16_t *slot = find_slot(group, table, slots, &product, width);
            if (*slot == UNLABELLED) {
                if (group->order == most) {
                    return false;
                }
                group->elements[group->order] = product;
                group->parent[group->order] = (uint16_t)element;
                group->via[group->order] = (uint8_t)g;
                *slot = (uint16_t)group->order++;
            }
            group->times[g][element] = *slot;
        }
    }
    return true;
}

typedef struct {
    uint32_t index; /* the number of its cosets */
    uint32_t generator_count;
    uint16_t products[SUBGROUP_GENERATORS][PS_GROUP_ORDER]; /* element * generator */
} subgroup;

/* products[e] = e * factor, by the same word in the generators that makes e. */
static void multiply_all(const ps_group *group, uint32_t factor, uint16_t *products)
{
    products[0] = (uint16_t)factor;
    for (uint32_t e = 1; e < group->order; e++) {
        products[e] = group->times[group->via[e]][products[group->parent[e]]];
    }
}

/* Gives the label to the left coset of `first`, and returns its size. */
static uint32_t label_coset(const subgroup *of, uint32_t first, uint32_t label, uint16_t *labels)
{
    uint16_t members[PS_GROUP_ORDER];
    uint32_t size = 0;
    members[size++] = (uint16_t)first;
    labels[first] = (uint16_t)label;
    for (uint32_t i = 0; i < size; i++) {
        for (uint32_t g = 0; g < of->generator_count; g++) {
            const uint16_t next = of->products[g][members[i]];
            if (labels[next] == UNLABELLED) {
                labels[next] = (uint16_t)label;
                members[size++] = next;
            }
        }
    }
    return size;
}

/* Enlarges a random subgroup until it has at most `room` cosets; one coset means that it failed. */
static void draw_subgroup(const ps_group *group, uint32_t room, subgroup *found, ps_random *random,
                          uint64_t *steps)
{
    found->generator_count = 0;
    found->index = group->order;
    const uint32_t least_generators = ps_random_below(random, 4) == 0;
    while (found->index > room || found->generator_count < least_generators) {
        if (found->generator_count == SUBGROUP_GENERATORS) {
            found->index = 1;
            return;
        }
        uint16_t *product = found->products[found->generator_count++];
        multiply_all(group, ps_random_below(random, group->order), product);
        uint32_t power = product[0];
        for (uint32_t more = ps_random_below(random, 6); more > 0 && product[power] != 0; more--) {
            power = product[power];
        }
        multiply_all(group, power, product);
        uint16_t labels[PS_GROUP_ORDER];
        memset(labels, 0xff, group->order * sizeof *labels);
        found->index = group->order / label_coset(found, 0, 0, labels);
        *steps += 3 * group->order;
    }
}

static void act_on_cosets(const ps_group *group, const subgroup *of, ps_group *action)
{
    uint16_t labels[PS_GROUP_ORDER];
    memset(labels, 0xff, group->order * sizeof *labels);
    uint32_t point = action->degree;
    uint16_t leaders[PS_GROUP_DEGREE];
    for (uint32_t e = 0; e < group->order; e++) {
        if (labels[e] == UNLABELLED) {
            leaders[point] = (uint16_t)e;
            label_coset(of, e, point++, labels);
        }
    }
    for (; action->degree < point; action->degree++) {
        for (uint32_t g = 0; g < group->generator_count; g++) {
            action->generators[g].to[action->degree] =
                (uint8_t)labels[group->times[g][leaders[action->degree]]];
        }
    }
}

bool ps_group_draw_action(const ps_group *group, uint32_t rows, ps_group *action, ps_random *random,
                          uint64_t *steps)
{
    action->degree = 0;
    action->generator_count = group->generator_count;
    for (uint32_t g = 0; g < group->generator_count; g++) {
        action->generators[g] = ps_permutation_identity();
    }
    subgroup drawn[2];
    const uint32_t draws = 1 + ps_random_below(random, 4);
    for (uint32_t failures = 0; failures < 3 && action->degree + 1 < rows;) {
        const uint32_t room = rows - action->degree;
        uint32_t largest = 0;
        draw_subgroup(group, room, &drawn[0], random, steps);
        for (uint32_t draw = 1; draw < draws; draw++) {
            draw_subgroup(group, room, &drawn[1 - largest], random, steps);
            largest = drawn[1 - largest].index > drawn[largest].index ? 1 - largest : largest;
        }
        if (drawn[largest].index == 1) {
            failures++;
            continue;
        }
        do {
            act_on_cosets(group, &drawn[largest], action);
        } while (action->degree + drawn[largest].index <= rows && ps_random_below(random, 3) == 0);
    }
    const uint32_t fixed = rows - action->degree;
    action->degree = rows;
    return fixed <= ps_random_below(random, MOST_FIXED_ROWS) + 1;
}
