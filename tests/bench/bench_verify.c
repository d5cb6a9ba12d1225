/* The verifier beside straightforward exact checks of the same 384 samples. Both sides run on one
 * thread and are timed by its processor time, and they must agree. Prints CSV. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/bits.h"
#include "design/construct/field.h"
#include "design/verify.h"
#include "support/plain.h"

/* The baselines get the best instructions of the processor too. */
#ifdef __x86_64__
#define TUNED __attribute__((target_clones("avx2", "popcnt", "default")))
#else
#define TUNED
#endif

enum {
    SAMPLES = 384,
    SAMPLE_WORDS = SAMPLES / 64,
    MOST_ROWS = 128,
    ROUNDS = 3
};

typedef struct {
    uint64_t low;
    uint64_t high;
} row_set;

static uint32_t row_count;
static row_set columns[SAMPLES];
static uint64_t rows[MOST_ROWS][SAMPLE_WORDS];
/* For each byte of a union and each value of it: the samples in its negative pools. */
static uint64_t cleared_by[MOST_ROWS / 8][256][SAMPLE_WORDS];

static void load(const poolsift_design *design)
{
    row_count = design->pools;
    memset(columns, 0, sizeof columns);
    memset(rows, 0, sizeof rows);
    memset(cleared_by, 0, sizeof cleared_by);
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        for (uint32_t i = 0; i < ps_design_weight(design, sample); i++) {
            const uint32_t row = ps_design_column(design, sample)[i];
            ps_bits_add(row < 64 ? &columns[sample].low : &columns[sample].high, row % 64);
            ps_bits_add(rows[row], sample);
            for (uint32_t value = 0; value < 256; value++) {
                if ((value >> row % 8 & 1) == 0) {
                    ps_bits_add(cleared_by[row / 8][value], sample);
                }
            }
        }
    }
}

static inline row_set either(row_set left, row_set right)
{
    return (row_set){left.low | right.low, left.high | right.high};
}

static inline row_set both(row_set left, row_set right)
{
    return (row_set){left.low & right.low, left.high & right.high};
}

static inline row_set without(row_set left, row_set right)
{
    return (row_set){left.low & ~right.low, left.high & ~right.high};
}

static inline uint32_t size_of(row_set set)
{
    return ps_word_count(set.low) + ps_word_count(set.high);
}

/* The most covered by `positive` and one more column. A table clears eight pools at a time. */
TUNED static uint32_t worst_with_one_more(row_set positive, uint32_t first)
{
    uint32_t worst = 0;
    for (uint32_t last = first; last < SAMPLES; last++) {
        const row_set all = either(positive, columns[last]);
        uint64_t cleared[SAMPLE_WORDS] = {0};
        for (uint32_t byte = 0; byte * 8 < row_count; byte++) {
            const uint64_t *more =
                cleared_by[byte][(byte < 8 ? all.low : all.high) >> byte % 8 * 8 & 255];
#pragma GCC unroll 6
            for (uint32_t word = 0; word < SAMPLE_WORDS; word++) {
                cleared[word] |= more[word];
            }
        }
        uint32_t covered = SAMPLES;
#pragma GCC unroll 6
        for (uint32_t word = 0; word < SAMPLE_WORDS; word++) {
            covered -= ps_word_count(cleared[word]);
        }
        worst = PS_MAX(worst, covered);
    }
    return worst;
}

static uint32_t enumerate_worst_case(void)
{
    uint32_t worst = 0;
    for (uint32_t a = 0; a < SAMPLES; a++) {
        for (uint32_t b = a + 1; b < SAMPLES; b++) {
            for (uint32_t c = b + 1; c < SAMPLES; c++) {
                const row_set three = either(either(columns[a], columns[b]), columns[c]);
                const uint32_t covered = worst_with_one_more(three, c + 1);
                worst = PS_MAX(worst, covered);
            }
        }
    }
    return worst;
}

TUNED static uint32_t largest_gain(row_set open, const uint32_t members[3])
{
    uint32_t largest = 0;
    for (uint32_t column = 0; column < SAMPLES; column++) {
        const uint32_t gain = size_of(both(open, columns[column]));
        if (gain > largest && column != members[0] && column != members[1] &&
            column != members[2]) {
            largest = gain;
        }
    }
    return largest;
}

/* Branches on the columns of the first open row, unless the largest gain cannot be enough. */
static bool can_cover(row_set open, uint32_t helpers, const uint32_t members[3])
{
    if ((open.low | open.high) == 0) {
        return true;
    }
    if (helpers == 0 || largest_gain(open, members) * helpers < size_of(open)) {
        return false;
    }
    const uint32_t row = open.low != 0 ? ps_word_lowest(open.low) : 64 + ps_word_lowest(open.high);
    for (uint32_t column = 0; column < SAMPLES; column++) {
        if (ps_bits_has(rows[row], column) && column != members[0] && column != members[1] &&
            column != members[2] &&
            can_cover(without(open, columns[column]), helpers - 1, members)) {
            return true;
        }
    }
    return false;
}

static uint32_t enumerate_selector(void)
{
    for (uint32_t a = 0; a < SAMPLES; a++) {
        for (uint32_t b = a + 1; b < SAMPLES; b++) {
            const row_set pair = either(columns[a], columns[b]);
            const row_set twice = both(columns[a], columns[b]);
            for (uint32_t c = b + 1; c < SAMPLES; c++) {
                const row_set shared = either(twice, both(pair, columns[c]));
                if (can_cover(without(either(pair, columns[c]), shared), 3,
                              (uint32_t[]){a, b, c})) {
                    return PS_HOLDS_NO;
                }
            }
        }
    }
    return PS_HOLDS_YES;
}

static double processor_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void require(bool condition, const char *complaint)
{
    if (!condition) {
        fprintf(stderr, "bench_verify: %s\n", complaint);
        exit(1);
    }
}

/* The least of a few rounds, since these are short enough for noise to show. */
static double time_verifier(const poolsift_design *design, const ps_check *check, uint32_t expected)
{
    double least = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        ps_verdict verdict;
        const double start = processor_seconds();
        require(ps_verify(design, check, &verdict, NULL) == POOLSIFT_OK, "the verifier failed");
        const double seconds = processor_seconds() - start;
        require((check->worst_case ? verdict.worst_candidates : verdict.holds) == expected,
                "the two sides disagree");
        ps_verdict_free(&verdict);
        least = round == 0 ? seconds : PS_MIN(least, seconds);
    }
    return least;
}

/* Frees the design. */
static void compare(const char *name, poolsift_design *design, bool worst_case)
{
    static const char *const paths[] = {
        [PS_PATH_PORTABLE] = "portable", [PS_PATH_AVX2] = "avx2", [PS_PATH_AVX512] = "avx512"};
    load(design);
    const double start = processor_seconds();
    const uint32_t expected = worst_case ? enumerate_worst_case() : enumerate_selector();
    const double baseline = processor_seconds() - start;
    require(worst_case || expected == PS_HOLDS_YES, "a violation would cut both sides short");

    ps_check check = {.promise = {.kind = POOLSIFT_SELECTOR, .max_positives = 3},
                      .worst_case = worst_case,
                      .work = {.threads = 1}};
    if (worst_case) {
        check.promise =
            (ps_promise){.kind = POOLSIFT_COMPACT, .max_positives = 4, .max_retests = SAMPLES};
    }
    for (check.path = PS_PATH_AVX512; check.path != PS_PATH_BEST; check.path--) {
        if (ps_vector_path_available(check.path)) {
            const double seconds = time_verifier(design, &check, expected);
            printf("%s,%s,%u,%s,%.3f,%.4f,%.0f,%u\n", worst_case ? "worst_case_k4" : "selector_k3",
                   name, design->pools, paths[check.path], baseline, seconds, baseline / seconds,
                   worst_case ? 20 : 10);
            fflush(stdout);
        }
    }
    poolsift_design_free(design);
}

/* Polynomials of degree 2 over GF(9), at all nine points. */
static poolsift_design *reed_solomon_9(void)
{
    ps_field field;
    poolsift_design *design;
    require(ps_field_new(9, &field, NULL) == POOLSIFT_OK &&
                ps_design_new(81, SAMPLES, 0, &design, NULL) == POOLSIFT_OK,
            "out of memory");
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        uint32_t pools[9];
        for (uint32_t x = 0; x < 9; x++) {
            const uint32_t slope =
                ps_field_add(&field, ps_field_multiply(&field, sample / 81, x), sample / 9 % 9);
            pools[x] =
                9 * x + ps_field_add(&field, ps_field_multiply(&field, slope, x), sample % 9);
        }
        require(ps_design_append(design, pools, 9, NULL) == POOLSIFT_OK, "out of memory");
    }
    free(field.plus_one);
    return design;
}

int main(void)
{
    ps_random random = ps_random_seeded(1, 0);
    puts("check,matrix,pools,path,baseline_seconds,verifier_seconds,ratio,target");
    compare("random weight 8", plain_random_design(&random, 72, SAMPLES, 8, 8), true);
    compare("random weight 6", plain_random_design(&random, 56, SAMPLES, 6, 6), true);
    compare("random weights 6 to 10", plain_random_design(&random, 72, SAMPLES, 6, 10), true);
    compare("Reed-Solomon q=9 w=9", reed_solomon_9(), false);
    compare("random weight 14", plain_random_design(&random, 128, SAMPLES, 14, 14), false);
    return 0;
}
