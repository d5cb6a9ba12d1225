#include "support/plain.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* A subset of 0..universe-1, ascending. */
typedef struct {
    uint32_t *items;
    uint32_t size;
    uint32_t universe;
} subset;

static uint32_t *numbers(size_t count)
{
    uint32_t *items = ps_allocate(count, sizeof *items);
    if (items == NULL) {
        abort();
    }
    return items;
}

static subset first_subset(uint32_t universe, uint32_t size)
{
    const subset first = {numbers(PS_MIN(size, universe)), PS_MIN(size, universe), universe};
    for (uint32_t i = 0; i < first.size; i++) {
        first.items[i] = i;
    }
    return first;
}

static bool next_subset(const subset *set)
{
    for (uint32_t i = set->size; i-- > 0;) {
        if (set->items[i] < set->universe - (set->size - i)) {
            set->items[i]++;
            for (uint32_t later = i + 1; later < set->size; later++) {
                set->items[later] = set->items[later - 1] + 1;
            }
            return true;
        }
    }
    return false;
}

/* For each row, how many of the columns are in it. */
static void sum_rows(const poolsift_design *design, const uint32_t *columns, uint32_t count,
                     uint32_t *sums)
{
    memset(sums, 0, design->pools * sizeof *sums);
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < ps_design_weight(design, columns[i]); j++) {
            sums[ps_design_column(design, columns[i])[j]]++;
        }
    }
}

static uint32_t rows_with_sum(const poolsift_design *design, uint32_t column, const uint32_t *sums,
                              uint32_t sum)
{
    uint32_t count = 0;
    for (uint32_t j = 0; j < ps_design_weight(design, column); j++) {
        count += sums[ps_design_column(design, column)[j]] == sum;
    }
    return count;
}

bool plain_has_gap(const poolsift_design *design, uint32_t gap)
{
    for (uint32_t column = 0; column < design->samples; column++) {
        const uint32_t *rows = ps_design_column(design, column);
        for (uint32_t j = 1; j < ps_design_weight(design, column); j++) {
            if (rows[j] - rows[j - 1] - 1 < gap) {
                return false;
            }
        }
    }
    return true;
}

bool plain_is_selector(const poolsift_design *design, uint32_t tuple, uint32_t rows,
                       uint32_t errors)
{
    const subset columns = first_subset(design->samples, tuple);
    uint32_t *sums = numbers(design->pools);
    bool holds = true;
    do {
        sum_rows(design, columns.items, columns.size, sums);
        uint32_t selected = tuple - columns.size;
        for (uint32_t i = 0; i < columns.size; i++) {
            selected += rows_with_sum(design, columns.items[i], sums, 1) > 2 * errors;
        }
        holds = selected >= rows;
    } while (holds && next_subset(&columns));
    free(sums);
    free(columns.items);
    return holds;
}

static uint32_t count_covered(const poolsift_design *design, const uint32_t *positives,
                              uint32_t count, const uint32_t *wrong_rows, uint32_t wrong_count,
                              uint32_t errors, uint32_t *sums)
{
    sum_rows(design, positives, count, sums);
    for (uint32_t i = 0; i < wrong_count; i++) {
        sums[wrong_rows[i]]++;
    }
    uint32_t covered = 0;
    for (uint32_t column = 0; column < design->samples; column++) {
        covered += rows_with_sum(design, column, sums, 0) <= errors;
    }
    return covered;
}

uint32_t plain_covered(const poolsift_design *design, const uint32_t *positives, uint32_t count,
                       const uint32_t *wrong_rows, uint32_t wrong_count, uint32_t errors)
{
    uint32_t *sums = numbers(design->pools);
    const uint32_t covered =
        count_covered(design, positives, count, wrong_rows, wrong_count, errors, sums);
    free(sums);
    return covered;
}

/* One more positive or wrong row uncovers nothing, so the largest sets are enough. */
uint32_t plain_worst_covered(const poolsift_design *design, uint32_t positives, uint32_t errors)
{
    const subset columns = first_subset(design->samples, positives);
    uint32_t *sums = numbers(design->pools);
    uint32_t worst = 0;
    do {
        const subset rows = first_subset(design->pools, errors);
        do {
            const uint32_t covered = count_covered(design, columns.items, columns.size, rows.items,
                                                   rows.size, errors, sums);
            worst = PS_MAX(worst, covered);
        } while (next_subset(&rows));
        free(rows.items);
    } while (next_subset(&columns));
    free(sums);
    free(columns.items);
    return worst;
}

bool plain_is_superimposed(const poolsift_design *design, uint32_t positives, uint32_t errors)
{
    const uint32_t others = PS_MIN(positives, design->samples - 1);
    return plain_worst_covered(design, others, errors) == others;
}

bool plain_keeps_promise(const poolsift_design *design, const ps_promise *promise)
{
    const uint32_t positives = promise->max_positives;
    if (!plain_has_gap(design, promise->gap)) {
        return false;
    }
    if (promise->kind == POOLSIFT_SUPERIMPOSED) {
        return plain_is_superimposed(design, positives, promise->errors);
    }
    return plain_worst_covered(design, positives, promise->errors) <= promise->max_retests &&
           (promise->kind == POOLSIFT_COMPACT ||
            plain_is_selector(design, 2 * positives, positives + 1, 0));
}

static poolsift_design *empty_design(uint32_t pools, uint32_t samples)
{
    poolsift_design *design;
    if (ps_design_new(pools, samples, samples, &design, NULL) != POOLSIFT_OK) {
        abort();
    }
    return design;
}

static void append(poolsift_design *design, const uint32_t *rows, uint32_t weight)
{
    if (ps_design_append(design, rows, weight, NULL) != POOLSIFT_OK) {
        abort();
    }
}

poolsift_design *plain_random_design(ps_random *random, uint32_t pools, uint32_t samples,
                                     uint32_t lightest, uint32_t heaviest)
{
    poolsift_design *design = empty_design(pools, samples);
    const subset rows = first_subset(pools, pools);
    for (uint32_t column = 0; column < samples; column++) {
        const uint32_t drawn = lightest + ps_random_below(random, heaviest - lightest + 1);
        const uint32_t weight = PS_MIN(drawn, pools);
        for (uint32_t i = 0; i < weight; i++) {
            const uint32_t other = i + ps_random_below(random, pools - i);
            const uint32_t row = rows.items[other];
            rows.items[other] = rows.items[i];
            rows.items[i] = row;
        }
        append(design, rows.items, weight);
    }
    free(rows.items);
    return design;
}

poolsift_design *plain_polynomial_design(uint32_t prime, uint32_t weight, uint32_t samples)
{
    poolsift_design *design = empty_design(prime * weight, samples);
    uint32_t *rows = numbers(weight);
    for (uint32_t column = 0; column < samples; column++) {
        for (uint32_t point = 0; point < weight; point++) {
            uint32_t value = 0;
            uint32_t power = 1;
            for (uint32_t digits = column; digits != 0; digits /= prime) {
                value = (value + digits % prime * power) % prime;
                power = power * point % prime;
            }
            rows[point] = point * prime + value;
        }
        append(design, rows, weight);
    }
    free(rows);
    return design;
}
