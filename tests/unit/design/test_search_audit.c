/* The incremental check against the plain checkers, on families grown at random. */
#include <stdlib.h>

#include "design/search/walk.h"
#include "support/check.h"
#include "support/plain.h"

static ps_walk walk;

static struct {
    unsigned clean;
    unsigned mendable;
    unsigned refused;
} seen;

static bool plainly_holds(const ps_route *route, uint32_t without, uint32_t also_without)
{
    const ps_family *family = &walk.family;
    poolsift_design *design = NULL;
    poolsift_error error;
    assert_ok(ps_design_new(route->pools, 0, 0, &design, &error), &error);
    for (uint32_t column = 0; column < family->count; column++) {
        uint32_t pools[PS_SEARCH_ROWS];
        uint32_t weight = 0;
        for (ps_rows rest = family->columns[column]; ps_rows_any(rest);) {
            pools[weight++] = ps_rows_take(&rest);
        }
        if (family->orbit_of[column] != without && family->orbit_of[column] != also_without) {
            assert_ok(ps_design_append(design, pools, weight, &error), &error);
        }
    }
    const bool holds = design->samples == 0 || plain_keeps_promise(design, &route->promise);
    poolsift_design_free(design);
    return holds;
}

static uint32_t largest_overlap(uint32_t without)
{
    const ps_family *family = &walk.family;
    uint32_t largest = 1;
    for (uint32_t a = 0; a < family->count; a++) {
        for (uint32_t b = 0; b < a; b++) {
            if (family->orbit_of[a] != without && family->orbit_of[b] != without) {
                const ps_rows shared = ps_rows_and(family->columns[a], family->columns[b]);
                largest = PS_MAX(largest, ps_rows_count(shared));
            }
        }
    }
    return largest;
}

static bool is_suspect(uint32_t orbit)
{
    bool found = false;
    for (uint32_t s = 0; s < walk.audit.suspect_count; s++) {
        found = found || walk.audit.suspects[s] == orbit;
    }
    return found;
}

/* Audits the newest orbit, holds the answer to the plain one, and keeps the orbit if it is clean.
 */
static void compare_audit(const ps_route *route, uint32_t ignored)
{
    const uint32_t newest = walk.family.orbits - 1;
    ps_audit *audit = &walk.audit;
    audit->family = &walk.family;
    audit->promise = route->promise;
    audit->overlap = largest_overlap(ignored);
    audit->ignored = ignored;
    audit->dearest = PS_GROUP_ORDER;
    audit->deadline = UINT64_MAX;
    const bool may_stay = ps_audit_newest(audit);
    const bool holds = plainly_holds(route, ignored, PS_NO_ORBIT);
    assert_int_equal(may_stay && audit->suspect_count == 0, holds);
    for (uint32_t orbit = 0; orbit < newest && !holds; orbit++) {
        assert_int_equal(may_stay && is_suspect(orbit), plainly_holds(route, ignored, orbit));
    }
    ++*(holds ? &seen.clean : may_stay ? &seen.mendable : &seen.refused);
    if (!holds || ignored != PS_NO_ORBIT) {
        ps_family_remove(&walk.family, newest);
    }
}

static void grow_and_compare(ps_route route, uint32_t most_columns, unsigned families)
{
    seen.clean = seen.mendable = seen.refused = 0;
    const uint32_t largest_order = route.order;
    for (route.seed = 0; route.seed < families; route.seed++) {
        ps_random random = ps_random_seeded(route.seed, route.pools);
        uint64_t steps = 0;
        route.group = route.seed;
        route.order = 1 + ps_random_below(&random, largest_order);
        ps_symmetry_draw(&walk.symmetry, &route, UINT64_MAX, &steps);
        ps_family_clear(&walk.family);
        for (unsigned tries = 0; tries < 16 && walk.family.count < most_columns; tries++) {
            ps_rows base = {0, 0};
            for (uint32_t i = 0; i < route.weight; i++) {
                base = ps_rows_or(base, ps_rows_only(ps_random_below(&random, route.pools)));
            }
            const uint32_t older = walk.family.orbits;
            assert_true(ps_family_add_orbit(&walk.family, &walk.symmetry, base));
            const bool ignore = older > 0 && ps_random_below(&random, 5) == 0;
            compare_audit(&route, ignore ? ps_random_below(&random, older) : PS_NO_ORBIT);
        }
    }
    assert_true(seen.clean > 0 && seen.mendable > 0 && seen.refused > 0);
}

static ps_route shape(poolsift_kind kind, uint32_t k, uint32_t retests, uint32_t errors,
                      uint32_t pools, uint32_t weight, uint32_t order)
{
    return (ps_route){
        .promise = {.kind = kind, .max_positives = k, .max_retests = retests, .errors = errors},
        .pools = pools,
        .weight = weight,
        .order = order};
}

static void caps_on_retests_agree(void **state)
{
    (void)state;
    grow_and_compare(shape(POOLSIFT_COMPACT, 1, 2, 0, 6, 3, 4), 20, 20);
    grow_and_compare(shape(POOLSIFT_COMPACT, 2, 4, 0, 12, 4, 12), 30, 20);
    grow_and_compare(shape(POOLSIFT_COMPACT, 3, 5, 0, 14, 3, 6), 16, 12);
    grow_and_compare(shape(POOLSIFT_COMPACT, 4, 6, 0, 16, 3, 4), 14, 6);
    grow_and_compare(shape(POOLSIFT_SUPERIMPOSED, 2, 2, 0, 70, 3, 8), 40, 8);
}

static void wrong_pools_agree(void **state)
{
    (void)state;
    grow_and_compare(shape(POOLSIFT_COMPACT, 2, 4, 1, 16, 6, 5), 14, 10);
    grow_and_compare(shape(POOLSIFT_COMPACT, 1, 3, 2, 12, 9, 4), 12, 10);
    grow_and_compare(shape(POOLSIFT_SELECTOR, 2, 3, 1, 20, 7, 4), 12, 8);
}

static void selectors_agree(void **state)
{
    (void)state;
    grow_and_compare(shape(POOLSIFT_SELECTOR, 1, 1, 0, 7, 3, 4), 20, 20);
    grow_and_compare(shape(POOLSIFT_SELECTOR, 2, 3, 0, 15, 4, 5), 16, 20);
    grow_and_compare(shape(POOLSIFT_SELECTOR, 2, 3, 0, 24, 5, 24), 26, 6);
    grow_and_compare(shape(POOLSIFT_SELECTOR, 3, 5, 0, 16, 3, 4), 11, 8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(caps_on_retests_agree),
        cmocka_unit_test(wrong_pools_agree),
        cmocka_unit_test(selectors_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
