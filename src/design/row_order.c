#include "design/row_order.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "design/reshape.h"

enum {
    MOST_ROWS_REORDERED = 2048,
    MOST_PAIRS_LISTED = 20000000,
    MOST_GAP_SEARCHED = 16
};

/* A sequence of slots, each holding a row or `rows`, which stands for an empty one. */
typedef struct {
    uint32_t rows;
    uint32_t gap;
    uint8_t *clash; /* (rows + 1) squared: whether two rows share a sample */
    uint32_t *slots;
    uint32_t length;
    ps_random random;
} arrangement;

static bool clash(const arrangement *order, uint32_t first, uint32_t second)
{
    return order->clash[(size_t)first * (order->rows + 1) + second] != 0;
}

/* The earliest place of each row when their order is kept. Returns the rows needed. */
static uint64_t place_in_order(const poolsift_design *design, uint32_t gap, uint32_t *place)
{
    /* Until its turn, a row's entry is 1 + the last earlier row that it shares a sample with. */
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        const uint32_t *column = ps_design_column(design, sample);
        for (uint32_t i = 1; i < ps_design_weight(design, sample); i++) {
            place[column[i]] = PS_MAX(place[column[i]], column[i - 1] + 1);
        }
    }
    uint64_t next = 0;
    for (uint32_t row = 0; row < design->pools; row++) {
        if (place[row] != 0) {
            next = PS_MAX(next, (uint64_t)place[place[row] - 1] + gap + 1);
        }
        place[row] = (uint32_t)PS_MIN(next, PS_MAX_POOLS);
        next++;
    }
    return next;
}

/* `degree` gets the number of rows that each row clashes with. */
static void list_clashes(const poolsift_design *design, arrangement *order, uint32_t *degree)
{
    for (uint32_t sample = 0; sample < design->samples; sample++) {
        const uint32_t *column = ps_design_column(design, sample);
        const uint32_t weight = ps_design_weight(design, sample);
        for (uint32_t i = 0; i < weight; i++) {
            uint8_t *line = order->clash + (size_t)column[i] * (order->rows + 1);
            for (uint32_t j = 0; j < weight; j++) {
                degree[column[i]] += i != j && line[column[j]] == 0;
                line[column[j]] = i != j;
            }
        }
    }
}

/* Takes the row that can go earliest, and of those the one that is hardest to place later. */
static uint64_t place_greedily(const arrangement *order, uint32_t *degree, uint32_t *place)
{
    const uint32_t placed = UINT32_MAX; /* as a degree */
    uint32_t next = 0;
    for (uint32_t turn = 0; turn < order->rows; turn++) {
        uint32_t best = order->rows;
        for (uint32_t row = 0; row < order->rows; row++) {
            if (degree[row] == placed) {
                continue;
            }
            place[row] = PS_MAX(place[row], next);
            if (best == order->rows || place[row] < place[best] ||
                (place[row] == place[best] && degree[row] > degree[best])) {
                best = row;
            }
        }
        degree[best] = placed;
        next = place[best] + 1;
        for (uint32_t row = 0; row < order->rows; row++) {
            if (degree[row] != placed && clash(order, best, row)) {
                degree[row]--;
                place[row] = next + order->gap;
            }
        }
    }
    return next;
}

/* The clashes between the slots just before `cut` and those from it on. */
static uint32_t clashes_across(const arrangement *order, uint32_t cut)
{
    uint32_t count = 0;
    for (uint32_t left = cut - PS_MIN(cut, order->gap); left < cut; left++) {
        for (uint32_t right = cut; right <= left + order->gap && right < order->length; right++) {
            count += clash(order, order->slots[left], order->slots[right]);
        }
    }
    return count;
}

static uint32_t clashes_at(const arrangement *order, uint32_t slot)
{
    uint32_t count = 0;
    for (uint32_t near = slot - PS_MIN(slot, order->gap);
         near <= slot + order->gap && near < order->length; near++) {
        count += clash(order, order->slots[slot], order->slots[near]);
    }
    return count;
}

static void exchange(arrangement *order, uint32_t first, uint32_t last, bool reverse)
{
    do {
        const uint32_t held = order->slots[first];
        order->slots[first++] = order->slots[last];
        order->slots[last--] = held;
    } while (reverse && first < last);
}

/* Every clash that the exchange can change is counted once, but for that between the two swapped
 * slots, which it cannot change. A reversed run is longer than the gap, so no pair spans it. */
static uint32_t clashes_moved(const arrangement *order, uint32_t first, uint32_t last, bool reverse)
{
    return reverse ? clashes_across(order, first) + clashes_across(order, last + 1)
                   : clashes_at(order, first) + clashes_at(order, last);
}

/* Swaps two slots or reverses the run between them; keeps a worse order only now and then. */
static uint32_t try_move(arrangement *order, uint32_t clashes)
{
    const uint32_t one = ps_random_below(&order->random, order->length);
    const uint32_t other = ps_random_below(&order->random, order->length);
    const uint32_t luck = ps_random_below(&order->random, 1024);
    const uint32_t first = PS_MIN(one, other);
    const uint32_t last = PS_MAX(one, other);
    if (first == last) {
        return clashes;
    }
    const bool reverse = last - first >= order->gap && last - first < 64 && luck % 2 == 0;
    const uint32_t before = clashes_moved(order, first, last, reverse);
    exchange(order, first, last, reverse);
    const uint32_t after = clashes_moved(order, first, last, reverse);
    if (after <= before || (after == before + 1 && luck < 2)) {
        return clashes + after - before;
    }
    exchange(order, first, last, reverse);
    return clashes;
}

/* Removes one empty slot, and returns the clashes that this causes in an order that had none. */
static uint32_t close_a_slot(arrangement *order)
{
    uint32_t slot = ps_random_below(&order->random, order->length);
    while (order->slots[slot] != order->rows) {
        slot = (slot + 1) % order->length;
    }
    order->length--;
    memmove(order->slots + slot, order->slots + slot + 1,
            (order->length - slot) * sizeof *order->slots);
    return clashes_across(order, slot);
}

/* Squeezes the empty slots out of the order in `place`, one at a time. */
static poolsift_status squeeze(arrangement *order, uint32_t moves, uint32_t *place, uint64_t *pools,
                               poolsift_error *error)
{
    order->length = (uint32_t)*pools;
    order->slots = ps_allocate(order->length, sizeof *order->slots);
    if (order->slots == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (uint32_t slot = 0; slot < order->length; slot++) {
        order->slots[slot] = order->rows;
    }
    for (uint32_t row = 0; row < order->rows; row++) {
        order->slots[place[row]] = row;
    }
    while (order->length > order->rows) {
        uint32_t clashes = close_a_slot(order);
        for (; clashes != 0 && moves != 0; moves--) {
            clashes = try_move(order, clashes);
        }
        if (clashes != 0) {
            break;
        }
        *pools = order->length;
        for (uint32_t slot = 0; slot < order->length; slot++) {
            if (order->slots[slot] != order->rows) {
                place[order->slots[slot]] = slot;
            }
        }
    }
    free(order->slots);
    return POOLSIFT_OK;
}

static poolsift_status improve(const poolsift_design *design, uint32_t gap, uint32_t moves,
                               uint32_t *place, uint64_t *pools, poolsift_error *error)
{
    const size_t rows = design->pools;
    arrangement order = {.rows = design->pools, .gap = gap, .random = ps_random_seeded(0, 0)};
    order.clash = ps_allocate(rows + 1, rows + 1);
    uint32_t *degree = ps_allocate(rows, sizeof *degree);
    uint32_t *greedy = ps_allocate(rows, sizeof *greedy);
    poolsift_status status = POOLSIFT_OK;
    if (order.clash == NULL || degree == NULL || greedy == NULL) {
        status = PS_NO_MEMORY(error);
    } else {
        list_clashes(design, &order, degree);
        const uint64_t greedy_pools = place_greedily(&order, degree, greedy);
        if (greedy_pools < *pools) {
            *pools = greedy_pools;
            memcpy(place, greedy, rows * sizeof *place);
        }
        if (gap <= MOST_GAP_SEARCHED) {
            status = squeeze(&order, moves, place, pools, error);
        }
    }
    free(order.clash);
    free(degree);
    free(greedy);
    return status;
}

poolsift_status ps_design_order_rows(poolsift_design *design, uint32_t gap, uint32_t moves,
                                     poolsift_error *error)
{
    PS_TRY(ps_design_drop_empty_rows(design, error));
    if (ps_design_gap(design) >= gap) {
        return POOLSIFT_OK;
    }
    uint32_t *place = ps_allocate(design->pools, sizeof *place);
    if (place == NULL) {
        return PS_NO_MEMORY(error);
    }
    uint64_t pools = place_in_order(design, gap, place);
    poolsift_status status = POOLSIFT_OK;
    if (design->pools <= MOST_ROWS_REORDERED && gap < UINT32_MAX / (2 * MOST_ROWS_REORDERED) &&
        ps_design_transfers(design) * ps_design_largest_weight(design) <= MOST_PAIRS_LISTED) {
        status = improve(design, gap, moves, place, &pools, error);
    }
    if (status == POOLSIFT_OK && pools > PS_MAX_POOLS) {
        status = PS_FAIL(error, POOLSIFT_OUT_OF_REACH, "lower --gap",
                         "a gap of %u needs more than 10,000,000 pools", gap);
    }
    if (status == POOLSIFT_OK) {
        ps_design_move_rows(design, place, (uint32_t)pools);
    }
    free(place);
    return status;
}
