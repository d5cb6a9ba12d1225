#include "decode/advice.h"

#include <stdlib.h>

#include "decode/simulation.h"
#include "design/verify.h"

/* A design that saves less than 2% is not worth preferring to something simpler. */
#define WORTHWHILE_SHARE 0.98

enum {
    STEPS_PER_DESIGN = 50000000,
    LEAN_TRIES = 3,
    WORST_CASE_EFFORT_DIVISOR = 10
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

static const design_choice lean_design = {"compact_lean", "--design compact --max-retests auto",
                                          POOLSIFT_COMPACT, true};

typedef struct {
    const ps_population *population;
    const poolsift_request *base;
    uint32_t batches;
    poolsift_error *error;
} adviser;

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
static poolsift_status cost_plan(const adviser *self, const poolsift_plan *plan,
                                 ps_strategy *strategy)
{
    const poolsift_design *design = plan->design;
    const ps_scenario scenario = {.by_prevalence = true,
                                  .prevalence = self->population->prevalence,
                                  .pool_assay = {1, 1},
                                  .retest_assay = {1, 1},
                                  .batches = self->batches != 0
                                                 ? self->batches
                                                 : ps_affordable_batches(design, STEPS_PER_DESIGN),
                                  .seed = self->base->seed,
                                  .work = self->base->work};
    ps_outcomes outcomes;
    PS_TRY(ps_simulate(design, &plan->promise, &scenario, &outcomes, self->error));
    uint32_t *sizes = ps_design_pool_sizes(design);
    if (sizes == NULL) {
        return PS_NO_MEMORY(self->error);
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

/* A plan for fewer positives promises nothing about the population's worst case, so that is
 * measured. Where it is out of reach, every sample may be retested. */
static poolsift_status measure_worst_case(const adviser *self, const poolsift_design *design,
                                          ps_strategy_cost *cost)
{
    const ps_check check = {
        .promise = {POOLSIFT_COMPACT, self->population->max_positives, 0, design->samples, 0},
        .worst_case = true,
        .step_limit = ps_verify_steps(self->base->effort / WORST_CASE_EFFORT_DIVISOR),
        .work = self->base->work};
    ps_verdict verdict;
    PS_TRY(ps_verify(design, &check, &verdict, self->error));
    cost->worst_retests =
        verdict.worst_candidates != 0 ? verdict.worst_candidates : design->samples;
    ps_verdict_free(&verdict);
    return POOLSIFT_OK;
}

/* Leaves strategy->name NULL, with the reason in `cause`, where the planner has no such design. */
static poolsift_status try_design(const adviser *self, const design_choice *choice,
                                  uint32_t positives, ps_strategy *strategy, poolsift_error *cause)
{
    *strategy = (ps_strategy){0};
    poolsift_request request = *self->base;
    request.samples = self->population->samples;
    request.max_pool_size = self->population->max_pool_size;
    request.promise = (ps_promise){.kind = choice->kind, .max_positives = positives};
    request.auto_retests = choice->auto_retests;
    poolsift_plan plan = {0};
    poolsift_status status = ps_plan_build(&request, &plan, cause);
    if (status == POOLSIFT_OK) {
        *strategy = (ps_strategy){.name = choice->name,
                                  .plan_options = choice->plan_options,
                                  .planned_positives = positives};
        status = cost_plan(self, &plan, strategy);
        if (status == POOLSIFT_OK && positives < self->population->max_positives) {
            status = measure_worst_case(self, plan.design, &strategy->cost);
        }
    } else if (status == POOLSIFT_INFEASIBLE || status == POOLSIFT_OUT_OF_REACH ||
               status == POOLSIFT_BAD_INPUT) {
        status = POOLSIFT_OK;
    } else {
        status = PS_FAIL(self->error, status, cause->remedy, "%s", cause->message);
    }
    ps_plan_clear(&plan);
    return status;
}

static bool clearly_cheaper(const ps_strategy *strategy, const ps_strategy *other)
{
    const double share = strategy->plan_options != NULL ? WORTHWHILE_SHARE : 1;
    return ps_expected_tests(&strategy->cost) + strategy->margin <
           share * ps_expected_tests(&other->cost);
}

/* A rare long list can cost less than the pools that would rule it out. Tries a falling k, and
 * adds the cheapest plan if it beats every design so far. */
static poolsift_status add_lean_design(const adviser *self, size_t first_design, ps_advice *advice)
{
    ps_strategy best = {0};
    uint32_t positives = self->population->max_positives;
    for (int tries = 0; tries < LEAN_TRIES && positives > 1; tries++) {
        positives = positives * 2 / 3;
        ps_strategy tried;
        PS_TRY(try_design(self, &lean_design, positives, &tried, &(poolsift_error){0}));
        if (tried.name != NULL && (best.name == NULL || clearly_cheaper(&tried, &best))) {
            best = tried;
        }
    }
    bool wins = best.name != NULL;
    for (size_t i = first_design; i < advice->count; i++) {
        wins &= clearly_cheaper(&best, &advice->strategies[i]);
    }
    if (wins) {
        advice->strategies[advice->count++] = best;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_advise(const ps_population *population, const poolsift_request *base,
                          uint32_t batches, ps_advice *advice, ps_notes *notes,
                          poolsift_error *error)
{
    const adviser self = {population, base, batches, error};
    *advice = (ps_advice){0};
    add_classics(population, advice);
    const size_t first_design = advice->count;
    for (size_t i = 0; i < PS_COUNT(designs); i++) {
        ps_strategy *strategy = &advice->strategies[advice->count];
        poolsift_error cause = {0};
        PS_TRY(try_design(&self, &designs[i], population->max_positives, strategy, &cause));
        if (strategy->name != NULL) {
            advice->count++;
        } else {
            PS_TRY(ps_notes_add(notes, error, PS_NOTE, "%s is left out: %s", designs[i].name,
                                cause.message));
        }
    }
    return add_lean_design(&self, first_design, advice);
}

const ps_strategy *ps_best_on_average(const ps_advice *advice)
{
    const ps_strategy *best = advice->strategies;
    for (const ps_strategy *next = best + 1; next < advice->strategies + advice->count; next++) {
        if (clearly_cheaper(next, best)) {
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
