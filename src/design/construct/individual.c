/* Each column has rows of its own: one, or several rounds of them to outvote wrong pools. With
 * samples sharing columns, this is Dorfman's pooling. */
#include "design/construct/construction.h"

enum {
    ROUNDS
};

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    for (uint32_t spare = 0; spare <= goal->promise.errors; spare++) {
        PS_OFFER(list, individual, goal->promise.errors + 1 + spare);
    }
    if (goal->promise.errors > 0) {
        PS_OFFER(list, individual, 1); /* enough when the cap allows for retesting everyone */
    }
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const uint32_t columns = ps_recipe_columns(recipe);
    const uint32_t rounds = recipe->values[ROUNDS];
    *shape = (ps_shape){.rows = (uint64_t)columns * rounds,
                        .columns = columns,
                        .weight = rounds,
                        .seams = rounds - 1};
    return rounds > 0;
}

/* It takes rounds - E wrong pools to leave a negative column covered. */
static poolsift_status claim(const ps_recipe *recipe, const ps_promise *promise, ps_claim *claimed,
                             poolsift_error *error)
{
    (void)error;
    const uint32_t rounds = recipe->values[ROUNDS];
    const uint32_t errors = promise->errors;
    *claimed = (ps_claim){.covered = PS_UNBOUNDED, .exact = rounds > 2 * errors, .selector = true};
    if (rounds > errors) {
        claimed->covered = (uint64_t)promise->max_positives + errors / (rounds - errors);
    }
    return POOLSIFT_OK;
}

static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    (void)seed;
    const uint32_t rounds = recipe->values[ROUNDS];
    for (uint32_t sample = 0; sample < count; sample++) {
        for (uint32_t round = 0; round < rounds; round++) {
            column[round] = round * ps_recipe_columns(recipe) + sample;
        }
        PS_TRY(ps_design_append(design, column, rounds, error));
    }
    return POOLSIFT_OK;
}

const ps_construction ps_construction_individual = {
    .name = "separate pools",
    .value_names = {"rounds"},
    .propose = propose,
    .measure = measure,
    .claim = claim,
    .build = build,
};
