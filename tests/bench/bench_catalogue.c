/* The tool behind scripts/catalogue. It writes entries as the lines of catalogue.def.
 *
 *   bench_catalogue                  times the unpacking of every entry
 *   bench_catalogue remake [N...]    follows the routes of all entries, or of those numbered
 *   bench_catalogue prune            keeps the entries that no other makes needless
 *   bench_catalogue hunt DESIGN K RETESTS GAP ERRORS FIRST LAST SAMPLES STEPS SEED
 *
 * A hunt races routes at each cost from FIRST to LAST, for STEPS million steps each. RETESTS is 0
 * for auto, and SAMPLES is a guess at how many the first cost will hold. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/text.h"
#include "design/search/catalogue.h"
#include "design/search/race.h"
#include "design/search/vary.h"

enum {
    MOST_DIGITS = 1500, /* in an entry's base columns, to keep the catalogue small */
    MOST_SAMPLES = 1700
};

static const char *const kinds[] = {"SELECTOR", "COMPACT", "SUPERIMPOSED"};
static ps_walk walk;

static void print_entry(void)
{
    const ps_route *route = &walk.route;
    const ps_promise *promise = &route->promise;
    printf("ENTRY(%s, %u, %u, %u, %u, %u, %u, ", kinds[promise->kind], promise->max_positives,
           promise->max_retests, promise->gap, promise->errors, route->pools, walk.family.count);
    printf("%u, %u, %u, %u, %u, %u, %u, %u, %u, %u, %u, \"", route->weight, route->heavier,
           route->overlap, route->choices, route->field, route->order, route->group, route->seed,
           route->moves, route->suborder, route->polish);
    for (uint32_t orbit = 0; orbit < walk.family.orbits; orbit++) {
        const ps_rows base = walk.family.columns[walk.family.first[orbit]];
        printf("%s%.0" PRIx64 "%0*" PRIx64, orbit > 0 ? " " : "", base.high,
               base.high != 0 ? 16 : 1, base.low);
    }
    puts("\")");
    fflush(stdout);
}

static uint32_t number(const char *text, uint64_t least, uint64_t most)
{
    uint64_t value = 0;
    if (!ps_parse_unsigned(text, &value) || value < least || value > most) {
        fprintf(stderr, "'%s' is not a number from %" PRIu64 " to %" PRIu64 "\n", text, least,
                most);
        exit(2);
    }
    return (uint32_t)value;
}

static int time_unpacking(void)
{
    size_t count = 0;
    const ps_entry *entries = ps_catalogue(&count);
    const clock_t start = clock();
    for (size_t i = 0; i < count; i++) {
        ps_entry_unpack(&entries[i], &walk);
    }
    printf("catalogue: %zu entries, %.2f ms to unpack one\n", count,
           1e3 * (double)(clock() - start) / CLOCKS_PER_SEC / (double)count);
    return 0;
}

static int remake(char **numbers, size_t given)
{
    size_t count = 0;
    const ps_entry *entries = ps_catalogue(&count);
    for (size_t i = 0; i < (given > 0 ? given : count); i++) {
        ps_walk_replay(&walk, &entries[given > 0 ? number(numbers[i], 1, count) - 1 : i].route, 0);
        print_entry();
    }
    return 0;
}

static void stop_on_failure(poolsift_status status, const poolsift_error *error)
{
    if (status != POOLSIFT_OK) {
        fprintf(stderr, "%s\n", error->message);
        exit(2);
    }
}

/* Whether a rival, fitted to an entry's promise and pools, holds as many samples; or more, if its
 * columns are heavier. */
static bool outdoes(const ps_entry *rival, const ps_entry *entry)
{
    const ps_route *route = &entry->route;
    const poolsift_request request = {.samples =
                                          entry->columns + (rival->route.weight > route->weight),
                                      .promise = route->promise};
    const uint32_t copies = ps_entry_most_copies(rival, &request);
    if (copies == 0 || (rival->route.promise.gap < route->promise.gap && rival->route.field == 0) ||
        ps_entry_estimate(rival, &request, copies) > route->pools) {
        return false;
    }
    ps_best best = {.request = &request, .cost = route->pools + 1};
    poolsift_error error;
    ps_entry_unpack(rival, &walk);
    stop_on_failure(ps_best_offer(&best, &walk, copies, "catalogue", &error), &error);
    poolsift_design_free(best.design);
    return best.cost <= route->pools;
}

/* Whether giving each column a pool of its own does as well. */
static bool saves_nothing(const ps_entry *entry)
{
    const ps_promise *promise = &entry->route.promise;
    const uint32_t copies = promise->max_retests / promise->max_positives;
    return promise->errors == 0 && entry->columns <= entry->route.pools * copies;
}

static int prune(void)
{
    size_t count = 0;
    const ps_entry *entries = ps_catalogue(&count);
    poolsift_error error;
    bool *dropped = calloc(count, sizeof *dropped);
    stop_on_failure(dropped == NULL ? PS_NO_MEMORY(&error) : POOLSIFT_OK, &error);
    /* From the most pools down, so that of two equals the one without idle rows is kept. */
    for (size_t i = count; i-- > 0;) {
        dropped[i] = saves_nothing(&entries[i]);
        for (size_t rival = 0; rival < count && !dropped[i]; rival++) {
            dropped[i] = rival != i && !dropped[rival] && outdoes(&entries[rival], &entries[i]);
        }
        if (!dropped[i]) {
            ps_entry_unpack(&entries[i], &walk);
            print_entry();
        }
    }
    free(dropped);
    return 0;
}

static int hunt(char **words)
{
    poolsift_request request = {.work = {.threads = 1}};
    ps_promise *promise = &request.promise;
    while (strcmp(words[0], ps_kind_name(promise->kind)) != 0) {
        if (promise->kind++ == POOLSIFT_SUPERIMPOSED) {
            fprintf(stderr, "'%s' is not selector, compact or superimposed\n", words[0]);
            return 2;
        }
    }
    const uint32_t k = promise->max_positives = number(words[1], 1, PS_SEARCH_POSITIVES);
    request.auto_retests = promise->kind == POOLSIFT_COMPACT && strcmp(words[2], "0") == 0;
    promise->max_retests = request.auto_retests ? PS_SEARCH_COLUMNS : number(words[2], k, 4 * k);
    promise->gap = number(words[3], 0, PS_SEARCH_ROWS);
    promise->errors = number(words[4], 0, PS_SEARCH_ERRORS);
    const uint32_t first = number(words[5], PS_FEWEST_ROWS + k, PS_SEARCH_ROWS);
    const uint32_t last = number(words[6], first, PS_SEARCH_ROWS);
    request.samples = number(words[7], 1, MOST_SAMPLES);
    const uint64_t steps = number(words[8], 1, UINT32_MAX) * UINT64_C(1000000);
    request.seed = number(words[9], 0, UINT32_MAX);

    ps_race race;
    poolsift_error error;
    poolsift_status status = ps_race_start(&race, &request, &error);
    race.goal = PS_SEARCH_COLUMNS;
    race.most_copies = 1; /* the planner shares columns out itself */
    for (uint32_t cost = first; cost <= last && status == POOLSIFT_OK; cost++) {
        ps_race_aim(&race, cost);
        race.most_orbits = MOST_DIGITS / (cost / 4 + 2);
        const uint64_t end = race.steps + steps;
        while (status == POOLSIFT_OK && race.steps < end &&
               ps_race_leader(&race)->samples < race.goal) {
            status = ps_race_heat(&race, steps / PS_RACE_HEAT, &error);
        }
        if (ps_race_leader(&race)->samples > 0) {
            ps_walk_replay(&walk, &ps_race_leader(&race)->entrant.route, 0);
            print_entry();
        }
        request.samples = PS_MAX(request.samples, ps_race_leader(&race)->samples * 21 / 20);
        if (request.samples > MOST_SAMPLES) {
            break;
        }
    }
    ps_race_free(&race);
    stop_on_failure(status, &error);
    return 0;
}

int main(int argc, char **argv)
{
    if (argc == 1) {
        return time_unpacking();
    }
    if (strcmp(argv[1], "remake") == 0) {
        return remake(argv + 2, (size_t)argc - 2);
    }
    if (strcmp(argv[1], "prune") == 0 && argc == 2) {
        return prune();
    }
    if (strcmp(argv[1], "hunt") == 0 && argc == 12) {
        return hunt(argv + 2);
    }
    fputs("usage: bench_catalogue [remake [N...] | prune | hunt DESIGN K RETESTS GAP ERRORS FIRST "
          "LAST "
          "SAMPLES STEPS SEED]\n",
          stderr);
    return 2;
}
