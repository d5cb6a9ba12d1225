/* Every bound is found by bisection on its inequality, with both sides multiplied out. No root or
 * logarithm is taken, so a near-tie is decided by the numbers and not by rounding. */
#include "design/bounds/theorems.h"

#include "base/error.h"
#include "design/bounds/wide.h"

typedef bool (*test_fn)(const void *context, uint64_t value);

/* The least value from `low` up that passes a monotone test; `beyond` when none below it does. It
 * gallops, so that nothing far above the answer is tried. */
static uint64_t least_passing(test_fn passes, const void *context, uint64_t low, uint64_t beyond)
{
    for (uint64_t stride = 1; low < beyond; stride *= 2) {
        const uint64_t tried = low + PS_MIN(stride - 1, (beyond - low) / 2);
        if (passes(context, tried)) {
            beyond = tried;
        } else {
            low = tried + 1;
        }
        stride = PS_MIN(stride, PS_LONGEST_BOUND);
    }
    return low;
}

/* events * (crowd / room)^(weight * columns) < 1, where, at length t and weight w,
 * crowd = w (k-1) - (w-1) crowd_relief / 2, and room = t - (w-1) room_cost / 2. */
typedef struct {
    const ps_code_shape *shape;
    ps_wide events;
    uint32_t columns;
    uint64_t crowd_relief;
    uint64_t room_cost;
    uint64_t length;
} inequality;

typedef struct {
    ps_wide crowd;
    ps_wide room;
} powers;

/* The last weight that leaves any room. */
static uint64_t heaviest(const inequality *rule)
{
    return (2 * rule->length - 1) / rule->room_cost + 1;
}

/* Both are doubled, which makes them whole. weight <= heaviest(rule). */
static powers powers_at(const inequality *rule, uint64_t weight)
{
    const uint64_t crowd =
        2 * weight * (rule->shape->tuple - 1) - (weight - 1) * rule->crowd_relief;
    const uint64_t room = 2 * rule->length - (weight - 1) * rule->room_cost;
    const uint64_t exponent = weight * rule->columns;
    return (powers){ps_wide_power(ps_wide_of(crowd), exponent),
                    ps_wide_power(ps_wide_of(room), exponent)};
}

static bool holds_at_weight(const void *context, uint64_t weight)
{
    const inequality *rule = context;
    if (weight > heaviest(rule)) {
        return false;
    }
    const powers sides = powers_at(rule, weight);
    return ps_wide_surely_less(ps_wide_multiply(rule->events, sides.crowd), sides.room);
}

/* The logarithm of the left side is convex in the weight, so this is monotone. */
static bool next_weight_is_no_better(const void *context, uint64_t weight)
{
    const powers here = powers_at(context, weight);
    const powers next = powers_at(context, weight + 1);
    return !ps_wide_surely_less(ps_wide_multiply(next.crowd, here.room),
                                ps_wide_multiply(here.crowd, next.room));
}

/* The fixed weight, or else the one that makes the left side least at this length. */
static uint64_t likeliest_weight(const inequality *rule)
{
    return rule->shape->weight != 0
               ? rule->shape->weight
               : least_passing(next_weight_is_no_better, rule, 1, heaviest(rule));
}

static bool holds_at_length(const void *context, uint64_t length)
{
    inequality rule = *(const inequality *)context;
    rule.length = length;
    return holds_at_weight(&rule, likeliest_weight(&rule));
}

static ps_length solve(inequality rule)
{
    rule.length = least_passing(holds_at_length, &rule, 1, PS_LONGEST_BOUND + 1);
    uint64_t weight = likeliest_weight(&rule);
    if (rule.shape->weight == 0) {
        weight = least_passing(holds_at_weight, &rule, 1, weight);
    }
    return (ps_length){rule.length, (uint32_t)weight};
}

/* The paper's own estimate of one column's chance to be covered, for `columns` columns. */
static ps_length solve_for_events(const ps_code_shape *shape, ps_wide events, uint32_t columns)
{
    return solve((inequality){.shape = shape,
                              .events = events,
                              .columns = columns,
                              .crowd_relief = 1,
                              .room_cost = 2 * (uint64_t)shape->gap + 1});
}

/* e times the events of all tuples, less those of the tuples within `apart` columns. */
static ps_wide dependent_events(const ps_code_shape *shape, ps_wide per_tuple, uint32_t apart)
{
    const ps_wide tuples = ps_wide_subtract(ps_wide_binomial(shape->samples, shape->tuple),
                                            ps_wide_binomial(apart, shape->tuple));
    return ps_wide_multiply(ps_wide_multiply(ps_wide_e(), per_tuple), tuples);
}

static ps_wide local_events(const ps_code_shape *shape)
{
    return dependent_events(shape, ps_wide_of(shape->tuple), shape->samples - shape->tuple + 1);
}

static ps_wide all_events(const ps_code_shape *shape)
{
    return ps_wide_ratio(ps_wide_binomial(shape->samples, shape->tuple), shape->tuple, 1);
}

ps_length ps_bound_selector_lll(const ps_code_shape *shape)
{
    const ps_wide events = dependent_events(shape, ps_wide_binomial(shape->tuple, shape->rows - 1),
                                            shape->samples - shape->tuple);
    return solve_for_events(shape, events, shape->tuple - shape->rows + 1);
}

ps_length ps_bound_superimposed_lll(const ps_code_shape *shape)
{
    return solve_for_events(shape, local_events(shape), 1);
}

ps_length ps_bound_superimposed_union(const ps_code_shape *shape)
{
    return solve_for_events(shape, all_events(shape), 1);
}

ps_length ps_bound_superimposed_corollary(const ps_code_shape *shape)
{
    const ps_wide local = local_events(shape);
    const ps_wide all = all_events(shape);
    return solve_for_events(shape, ps_wide_surely_less(local, all) ? local : all, 1);
}

ps_length ps_bound_superimposed_agarwal(const ps_code_shape *shape)
{
    return solve((inequality){.shape = shape,
                              .events = all_events(shape),
                              .columns = 1,
                              .room_cost = 4 * (uint64_t)shape->gap + 2});
}

/* The chance that one block of q rows leaves a column no row of its own. */
static ps_wide block_failure(const ps_code_shape *shape, uint64_t q)
{
    const ps_wide one = ps_wide_of(1);
    const ps_wide misses = ps_wide_ratio(one, (uint32_t)q - 1, (uint32_t)q);
    return ps_wide_subtract(one, ps_wide_power(misses, shape->tuple - 1));
}

static bool next_alphabet_is_no_better(const void *context, uint64_t q)
{
    const ps_code_shape *shape = context;
    return !ps_wide_surely_less(ps_wide_power(block_failure(shape, q + 1), q + shape->gap),
                                ps_wide_power(block_failure(shape, q), q + 1 + shape->gap));
}

/* events * failure^(t / (q+d)) < 1, raised to the power q+d. */
typedef struct {
    ps_wide raised_events;
    ps_wide failure;
} qary_inequality;

static bool qary_holds(const void *context, uint64_t length)
{
    const qary_inequality *rule = context;
    return ps_wide_surely_less(
        ps_wide_multiply(rule->raised_events, ps_wide_power(rule->failure, length)), ps_wide_of(1));
}

ps_length ps_bound_superimposed_qary(const ps_code_shape *shape)
{
    const uint32_t tuple = shape->tuple;
    /* The best q is near (k-1) / ln 2 with no gap, and grows with the gap. */
    const uint64_t q = least_passing(next_alphabet_is_no_better, shape, tuple, UINT32_MAX);
    const ps_wide tuples = ps_wide_power(ps_wide_ratio(ps_wide_e(), shape->samples, tuple), tuple);
    const qary_inequality rule = {ps_wide_power(ps_wide_ratio(tuples, tuple, 1), q + shape->gap),
                                  block_failure(shape, q)};
    return (ps_length){.pools = least_passing(qary_holds, &rule, 1, PS_LONGEST_BOUND + 1)};
}

ps_length ps_bound_superimposed_lower(const ps_code_shape *shape)
{
    const uint64_t span = 1 + (shape->tuple - 1) * ((uint64_t)shape->gap + 1);
    return (ps_length){.pools = PS_MIN(span, shape->samples)};
}

/* The sum is rounded down, so one that is a power of two on paper does not gain a test. */
ps_length ps_bound_counting_lower(const ps_code_shape *shape)
{
    ps_wide sets = ps_wide_of(1);
    ps_wide outcomes = sets;
    for (uint32_t size = 0; size < PS_MIN(shape->rows - 1, shape->samples); size++) {
        sets = ps_wide_ratio(sets, shape->samples - size, size + 1);
        outcomes = ps_wide_add(outcomes, sets);
    }
    return (ps_length){.pools = (uint64_t)ps_wide_ceil_log2(outcomes)};
}
