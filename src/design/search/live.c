#include "design/search/live.h"

#include "design/search/race.h"
#include "design/search/vary.h"

/* In steps of about a nanosecond, at the default effort. A search takes the usual steps, or more
 * where audits are dear; both amounts shrink with the pairs or triples of samples in a small batch.
 */
#define STEPS_PER_PAIR UINT64_C(40000)
#define USUAL_STEPS UINT64_C(700000000)
#define STEPS_PER_TRIPLE UINT64_C(2000)
#define MOST_STEPS UINT64_C(6000000000)
#define MOST_PROOF_STEPS UINT64_C(10000000000)

enum {
    AUDITS = 60,      /* that a search should have time for */
    STRIDE_HEATS = 3, /* given to a cost more than one below the best */
    FIRST_STRIDE = 6  /* as a fraction of the cost */
};

static bool within_reach(const poolsift_request *request)
{
    const ps_promise *promise = &request->promise;
    if (promise->max_positives > PS_SEARCH_POSITIVES || promise->errors > PS_SEARCH_ERRORS ||
        promise->max_retests < promise->max_positives || promise->gap >= PS_SEARCH_ROWS / 2 ||
        request->samples > PS_SEARCH_COLUMNS * 2 / 3 ||
        (request->max_pools != 0 && request->max_pools < PS_FEWEST_ROWS)) {
        return false;
    }
    /* The proof has no symmetry left to use, so it costs an audit for every k columns. */
    return ps_audit_cost(promise, request->samples) / promise->max_positives <=
           MOST_PROOF_STEPS / request->samples;
}

/* For one positive and nothing else to meet, the planner's Sperner families leave nothing to find.
 */
static bool is_sperner(const poolsift_request *request)
{
    const ps_promise *promise = &request->promise;
    return promise->max_positives == 1 && promise->gap == 0 && promise->errors == 0 &&
           request->max_pool_size == 0 && request->max_pools_per_sample == 0;
}

static uint64_t step_budget(const poolsift_request *request)
{
    const uint64_t samples = request->samples;
    const uint64_t usual = PS_MIN(STEPS_PER_PAIR * samples * samples, USUAL_STEPS);
    const uint64_t most = PS_MIN(STEPS_PER_TRIPLE * samples * samples * samples, MOST_STEPS);
    const uint64_t audits = AUDITS * ps_audit_cost(&request->promise, request->samples);
    return PS_MAX(usual, PS_MIN(audits, most)) / PS_DEFAULT_EFFORT * request->effort;
}

/* Runs up to `heats` heats at the race's present cost, and offers the winner if there is one. */
static poolsift_status attempt(ps_race *race, ps_best *best, uint64_t budget, uint32_t heats,
                               poolsift_error *error)
{
    const poolsift_request *request = best->request;
    const uint64_t start = race->steps;
    for (; heats > 0 && race->steps < budget; heats--) {
        PS_TRY(ps_work_report(&request->work, "searching", (double)race->steps / (double)budget,
                              error));
        PS_TRY(ps_race_heat(race, PS_MIN(budget, MOST_STEPS) / PS_RACE_HEAT, error));
        const ps_runner *leader = ps_race_leader(race);
        if (leader->samples >= request->samples) {
            return ps_best_offer(best, ps_race_replay(race), leader->entrant.copies, "search",
                                 error);
        }
        if (race->steps - start > budget / 3 && leader->samples < request->samples / 2) {
            break; /* not worth the rest of the wait */
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_live_search(ps_best *best, poolsift_error *error)
{
    const poolsift_request *request = best->request;
    if (request->effort == 0 || !within_reach(request) || is_sperner(request)) {
        return POOLSIFT_OK;
    }
    const uint64_t budget = step_budget(request);
    const uint32_t charged = request->auto_retests ? request->promise.max_positives : 0;
    const uint32_t least = PS_FEWEST_ROWS + charged;
    uint32_t ceiling = PS_MIN(best->cost, PS_SEARCH_ROWS + 1 + charged);
    uint32_t stride = 1;
    ps_race race;
    poolsift_status status = ps_race_start(&race, request, error);
    while (status == POOLSIFT_OK && ceiling > least && race.steps < budget) {
        stride = PS_MIN(stride, ceiling - least);
        ps_race_aim(&race, ceiling - stride);
        status = attempt(&race, best, budget, stride > 1 ? STRIDE_HEATS : UINT32_MAX, error);
        if (best->cost < ceiling) {
            /* A win in the first heat shows that there is far to go. */
            ceiling = best->cost;
            const bool easy = race.tiers[0].entered <= PS_RACE_HEAT;
            stride = easy ? PS_MIN(2 * stride, 1 + ceiling / FIRST_STRIDE) : (stride + 1) / 2;
        } else if (stride > 1) {
            stride /= 2;
        } else {
            break;
        }
    }
    ps_race_free(&race);
    return status;
}
