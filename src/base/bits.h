/* Bit sets as arrays of 64-bit words. */
#ifndef PS_BASE_BITS_H
#define PS_BASE_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline size_t ps_bits_words(size_t bits)
{
    return (bits + 63) / 64;
}

static inline bool ps_bits_has(const uint64_t *set, size_t bit)
{
    return (set[bit / 64] >> (bit % 64) & 1) != 0;
}

static inline void ps_bits_add(uint64_t *set, size_t bit)
{
    set[bit / 64] |= UINT64_C(1) << (bit % 64);
}

static inline void ps_bits_remove(uint64_t *set, size_t bit)
{
    set[bit / 64] &= ~(UINT64_C(1) << (bit % 64));
}

static inline uint32_t ps_word_count(uint64_t word)
{
    return (uint32_t)__builtin_popcountll(word);
}

/* word != 0 */
static inline uint32_t ps_word_lowest(uint64_t word)
{
    return (uint32_t)__builtin_ctzll(word);
}

#endif
