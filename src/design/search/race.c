#include "design/search/race.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "design/search/vary.h"

enum {
    SHORTEST_WALK = 300000, /* steps */
    MOST_FRUITLESS = 3,
    LEADERS_ALIKE = 4,
    TIER_GROWTH = 4, /* each tier's walks are this much longer... */
    TIER_SHARE = 8   /* ...and take one in this many of the tier below */
};

poolsift_status ps_race_start(ps_race *race, const poolsift_request *request, poolsift_error *error)
{
    const unsigned threads = ps_work_threads(&request->work);
    *race = (ps_race){.request = request,
                      .goal = request->samples,
                      .most_orbits = UINT32_MAX,
                      .most_copies = UINT32_MAX,
                      .random = ps_random_seeded(request->seed, 0),
                      .work = {.threads = PS_MIN(threads, PS_RACE_HEAT)}};
    race->walks = ps_allocate(race->work.threads, sizeof *race->walks);
    return race->walks == NULL ? PS_NO_MEMORY(error) : POOLSIFT_OK;
}

void ps_race_free(ps_race *race)
{
    free(race->walks);
    race->walks = NULL;
}

/* Lighter columns mean less pipetting, and fewer orbits a shorter entry in the catalogue. */
static bool is_better(const ps_runner *runner, const ps_runner *rival)
{
    const uint32_t weight = runner->entrant.route.weight;
    const uint32_t rival_weight = rival->entrant.route.weight;
    if (runner->samples != rival->samples) {
        return runner->samples > rival->samples;
    }
    return weight != rival_weight ? weight < rival_weight : runner->orbits < rival->orbits;
}

static void enter(ps_tier *tier, const ps_runner *runner)
{
    tier->entered++;
    uint32_t place = tier->count;
    while (place > 0 && is_better(runner, &tier->best[place - 1])) {
        place--;
    }
    if (place == PS_RACE_KEPT) {
        return;
    }
    tier->count = PS_MIN(tier->count + 1, PS_RACE_KEPT);
    memmove(&tier->best[place + 1], &tier->best[place], (tier->count - 1 - place) * sizeof *runner);
    tier->best[place] = *runner;
}

void ps_race_aim(ps_race *race, uint32_t cost)
{
    race->earlier = race->leaders.count > 0 ? race->leaders : race->earlier;
    memset(race->tiers, 0, sizeof race->tiers);
    race->leaders = (ps_tier){0};
    race->cost = cost;
}

/* Takes the best runner that has earned a longer walk, if any has. */
static bool promote(ps_race *race, ps_runner *runner)
{
    for (uint32_t level = PS_RACE_TIERS - 1; level-- > 0;) {
        ps_tier *tier = &race->tiers[level];
        if ((tier->promoted + 1) * TIER_SHARE > tier->entered || tier->count == 0) {
            continue;
        }
        *runner = tier->best[0];
        runner->tier++;
        ps_route_prolong(&runner->entrant.route, runner->fruitless > 0, &race->random);
        tier->promoted++;
        memmove(tier->best, tier->best + 1, --tier->count * sizeof *runner);
        return true;
    }
    return false;
}

static ps_runner newcomer(ps_race *race)
{
    const uint32_t source = ps_random_below(&race->random, 8);
    const ps_tier *models = source < 3 ? &race->leaders : &race->earlier;
    const ps_entrant *model = NULL;
    if (source < 5 && models->count > 0) {
        const uint32_t within = 1 + ps_random_below(&race->random, models->count);
        model = &models->best[ps_random_below(&race->random, within)].entrant;
    }
    return (ps_runner){.entrant = ps_entrant_draw(race->request, race->cost, race->most_copies,
                                                  model, &race->random)};
}

typedef struct {
    ps_race *race;
    uint64_t allowance; /* for any one walk */
    ps_runner runners[PS_RACE_HEAT];
} heat;

static bool run_walk(void *context, size_t job, unsigned worker)
{
    heat *self = context;
    const ps_race *race = self->race;
    ps_runner *runner = &self->runners[job];
    ps_walk *walk = &race->walks[worker];
    ps_route *route = &runner->entrant.route;
    const uint32_t copies = runner->entrant.copies;
    const uint32_t columns = ps_columns_needed(race->request->samples, copies);
    uint64_t steps = SHORTEST_WALK + ps_audit_cost(&route->promise, columns) / 2;
    for (uint32_t level = 0; level < runner->tier && steps < self->allowance; level++) {
        steps *= TIER_GROWTH;
    }
    const ps_walk_limits limits = {.goal = ps_columns_needed(race->goal, copies),
                                   .pool_size = race->request->max_pool_size / copies,
                                   .steps = PS_MIN(steps, self->allowance),
                                   .deadline = PS_MIN(20 * steps, self->allowance)};
    runner->steps = ps_walk_run(walk, route, &limits);
    *route = walk->route;
    runner->orbits = walk->family.orbits;
    runner->fruitless = walk->family.count * copies > runner->samples ? 0 : runner->fruitless + 1;
    runner->samples = walk->family.count * copies;
    return runner->samples < race->goal;
}

/* The leaders stay varied: a group holds one place at most, and a weight only a few. */
static void enter_leaders(ps_tier *leaders, const ps_runner *runner)
{
    const ps_route *route = &runner->entrant.route;
    uint32_t alike = 0;
    for (uint32_t place = 0; place < leaders->count; place++) {
        ps_runner *old = &leaders->best[place];
        alike += old->entrant.route.weight == route->weight;
        if (old->entrant.route.group == route->group || alike == LEADERS_ALIKE) {
            if (!is_better(runner, old)) {
                return;
            }
            memmove(old, old + 1, (--leaders->count - place) * sizeof *old);
            break;
        }
    }
    enter(leaders, runner);
}

static void rank(ps_race *race, const ps_runner *runner)
{
    race->steps += runner->steps;
    if (runner->orbits > race->most_orbits) {
        return;
    }
    if (runner->fruitless < MOST_FRUITLESS) {
        enter(&race->tiers[runner->tier], runner);
    }
    enter_leaders(&race->leaders, runner);
}

poolsift_status ps_race_heat(ps_race *race, uint64_t allowance, poolsift_error *error)
{
    heat self = {.race = race, .allowance = allowance};
    for (uint32_t i = 0; i < PS_RACE_HEAT; i++) {
        if (!promote(race, &self.runners[i])) {
            self.runners[i] = newcomer(race);
        }
    }
    PS_TRY(ps_work_run(&race->work, NULL, PS_RACE_HEAT, run_walk, &self, error));
    /* Walks after the first to reach the goal may or may not have run, so they do not count. */
    for (uint32_t i = 0; i < PS_RACE_HEAT && ps_race_leader(race)->samples < race->goal; i++) {
        rank(race, &self.runners[i]);
    }
    return POOLSIFT_OK;
}

const ps_walk *ps_race_replay(ps_race *race)
{
    const ps_entrant *leader = &ps_race_leader(race)->entrant;
    ps_walk_replay(race->walks, &leader->route, race->request->max_pool_size / leader->copies);
    return race->walks;
}
