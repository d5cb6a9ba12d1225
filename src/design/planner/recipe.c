#include "design/planner/recipe.h"

#include "design/planner/shorten.h"
#include "design/reshape.h"
#include "design/row_order.h"

/* One shortening takes about columns * rows steps. A change to any of these, as to a family's
 * order of columns, means that batches already planned can no longer be rebuilt by `verify`. */
enum {
    MOST_SPARE_FACTOR = 32,
    SHORTENING_STEPS = 50000000,
    RETRY_STEPS = 1000000,
    MOST_TRIES = 16
};

bool ps_recipe_measure(const ps_recipe *recipe, ps_shape *shape)
{
    return recipe->construction->measure(recipe, shape) && shape->rows <= PS_MAX_POOLS &&
           (uint64_t)shape->weight * recipe->samples <= PS_MOST_PLANNED_TRANSFERS;
}

uint32_t ps_recipe_built_columns(const ps_recipe *recipe, const ps_shape *shape)
{
    const uint64_t needed = ps_recipe_columns(recipe);
    const uint64_t affordable = PS_MIN(needed * MOST_SPARE_FACTOR, SHORTENING_STEPS / shape->rows);
    const uint64_t wanted = recipe->shortened ? PS_MAX(needed, affordable) : needed;
    return (uint32_t)PS_MIN(shape->columns, wanted);
}

poolsift_status ps_recipe_claim(const ps_recipe *recipe, const ps_promise *promise, ps_claim *claim,
                                poolsift_error *error)
{
    ps_shape shape;
    *claim = (ps_claim){.covered = PS_UNBOUNDED};
    if (!ps_recipe_measure(recipe, &shape)) {
        return POOLSIFT_OK;
    }
    if (recipe->construction->claim != NULL) {
        PS_TRY(recipe->construction->claim(recipe, promise, claim, error));
    } else {
        *claim = ps_claim_own_rows(promise, ps_own_rows(&shape, promise->max_positives),
                                   ps_own_rows(&shape, 2 * promise->max_positives - 1));
    }
    /* A column with a single row of its own joins a design harmlessly only where no column can be
     * covered and no pool is wrong. */
    if (shape.columns < ps_recipe_columns(recipe) && (!claim->exact || promise->errors > 0)) {
        *claim = (ps_claim){.covered = PS_UNBOUNDED};
    }
    claim->covered = PS_MIN(PS_MIN(claim->covered, PS_UNBOUNDED) * recipe->copies, recipe->samples);
    claim->exact &= recipe->copies == 1;
    claim->selector &= recipe->copies == 1;
    return POOLSIFT_OK;
}

/* From the columns that were kept to the samples' own, in pools of the right size and order. */
static poolsift_status finish(const ps_recipe *recipe, uint32_t gap, poolsift_design **design,
                              poolsift_error *error)
{
    while ((*design)->samples < ps_recipe_columns(recipe)) {
        const uint32_t own_row = (*design)->pools++;
        PS_TRY(ps_design_append(*design, &own_row, 1, error));
    }
    if (recipe->copies > 1) {
        PS_TRY(ps_design_share_columns(design, recipe->copies, recipe->samples, error));
    }
    if (recipe->pool_size != 0) {
        PS_TRY(ps_design_split_pools(*design, recipe->pool_size, error));
    }
    return ps_design_order_rows(*design, gap, PS_ROW_ORDER_MOVES / 8, error);
}

/* Shortens `whole`, which has the gap `held`, a few times over, and keeps the best in *design. */
static poolsift_status try_shortenings(const ps_recipe *recipe, const poolsift_design *whole,
                                       uint32_t held, uint32_t gap, poolsift_design **design,
                                       poolsift_error *error)
{
    const uint64_t affordable = RETRY_STEPS / ((uint64_t)whole->samples * whole->pools) + 1;
    const uint64_t tries = PS_MIN(affordable, gap == 0 ? MOST_TRIES : MOST_TRIES / 4);
    poolsift_status status = POOLSIFT_OK;
    for (uint64_t attempt = 0; status == POOLSIFT_OK && attempt < tries; attempt++) {
        ps_random random = ps_random_seeded(0, attempt);
        poolsift_design *made = NULL;
        status = ps_design_shorten(whole, ps_recipe_columns(recipe), held, &random, &made, error);
        if (status == POOLSIFT_OK) {
            status = finish(recipe, gap, &made, error);
        }
        if (status == POOLSIFT_OK && (*design == NULL || made->pools < (*design)->pools)) {
            poolsift_design_free(*design);
            *design = made;
        } else {
            poolsift_design_free(made);
        }
    }
    return status;
}

/* Spare columns can pay for real rows or for empty ones, and either may be the better buy. */
static poolsift_status shorten(const ps_recipe *recipe, poolsift_design *whole, uint32_t gap,
                               poolsift_design **design, poolsift_error *error)
{
    PS_TRY(ps_design_drop_empty_rows(whole, error));
    PS_TRY(try_shortenings(recipe, whole, 0, gap, design, error));
    if (gap == 0 || (uint64_t)whole->samples * whole->pools > SHORTENING_STEPS / (gap + 1)) {
        return POOLSIFT_OK;
    }
    PS_TRY(ps_design_order_rows(whole, gap, 0, error));
    return try_shortenings(recipe, whole, gap, gap, design, error);
}

poolsift_status ps_recipe_build(const ps_recipe *recipe, uint32_t gap, uint64_t seed,
                                poolsift_design **design, poolsift_error *error)
{
    *design = NULL;
    ps_shape shape;
    if (!ps_recipe_measure(recipe, &shape)) {
        return POOLSIFT_OK;
    }
    const uint32_t needed = ps_recipe_columns(recipe);
    poolsift_design *whole = NULL;
    poolsift_status status =
        ps_construction_make(recipe, seed, ps_recipe_built_columns(recipe, &shape), &whole, error);
    if (status == POOLSIFT_OK && whole->samples > needed) {
        status = shorten(recipe, whole, gap, design, error);
    } else if (status == POOLSIFT_OK && whole->samples == PS_MIN(needed, shape.columns)) {
        *design = whole;
        whole = NULL;
        status = finish(recipe, gap, design, error);
    }
    poolsift_design_free(whole);
    if (status != POOLSIFT_OK) {
        poolsift_design_free(*design);
        *design = NULL;
    }
    return status;
}
