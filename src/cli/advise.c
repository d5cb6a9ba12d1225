#include <inttypes.h>

#include "base/text.h"
#include "cli/terminal.h"
#include "decode/advice.h"
#include "design/prevalence.h"

enum {
    /* Several designs are planned, each with this part of a plan's effort. */
    EFFORT_DIVISOR = 10
};

static poolsift_status read_population(const ps_invocation *invocation, ps_population *population)
{
    const ps_settings *settings = &invocation->settings;
    PS_TRY(ps_require(invocation, PS_OPT_SAMPLE_COUNT));
    PS_TRY(ps_require(invocation, PS_OPT_PREVALENCE));
    const uint32_t samples = ps_setting_count(settings, PS_OPT_SAMPLE_COUNT);
    if (samples > PS_MAX_SAMPLES) {
        return PS_BAD_INPUT(invocation->error, ps_setting_place(settings, PS_OPT_SAMPLE_COUNT),
                            "give the samples of one batch",
                            "a batch holds at most %d samples, not %u", PS_MAX_SAMPLES, samples);
    }
    const double prevalence = ps_setting_number(settings, PS_OPT_PREVALENCE);
    const double confidence = ps_setting_number(settings, PS_OPT_CONFIDENCE);
    *population =
        (ps_population){samples, prevalence, ps_positives_for(samples, prevalence, confidence),
                        ps_setting_count(settings, PS_OPT_MAX_POOL_SIZE)};
    return POOLSIFT_OK;
}

static void print_table(const ps_population *population, const ps_advice *advice)
{
    puts("strategy,expected_tests,worst_case_tests,pipetting_steps,pool_size,pools,max_positives,"
         "most_tests,expected_margin,planned_positives");
    for (size_t i = 0; i < advice->count; i++) {
        const ps_strategy *strategy = &advice->strategies[i];
        const ps_strategy_cost *cost = &strategy->cost;
        printf("%s,%.3f,%u,%" PRIu64 ",%u,%u,%u,%u,%.3f,", strategy->name, ps_expected_tests(cost),
               ps_worst_tests(cost), cost->transfers, cost->pool_size, cost->pools,
               population->max_positives, cost->pools + cost->most_retests, strategy->margin);
        if (strategy->planned_positives != 0) {
            printf("%u", strategy->planned_positives);
        }
        putchar('\n');
    }
}

static void say_how_to_plan(const ps_invocation *invocation, const ps_population *population,
                            const ps_strategy *strategy)
{
    if (strategy->plan_options == NULL) {
        return;
    }
    char limit[32] = "";
    if (population->max_pool_size != 0) {
        snprintf(limit, sizeof limit, " --max-pool-size %u", population->max_pool_size);
    }
    ps_say(invocation, "    poolsift plan -n %u -k %u %s%s -o BATCH", population->samples,
           strategy->planned_positives, strategy->plan_options, limit);
    if (strategy->planned_positives < population->max_positives) {
        ps_say(invocation,
               "That plans for fewer positives on purpose: the %.2g%% of batches that have more "
               "can get a long retest list and a warning, but lose no positive.",
               100 * ps_chance_of_more(population->samples, population->prevalence,
                                       strategy->planned_positives));
    }
}

static void recommend(const ps_invocation *invocation, const ps_population *population,
                      const ps_advice *advice)
{
    const ps_strategy *best = ps_best_on_average(advice);
    const double tests = ps_expected_tests(&best->cost);
    if (best == advice->strategies) {
        ps_say(invocation, "Individual testing is the better choice: pooling saves nothing here.");
    } else if (best->plan_options == NULL) {
        ps_say(invocation,
               "The classic strategy %s, with pools of up to %u, is the better choice: %.1f tests "
               "on average, against %u one by one. No design here needs clearly fewer.",
               best->name, best->cost.pool_size, tests, population->samples);
    } else {
        ps_say(invocation,
               "The %s design needs the fewest tests: %.1f on average, against %u one "
               "by one.",
               best->name, tests, population->samples);
        say_how_to_plan(invocation, population, best);
    }
    const ps_strategy *safest = ps_best_at_worst(advice);
    if (ps_worst_tests(&safest->cost) < ps_worst_tests(&best->cost)) {
        ps_say(invocation, "If the worst case matters more, %s needs at most %u tests, against %u.",
               safest->name, ps_worst_tests(&safest->cost), ps_worst_tests(&best->cost));
        say_how_to_plan(invocation, population, safest);
    }
}

static void explain_worst_case(const ps_invocation *invocation, const ps_population *population)
{
    const uint32_t positives = population->max_positives;
    const double chance = ps_chance_of_more(population->samples, population->prevalence, positives);
    ps_say(invocation,
           "Worst cases are for up to %u positive%s. %.2g%% of batches have more, and may take up "
           "to most_tests; the averages include them.",
           positives, ps_plural(positives), 100 * chance);
}

static poolsift_status run_advise(ps_invocation *invocation)
{
    const ps_settings *settings = &invocation->settings;
    ps_population population;
    PS_TRY(read_population(invocation, &population));
    const poolsift_request base = {
        .seed = ps_setting_integer(settings, PS_OPT_SEED),
        .effort = (ps_setting_count(settings, PS_OPT_EFFORT) + EFFORT_DIVISOR - 1) / EFFORT_DIVISOR,
        .work = invocation->work,
    };
    ps_advice advice;
    PS_TRY(ps_advise(&population, &base, ps_setting_count(settings, PS_OPT_BATCHES), &advice,
                     &invocation->notes, invocation->error));
    print_table(&population, &advice);
    PS_TRY(ps_flush_output(invocation->error));
    explain_worst_case(invocation, &population);
    recommend(invocation, &population, &advice);
    return POOLSIFT_OK;
}

const ps_command ps_command_advise = {
    .name = "advise",
    .summary = "compare pooling strategies for a prevalence",
    .usage = "-n N --prevalence P [--confidence C] [--max-pool-size S]",
    .options =
        PS_OPTIONS(PS_OPT_SAMPLE_COUNT, PS_OPT_PREVALENCE, PS_OPT_CONFIDENCE, PS_OPT_MAX_POOL_SIZE,
                   PS_OPT_BATCHES, PS_OPT_SEED, PS_OPT_EFFORT, PS_OPT_THREADS),
    .run = run_advise,
};
