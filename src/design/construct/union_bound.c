#include "design/construct/union_bound.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "design/construct/logarithm.h"

static const double HOPELESS = 1e300;

static bool is_selector(const ps_promise *promise)
{
    return promise->kind == POOLSIFT_SELECTOR;
}

bool ps_union_bound_applies(uint32_t columns, const ps_promise *promise)
{
    const uint32_t positives = promise->max_positives;
    return positives >= 1 && positives <= PS_MOST_BOUNDED_POSITIVES && columns > 2 * positives &&
           promise->max_retests >= positives && promise->max_retests < columns;
}

/* Stirling's recurrence: the new column joins a part or starts one. */
static void count_partitions(uint32_t positives, const double *logs, double *by_parts)
{
    for (uint32_t parts = 1; parts <= 2 * positives; parts++) {
        by_parts[parts] = PS_LOG_ZERO;
    }
    for (uint32_t added = 1; added <= positives; added++) {
        for (uint32_t parts = added; parts > 0; parts--) {
            by_parts[parts] = ps_log2_sum(logs[parts] + by_parts[parts], by_parts[parts - 1]);
        }
        by_parts[0] = PS_LOG_ZERO;
    }
}

/* Adds the named columns to the partitions of the others. The new one joins a part, or forms a pair
 * with an earlier named one; `earlier` is the count before the last. Every term is positive. */
static void count_shared_partitions(uint32_t positives, const double *logs, double *by_parts,
                                    double *earlier)
{
    for (uint32_t added = 1; added <= positives; added++) {
        for (uint32_t parts = positives + added / 2; parts > 0; parts--) {
            const double paired = added > 1 ? logs[added - 1] + earlier[parts - 1] : PS_LOG_ZERO;
            earlier[parts] = by_parts[parts];
            by_parts[parts] = ps_log2_sum(logs[parts] + by_parts[parts], paired);
        }
    }
}

poolsift_status ps_union_bound_new(uint32_t columns, const ps_promise *promise,
                                   ps_union_bound *bound, poolsift_error *error)
{
    const uint32_t positives = promise->max_positives;
    const size_t length = 2 * (size_t)positives + 1;
    double *tables = ps_allocate(4 * length, sizeof *tables);
    *bound = (ps_union_bound){.columns = columns, .promise = *promise, .partitions = tables};
    if (tables == NULL) {
        return PS_NO_MEMORY(error);
    }
    bound->shared_partitions = tables + length;
    double *earlier = tables + 2 * length;
    double *logs = tables + 3 * length;
    for (size_t number = 0; number < length; number++) {
        logs[number] = ps_log2((double)number);
        earlier[number] = PS_LOG_ZERO;
    }
    count_partitions(positives, logs, bound->partitions);
    if (is_selector(promise)) {
        memcpy(bound->shared_partitions, bound->partitions, length * sizeof *tables);
        count_shared_partitions(positives, logs, bound->shared_partitions, earlier);
    }
    bound->tuple_choices =
        ps_log2_choose(columns, positives) + ps_log2_choose(columns - positives, positives);
    ps_union_bound_set_cap(bound, promise->max_retests);
    return POOLSIFT_OK;
}

void ps_union_bound_free(ps_union_bound *bound)
{
    free(bound->partitions);
    bound->partitions = NULL;
}

void ps_union_bound_set_cap(ps_union_bound *bound, uint32_t max_retests)
{
    const uint32_t positives = bound->promise.max_positives;
    bound->promise.max_retests = max_retests;
    bound->covered_choices =
        ps_log2_choose(bound->columns, positives) +
        ps_log2_choose(bound->columns - positives, max_retests + 1 - positives);
}

/* At least this share of the columns drawn has the gap. */
static double share_kept(const ps_draw *draw)
{
    const double short_by = draw->gap - PS_MIN(draw->gap, draw->spacing);
    const uint32_t size = draw->rows / draw->weight;
    return 1 - (draw->weight - 1) * short_by * (short_by + 1) / 2 / size / size;
}

bool ps_draw_is_valid(const ps_draw *draw)
{
    return draw->weight > 0 && draw->rows >= draw->weight &&
           (draw->balanced ? draw->spacing >= draw->gap : share_kept(draw) >= 0.25);
}

/* The most by which the draw can make an event on `involved` columns likelier than independent,
 * uniform rows would. */
static double distortion(const ps_union_bound *bound, const ps_draw *draw, uint32_t involved)
{
    if (!draw->balanced) {
        return -ps_log2(share_kept(draw)) * involved;
    }
    const uint32_t size = (draw->rows - 1) / draw->weight + 1;
    const uint32_t smaller = draw->rows / draw->weight;
    const uint64_t room = PS_MAX((uint64_t)((bound->columns - 1) / size + 1) * size,
                                 (uint64_t)((bound->columns - 1) / smaller + 1) * smaller);
    return ps_log2((double)room / (bound->columns - involved + 1)) * involved * draw->weight;
}

/* In one block of `size` rows: the chance that `thrown` columns fall as one of the partitions
 * counted, and that `followers` more all fall on their rows. */
static double block_chance(const double *by_parts, uint32_t thrown, uint32_t followers,
                           uint32_t size)
{
    double sum = PS_LOG_ZERO;
    double placings = 0;
    for (uint32_t parts = 1; parts <= PS_MIN(thrown, size); parts++) {
        placings += ps_log2(size + 1 - parts);
        sum = ps_log2_sum(sum, by_parts[parts] + placings + followers * ps_log2(parts));
    }
    return sum - ((double)thrown + followers) * ps_log2(size);
}

/* The same over the `blocks` smallest blocks, which are the likeliest to fail. */
static double blocks_chance(const double *by_parts, uint32_t thrown, uint32_t followers,
                            const ps_draw *draw, uint32_t blocks)
{
    const uint32_t size = draw->rows / draw->weight;
    const uint32_t smaller = PS_MIN(blocks, draw->weight - draw->rows % draw->weight);
    double chance = smaller * block_chance(by_parts, thrown, followers, size);
    if (blocks > smaller) {
        chance += (blocks - smaller) * block_chance(by_parts, thrown, followers, size + 1);
    }
    return chance;
}

static double too_many_covered(const ps_union_bound *bound, const ps_draw *draw)
{
    const uint32_t positives = bound->promise.max_positives;
    const uint32_t errors = bound->promise.errors;
    const uint32_t covered = bound->promise.max_retests + 1 - positives;
    if (draw->weight <= 2 * (uint64_t)errors) {
        return HOPELESS;
    }
    return bound->covered_choices + distortion(bound, draw, positives + covered) +
           ps_log2_choose(draw->weight, errors) +
           covered * ps_log2_choose(draw->weight - errors, errors) +
           blocks_chance(bound->partitions, positives, covered, draw, draw->weight - 2 * errors);
}

double ps_union_bound_log2(const ps_union_bound *bound, const ps_draw *draw)
{
    const ps_promise *promise = &bound->promise;
    if (!ps_draw_is_valid(draw)) {
        return HOPELESS;
    }
    if (!is_selector(promise)) {
        return too_many_covered(bound, draw);
    }
    const uint32_t tuple = 2 * promise->max_positives;
    const double no_selector =
        bound->tuple_choices + distortion(bound, draw, tuple) +
        blocks_chance(bound->shared_partitions, tuple, 0, draw, draw->weight);
    return ps_selector_implies_cap(promise)
               ? no_selector
               : ps_log2_sum(no_selector, too_many_covered(bound, draw));
}
