#include "design/search/vary.h"

#include "design/search/group.h"
#include "design/search/sets.h"

enum {
    SEEDS = 1000000 /* plenty, and short to write in the catalogue */
};

static uint32_t clamp(uint32_t value, uint32_t least, uint32_t most)
{
    return PS_MIN(PS_MAX(value, least), most);
}

static uint32_t draw_between(ps_random *random, uint32_t least, uint32_t most)
{
    return most <= least ? most : least + ps_random_below(random, most - least + 1);
}

static uint32_t nudge(uint32_t value, ps_random *random)
{
    return value + 2 * ps_random_below(random, 2) - (value > 0);
}

/* The request that an entrant's columns must meet before they are copied. Under auto_retests, the
 * entrant's own retests are first brought within the cost. */
static poolsift_request uncopied(const poolsift_request *request, uint32_t cost,
                                 ps_entrant *entrant)
{
    const uint32_t k = request->promise.max_positives;
    const uint32_t retests =
        request->auto_retests ? cost - PS_FEWEST_ROWS : request->promise.max_retests;
    const uint32_t most_copies = request->promise.kind == POOLSIFT_COMPACT ? retests / k : 1;
    if (request->max_pool_size != 0) {
        entrant->copies = PS_MIN(entrant->copies, request->max_pool_size);
    }
    entrant->copies = PS_MAX(PS_MIN(entrant->copies, most_copies), 1);
    ps_promise *promise = &entrant->route.promise;
    const uint32_t most = PS_MIN(retests / entrant->copies, k + PS_SEARCH_SPARE_RETESTS);
    promise->max_retests = request->auto_retests ? clamp(promise->max_retests, k, most) : most;
    if (request->promise.kind != POOLSIFT_SELECTOR) {
        promise->kind = promise->max_retests == k ? POOLSIFT_SUPERIMPOSED : POOLSIFT_COMPACT;
    }
    const uint32_t spent = request->auto_retests ? promise->max_retests * entrant->copies : 0;
    entrant->route.pools = PS_MIN(cost - spent, PS_SEARCH_ROWS);
    if (request->max_pools != 0) {
        entrant->route.pools = PS_MIN(entrant->route.pools, request->max_pools);
    }

    poolsift_request share = *request;
    share.samples = ps_columns_needed(request->samples, entrant->copies);
    share.max_pool_size /= entrant->copies;
    return share;
}

/* The heaviest column that the gap and the limits allow. */
static uint32_t weight_limit(const poolsift_request *request, uint32_t pools)
{
    const uint32_t gap = request->promise.gap;
    uint64_t limit = PS_MIN((pools + gap) / (gap + 1), PS_SEARCH_WEIGHT);
    if (request->max_pools_per_sample != 0) {
        limit = PS_MIN(limit, request->max_pools_per_sample);
    }
    if (request->max_pool_size != 0) {
        limit = PS_MIN(limit, (uint64_t)pools * request->max_pool_size / request->samples);
    }
    return (uint32_t)PS_MAX(limit, 1);
}

/* The smallest cap on overlaps under which counting leaves room for the samples. */
static uint32_t least_overlap(uint32_t samples, uint32_t pools, uint32_t weight)
{
    double room = (double)pools / weight;
    uint32_t overlap = 1;
    for (; overlap + 1 < weight; overlap++) {
        room *= (double)(pools - overlap) / (weight - overlap);
        if (room >= 0.8 * samples) {
            break;
        }
    }
    return overlap;
}

/* The largest overlap at which k columns cannot cover another. */
static uint32_t packing_overlap(const ps_route *route)
{
    const uint32_t spare = 1 + 2 * route->promise.errors;
    return (PS_MAX(route->weight, spare) - spare) / route->promise.max_positives;
}

/* The best designs mostly have that overlap or, where some columns may be covered, one more. */
static uint32_t usual_overlap(const ps_route *route, ps_random *random)
{
    const bool more = route->promise.kind == POOLSIFT_COMPACT && ps_random_below(random, 3) != 0;
    return packing_overlap(route) + more;
}

static void draw_shape(const poolsift_request *request, ps_route *route, ps_random *random)
{
    const ps_promise *promise = &route->promise;
    /* The positives should light about half of the rows, and a selector's tuple somewhat more. */
    const uint32_t halves = promise->kind == POOLSIFT_SELECTOR ? 3 : 2;
    const uint32_t heaviest =
        PS_MIN(3 * route->pools / (2 * halves * promise->max_positives) + 1 + promise->errors,
               weight_limit(request, route->pools));
    for (uint32_t tries = ps_random_below(random, 8);; tries--) {
        route->weight = draw_between(random, 2 + 2 * promise->errors, heaviest);
        const uint32_t least = least_overlap(request->samples, route->pools, route->weight);
        route->overlap =
            tries > 0 ? usual_overlap(route, random) : least + ps_random_below(random, 3);
        if (route->overlap >= least) {
            return;
        }
    }
}

static uint32_t draw_order(uint32_t samples, ps_random *random)
{
    uint32_t order = draw_between(random, 4 * samples, 8 * samples);
    for (uint32_t halvings = ps_random_below(random, 9); halvings > 0; halvings--) {
        order /= 2;
    }
    return order;
}

static void vary(const poolsift_request *request, ps_route *route, ps_random *random)
{
    switch (ps_random_below(random, 11)) {
    case 7:
        draw_shape(request, route, random);
        break;
    case 0:
        route->weight = nudge(route->weight, random);
        route->overlap = usual_overlap(route, random);
        break;
    case 1:
        route->overlap = nudge(route->overlap, random);
        break;
    case 2:
        route->heavier = ps_random_below(random, 4);
        route->choices = 2U << ps_random_below(random, 4);
        break;
    case 3:
    case 4:
        break; /* the same group, acting afresh */
    case 5:
    case 6:
        route->group = ps_random_below(random, SEEDS);
        break;
    default:
        route->field = 0;
        route->group = ps_random_below(random, SEEDS);
        route->order = draw_order(request->samples, random);
    }
}

/* Brings every field within what the request and a walk allow. */
static void settle(const poolsift_request *request, ps_route *route)
{
    const ps_promise *promise = &route->promise;
    const uint32_t limit = weight_limit(request, route->pools);
    route->weight = clamp(route->weight, 2 + 2 * promise->errors, limit);
    route->overlap =
        clamp(route->overlap, 1, PS_MIN(PS_MAX(route->weight, 2) - 1, PS_SEARCH_OVERLAP));
    if (promise->kind == POOLSIFT_SUPERIMPOSED) {
        /* The best known are packings, in which k overlaps fall short of a column. */
        const uint32_t spare = 1 + 2 * promise->errors;
        const uint32_t fitting = packing_overlap(route);
        route->overlap = clamp(fitting, 1, PS_SEARCH_OVERLAP);
        route->weight = PS_MIN(route->overlap * promise->max_positives + spare, limit);
        route->heavier = 0;
    }
    route->heavier = route->weight < limit ? route->heavier : 0;
    route->order = clamp(route->order, 1, PS_GROUP_ORDER);
}

static ps_entrant draw_afresh(const poolsift_request *request, uint32_t cost, uint32_t most_copies,
                              ps_random *random)
{
    const uint32_t k = request->promise.max_positives;
    const uint32_t retests =
        request->auto_retests ? draw_between(random, k, cost / 2) : request->promise.max_retests;
    ps_entrant entrant = {.route = {.promise = request->promise},
                          .copies = draw_between(random, 1, PS_MIN(retests / k, most_copies))};
    entrant.route.promise.max_retests = retests / PS_MAX(entrant.copies, 1);
    const poolsift_request share = uncopied(request, cost, &entrant);
    draw_shape(&share, &entrant.route, random);
    entrant.route.heavier = ps_random_below(random, 3) == 0 ? ps_random_below(random, 4) : 0;
    entrant.route.choices = 1U << ps_random_below(random, 4);
    entrant.route.order = draw_order(share.samples, random);
    entrant.route.group = ps_random_below(random, SEEDS);
    return entrant;
}

/* Makes the route a code's, with as many blocks as fit, if that is two or more. */
static void shape_as_code(const poolsift_request *request, uint32_t field, ps_route *route)
{
    const uint32_t gap = request->promise.gap;
    const uint32_t blocks =
        PS_MIN((route->pools + gap) / (field + gap), weight_limit(request, route->pools));
    uint32_t dimension = 1;
    for (uint32_t words = field; words < request->samples * 3 / 4; words *= field) {
        dimension++;
    }
    route->field = dimension >= 2 && blocks > dimension ? field : 0;
    if (route->field != 0) {
        route->promise.gap = 0;
        route->pools = blocks * field;
        route->weight = blocks;
        route->heavier = 0;
        route->overlap = dimension - 1;
    }
}

ps_entrant ps_entrant_draw(const poolsift_request *request, uint32_t cost, uint32_t most_copies,
                           const ps_entrant *model, ps_random *random)
{
    ps_entrant entrant = model != NULL ? *model : draw_afresh(request, cost, most_copies, random);
    ps_route *route = &entrant.route;
    if (model != NULL && request->auto_retests && ps_random_below(random, 4) == 0) {
        route->promise.max_retests = nudge(route->promise.max_retests, random);
    }
    route->promise.gap = request->promise.gap;
    const poolsift_request share = uncopied(request, cost, &entrant);
    if (model != NULL) {
        vary(&share, route, random);
    }
    route->seed = ps_random_below(random, SEEDS);
    route->moves = UINT32_MAX;
    route->suborder = 0;
    route->polish = 0;
    settle(&share, route);
    if (model == NULL && ps_random_below(random, 4) == 0) {
        route->order = ps_random_below(random, 2) == 0 ? PS_GROUP_ORDER : route->order;
        shape_as_code(&share, ps_group_draw_field(random), route);
    } else if (route->field != 0) {
        shape_as_code(&share, route->field, route);
    }
    return entrant;
}

void ps_route_prolong(ps_route *route, bool stalled, ps_random *random)
{
    if (route->suborder == 0 && stalled && ps_random_below(random, 2) == 0) {
        route->suborder = 1U << ps_random_below(random, 5);
    }
    *(route->suborder > 0 ? &route->polish : &route->moves) = UINT32_MAX;
}
