/* From a recipe to its matrix, its promise and its description, and back from the description. */
#ifndef PS_DESIGN_PLANNER_RECIPE_H
#define PS_DESIGN_PLANNER_RECIPE_H

#include "design/construct/construction.h"

/* False when the recipe names no design, or one too large to build. */
bool ps_recipe_measure(const ps_recipe *recipe, ps_shape *shape);

/* The columns to build, before any are given up or added. */
uint32_t ps_recipe_built_columns(const ps_recipe *recipe, const ps_shape *shape);

/* What the recipe's argument proves for the positives and errors of `promise`, in samples. */
poolsift_status ps_recipe_claim(const ps_recipe *recipe, const ps_promise *promise, ps_claim *claim,
                                poolsift_error *error);

static inline bool ps_claim_keeps(const ps_claim *claim, const ps_promise *promise)
{
    return claim->covered <= promise->max_retests &&
           (claim->exact || promise->kind != POOLSIFT_SUPERIMPOSED) &&
           (claim->selector || promise->kind != POOLSIFT_SELECTOR);
}

/* The finished matrix, with that gap; NULL when the family's own search failed. Samples beyond the
 * family's last column are tested alone. */
poolsift_status ps_recipe_build(const ps_recipe *recipe, uint32_t gap, uint64_t seed,
                                poolsift_design **design, poolsift_error *error);

/* Such as "Reed-Solomon code, q=9, dimension=3, weight=9, shortened". */
void ps_recipe_describe(const ps_recipe *recipe, char *text, size_t size);

/* False unless the text is exactly what ps_recipe_describe gives for some recipe. */
bool ps_recipe_parse(const char *text, uint32_t samples, ps_recipe *recipe);

#endif
