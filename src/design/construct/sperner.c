/* Every column of one weight that has the gap. None contains another, which is all that one
 * positive asks for. */
#include "design/construct/construction.h"

enum {
    ROWS,
    WEIGHT,
    GAP
};

enum {
    MOST_WEIGHT = 13 /* 26 rows then hold PS_MAX_SAMPLES */
};

/* Taking out the rows that the gap forces leaves a free choice among the rest. */
static uint64_t count_columns(uint64_t rows, uint32_t weight, uint32_t gap)
{
    const uint64_t forced = (uint64_t)(weight - 1) * gap;
    if (rows < forced + weight) {
        return 0;
    }
    uint64_t count = 1;
    for (uint32_t i = 1; i <= weight && count <= PS_UNBOUNDED; i++) {
        count = count * (rows - forced - weight + i) / i;
    }
    return count;
}

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    const uint32_t gap = goal->promise.gap;
    for (uint32_t weight = 2; weight <= MOST_WEIGHT && goal->promise.max_positives == 1; weight++) {
        uint32_t rows = (weight - 1) * gap + weight;
        while (count_columns(rows, weight, gap) < goal->samples) {
            rows++;
        }
        PS_OFFER(list, sperner, rows, weight, gap);
    }
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const uint32_t *values = recipe->values;
    if (values[WEIGHT] < 2 || values[WEIGHT] > MOST_WEIGHT || values[ROWS] > PS_MAX_POOLS) {
        return false;
    }
    const uint64_t columns = count_columns(values[ROWS], values[WEIGHT], values[GAP]);
    /* It has the fewest rows already, so its spare columns would buy nothing. */
    *shape = (ps_shape){.rows = values[ROWS],
                        .columns = PS_MIN(columns, ps_recipe_columns(recipe)),
                        .weight = values[WEIGHT],
                        .overlap = values[WEIGHT] - 1};
    return columns > 0;
}

/* Takes `count` columns at even steps through the whole family, which keeps the pools even. */
static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    (void)seed;
    const uint32_t weight = recipe->values[WEIGHT];
    const uint32_t step = recipe->values[GAP] + 1;
    const uint64_t family = PS_MIN(count_columns(recipe->values[ROWS], weight, step - 1),
                                   (uint64_t)MOST_WEIGHT * count);
    for (uint32_t i = 0; i < weight; i++) {
        column[i] = i * step;
    }
    for (uint64_t index = 0; design->samples < count; index++) {
        if (index == design->samples * family / count) {
            PS_TRY(ps_design_append(design, column, weight, error));
        }
        uint32_t i = 0;
        for (; i + 1 < weight && column[i] + step == column[i + 1]; i++) {
            column[i] = i * step;
        }
        column[i]++;
    }
    return POOLSIFT_OK;
}

const ps_construction ps_construction_sperner = {
    .name = "Sperner family",
    .value_names = {"rows", "weight", "gap"},
    .propose = propose,
    .measure = measure,
    .build = build,
};
