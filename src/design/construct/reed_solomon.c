/* A column is a polynomial over GF(q) with `dimension` coefficients. It has one row in each of
 * `weight` blocks of q: its value at one point. Two such agree at fewer than `dimension` points.
 * When the polynomials run out, further columns lie inside one block each, and so meet a polynomial
 * once; for weight q and dimension 2 that completes the affine plane. */
#include <stdlib.h>

#include "design/construct/construction.h"
#include "design/construct/field.h"

enum {
    ORDER,
    DIMENSION,
    WEIGHT
};

enum {
    MOST_DIMENSION = 24,
    ORDERS_TRIED = 4,
    LIGHTER_WEIGHTS_TRIED = 8
};

/* The weight that the overlap argument needs, and lighter ones for the verifier to judge. */
static void offer_weights(const poolsift_request *goal, ps_shortlist *list, uint32_t order,
                          uint32_t dimension)
{
    const uint64_t proved = ps_weight_for_overlap(&goal->promise, dimension - 1);
    const uint32_t heaviest = (uint32_t)PS_MIN(proved, order + 1);
    if (dimension > 2 && ps_capped_power(order, dimension - 1) >= 2 * (uint64_t)goal->samples) {
        return; /* a lower dimension has columns to spare already */
    }
    for (uint32_t less = 0; less <= LIGHTER_WEIGHTS_TRIED && dimension + less <= heaviest; less++) {
        PS_OFFER(list, reed_solomon, order, dimension, heaviest - less);
    }
}

/* Orders from `least` up, and the one before, which may be only a few columns short. */
static void offer_orders(const poolsift_request *goal, ps_shortlist *list, uint32_t least,
                         uint32_t dimension)
{
    uint32_t order = PS_MAX(least, 3) - 1;
    while (!ps_is_prime_power(order)) {
        order--;
    }
    for (uint32_t tried = 0; tried < ORDERS_TRIED; tried++) {
        offer_weights(goal, list, order, dimension);
        order = ps_next_prime_power(order + 1);
    }
}

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    for (uint32_t dimension = 2; dimension <= MOST_DIMENSION; dimension++) {
        const uint32_t for_columns = ps_root_above(goal->samples, dimension);
        const uint64_t for_proof = ps_weight_for_overlap(&goal->promise, dimension - 1) - 1;
        offer_orders(goal, list, for_columns, dimension);
        if (for_proof > for_columns && for_proof < goal->samples) {
            offer_orders(goal, list, (uint32_t)for_proof, dimension);
        }
        if (goal->max_pool_size != 0 && goal->samples / goal->max_pool_size >= for_columns) {
            offer_orders(goal, list, (goal->samples - 1) / goal->max_pool_size + 1, dimension);
        }
        /* Under a wide gap, wider blocks give the spare columns that do away with empty rows. */
        if (goal->promise.gap > ORDERS_TRIED) {
            offer_orders(goal, list, for_columns + goal->promise.gap / 2, dimension);
        }
        if (for_columns <= 2) {
            break;
        }
    }
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const uint32_t order = recipe->values[ORDER];
    const uint32_t dimension = recipe->values[DIMENSION];
    const uint32_t weight = recipe->values[WEIGHT];
    if (order > PS_MAX_POOLS || !ps_is_prime_power(order) || dimension < 2 ||
        dimension > MOST_DIMENSION || weight < dimension || weight > order + 1) {
        return false;
    }
    const uint64_t polynomials = ps_capped_power(order, dimension);
    const uint32_t inside = polynomials < ps_recipe_columns(recipe) ? order / weight * weight : 0;
    *shape = (ps_shape){.rows = (uint64_t)order * weight,
                        .columns = polynomials + inside,
                        .weight = weight,
                        .overlap = dimension - 1,
                        .seams = (inside > 0 ? order : 1) * weight - 1};
    return true;
}

static poolsift_status add_inside_blocks(uint32_t order, uint32_t weight, uint32_t count,
                                         uint32_t *column, poolsift_design *design,
                                         poolsift_error *error)
{
    for (uint32_t added = 0; design->samples < count; added++) {
        for (uint32_t i = 0; i < weight; i++) {
            column[i] = added % weight * order + added / weight * weight + i;
        }
        PS_TRY(ps_design_append(design, column, weight, error));
    }
    return POOLSIFT_OK;
}

/* The constant term counts fastest, so each run of q columns fills every block evenly. The point at
 * infinity, whose value is the leading coefficient, is even only in the whole code. It goes first
 * when emptying rows matters more than filling them evenly, and is otherwise the last resort. */
static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    (void)seed;
    const uint32_t order = recipe->values[ORDER];
    const uint32_t dimension = recipe->values[DIMENSION];
    const uint32_t weight = recipe->values[WEIGHT];
    const uint32_t infinite = recipe->shortened || weight > order ? 1 : 0;
    const uint64_t polynomials = PS_MIN(ps_capped_power(order, dimension), count);
    ps_field field;
    poolsift_status status = ps_field_new(order, &field, error);
    uint32_t coefficients[MOST_DIMENSION + 1] = {0};
    for (uint32_t made = 0; status == POOLSIFT_OK && made < polynomials; made++) {
        column[0] = coefficients[dimension - 1];
        for (uint32_t block = infinite; block < weight; block++) {
            uint32_t value = coefficients[dimension - 1];
            for (uint32_t term = dimension - 1; term-- > 0;) {
                value = ps_field_add(&field, ps_field_multiply(&field, value, block - infinite),
                                     coefficients[term]);
            }
            column[block] = block * order + value;
        }
        status = ps_design_append(design, column, weight, error);
        for (uint32_t term = 0; ++coefficients[term] == order; term++) {
            coefficients[term] = 0;
        }
    }
    free(field.plus_one);
    PS_TRY(status);
    return add_inside_blocks(order, weight, count, column, design, error);
}

const ps_construction ps_construction_reed_solomon = {
    .name = "Reed-Solomon code",
    .value_names = {"q", "dimension", "weight"},
    .propose = propose,
    .measure = measure,
    .build = build,
};
