/* The classic strategies and poolsift's designs, costed for one population. */
#ifndef PS_DECODE_ADVICE_H
#define PS_DECODE_ADVICE_H

#include "decode/classic.h"
#include "design/plan.h"

enum {
    PS_MOST_STRATEGIES = 9
};

typedef struct {
    const char *name;
    const char *plan_options;   /* what makes `plan` build it; NULL for a classic strategy */
    uint32_t planned_positives; /* the k of that plan; 0 for a classic strategy */
    ps_strategy_cost cost;
    double margin; /* the 95% interval of a simulated expectation; 0 for a closed form */
} ps_strategy;

/* The classic strategies come first, the simplest in front. */
typedef struct {
    ps_strategy strategies[PS_MOST_STRATEGIES];
    size_t count;
} ps_advice;

/* Plans each design with the seed, effort and work of `base`, and simulates `batches` of it (0 for
 * the default). One that cannot be planned is left out, with a note. */
poolsift_status ps_advise(const ps_population *population, const poolsift_request *base,
                          uint32_t batches, ps_advice *advice, ps_notes *notes,
                          poolsift_error *error);

/* The strategy with the fewest expected tests. A design must beat the strategies before it by 2%
 * and its margin. */
const ps_strategy *ps_best_on_average(const ps_advice *advice);

/* The first strategy with the fewest tests in the worst case. */
const ps_strategy *ps_best_at_worst(const ps_advice *advice);

#endif
