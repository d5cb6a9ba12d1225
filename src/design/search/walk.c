#include "design/search/walk.h"

#include <string.h>

enum {
    DOWNHILL_ODDS = 64,
    PATIENCE = 100 /* moves without a gain, times the square of the orbits, before one is dropped */
};

static void remember_best(ps_walk *walk)
{
    const ps_family *family = &walk->family;
    walk->best_count = family->count;
    walk->best_orbits = family->orbits;
    for (uint32_t orbit = 0; orbit < family->orbits; orbit++) {
        walk->best[orbit] = family->columns[family->first[orbit]];
    }
}

static void restore_best(ps_walk *walk)
{
    ps_family_clear(&walk->family);
    for (uint32_t orbit = 0; orbit < walk->best_orbits; orbit++) {
        ps_family_add_orbit(&walk->family, &walk->symmetry, walk->best[orbit]);
    }
}

/* Whether a row of the newest orbit is over the limit, not counting one orbit. */
PS_HOT static bool overfills_a_pool(const ps_family *family, uint32_t leaving, uint32_t pool_size)
{
    ps_columns staying;
    ps_family_all_but(family, leaving, &staying);
    /* Rows that the group exchanges are equally full, so the base column's stand for all. */
    for (ps_rows rest = family->columns[family->first[family->orbits - 1]]; ps_rows_any(rest);) {
        const uint64_t *in_row = family->in_row[ps_rows_take(&rest)].words;
        uint32_t size = 0;
        for (uint32_t word = 0; word < family->lanes * PS_LANE_WORDS; word++) {
            size += ps_word_count(in_row[word] & staying.words[word]);
        }
        if (size > pool_size) {
            return true;
        }
    }
    return false;
}

/* The smallest suspect; among equals the oldest, which has the lowest number. */
static uint32_t cheapest_suspect(const ps_audit *audit)
{
    uint32_t cheapest = UINT32_MAX;
    for (uint32_t s = 0; s < audit->suspect_count; s++) {
        const uint32_t key =
            ps_orbit_size(audit->family, audit->suspects[s]) << 16 | audit->suspects[s];
        cheapest = key < cheapest ? key : cheapest;
    }
    return cheapest & PS_NO_ORBIT;
}

static void make_move(ps_walk *walk, uint32_t pool_size, ps_random *random)
{
    ps_family *family = &walk->family;
    ps_audit *audit = &walk->audit;
    const uint32_t order = walk->symmetry.group.order;
    if (!ps_draft_column(&walk->draft) ||
        !ps_family_add_images(family, walk->draft.images, order)) {
        return;
    }
    const uint32_t newest = family->orbits - 1;
    const uint32_t size = ps_orbit_size(family, newest);
    const uint32_t displaced = walk->draft.displaced;
    /* Now and then an orbit gives way to a smaller one, or the walk would stay in its first rut. */
    const uint32_t dearest = ps_random_below(random, DOWNHILL_ODDS) == 0 ? order : size;
    audit->steps += 50 + 2 * order + 4 * size * walk->route.weight + family->count / 2;
    audit->ignored = displaced;
    audit->dearest = displaced == PS_NO_ORBIT ? dearest : 0;
    if ((displaced != PS_NO_ORBIT && ps_orbit_size(family, displaced) > dearest) ||
        (pool_size != 0 && overfills_a_pool(family, displaced, pool_size)) ||
        !ps_audit_newest(audit)) {
        ps_family_remove(family, newest);
        return;
    }
    const uint32_t leaving = displaced != PS_NO_ORBIT ? displaced : cheapest_suspect(audit);
    if (leaving != PS_NO_ORBIT) {
        audit->steps += 4 * (family->count - family->first[leaving]) * walk->route.weight;
        ps_family_remove(family, leaving);
    }
}

/* Walks from the present family and leaves the best one seen. Returns the moves that reached it. */
static uint32_t run_phase(ps_walk *walk, uint32_t moves, const ps_walk_limits *limits,
                          ps_random random)
{
    ps_family *family = &walk->family;
    const uint64_t start = walk->audit.steps;
    walk->audit.deadline = start + limits->deadline;
    walk->draft.random = &random;
    ps_draft_prepare(&walk->draft);
    remember_best(walk);
    uint32_t useful = 0;
    uint32_t stalled = 0;
    for (uint32_t move = 0; move < moves && walk->best_count < limits->goal &&
                            walk->audit.steps - start < limits->steps;
         move++) {
        const uint32_t before = family->count;
        make_move(walk, limits->pool_size, &random);
        stalled = family->count > before ? 0 : stalled + 1;
        if (family->count > walk->best_count) {
            remember_best(walk);
            useful = move + 1;
        } else if (family->orbits > 0 && stalled > PATIENCE * family->orbits * family->orbits) {
            ps_family_remove(family, ps_random_below(&random, family->orbits));
            stalled = 0;
        }
    }
    walk->draft.random = NULL;
    restore_best(walk);
    return useful;
}

static bool has_column(const ps_family *family, ps_rows column)
{
    for (uint32_t i = 0; i < family->count; i++) {
        if (ps_rows_equal(family->columns[i], column)) {
            return true;
        }
    }
    return false;
}

/* Regroups the columns as orbits of a subgroup. */
static void relax(ps_walk *walk, const ps_route *route)
{
    ps_family *family = &walk->family;
    const uint32_t count = family->count;
    memcpy(walk->best, family->columns, count * sizeof *walk->best);
    ps_symmetry_relax(&walk->symmetry, route, &walk->audit.steps);
    ps_family_clear(family);
    for (uint32_t column = 0; column < count; column++) {
        if (!has_column(family, walk->best[column])) {
            ps_family_add_orbit(family, &walk->symmetry, walk->best[column]);
        }
    }
    walk->audit.steps += count * count / 2;
}

uint64_t ps_walk_run(ps_walk *walk, const ps_route *route, const ps_walk_limits *limits)
{
    walk->route = *route;
    walk->audit.family = &walk->family;
    walk->audit.promise = route->promise;
    walk->audit.overlap = route->overlap;
    walk->audit.steps = 5000;
    walk->draft.route = &walk->route;
    walk->draft.symmetry = &walk->symmetry;
    walk->draft.family = &walk->family;
    walk->draft.steps = &walk->audit.steps;

    ps_family_clear(&walk->family);
    if (!ps_symmetry_draw(&walk->symmetry, route, limits->deadline / 4, &walk->audit.steps)) {
        return walk->audit.steps;
    }
    walk->route.moves =
        run_phase(walk, route->moves, limits, ps_random_seeded(route->seed, PS_STREAM_WALK));
    if (route->suborder > 0) {
        relax(walk, route);
        walk->route.polish =
            run_phase(walk, route->polish, limits, ps_random_seeded(route->seed, PS_STREAM_POLISH));
    }
    return walk->audit.steps;
}

uint64_t ps_walk_replay(ps_walk *walk, const ps_route *route, uint32_t pool_size)
{
    const ps_walk_limits limits = {.goal = UINT32_MAX,
                                   .pool_size = pool_size,
                                   .steps = UINT64_MAX / 2,
                                   .deadline = UINT64_MAX / 2};
    return ps_walk_run(walk, route, &limits);
}
