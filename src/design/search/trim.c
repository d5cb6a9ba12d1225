#include "design/search/trim.h"

#include "base/random.h"

bool ps_sketch_space_blocks(ps_sketch *sketch, uint32_t block, uint32_t gap)
{
    if (block == 0 ||
        sketch->pools + (uint64_t)gap * ((sketch->pools - 1) / block) > PS_SEARCH_ROWS) {
        return false;
    }
    for (uint32_t i = 0; i < sketch->count; i++) {
        ps_rows moved = {0, 0};
        for (ps_rows rest = sketch->columns[i]; ps_rows_any(rest);) {
            const uint32_t row = ps_rows_take(&rest);
            moved = ps_rows_or(moved, ps_rows_only(row + gap * (row / block)));
        }
        sketch->columns[i] = moved;
    }
    sketch->pools += gap * ((sketch->pools - 1) / block);
    return true;
}

static bool keeps_gap(ps_rows column, uint32_t gap)
{
    uint32_t last = ps_rows_take(&column);
    while (gap > 0 && ps_rows_any(column)) {
        const uint32_t row = ps_rows_take(&column);
        if (row - last <= gap) {
            return false;
        }
        last = row;
    }
    return true;
}

static void drop_unfit(ps_sketch *sketch, const poolsift_request *request)
{
    const uint32_t most = request->max_pools_per_sample;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < sketch->count; i++) {
        const ps_rows column = sketch->columns[i];
        if (keeps_gap(column, request->promise.gap) &&
            (most == 0 || ps_rows_count(column) <= most)) {
            sketch->columns[kept++] = column;
        }
    }
    sketch->count = kept;
}

/* Counts, for each row, the columns lost with it: its own, and those that need it for their gap. */
static void count_losses(const ps_sketch *sketch, uint32_t gap, uint32_t losses[PS_SEARCH_ROWS])
{
    for (uint32_t i = 0; i < sketch->count; i++) {
        uint32_t last = PS_SEARCH_ROWS;
        for (ps_rows rest = sketch->columns[i]; ps_rows_any(rest);) {
            const uint32_t row = ps_rows_take(&rest);
            losses[row]++;
            for (uint32_t between = last + 1; between < row && row - last == gap + 1; between++) {
                losses[between]++;
            }
            last = row;
        }
    }
}

static void delete_row(ps_sketch *sketch, uint32_t deleted)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < sketch->count; i++) {
        if (ps_rows_has(sketch->columns[i], deleted)) {
            continue;
        }
        ps_rows moved = {0, 0};
        for (ps_rows rest = sketch->columns[i]; ps_rows_any(rest);) {
            const uint32_t row = ps_rows_take(&rest);
            moved = ps_rows_or(moved, ps_rows_only(row - (row > deleted)));
        }
        sketch->columns[kept++] = moved;
    }
    sketch->count = kept;
    sketch->pools--;
}

/* Whether one row fewer could hold the samples within the limit on a pool's size. */
static bool pools_have_room(const ps_sketch *sketch, const poolsift_request *request)
{
    const uint64_t transfers = (uint64_t)request->samples * ps_rows_count(sketch->columns[0]);
    return request->max_pool_size == 0 ||
           transfers <= (uint64_t)(sketch->pools - 1) * request->max_pool_size;
}

static bool delete_cheapest_row(ps_sketch *sketch, const poolsift_request *request)
{
    uint32_t losses[PS_SEARCH_ROWS] = {0};
    count_losses(sketch, request->promise.gap, losses);
    uint32_t cheapest = 0;
    for (uint32_t row = 1; row < sketch->pools; row++) {
        cheapest = losses[row] < losses[cheapest] ? row : cheapest;
    }
    if (sketch->count - losses[cheapest] < request->samples ||
        (losses[cheapest] > 0 && !pools_have_room(sketch, request))) {
        return false;
    }
    delete_row(sketch, cheapest);
    drop_unfit(sketch, request);
    return true;
}

/* Drops the columns whose pools are fullest. Returns the size of the largest pool. */
PS_HOT static uint32_t even_out(ps_sketch *sketch, uint32_t samples)
{
    uint32_t sizes[PS_SEARCH_ROWS] = {0};
    count_losses(sketch, 0, sizes);
    while (sketch->count > samples) {
        uint32_t worst = 0;
        uint64_t most = 0;
        for (uint32_t i = 0; i < sketch->count; i++) {
            uint64_t fullness = 0;
            for (ps_rows rest = sketch->columns[i]; ps_rows_any(rest);) {
                const uint64_t size = sizes[ps_rows_take(&rest)];
                fullness += size * size * size;
            }
            worst = fullness > most ? i : worst;
            most = PS_MAX(most, fullness);
        }
        for (ps_rows rest = sketch->columns[worst]; ps_rows_any(rest);) {
            sizes[ps_rows_take(&rest)]--;
        }
        sketch->columns[worst] = sketch->columns[--sketch->count];
    }
    uint32_t largest = 0;
    for (uint32_t row = 0; row < sketch->pools; row++) {
        largest = PS_MAX(largest, sizes[row]);
    }
    return largest;
}

bool ps_sketch_trim(ps_sketch *sketch, const poolsift_request *request)
{
    drop_unfit(sketch, request);
    if (sketch->count < request->samples) {
        return false;
    }
    while (delete_cheapest_row(sketch, request)) {
    }
    const uint32_t largest = even_out(sketch, request->samples);
    return request->max_pool_size == 0 || largest <= request->max_pool_size;
}

poolsift_status ps_sketch_design(ps_sketch *sketch, uint32_t samples, uint64_t seed,
                                 poolsift_design **design, poolsift_error *error)
{
    ps_random random = ps_random_seeded(seed, 1);
    for (uint32_t left = sketch->count; left > 1; left--) {
        const uint32_t pick = ps_random_below(&random, left);
        const ps_rows picked = sketch->columns[pick];
        sketch->columns[pick] = sketch->columns[left - 1];
        sketch->columns[left - 1] = picked;
    }
    poolsift_status status = ps_design_new(sketch->pools, samples, 0, design, error);
    for (uint32_t sample = 0; sample < samples && status == POOLSIFT_OK; sample++) {
        uint32_t pools[PS_SEARCH_ROWS];
        uint32_t weight = 0;
        for (ps_rows rest = sketch->columns[sample % sketch->count]; ps_rows_any(rest);) {
            pools[weight++] = ps_rows_take(&rest);
        }
        status = ps_design_append(*design, pools, weight, error);
    }
    return status;
}
