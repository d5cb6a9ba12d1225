#include "design/planner/shorten.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "design/reshape.h"

/* For each row, the columns that cannot stay if it goes: its own, and those whose gap it holds
 * open. `spans` is scratch space. */
static void price_rows(const poolsift_design *design, uint32_t gap, uint32_t *price, int32_t *spans)
{
    memset(price, 0, design->pools * sizeof *price);
    memset(spans, 0, design->pools * sizeof *spans);
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        const uint32_t *column = ps_design_column(design, sample);
        for (uint32_t i = 0; i < ps_design_weight(design, sample); i++) {
            price[column[i]]++;
            if (i > 0 && column[i] - column[i - 1] == gap + 1) {
                spans[column[i - 1] + 1]++;
                spans[column[i]]--;
            }
        }
    }
    int32_t open = 0;
    for (uint32_t row = 0; row < design->pools; row++) {
        open += spans[row];
        price[row] += (uint32_t)open;
    }
}

static uint32_t cheapest_row(const uint32_t *price, uint32_t rows, ps_random *random)
{
    uint32_t best = 0;
    uint32_t ties = 1;
    for (uint32_t row = 1; row < rows; row++) {
        if (price[row] < price[best]) {
            best = row;
            ties = 1;
        } else if (price[row] == price[best] && ps_random_below(random, ++ties) == 0) {
            best = row;
        }
    }
    return best;
}

static void remove_row(poolsift_design *design, uint32_t removed, uint32_t gap)
{
    uint32_t kept = 0;
    size_t read = 0;
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        const size_t end = design->start[sample + 1];
        size_t written = design->start[kept];
        bool stays = true;
        for (; read < end; read++, written++) {
            const uint32_t row = design->entries[read];
            design->entries[written] = row - (row > removed);
            stays &=
                row != removed && (written == design->start[kept] ||
                                   design->entries[written] - design->entries[written - 1] > gap);
        }
        if (stays) {
            design->start[++kept] = written;
        }
    }
    design->samples = kept;
    design->pools--;
}

static uint64_t load(const poolsift_design *design, uint32_t sample, const uint32_t *sizes)
{
    uint64_t sum = 0;
    for (size_t i = design->start[sample]; i < design->start[sample + 1]; i++) {
        sum += sizes[design->entries[i]];
    }
    return sum;
}

/* Takes the columns in `keep` runs, and from each the one whose pools are the emptiest so far. */
static poolsift_status keep_evenly(const poolsift_design *design, uint32_t keep, uint32_t *sizes,
                                   poolsift_design **kept, poolsift_error *error)
{
    memset(sizes, 0, design->pools * sizeof *sizes);
    PS_TRY(ps_design_new(design->pools, keep, (size_t)keep * ps_design_largest_weight(design), kept,
                         error));
    for (uint64_t run = 0; run < keep; run++) {
        uint32_t best = (uint32_t)(run * design->samples / keep);
        for (uint32_t other = best + 1; other < (run + 1) * design->samples / keep; other++) {
            best = load(design, other, sizes) < load(design, best, sizes) ? other : best;
        }
        const uint32_t *column = ps_design_column(design, best);
        for (uint32_t i = 0; i < ps_design_weight(design, best); i++) {
            sizes[column[i]]++;
        }
        PS_TRY(ps_design_append(*kept, column, ps_design_weight(design, best), error));
    }
    return POOLSIFT_OK;
}

poolsift_status ps_design_shorten(const poolsift_design *design, uint32_t keep, uint32_t gap,
                                  ps_random *random, poolsift_design **shorter,
                                  poolsift_error *error)
{
    *shorter = NULL;
    poolsift_design *left = NULL;
    PS_TRY(ps_design_take(design, design->samples, &left, error));
    uint32_t *price = ps_allocate(design->pools, sizeof *price);
    int32_t *spans = ps_allocate(design->pools, sizeof *spans);
    poolsift_status status = POOLSIFT_OK;
    if (price == NULL || spans == NULL) {
        status = PS_NO_MEMORY(error);
    } else {
        for (;;) {
            price_rows(left, gap, price, spans);
            const uint32_t row = cheapest_row(price, left->pools, random);
            if (left->samples - price[row] < keep) {
                break;
            }
            remove_row(left, row, gap);
        }
        status = keep_evenly(left, keep, price, shorter, error);
    }
    if (status != POOLSIFT_OK) {
        poolsift_design_free(*shorter);
        *shorter = NULL;
    }
    free(price);
    free(spans);
    poolsift_design_free(left);
    return status;
}
