/* The two kinds of bit set that the search works in: of rows, and of columns. */
#ifndef PS_DESIGN_SEARCH_SETS_H
#define PS_DESIGN_SEARCH_SETS_H

#include "base/bits.h"

/* Hot functions are compiled twice and chosen at load time; both give the same results. Only with
 * GCC, since Clang 14 would export the choosers from the library, and a sanitizer cannot run them.
 */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define PS_HOT __attribute__((target_clones("avx2", "default")))
#else
#define PS_HOT
#endif
#define PS_INLINE static inline __attribute__((always_inline))

enum {
    PS_SEARCH_ROWS = 128,
    PS_SEARCH_COLUMNS = 3072,
    PS_LANE_WORDS = 4,
    PS_LANE_BITS = 64 * PS_LANE_WORDS,
    PS_TALLY_MOST = 32
};

typedef struct {
    uint64_t low;
    uint64_t high;
} ps_rows;

PS_INLINE ps_rows ps_rows_only(uint32_t row)
{
    return (ps_rows){(uint64_t)(row < 64) << (row % 64), (uint64_t)(row >= 64) << (row % 64)};
}

PS_INLINE ps_rows ps_rows_or(ps_rows a, ps_rows b)
{
    return (ps_rows){a.low | b.low, a.high | b.high};
}

PS_INLINE ps_rows ps_rows_and(ps_rows a, ps_rows b)
{
    return (ps_rows){a.low & b.low, a.high & b.high};
}

PS_INLINE ps_rows ps_rows_minus(ps_rows a, ps_rows b)
{
    return (ps_rows){a.low & ~b.low, a.high & ~b.high};
}

PS_INLINE bool ps_rows_any(ps_rows rows)
{
    return (rows.low | rows.high) != 0;
}

PS_INLINE bool ps_rows_has(ps_rows rows, uint32_t row)
{
    return ps_rows_any(ps_rows_and(rows, ps_rows_only(row)));
}

PS_INLINE bool ps_rows_equal(ps_rows a, ps_rows b)
{
    return ((a.low ^ b.low) | (a.high ^ b.high)) == 0;
}

PS_INLINE uint32_t ps_rows_count(ps_rows rows)
{
    return ps_word_count(rows.low) + ps_word_count(rows.high);
}

/* Removes and returns the lowest row, or PS_SEARCH_ROWS from an empty set. Free of branches, which
 * would be mispredicted half of the time. */
PS_INLINE uint32_t ps_rows_take(ps_rows *rows)
{
    const uint64_t low = rows->low - 1;
    const uint64_t high = rows->high - (rows->low == 0);
    const uint32_t row = ps_rows_count((ps_rows){low & ~rows->low, high & ~rows->high});
    *rows = ps_rows_and(*rows, (ps_rows){low, high});
    return row;
}

/* A set of columns is worked on a lane at a time, and only in the lanes that are in use. */
typedef uint64_t ps_lane __attribute__((vector_size(PS_LANE_BITS / 8), aligned(8)));

typedef union {
    ps_lane lanes[PS_SEARCH_COLUMNS / PS_LANE_BITS];
    uint64_t words[PS_SEARCH_COLUMNS / 64];
} ps_columns;

PS_INLINE bool ps_lane_any(const ps_lane *lane)
{
    return ((*lane)[0] | (*lane)[1] | (*lane)[2] | (*lane)[3]) != 0;
}

PS_INLINE void ps_columns_copy(ps_columns *to, const ps_columns *from, uint32_t lanes)
{
    for (uint32_t lane = 0; lane < lanes; lane++) {
        to->lanes[lane] = from->lanes[lane];
    }
}

/* Removes the lowest column into *column; false when there is none. *word starts at 0. */
PS_INLINE bool ps_columns_take(ps_columns *set, uint32_t lanes, uint32_t *word, uint32_t *column)
{
    for (; *word < lanes * PS_LANE_WORDS; ++*word) {
        if (set->words[*word] != 0) {
            *column = *word * 64 + ps_word_lowest(set->words[*word]);
            set->words[*word] &= set->words[*word] - 1;
            return true;
        }
    }
    return false;
}

/* A five-bit counter for each column of a lane, preloaded to overflow at a threshold. */
typedef struct {
    ps_lane digits[5];
    ps_lane reached;
} ps_tally;

/* 1 <= threshold <= PS_TALLY_MOST */
PS_INLINE void ps_tally_start(ps_tally *tally, uint32_t threshold)
{
    const uint64_t preload = PS_TALLY_MOST - threshold;
    tally->reached = (ps_lane){0};
#pragma GCC unroll 5
    for (uint32_t digit = 0; digit < 5; digit++) {
        tally->digits[digit] = tally->reached - (preload >> digit & 1);
    }
}

PS_INLINE void ps_tally_add(ps_tally *tally, const ps_lane *columns)
{
    ps_lane carry = *columns;
#pragma GCC unroll 5
    for (uint32_t digit = 0; digit < 5; digit++) {
        const ps_lane next = tally->digits[digit] & carry;
        tally->digits[digit] ^= carry;
        carry = next;
    }
    tally->reached |= carry;
}

#endif
