#include "design/search/symmetry.h"

#include <string.h>

#include "base/error.h"

enum {
    GROUP_DRAWS = 200,
    ACTION_DRAWS = 3,
    ORDER_DRAWS = 6,
    /* A group is accepted when its order is within this factor of the route's. */
    ORDER_SPREAD = 3
};

static void make_trivial(ps_group *group, uint32_t rows, uint64_t *steps)
{
    group->degree = rows;
    group->generator_count = 0;
    ps_group_close(group, 1, steps);
}

static bool draw_group(ps_symmetry *symmetry, const ps_route *route, uint64_t deadline,
                       uint64_t *steps)
{
    ps_random actions = ps_random_seeded(route->seed, PS_STREAM_ACTION);
    for (uint32_t draw = 0; draw < GROUP_DRAWS && route->order > 1 && *steps <= deadline; draw++) {
        ps_random random = ps_random_seeded(route->group, draw);
        *steps += 2000;
        if (!ps_group_draw_affine(&symmetry->abstract, route->pools, route->order, &random) ||
            !ps_group_close(&symmetry->abstract, route->order, steps) ||
            symmetry->abstract.order * ORDER_SPREAD <= route->order) {
            continue;
        }
        for (uint32_t action = 0; action < ACTION_DRAWS; action++) {
            if (ps_group_draw_action(&symmetry->abstract, route->pools, &symmetry->group, &actions,
                                     steps) &&
                ps_group_close(&symmetry->group, route->order, steps) &&
                symmetry->group.order * ORDER_SPREAD > route->order) {
                return true;
            }
        }
    }
    return false;
}

static void keep_apart(const ps_group *group, uint32_t a, uint32_t b, ps_rows *apart)
{
    if (ps_rows_has(apart[a], b)) {
        return;
    }
    for (uint32_t e = 0; e < group->order; e++) {
        const uint8_t *to = group->elements[e].to;
        apart[to[a]] = ps_rows_or(apart[to[a]], ps_rows_only(to[b]));
        apart[to[b]] = ps_rows_or(apart[to[b]], ps_rows_only(to[a]));
    }
}

/* Lines the rows up, each next one chosen to be apart from its neighbours already where possible.
 * Returns how many pairs end up forbidden. */
static uint32_t draw_line(const ps_group *group, uint32_t gap, uint8_t *line, ps_random *random)
{
    ps_rows apart[PS_SEARCH_ROWS] = {{0, 0}};
    ps_rows placed = {0, 0};
    ps_rows recent = {0, 0};
    for (uint32_t place = 0; place < group->degree; place++) {
        uint32_t fewest = UINT32_MAX;
        uint32_t ties = 0;
        for (uint32_t row = 0; row < group->degree; row++) {
            const uint32_t fresh = ps_rows_count(ps_rows_minus(recent, apart[row]));
            if (ps_rows_has(placed, row) || fresh > fewest) {
                continue;
            }
            ties = fresh < fewest ? 1 : ties + 1;
            fewest = fresh;
            if (ps_random_below(random, ties) == 0) {
                line[place] = (uint8_t)row;
            }
        }
        for (ps_rows rest = recent; ps_rows_any(rest);) {
            keep_apart(group, line[place], ps_rows_take(&rest), apart);
        }
        placed = ps_rows_or(placed, ps_rows_only(line[place]));
        recent = ps_rows_or(recent, ps_rows_only(line[place]));
        if (place >= gap) {
            recent = ps_rows_minus(recent, ps_rows_only(line[place - gap]));
        }
    }
    uint32_t pairs = 0;
    for (uint32_t row = 0; row < group->degree; row++) {
        pairs += ps_rows_count(apart[row]);
    }
    return pairs;
}

static void renumber_for_gap(ps_group *group, const ps_route *route, uint64_t *steps)
{
    ps_random random = ps_random_seeded(route->seed, PS_STREAM_LINE);
    ps_permutation best = ps_permutation_identity();
    uint32_t fewest = UINT32_MAX;
    for (uint32_t draw = 0; draw < ORDER_DRAWS; draw++) {
        ps_permutation line = best;
        const uint32_t pairs = draw_line(group, route->promise.gap, line.to, &random);
        *steps += 5 * group->degree * group->degree + 20 * group->order;
        if (pairs < fewest) {
            fewest = pairs;
            best = line;
        }
    }
    ps_permutation place_of = best;
    for (uint32_t place = 0; place < group->degree; place++) {
        place_of.to[best.to[place]] = (uint8_t)place;
    }
    for (uint32_t g = 0; g < group->generator_count; g++) {
        const ps_permutation old = group->generators[g];
        for (uint32_t place = 0; place < group->degree; place++) {
            group->generators[g].to[place] = place_of.to[old.to[best.to[place]]];
        }
    }
    ps_group_close(group, group->order, steps);
}

static void tabulate(ps_symmetry *symmetry, uint32_t gap)
{
    const ps_group *group = &symmetry->group;
    memset(symmetry->apart, 0, sizeof symmetry->apart);
    for (uint32_t row = 0; row < group->degree; row++) {
        for (uint32_t e = 0; e < group->order; e++) {
            symmetry->image[row][e] = group->elements[e].to[row];
        }
        for (uint32_t near = row + 1; near < group->degree && near - row <= gap; near++) {
            keep_apart(group, row, near, symmetry->apart);
        }
    }
}

bool ps_symmetry_draw(ps_symmetry *symmetry, const ps_route *route, uint64_t deadline,
                      uint64_t *steps)
{
    symmetry->group.frame_size = 0;
    if (route->field != 0) {
        ps_random random = ps_random_seeded(route->group, 0);
        ps_group_draw_code(&symmetry->group, route->pools, route->field,
                           PS_MIN(route->overlap + 1, PS_CODE_DIMENSIONS), route->order, &random);
        ps_group_close(&symmetry->group, route->order, steps);
    } else if (!draw_group(symmetry, route, deadline, steps)) {
        make_trivial(&symmetry->group, route->pools, steps);
    } else if (route->promise.gap > 0) {
        renumber_for_gap(&symmetry->group, route, steps);
    }
    tabulate(symmetry, route->promise.gap);
    return *steps <= deadline;
}

void ps_symmetry_relax(ps_symmetry *symmetry, const ps_route *route, uint64_t *steps)
{
    ps_random random = ps_random_seeded(route->seed, PS_STREAM_SUBGROUP);
    ps_group *group = &symmetry->group;
    ps_group *cyclic = &symmetry->abstract;
    ps_permutation best = ps_permutation_identity();
    uint32_t best_order = 1;
    cyclic->degree = group->degree;
    cyclic->generator_count = 1;
    cyclic->frame_size = 0;
    for (uint32_t draw = 0; draw < 16; draw++) {
        const ps_permutation *element = &group->elements[ps_random_below(&random, group->order)];
        cyclic->generators[0] = ps_permutation_power(element, group->degree, &random);
        if (ps_group_close(cyclic, route->suborder, steps) && cyclic->order > best_order &&
            cyclic->order < group->order) {
            best = cyclic->generators[0];
            best_order = cyclic->order;
        }
    }
    group->generator_count = 1;
    group->generators[0] = best;
    ps_group_close(group, best_order, steps);
    tabulate(symmetry, route->promise.gap);
}

const ps_permutation *ps_symmetry_longest(const ps_symmetry *symmetry)
{
    const ps_group *group = &symmetry->group;
    const ps_permutation *longest = group->elements;
    uint32_t fewest = UINT32_MAX;
    for (uint32_t e = 0; e < group->order; e++) {
        ps_rows seen = {0, 0};
        uint32_t cycles = 0;
        for (uint32_t first = 0; first < group->degree; first++) {
            cycles += !ps_rows_has(seen, first);
            for (uint32_t row = first; !ps_rows_has(seen, row); row = group->elements[e].to[row]) {
                seen = ps_rows_or(seen, ps_rows_only(row));
            }
        }
        if (cycles < fewest) {
            fewest = cycles;
            longest = &group->elements[e];
        }
    }
    return longest;
}
