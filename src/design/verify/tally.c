#include "design/verify/tally.h"

#include "base/bits.h"

/* Calls a kernel with the number of planes first: as a constant, for the usual weights. */
#define FOR_BITS(kernel, shape, ...)                                                               \
    ((shape)->bits == 4   ? kernel(4, shape, __VA_ARGS__)                                          \
     : (shape)->bits == 5 ? kernel(5, shape, __VA_ARGS__)                                          \
                          : kernel(PS_MAX((shape)->bits, 6), shape, __VA_ARGS__))
#define VECTOR(words) __attribute__((vector_size(8 * (words)), may_alias))

typedef uint64_t portable_lane VECTOR(2);

/* Each path's `count` gives the set bits of every word, and `total` the sum of the words. */
static inline portable_lane portable_count(portable_lane bits)
{
    bits -= bits >> 1 & UINT64_C(0x5555555555555555);
    bits = (bits & UINT64_C(0x3333333333333333)) + (bits >> 2 & UINT64_C(0x3333333333333333));
    bits = (bits + (bits >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    bits += bits >> 8;
    bits += bits >> 16;
    return (bits + (bits >> 32)) & 0x7f;
}

static inline uint32_t portable_total(portable_lane counts)
{
    return (uint32_t)(counts[0] + counts[1]);
}

#define KERNEL(name) portable_##name
#define TARGET
#define LANE_WORDS 2
#include "design/verify/tally_kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL(name) avx2_##name
#define TARGET __attribute__((target("avx2")))
#define LANE_WORDS 4
typedef uint64_t avx2_lane VECTOR(4);

static inline TARGET avx2_lane avx2_count(avx2_lane bits)
{
    const __m256i nibble_counts =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const uint64_t nibbles = UINT64_C(0x0f0f0f0f0f0f0f0f);
    const __m256i low = _mm256_shuffle_epi8(nibble_counts, (__m256i)(bits & nibbles));
    const __m256i high = _mm256_shuffle_epi8(nibble_counts, (__m256i)(bits >> 4 & nibbles));
    return (avx2_lane)_mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
}

static inline TARGET uint32_t avx2_total(avx2_lane counts)
{
    return (uint32_t)(counts[0] + counts[1] + counts[2] + counts[3]);
}

#include "design/verify/tally_kernels.h"

#define KERNEL(name) avx512_##name
#define TARGET __attribute__((target("avx512f,avx512vpopcntdq")))
#define LANE_WORDS 8
typedef uint64_t avx512_lane VECTOR(8);

static inline TARGET avx512_lane avx512_count(avx512_lane bits)
{
    return (avx512_lane)_mm512_popcnt_epi64((__m512i)bits);
}

static inline TARGET uint32_t avx512_total(avx512_lane counts)
{
    return (uint32_t)_mm512_reduce_add_epi64((__m512i)counts);
}

#include "design/verify/tally_kernels.h"
#endif

/* NULL when this processor lacks the path. */
static const ps_tally_kernels *kernels_of(ps_vector_path path)
{
#ifdef __x86_64__
    const bool best = path == PS_PATH_BEST;
    if ((best || path == PS_PATH_AVX512) && __builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512vpopcntdq")) {
        return &avx512_kernels;
    }
    if ((best || path == PS_PATH_AVX2) && __builtin_cpu_supports("avx2")) {
        return &avx2_kernels;
    }
#endif
    return path == PS_PATH_BEST || path == PS_PATH_PORTABLE ? &portable_kernels : NULL;
}

bool ps_vector_path_available(ps_vector_path path)
{
    return kernels_of(path) != NULL;
}

const ps_tally_kernels *ps_tally_kernels_for(ps_vector_path path)
{
    const ps_tally_kernels *kernels = kernels_of(path);
    return kernels != NULL ? kernels : &portable_kernels;
}
