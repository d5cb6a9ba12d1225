#include "decode/advice.h"

#include <stdlib.h>

#include "decode/simulation.h"

enum {
    BATCHES_PER_DESIGN = 20000,
    STEPS_PER_DESIGN = 50000000
};

typedef struct {
    const char *name;
    const char *plan_options;
    poolsift_kind kind;
    bool auto_retests;
} design_choice;

static const design_choice designs[] = {
    {"compact_auto", "--design compact --max-retests auto", POOLSIFT_COMPACT, true},
    {"compact", "--design compact", POOLSIFT_COMPACT, false},
    {"superimposed", "--design superimposed", POOLSIFT_SUPERIMPOSED, false},
    {"selector", "--design selector", POOLSIFT_SELECTOR, false},
};

static void add_classic(ps_advice *advice, const char *name, ps_strategy_cost cost)
{
    advice->strategies[advice->count++] = (ps_strategy){.name = name, .cost = cost};
}

static void add_classics(const ps_population *population, ps_advice *advice)
{
    add_classic(advice, "individual", ps_cost_individual(population));
    add_classic(advice, "dorfman", ps_cost_dorfman(population, ps_best_dorfman_size(population)));
    const uint32_t side = ps_grid_side(population);
    add_classic(advice, "grid", ps_cost_grids(population, side));
    const uint32_t best_side = ps_best_grid_side(population);
    if (best_side != side) {
        add_classic(advice, "small_grids", ps_cost_grids(population, best_side));
    }
}

/* The expectation has no closed form, so it comes from the decoder, with perfect tests. */
static poolsift_status cost_plan(const ps_population *population, const poolsift_request *request,
                                 const poolsift_plan *plan, ps_strategy *strategy,
                                 poolsift_error *error)
{
    const poolsift_design *design = plan->design;
    const ps_scenario scenario = {
        .by_prevalence = true,
        .prevalence = population->prevalence,
        .pool_assay = {1, 1},
        .retest_assay = {1, 1},
        .batches = ps_affordable_batches(design, BATCHES_PER_DESIGN, STEPS_PER_DESIGN),
        .seed = request->seed,
        .work = request->work};
    ps_outcomes outcomes;
    PS_TRY(ps_simulate(design, &plan->promise, &scenario, &outcomes, error));
    uint32_t *sizes = ps_design_pool_sizes(design);
    if (sizes == NULL) {
        return PS_NO_MEMORY(error);
    }
    const ps_estimate retests = ps_tally_mean(&outcomes.of[PS_COUNTED_RETESTS]);
    strategy->margin = retests.high - retests.mean;
    strategy->cost = (ps_strategy_cost){
        .pools = design->pools,
        .transfers = ps_design_transfers(design),
        .expected_retests = retests.mean,
        .worst_retests = PS_MIN(plan->promise.max_retests, design->samples),
        .most_retests = design->samples,
    };
    for (uint32_t pool = 0; pool < design->pools; pool++) {
        strategy->cost.pool_size = PS_MAX(strategy->cost.pool_size, sizes[pool]);
    }
    free(sizes);
    return POOLSIFT_OK;
}

static poolsift_status add_design(const ps_population *population, poolsift_request request,
                                  const design_choice *choice, ps_advice *advice, ps_notes *notes,
                                  poolsift_error *error)
{
    request.samples = population->samples;
    request.max_pool_size = population->max_pool_size;
    request.promise =
        (ps_promise){.kind = choice->kind, .max_positives = population->max_positives};
    request.auto_retests = choice->auto_retests;
    poolsift_plan plan = {0};
    poolsift_error cause = {0};
    poolsift_status status = ps_plan_build(&request, &plan, &cause);
    if (status == POOLSIFT_OK) {
        ps_strategy *strategy = &advice->strategies[advice->count++];
        *strategy = (ps_strategy){.name = choice->name, .plan_options = choice->plan_options};
        status = cost_plan(population, &request, &plan, strategy, error);
    } else if (status == POOLSIFT_INFEASIBLE || status == POOLSIFT_OUT_OF_REACH ||
               status == POOLSIFT_BAD_INPUT) {
        status =
            ps_notes_add(notes, error, PS_NOTE, "%s is left out: %s", choice->name, cause.message);
    } else {
        status = PS_FAIL(error, status, cause.remedy, "%s", cause.message);
    }
    ps_plan_clear(&plan);
    return status;
}

poolsift_status ps_advise(const ps_population *population, const poolsift_request *base,
                          ps_advice *advice, ps_notes *notes, poolsift_error *error)
{
    *advice = (ps_advice){0};
    add_classics(population, advice);
    for (size_t i = 0; i < PS_COUNT(designs); i++) {
        PS_TRY(add_design(population, *base, &designs[i], advice, notes, error));
    }
    return POOLSIFT_OK;
}

const ps_strategy *ps_best_on_average(const ps_advice *advice)
{
    const ps_strategy *best = advice->strategies;
    for (const ps_strategy *next = best + 1; next < advice->strategies + advice->count; next++) {
        if (ps_expected_tests(&next->cost) + next->margin < ps_expected_tests(&best->cost)) {
            best = next;
        }
    }
    return best;
}

const ps_strategy *ps_best_at_worst(const ps_advice *advice)
{
    const ps_strategy *best = advice->strategies;
    for (const ps_strategy *next = best + 1; next < advice->strategies + advice->count; next++) {
        if (ps_worst_tests(&next->cost) < ps_worst_tests(&best->cost)) {
            best = next;
        }
    }
    return best;
}
