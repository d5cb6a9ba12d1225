/* Each column has one random row in each block; union_bound.h has the distribution. */
#include "design/construct/random_blocks.h"

#include <string.h>

#include "base/random.h"

enum {
    ROWS,
    WEIGHT,
    SPACING,
    GAP,
    BALANCED,
    RETESTS
};

enum {
    MOST_WEIGHT = 1000
};

static ps_draw draw_of(const uint32_t *values)
{
    return (ps_draw){values[ROWS], values[WEIGHT], values[SPACING], values[GAP],
                     values[BALANCED] != 0};
}

static uint64_t length_of(const ps_draw *draw)
{
    return draw->rows + (uint64_t)(draw->weight - 1) * draw->spacing;
}

typedef struct {
    const poolsift_request *goal;
    const ps_union_bound *bound;
    double risk_log2;
    uint64_t pools; /* to beat */
    ps_draw best;
} sizing;

static bool is_safe(const sizing *sized, ps_draw draw, uint64_t rows)
{
    draw.rows = (uint32_t)rows;
    return ps_union_bound_log2(sized->bound, &draw) <= sized->risk_log2;
}

/* Bisects for the fewest rows, in steps of `unit`. The upper end is always safe. */
static void fit_rows(sizing *sized, ps_draw draw)
{
    const poolsift_request *goal = sized->goal;
    const uint64_t unit = goal->method == POOLSIFT_METHOD_QARY ? draw.weight : 1;
    /* Never a conditional division: gcc 14.2 does it before the test, and so divides by 0. */
    const uint32_t pool_size = draw.balanced ? goal->max_pool_size : goal->samples;
    const uint64_t least_size = (goal->samples - 1) / pool_size + 1;
    if (length_of(&draw) + least_size * draw.weight >= sized->pools) {
        return;
    }
    uint64_t low = least_size * draw.weight / unit;
    uint64_t high = (sized->pools - 1 - length_of(&draw)) / unit;
    /* Past one row for each column, a balanced block only gets worse by this bound. */
    high = draw.balanced ? PS_MIN(high, (uint64_t)goal->samples * draw.weight / unit) : high;
    if (is_safe(sized, draw, low * unit)) {
        high = low;
    } else if (!is_safe(sized, draw, high * unit)) {
        return;
    }
    while (low < high) {
        const uint64_t middle = low + (high - low) / 2;
        if (is_safe(sized, draw, middle * unit)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    draw.rows = (uint32_t)(high * unit);
    sized->best = draw;
    sized->pools = length_of(&draw);
}

static void fit_weight(sizing *sized, uint32_t weight)
{
    const poolsift_request *goal = sized->goal;
    const uint32_t gap = goal->promise.gap;
    ps_draw draw = {
        .weight = weight, .spacing = gap, .gap = gap, .balanced = goal->max_pool_size != 0};
    fit_rows(sized, draw);
    while (draw.spacing > 0 && !draw.balanced && goal->method != POOLSIFT_METHOD_QARY) {
        draw.spacing -= PS_MIN(draw.spacing, 1 + (gap - draw.spacing) / 2);
        fit_rows(sized, draw);
    }
}

uint64_t ps_random_blocks_size(const poolsift_request *goal, const ps_union_bound *bound,
                               double risk_log2, uint64_t pools, uint32_t values[PS_RECIPE_VALUES])
{
    sizing sized = {goal, bound, risk_log2, .pools = pools};
    uint32_t heaviest = goal->weight != 0 ? goal->weight : MOST_WEIGHT;
    heaviest = PS_MIN(heaviest, PS_MOST_PLANNED_TRANSFERS / goal->samples);
    if (goal->max_pools_per_sample != 0) {
        heaviest = PS_MIN(heaviest, goal->max_pools_per_sample);
    }
    for (uint32_t weight = PS_MAX(goal->weight, 1); weight <= heaviest;
         weight += 1 + weight / 128) {
        fit_weight(&sized, weight);
    }
    if (sized.pools < pools) {
        const ps_draw *best = &sized.best;
        const uint32_t found[] = {best->rows, best->weight,   best->spacing,
                                  best->gap,  best->balanced, bound->promise.max_retests};
        memcpy(values, found, sizeof found);
    }
    return sized.pools;
}

/* The draw that needs the fewest pools and retests together, or just the fewest pools. */
static void offer_best(const poolsift_request *goal, ps_union_bound *bound, ps_shortlist *list)
{
    uint32_t values[PS_RECIPE_VALUES] = {0};
    uint64_t cost = PS_MIN((uint64_t)goal->samples * (2 * goal->promise.errors + 1), PS_MAX_POOLS);
    const uint64_t budget = goal->max_pools != 0 ? goal->max_pools + 1 : cost;
    if (goal->auto_retests) {
        for (uint32_t cap = goal->promise.max_positives; cap < PS_MIN(cost, goal->samples);
             cap += 1 + cap / 8) {
            ps_union_bound_set_cap(bound, cap);
            const uint64_t to_beat = PS_MIN(cost - cap, budget);
            const uint64_t pools =
                ps_random_blocks_size(goal, bound, PS_PROOF_LOG2, to_beat, values);
            cost = pools < to_beat ? pools + cap : cost;
        }
    } else {
        ps_random_blocks_size(goal, bound, PS_PROOF_LOG2, cost, values);
    }
    ps_shortlist_offer(list, &ps_construction_random_blocks, values);
}

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    ps_promise promise = goal->promise;
    promise.max_retests = goal->auto_retests ? promise.max_positives : promise.max_retests;
    if (goal->certain_only || !ps_union_bound_applies(goal->samples, &promise)) {
        return;
    }
    ps_union_bound bound;
    if (ps_union_bound_new(goal->samples, &promise, &bound, NULL) == POOLSIFT_OK) {
        offer_best(goal, &bound, list);
    } else {
        ps_shortlist_out_of_memory(list);
    }
    ps_union_bound_free(&bound);
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const ps_draw draw = draw_of(recipe->values);
    *shape = (ps_shape){.rows = length_of(&draw),
                        .columns = ps_recipe_columns(recipe),
                        .weight = draw.weight,
                        .overlap = draw.weight};
    return ps_draw_is_valid(&draw);
}

static poolsift_status claim(const ps_recipe *recipe, const ps_promise *promise, ps_claim *claimed,
                             poolsift_error *error)
{
    ps_promise stated = *promise;
    stated.max_retests = recipe->values[RETESTS];
    *claimed = (ps_claim){.covered = PS_UNBOUNDED};
    if (!ps_union_bound_applies(ps_recipe_columns(recipe), &stated)) {
        return POOLSIFT_OK;
    }
    ps_union_bound bound;
    PS_TRY(ps_union_bound_new(ps_recipe_columns(recipe), &stated, &bound, error));
    const ps_draw draw = draw_of(recipe->values);
    const double failure_log2 = ps_union_bound_log2(&bound, &draw);
    ps_union_bound_free(&bound);
    if (failure_log2 <= PS_PROOF_LOG2) {
        *claimed = (ps_claim){.covered = stated.max_retests,
                              .exact = stated.max_retests == stated.max_positives,
                              .selector = promise->kind == POOLSIFT_SELECTOR,
                              .by_chance = true,
                              .failure_log2 = failure_log2};
    }
    return POOLSIFT_OK;
}

static uint32_t block_size(const ps_draw *draw, uint32_t block)
{
    return draw->rows / draw->weight + (block >= draw->weight - draw->rows % draw->weight);
}

/* Fills the column, in turn for a balanced draw; false when it lacks the gap. */
static bool draw_column(const ps_draw *draw, uint32_t turn, ps_random *random, uint32_t *column)
{
    uint32_t first_row = 0;
    for (uint32_t block = 0; block < draw->weight; block++) {
        const uint32_t size = block_size(draw, block);
        column[block] = first_row + (draw->balanced ? turn % size : ps_random_below(random, size));
        if (block > 0 && column[block] - column[block - 1] <= draw->gap) {
            return false;
        }
        first_row += size + draw->spacing;
    }
    return true;
}

/* Fisher and Yates's shuffle of each block on its own. */
static void shuffle_blocks(poolsift_design *design, uint32_t weight, ps_random *random)
{
    for (size_t sample = 1; sample < design->samples; sample++) {
        for (uint32_t block = 0; block < weight; block++) {
            const size_t other = ps_random_below(random, (uint32_t)sample + 1);
            const uint32_t row = design->entries[sample * weight + block];
            design->entries[sample * weight + block] = design->entries[other * weight + block];
            design->entries[other * weight + block] = row;
        }
    }
}

static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    const ps_draw draw = draw_of(recipe->values);
    ps_random random = ps_random_seeded(seed, draw.rows);
    while (design->samples < count) {
        if (draw_column(&draw, design->samples, &random, column)) {
            PS_TRY(ps_design_append(design, column, draw.weight, error));
        }
    }
    if (draw.balanced) {
        shuffle_blocks(design, draw.weight, &random);
    }
    return POOLSIFT_OK;
}

const ps_construction ps_construction_random_blocks = {
    .name = "random q-ary blocks",
    .value_names = {"rows", "weight", "spacing", "gap", "balanced", "retests"},
    .propose = propose,
    .measure = measure,
    .claim = claim,
    .build = build,
};
