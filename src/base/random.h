/* The seeded generator (SplitMix64). Integer-only, so a seed means the same everywhere. */
#ifndef PS_BASE_RANDOM_H
#define PS_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} ps_random;

/* A bijection in which every input bit moves every output bit. */
static inline uint64_t ps_mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

/* Give each unit of parallel work a stream of its own, so the thread count changes nothing. */
static inline ps_random ps_random_seeded(uint64_t seed, uint64_t stream)
{
    return (ps_random){ps_mix(ps_mix(seed + UINT64_C(0x9e3779b97f4a7c15)) + stream)};
}

static inline uint64_t ps_random_next(ps_random *random)
{
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    return ps_mix(random->state);
}

/* Exactly uniform on 0..bound-1, by rejecting the uneven remainder. bound > 0. */
static inline uint32_t ps_random_below(ps_random *random, uint32_t bound)
{
    uint64_t scaled = (ps_random_next(random) >> 32) * bound;
    if ((uint32_t)scaled < bound) {
        const uint32_t uneven = (0U - bound) % bound;
        while ((uint32_t)scaled < uneven) {
            scaled = (ps_random_next(random) >> 32) * bound;
        }
    }
    return (uint32_t)(scaled >> 32);
}

/* Uniform on [0, 1). */
static inline double ps_random_unit(ps_random *random)
{
    return (double)(ps_random_next(random) >> 11) * 0x1p-53;
}

#endif
