/* What the classic strategies cost, in closed form, with perfect tests and independent samples. */
#ifndef PS_DECODE_CLASSIC_H
#define PS_DECODE_CLASSIC_H

#include <stdint.h>

typedef struct {
    uint32_t samples;
    double prevalence;
    uint32_t max_positives; /* the worst case is taken over this many */
    uint32_t max_pool_size; /* 0 for no limit */
} ps_population;

typedef struct {
    uint32_t pools;          /* the tests of the first stage */
    uint32_t pool_size;      /* the largest */
    uint64_t transfers;      /* of the first stage */
    double expected_retests; /* over every batch, also those with more than max_positives */
    uint32_t worst_retests;  /* with at most max_positives */
    uint32_t most_retests;   /* with any number of positives */
} ps_strategy_cost;

ps_strategy_cost ps_cost_individual(const ps_population *population);

/* Disjoint pools of `size`, and one of the rest. A positive pool of two or more is retested. */
ps_strategy_cost ps_cost_dorfman(const ps_population *population, uint32_t size);

/* Grids of side * side samples, and the smallest square that holds the rest, filled by rows. Rows
 * and columns are pools; a sample is retested when both of its own are positive. */
ps_strategy_cost ps_cost_grids(const ps_population *population, uint32_t side);

/* The side of one grid for all the samples, or the limit on pool size where that is less. */
uint32_t ps_grid_side(const ps_population *population);

/* The size or side with the fewest expected tests within the limit: at least 2 where that is
 * allowed, even if pooling does not pay. */
uint32_t ps_best_dorfman_size(const ps_population *population);
uint32_t ps_best_grid_side(const ps_population *population);

static inline double ps_expected_tests(const ps_strategy_cost *cost)
{
    return cost->pools + cost->expected_retests;
}

static inline uint32_t ps_worst_tests(const ps_strategy_cost *cost)
{
    return cost->pools + cost->worst_retests;
}

#endif
