/* A column is a cell of a grid, and its pools are the slices through that cell. The first
 * `longer` sides are side + 1. Positives light at most k slices in each direction, so the covered
 * cells form a box; positives on a diagonal fill it, so in a whole grid the bound is exact. */
#include "design/construct/construction.h"

enum {
    DIMENSIONS,
    SIDE,
    LONGER
};

enum {
    MOST_DIMENSIONS = 24
};

static uint32_t side_of(const uint32_t *values, uint32_t direction)
{
    return values[SIDE] + (direction < values[LONGER]);
}

/* The cells of the box whose sides are cut to `most`. */
static uint64_t cells(const uint32_t *values, uint32_t most)
{
    uint64_t product = 1;
    for (uint32_t direction = 0; direction < values[DIMENSIONS]; direction++) {
        product = PS_MIN(product * PS_MIN(side_of(values, direction), most), PS_UNBOUNDED);
    }
    return product;
}

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    uint32_t side = goal->samples;
    for (uint32_t dimensions = 2; dimensions <= MOST_DIMENSIONS && side > 2; dimensions++) {
        side = ps_root_above(goal->samples, dimensions);
        uint32_t values[PS_RECIPE_VALUES] = {dimensions, side - 1, 1};
        while (cells(values, PS_UNBOUNDED) < goal->samples) {
            values[LONGER]++;
        }
        /* One slice more gives spare cells, which may buy several empty rows. */
        for (uint32_t more = 0; more <= (goal->promise.gap > 0); more++) {
            const uint32_t longer = values[LONGER] + more;
            PS_OFFER(list, grid, dimensions, side - 1 + longer / dimensions, longer % dimensions);
        }
        if (goal->max_pool_size != 0 && goal->samples / goal->max_pool_size >= side) {
            PS_OFFER(list, grid, dimensions, (goal->samples - 1) / goal->max_pool_size + 1);
        }
    }
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const uint32_t *values = recipe->values;
    if (values[DIMENSIONS] > MOST_DIMENSIONS || values[LONGER] >= values[DIMENSIONS] ||
        values[SIDE] < 2 || values[SIDE] > PS_MAX_POOLS) {
        return false;
    }
    *shape = (ps_shape){.rows = (uint64_t)values[DIMENSIONS] * values[SIDE] + values[LONGER],
                        .columns = cells(values, PS_UNBOUNDED),
                        .weight = values[DIMENSIONS],
                        .overlap = values[DIMENSIONS] - 1,
                        .seams = values[DIMENSIONS] - 1};
    return true;
}

static poolsift_status claim(const ps_recipe *recipe, const ps_promise *promise, ps_claim *claimed,
                             poolsift_error *error)
{
    (void)error;
    *claimed = ps_claim_own_rows(promise, promise->max_positives == 1, promise->max_positives == 1);
    if (promise->errors == 0) {
        claimed->covered = cells(recipe->values, promise->max_positives);
    }
    return POOLSIFT_OK;
}

/* Cells are taken along diagonals, so that a part-filled grid has even slices. */
static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    (void)seed;
    const uint32_t dimensions = recipe->values[DIMENSIONS];
    for (uint32_t cell = 0; cell < count; cell++) {
        uint32_t rest = cell;
        uint32_t first_row = 0;
        uint32_t shift = 0;
        for (uint32_t direction = 0; direction < dimensions; direction++) {
            const uint32_t side = side_of(recipe->values, direction);
            shift += rest % side;
            rest /= side;
            column[direction] = first_row + shift % side;
            first_row += side;
        }
        PS_TRY(ps_design_append(design, column, dimensions, error));
    }
    return POOLSIFT_OK;
}

const ps_construction ps_construction_grid = {
    .name = "grid",
    .value_names = {"dimensions", "side", "sides longer by one"},
    .propose = propose,
    .measure = measure,
    .claim = claim,
    .build = build,
};
