/* The rows are the group Z(cycle) x Z(layers), and the columns are all shifts of a few base blocks,
 * found by backtracking, in which no difference occurs twice. So two columns share at most one row.
 * When every difference occurs, this is a Steiner system S(2, weight, rows). */
#include "design/construct/construction.h"

enum {
    CYCLE,
    LAYERS,
    WEIGHT,
    BASE_BLOCKS,
    COSETS /* 1: the cosets of the subgroup of Z(cycle) of order `weight` are columns too */
};

enum {
    MOST_ROWS = 1024,
    MOST_WEIGHT = 7,
    MOST_LAYERS = 7,
    SIZES_OFFERED = 8,
    SEARCH_STEPS = 400000
};

typedef struct {
    uint32_t cycle;
    uint32_t layers;
    uint32_t weight;
    uint32_t wanted; /* points of base blocks, in all */
    uint32_t steps_left;
    bool used[MOST_ROWS]; /* by difference */
    uint32_t points[MOST_ROWS];
} packing;

/* Row r is the pair (r % cycle, r / cycle). */
static uint32_t difference(const packing *search, uint32_t left, uint32_t right)
{
    const uint32_t cycle = search->cycle;
    return (left % cycle + cycle - right % cycle) % cycle +
           (left / cycle + search->layers - right / cycle) % search->layers * cycle;
}

static void mark(packing *search, uint32_t left, uint32_t right, bool used)
{
    search->used[difference(search, left, right)] = used;
    search->used[difference(search, right, left)] = used;
}

/* Takes back the differences between `point` and points[from..to). */
static void release(packing *search, uint32_t point, uint32_t from, uint32_t to)
{
    for (uint32_t i = from; i < to; i++) {
        mark(search, point, search->points[i], false);
    }
}

static bool reserve(packing *search, uint32_t point, uint32_t from, uint32_t to)
{
    for (uint32_t i = from; i < to; i++) {
        if (search->used[difference(search, point, search->points[i])]) {
            release(search, point, from, i);
            return false;
        }
        mark(search, point, search->points[i], true);
    }
    return true;
}

/* Each block starts with 0 and the least free difference, which some block of a Steiner system must
 * hold; its other points ascend. */
static bool extend(packing *search, uint32_t placed)
{
    const uint32_t in_block = placed % search->weight;
    if (placed == search->wanted) {
        return true;
    }
    if (in_block == 0) {
        search->points[placed] = 0;
        return extend(search, placed + 1);
    }
    for (uint32_t point = search->points[placed - 1] + 1;
         point < search->cycle * search->layers && search->steps_left > 0; point++) {
        if (search->used[point]) {
            continue;
        }
        search->steps_left--;
        if (!reserve(search, point, placed - in_block, placed)) {
            continue;
        }
        search->points[placed] = point;
        if (extend(search, placed + 1)) {
            return true;
        }
        release(search, point, placed - in_block, placed);
        if (in_block == 1) {
            break;
        }
    }
    return false;
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const uint32_t *values = recipe->values;
    const uint64_t rows = (uint64_t)values[CYCLE] * values[LAYERS];
    const uint32_t weight = values[WEIGHT];
    if (rows == 0 || rows > MOST_ROWS || weight < 3 || weight > MOST_WEIGHT ||
        values[BASE_BLOCKS] == 0 || values[COSETS] > (values[CYCLE] % weight == 0) ||
        ((uint64_t)values[BASE_BLOCKS] * weight + values[COSETS]) * (weight - 1) >= rows) {
        return false;
    }
    *shape = (ps_shape){.rows = rows,
                        .columns = values[BASE_BLOCKS] * rows + values[COSETS] * rows / weight,
                        .weight = weight,
                        .overlap = 1,
                        .seams = (uint32_t)rows - 1};
    return true;
}

static bool offer(ps_shortlist *list, ps_recipe recipe)
{
    ps_shape shape;
    ps_shortlist_offer(list, &ps_construction_difference_packing, recipe.values);
    return measure(&recipe, &shape);
}

/* Offers each group of that order that could hold the columns; false when there is none. */
static bool offer_groups(const poolsift_request *goal, ps_shortlist *list, uint32_t rows,
                         uint32_t weight)
{
    bool any = false;
    for (uint32_t layers = 1; layers <= MOST_LAYERS; layers++) {
        for (uint32_t cosets = 0; cosets <= 1 && rows % (layers * layers) == 0; cosets++) {
            const uint32_t in_cosets = PS_MIN(cosets * rows / weight, goal->samples - 1);
            const uint32_t base_blocks = (goal->samples - in_cosets - 1) / rows + 1;
            any |= offer(
                list, (ps_recipe){.values = {rows / layers, layers, weight, base_blocks, cosets}});
            /* Spare columns can be given up for rows. */
            offer(list,
                  (ps_recipe){.values = {rows / layers, layers, weight, base_blocks + 1, cosets}});
        }
    }
    return any;
}

/* The tightest packings may not exist, or not be found, so looser ones follow at growing steps. */
static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    const uint64_t weight = ps_weight_for_overlap(&goal->promise, 1);
    uint32_t offered = 0;
    for (uint32_t rows = 1; rows <= MOST_ROWS && rows < goal->samples * weight &&
                            weight <= MOST_WEIGHT && offered < SIZES_OFFERED;
         rows++) {
        if (offer_groups(goal, list, rows, (uint32_t)weight)) {
            rows += ++offered * rows / 256;
        }
    }
}

static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    (void)seed;
    const uint32_t *values = recipe->values;
    const uint32_t weight = values[WEIGHT];
    const uint32_t rows = design->pools;
    const uint32_t stride = values[CYCLE] / weight;
    packing search = {values[CYCLE], values[LAYERS], weight, .wanted = values[BASE_BLOCKS] * weight,
                      .steps_left = SEARCH_STEPS};
    /* A difference that is its own negative would occur twice in one pair. */
    for (uint32_t row = 0; row < rows; row++) {
        search.used[row] = difference(&search, 0, row) == row ||
                           (values[COSETS] != 0 && row < values[CYCLE] && row % stride == 0);
    }
    if (!extend(&search, 0)) {
        return POOLSIFT_OK;
    }
    for (uint32_t block = 0; block <= values[BASE_BLOCKS]; block++) {
        for (uint32_t shift = 0; shift < rows && design->samples < count; shift++) {
            for (uint32_t i = 0; i < weight; i++) {
                column[i] = block < values[BASE_BLOCKS]
                                ? difference(&search, search.points[block * weight + i], shift)
                                : shift / stride * values[CYCLE] + shift % stride + i * stride;
            }
            PS_TRY(ps_design_append(design, column, weight, error));
        }
    }
    return POOLSIFT_OK;
}

const ps_construction ps_construction_difference_packing = {
    .name = "difference packing",
    .value_names = {"cycle", "layers", "weight", "base blocks", "cosets"},
    .propose = propose,
    .measure = measure,
    .build = build,
};
