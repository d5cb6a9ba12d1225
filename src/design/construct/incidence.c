/* Weight 2 at its best. The rows are side * q points (x, y) and as many lines y = mx + c of the
 * plane over GF(q), with x and m among `side` elements; a column is a point with a line through it.
 * Positives light k points and k lines, and two points share at most one line, which bounds the
 * incidences among them (Reiman): e(e - k) <= k^2 (k - 1). */
#include <stdlib.h>

#include "design/construct/construction.h"
#include "design/construct/field.h"

enum {
    ORDER,
    SIDE
};

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    uint32_t side = ps_root_above(goal->samples, 3);
    side = goal->max_pool_size != 0 ? PS_MIN(side, goal->max_pool_size) : side;
    for (uint32_t less = 0; less < 2 && side - less >= 2; less++) {
        const uint32_t used = side - less;
        const uint32_t least = PS_MAX((goal->samples - 1) / (used * used) + 1, used);
        PS_OFFER(list, incidence, ps_next_prime_power(least), used);
    }
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const uint64_t order = recipe->values[ORDER];
    const uint64_t side = recipe->values[SIDE];
    if (side == 0 || side > order || side * order > PS_MAX_POOLS) {
        return false;
    }
    *shape = (ps_shape){.rows = 2 * side * order,
                        .columns = side * side * order,
                        .weight = 2,
                        .overlap = 1,
                        .seams = 1};
    return ps_is_prime_power((uint32_t)order);
}

static poolsift_status claim(const ps_recipe *recipe, const ps_promise *promise, ps_claim *claimed,
                             poolsift_error *error)
{
    (void)recipe;
    (void)error;
    const uint64_t lit = promise->max_positives;
    uint64_t covered = lit;
    for (uint64_t step = UINT64_C(1) << 30; step > 0; step /= 2) {
        covered += (covered + step) * (covered + step - lit) <= lit * lit * (lit - 1) ? step : 0;
    }
    *claimed = ps_claim_own_rows(promise, lit == 1, lit == 1);
    if (promise->errors == 0) {
        claimed->covered = covered;
    }
    return POOLSIFT_OK;
}

static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    (void)seed;
    const uint32_t order = recipe->values[ORDER];
    const uint32_t side = recipe->values[SIDE];
    ps_field field;
    poolsift_status status = ps_field_new(order, &field, error);
    for (uint32_t made = 0; status == POOLSIFT_OK && made < count; made++) {
        const uint32_t intercept = made % order;
        const uint32_t slope = made / order % side;
        const uint32_t x = made / order / side;
        column[0] =
            x * order + ps_field_add(&field, ps_field_multiply(&field, slope, x), intercept);
        column[1] = (side + slope) * order + intercept;
        status = ps_design_append(design, column, 2, error);
    }
    free(field.plus_one);
    return status;
}

const ps_construction ps_construction_incidence = {
    .name = "point-line incidences",
    .value_names = {"q", "side"},
    .propose = propose,
    .measure = measure,
    .claim = claim,
    .build = build,
};
