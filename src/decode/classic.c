#include "decode/classic.h"

#include <math.h>

#include "base/error.h"

/* 1 - (1-p)^count, by doubling: no cancellation for a tiny p, and no libm. */
static double chance_of_any(const ps_population *population, uint32_t count)
{
    double chance = 0;
    double doubled = population->prevalence;
    for (; count != 0; count >>= 1) {
        if ((count & 1) != 0) {
            chance += doubled * (1 - chance);
        }
        doubled *= 2 - doubled;
    }
    return chance;
}

static uint32_t within_limit(const ps_population *population, uint32_t size)
{
    return population->max_pool_size == 0 ? size : PS_MIN(size, population->max_pool_size);
}

ps_strategy_cost ps_cost_individual(const ps_population *population)
{
    return ps_cost_dorfman(population, 1);
}

/* The test of a pool of one is that sample's own. */
static uint32_t retests_of_pool(uint32_t size)
{
    return size > 1 ? size : 0;
}

ps_strategy_cost ps_cost_dorfman(const ps_population *population, uint32_t size)
{
    const uint32_t full = population->samples / size;
    const uint32_t rest = population->samples % size;
    const uint32_t in_full = full * retests_of_pool(size);
    const uint32_t most = in_full + retests_of_pool(rest);
    const uint32_t positives = population->max_positives;
    return (ps_strategy_cost){
        .pools = full + (rest != 0),
        .pool_size = PS_MIN(size, population->samples),
        .transfers = population->samples,
        .expected_retests = in_full * chance_of_any(population, size) +
                            retests_of_pool(rest) * chance_of_any(population, rest),
        .worst_retests = positives > full ? most : positives * retests_of_pool(size),
        .most_retests = most,
    };
}

/* `rows` full rows of `side` samples, and a last row of `rest`. */
typedef struct {
    uint32_t side;
    uint32_t rows;
    uint32_t rest;
} grid;

/* IEEE square roots are exact for squares, on every processor. */
static uint32_t side_for(uint32_t samples)
{
    return (uint32_t)ceil(sqrt(samples));
}

static grid grid_for(uint32_t samples)
{
    const uint32_t side = side_for(samples);
    return side == 0 ? (grid){0} : (grid){side, samples / side, samples % side};
}

/* The expected retests among `count` samples whose row and column have these sizes. */
static double cells_retested(const ps_population *population, uint32_t count, uint32_t row,
                             uint32_t column)
{
    if (count == 0) {
        return 0;
    }
    const double framed =
        chance_of_any(population, row - 1) * chance_of_any(population, column - 1);
    return count * (population->prevalence + (1 - population->prevalence) * framed);
}

static double grid_expected_retests(const ps_population *population, grid g)
{
    return cells_retested(population, g.rows * g.rest, g.side, g.rows + 1) +
           cells_retested(population, g.rows * (g.side - g.rest), g.side, g.rows) +
           cells_retested(population, g.rest, g.rest, g.rows + 1);
}

/* Positives on a diagonal, with the short row last. positives <= g.side. */
static uint32_t grid_worst_retests(grid g, uint32_t positives)
{
    return PS_MIN(positives, g.rows) * positives +
           (positives > g.rows ? PS_MIN(positives, g.rest) : 0);
}

/* Retests grow as the square of a grid's positives, so the worst case fills one full grid after
 * another, whatever share the last grid gets. */
static uint32_t grids_worst_retests(uint32_t full, uint32_t side, grid last, uint32_t positives)
{
    uint32_t worst = 0;
    for (uint32_t in_last = 0; in_last <= PS_MIN(positives, last.side); in_last++) {
        const uint32_t others = PS_MIN(positives - in_last, full * side);
        const uint32_t retests = others / side * side * side + (others % side) * (others % side) +
                                 grid_worst_retests(last, in_last);
        worst = PS_MAX(worst, retests);
    }
    return worst;
}

ps_strategy_cost ps_cost_grids(const ps_population *population, uint32_t side)
{
    const uint32_t full = population->samples / (side * side);
    const grid last = grid_for(population->samples % (side * side));
    return (ps_strategy_cost){
        .pools = full * 2 * side + last.side + last.rows + (last.rest != 0),
        .pool_size = full != 0 ? side : last.side,
        .transfers = 2 * (uint64_t)population->samples,
        .expected_retests = full * grid_expected_retests(population, (grid){side, side, 0}) +
                            grid_expected_retests(population, last),
        .worst_retests = grids_worst_retests(full, side, last, population->max_positives),
        .most_retests = population->samples,
    };
}

uint32_t ps_grid_side(const ps_population *population)
{
    return within_limit(population, side_for(population->samples));
}

static uint32_t best_size(const ps_population *population, uint32_t largest,
                          ps_strategy_cost (*cost_at)(const ps_population *, uint32_t))
{
    uint32_t best = largest;
    double fewest = HUGE_VAL;
    for (uint32_t size = 2; size <= largest; size++) {
        const ps_strategy_cost cost = cost_at(population, size);
        if (ps_expected_tests(&cost) < fewest) {
            fewest = ps_expected_tests(&cost);
            best = size;
        }
    }
    return best;
}

uint32_t ps_best_dorfman_size(const ps_population *population)
{
    return best_size(population, within_limit(population, population->samples), ps_cost_dorfman);
}

uint32_t ps_best_grid_side(const ps_population *population)
{
    return best_size(population, ps_grid_side(population), ps_cost_grids);
}
