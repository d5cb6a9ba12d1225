/* The circles of the projective line over GF(q^degree): the Steiner system S(3, q+1, q^degree + 1),
 * an inversive plane when the degree is 2. Three points fix a circle, so two share at most two. A
 * column is the last `weight` points of a circle; point 0 is infinity. */
#include <stdlib.h>

#include "design/construct/construction.h"
#include "design/construct/field.h"

enum {
    ORDER,
    DEGREE,
    WEIGHT
};

enum {
    MOST_SPARE = 16,
    MOST_ORDER = 27,
    MOST_FINITE_POINTS = MOST_ORDER * MOST_ORDER
};

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    const uint64_t weight = ps_weight_for_overlap(&goal->promise, 2);
    for (uint64_t order = weight - 1; order <= weight + 2 && order <= MOST_ORDER; order++) {
        for (uint32_t degree = 2; ps_capped_power(order, degree) <= MOST_FINITE_POINTS; degree++) {
            /* A geometry has about q^(3 degree - 3) circles; far too many are slow to sift. */
            if (ps_capped_power(order, 3 * degree - 3) <= (uint64_t)MOST_SPARE * goal->samples) {
                PS_OFFER(list, inversive, (uint32_t)order, degree, (uint32_t)weight);
            }
        }
    }
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const uint64_t order = recipe->values[ORDER];
    const uint32_t weight = recipe->values[WEIGHT];
    if (order > MOST_ORDER || !ps_is_prime_power((uint32_t)order) || recipe->values[DEGREE] < 2) {
        return false;
    }
    const uint64_t finite = ps_capped_power(order, recipe->values[DEGREE]);
    if (finite > MOST_FINITE_POINTS || weight < 3 || weight > order + 1) {
        return false;
    }
    *shape = (ps_shape){.rows = finite + (weight > order),
                        .columns = finite * (finite * finite - 1) / (order * (order * order - 1)),
                        .weight = weight,
                        .overlap = 2,
                        .seams = (uint32_t)finite};
    return true;
}

/* Inversion about the finite point `centre`, and its inverse. Point p > 0 is element p - 1. */
static uint32_t invert(const ps_field *field, uint32_t centre, uint32_t point)
{
    return ps_field_divide(field, 1, ps_field_subtract(field, point - 1, centre - 1));
}

static uint32_t revert(const ps_field *field, uint32_t centre, uint32_t element)
{
    return element == 0 ? 0
                        : ps_field_add(field, ps_field_divide(field, 1, element), centre - 1) + 1;
}

/* Completes the circle through circle[0] < circle[1] < circle[2], in ascending order; false unless
 * those are its first three points. With circle[0] sent to infinity, it is a line over GF(q). */
static bool complete_circle(const ps_field *field, uint32_t order, uint32_t *circle)
{
    const uint32_t centre = circle[0];
    const uint32_t from = centre == 0 ? circle[1] - 1 : invert(field, centre, circle[1]);
    const uint32_t to = centre == 0 ? circle[2] - 1 : invert(field, centre, circle[2]);
    const uint32_t direction = ps_field_subtract(field, to, from);
    for (uint32_t size = 3; size <= order; size++) {
        const uint32_t scalar = 1 + (size - 2) * ((field->order - 1) / (order - 1));
        const uint32_t on_line =
            ps_field_add(field, from, ps_field_multiply(field, scalar, direction));
        const uint32_t point = centre == 0 ? on_line + 1 : revert(field, centre, on_line);
        if (point < circle[2]) {
            return false;
        }
        uint32_t at = size;
        for (; circle[at - 1] > point; at--) {
            circle[at] = circle[at - 1];
        }
        circle[at] = point;
    }
    return true;
}

static poolsift_status add_circles(const ps_recipe *recipe, const ps_field *field, uint32_t count,
                                   uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    const uint32_t order = recipe->values[ORDER];
    const uint32_t weight = recipe->values[WEIGHT];
    const uint32_t points = field->order + 1;
    uint32_t circle[MOST_ORDER + 1] = {0};
    /* The last points first: a part of the system then leaves the first rows empty. */
    for (circle[0] = points; design->samples < count && circle[0]-- > 0;) {
        for (circle[1] = circle[0] + 1; circle[1] < points; circle[1]++) {
            for (circle[2] = circle[1] + 1; circle[2] < points; circle[2]++) {
                if (design->samples == count || !complete_circle(field, order, circle)) {
                    continue;
                }
                for (uint32_t i = 0; i < weight; i++) {
                    column[i] = circle[order + 1 - weight + i] - (points - design->pools);
                }
                PS_TRY(ps_design_append(design, column, weight, error));
            }
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    (void)seed;
    ps_field field;
    PS_TRY(ps_field_new((uint32_t)ps_capped_power(recipe->values[ORDER], recipe->values[DEGREE]),
                        &field, error));
    const poolsift_status status = add_circles(recipe, &field, count, column, design, error);
    free(field.plus_one);
    return status;
}

const ps_construction ps_construction_inversive = {
    .name = "inversive geometry",
    .value_names = {"q", "degree", "weight"},
    .propose = propose,
    .measure = measure,
    .build = build,
};
