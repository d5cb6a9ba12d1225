#include "design/planner/shortlist.h"

#include <string.h>

#include "design/construct/logarithm.h"
#include "design/planner/request.h"

enum {
    FEW_COLUMNS = 5
};

/* The rows left once spare columns have paid for all that they can. Removing a row costs its share
 * of the columns; the lightest rows cost less than that, which the margin allows for. */
static uint64_t shortened_rows(const ps_recipe *recipe, const ps_shape *shape)
{
    const double needed = ps_recipe_columns(recipe);
    const uint32_t built = ps_recipe_built_columns(recipe, shape);
    const double part = (double)shape->rows / shape->weight;
    double rows = (double)shape->rows - part * (1 - built / (double)shape->columns);
    for (double columns = built; columns > needed && rows > shape->weight;) {
        columns *= 1 - 0.55 * shape->weight / rows;
        rows--;
    }
    return (uint64_t)rows;
}

/* The empty rows left once spare columns have paid for all that they can. Closing a seam by one
 * more row loses the columns that hold one of the pairs of rows brought too near. Where those are
 * few, some order of the rows loses none. */
static uint64_t empty_rows(const ps_recipe *recipe, const ps_shape *shape, uint32_t gap)
{
    const double needed = ps_recipe_columns(recipe);
    const double density = shape->weight / (double)shape->rows;
    double spare = PS_MAX(ps_log2(ps_recipe_built_columns(recipe, shape) / needed), 0) * 1.5;
    for (uint32_t closed = 0; closed < gap && shape->seams > 0; closed++) {
        const double pairs = shape->seams < shape->weight ? closed + 1 : 1;
        const double lost = pairs * density * density;
        const double price = needed * lost > FEW_COLUMNS ? lost * shape->seams : 0;
        if (price > spare) {
            return (uint64_t)((gap - closed - spare / price) * shape->seams);
        }
        spare -= price;
    }
    return 0;
}

static uint64_t hoped_pools(const poolsift_request *request, const ps_recipe *recipe,
                            const ps_shape *shape)
{
    const uint64_t needed = ps_recipe_columns(recipe);
    const uint64_t columns = PS_MIN(needed, shape->columns);
    const uint64_t gap = request->promise.gap;
    uint64_t pools = recipe->shortened ? shortened_rows(recipe, shape) : shape->rows;
    /* The parts of split pools, and samples tested alone, can stand in for empty rows. */
    if (recipe->pool_size == 0 && columns == needed) {
        pools += empty_rows(recipe, shape, request->promise.gap);
    }
    if (recipe->pool_size != 0) {
        const uint64_t full = (columns - 1) * recipe->copies * shape->weight / recipe->pool_size;
        /* Pools that are clearly too large are each split in two or more. */
        pools = PS_MAX(full, pools * (full * 3 / 4 / shape->rows + 1));
    }
    return PS_MAX(pools + needed - columns, (shape->weight - 1) * (gap + 1) + 1);
}

/* No more than this, if the family's own search succeeds. */
static uint64_t feared_pools(const poolsift_request *request, const ps_recipe *recipe,
                             const ps_shape *shape)
{
    const uint64_t needed = ps_recipe_columns(recipe);
    const bool splits = recipe->pool_size != 0 && shape->overlap > 0;
    return shape->rows + needed - PS_MIN(needed, shape->columns) +
           (uint64_t)request->promise.gap * shape->seams +
           (splits ? (uint64_t)recipe->samples * shape->weight / recipe->pool_size : 0);
}

static bool same_recipe(const ps_recipe *left, const ps_recipe *right)
{
    return left->construction == right->construction && left->copies == right->copies &&
           left->shortened == right->shortened &&
           memcmp(left->values, right->values, sizeof left->values) == 0;
}

static void rank(ps_ranking *ranking, const ps_candidate *candidate)
{
    size_t at = 0;
    for (; at < ranking->count; at++) {
        const ps_candidate *held = &ranking->items[at];
        if (same_recipe(&held->recipe, &candidate->recipe)) {
            return;
        }
        if (candidate->cost < held->cost ||
            (candidate->cost == held->cost && candidate->transfers < held->transfers)) {
            break;
        }
    }
    if (at < PS_SHORTLIST_LENGTH) {
        ranking->count += ranking->count < PS_SHORTLIST_LENGTH;
        memmove(&ranking->items[at + 1], &ranking->items[at],
                (ranking->count - 1 - at) * sizeof *candidate);
        ranking->items[at] = *candidate;
    }
}

/* Only a code that falls short of its overlap argument by a little is worth the verifier's time. */
static bool is_hunch(const poolsift_request *request, const ps_recipe *recipe,
                     const ps_shape *shape)
{
    return recipe->construction->claim == NULL && recipe->copies == 1 &&
           shape->columns >= recipe->samples && shape->weight > 2 * request->promise.errors &&
           5 * (uint64_t)shape->weight >=
               3 * ps_weight_for_overlap(&request->promise, shape->overlap);
}

static void enter(const poolsift_request *request, ps_ranking *ranking, ps_candidate candidate,
                  uint64_t pools)
{
    candidate.cost = pools + (request->auto_retests ? candidate.claim.covered : 0);
    if (pools <= ps_request_most_pools(request)) {
        rank(ranking, &candidate);
    }
}

/* Shortening is the usual way to use spare columns. But it fills the pools, which may have a limit,
 * and it loses the structure of a code's first columns, which a hunch may depend on. */
static void weigh(ps_shortlist *list, ps_candidate candidate, const ps_shape *shape)
{
    const poolsift_request *request = list->request;
    ps_recipe *recipe = &candidate.recipe;
    const bool proved = ps_claim_keeps(&candidate.claim, &request->promise);
    if (!proved && !is_hunch(request, recipe, shape)) {
        return;
    }
    ps_ranking *hopes = proved ? &list->hopes : &list->hunches;
    const bool has_spares = shape->columns > ps_recipe_columns(recipe);
    const uint64_t hoped = hoped_pools(request, recipe, shape);
    const uint64_t feared = feared_pools(request, recipe, shape);
    if (proved) {
        enter(request, &list->safe, candidate, feared);
    }
    if (!proved || (hoped < feared && (!has_spares || request->max_pool_size != 0))) {
        enter(request, hopes, candidate, hoped);
    }
    if (has_spares) {
        recipe->shortened = true;
        enter(request, hopes, candidate, hoped_pools(request, recipe, shape));
    }
}

void ps_shortlist_offer(ps_shortlist *list, const ps_construction *construction,
                        const uint32_t values[PS_RECIPE_VALUES])
{
    const poolsift_request *request = list->request;
    ps_candidate candidate = {.recipe = {.construction = construction,
                                         .samples = request->samples,
                                         .copies = list->copies,
                                         .pool_size = request->max_pool_size}};
    memcpy(candidate.recipe.values, values, sizeof candidate.recipe.values);
    ps_shape shape;
    if (list->status != POOLSIFT_OK || !ps_recipe_measure(&candidate.recipe, &shape) ||
        (request->max_pools_per_sample != 0 && shape.weight > request->max_pools_per_sample)) {
        return;
    }
    list->status =
        ps_recipe_claim(&candidate.recipe, &request->promise, &candidate.claim, list->error);
    if (list->status != POOLSIFT_OK || (candidate.claim.by_chance && request->certain_only)) {
        return;
    }
    candidate.transfers = (uint64_t)shape.weight * request->samples;
    weigh(list, candidate, &shape);
}

void ps_shortlist_out_of_memory(ps_shortlist *list)
{
    list->status = PS_NO_MEMORY(list->error);
}

static void propose_all(ps_shortlist *list, uint32_t copies)
{
    poolsift_request goal = *list->request;
    goal.samples = (goal.samples - 1) / copies + 1;
    goal.promise.max_retests /= copies;
    goal.max_pool_size /= copies;
    goal.certain_only |= copies > 1; /* a random design makes better use of the same cap */
    list->copies = copies;
    for (size_t family = 0; family < ps_construction_count; family++) {
        ps_constructions[family]->propose(&goal, list);
    }
}

/* Under a cap of R, a design that covers C columns serves R / C samples with each. */
static uint32_t most_copies(const poolsift_request *request)
{
    const ps_promise *promise = &request->promise;
    if (promise->kind != POOLSIFT_COMPACT || request->samples <= promise->max_positives) {
        return 1;
    }
    const uint32_t most = promise->max_retests >= request->samples
                              ? request->samples
                              : promise->max_retests / promise->max_positives;
    return request->max_pool_size != 0 ? PS_MIN(most, request->max_pool_size) : most;
}

poolsift_status ps_shortlist_fill(const poolsift_request *request, ps_shortlist *list,
                                  poolsift_error *error)
{
    list->hopes.count = 0;
    list->safe.count = 0;
    list->hunches.count = 0;
    list->request = request;
    list->status = POOLSIFT_OK;
    list->error = error;
    const uint32_t most = most_copies(request);
    for (uint32_t copies = 1; copies < most; copies += 1 + copies / 16) {
        propose_all(list, copies);
    }
    propose_all(list, most);
    return list->status;
}
