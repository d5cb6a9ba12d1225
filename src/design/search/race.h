/* Successive halving over routes. Many are tried briefly, the best of them for longer and longer,
 * and new ones are mostly variations on those that did well. */
#ifndef PS_DESIGN_SEARCH_RACE_H
#define PS_DESIGN_SEARCH_RACE_H

#include "design/plan.h"
#include "design/search/walk.h"

enum {
    PS_RACE_HEAT = 8, /* walks run side by side, whatever the thread count */
    PS_RACE_TIERS = 6,
    PS_RACE_KEPT = 12
};

typedef struct {
    ps_entrant entrant;
    uint32_t samples; /* that its design holds */
    uint32_t orbits;
    uint32_t tier;
    uint32_t fruitless; /* longer walks in a row that gained nothing */
    uint64_t steps;
} ps_runner;

/* Runners, best first. */
typedef struct {
    ps_runner best[PS_RACE_KEPT];
    uint32_t count;
    uint32_t entered;
    uint32_t promoted;
} ps_tier;

typedef struct {
    const poolsift_request *request;
    uint32_t cost;
    uint32_t goal;        /* samples at which a walk stops; request->samples unless changed */
    uint32_t most_copies; /* of a column; any number unless changed */
    uint32_t most_orbits; /* in a leader; any number unless changed */
    uint64_t steps;       /* taken so far, at every cost */
    ps_tier tiers[PS_RACE_TIERS]; /* those waiting for a longer walk */
    ps_tier leaders;
    ps_tier earlier; /* the leaders at the last cost, as models for new routes */
    ps_random random;
    ps_work work;
    ps_walk *walks; /* one for each thread */
} ps_race;

/* Has no samples before the first heat. */
static inline const ps_runner *ps_race_leader(const ps_race *race)
{
    return race->leaders.best;
}

/* ps_race_free is safe afterwards, whatever the status. */
poolsift_status ps_race_start(ps_race *race, const poolsift_request *request,
                              poolsift_error *error);
void ps_race_free(ps_race *race);

/* Starts afresh on designs of this cost, which must leave room for a few rows. */
void ps_race_aim(ps_race *race, uint32_t cost);

/* Runs one heat, in which no phase of a walk takes much more than `allowance` steps. */
poolsift_status ps_race_heat(ps_race *race, uint64_t allowance, poolsift_error *error);

/* Makes the leader's design again, in working space that the next heat reuses. */
const ps_walk *ps_race_replay(ps_race *race);

#endif
