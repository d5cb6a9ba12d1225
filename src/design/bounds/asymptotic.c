/* The paper's closed forms, term for term. Nothing is decided by them. */
#include "design/bounds/theorems.h"

#include <math.h>

typedef struct {
    double k;
    double d;
    double ln_ratio;  /* ln(n/k) */
    double log_ratio; /* the same in base 2 */
    double ln_ke_k;   /* ln(k e^k) */
} symbols;

static symbols symbols_of(const ps_code_shape *shape)
{
    const double k = shape->tuple;
    return (symbols){k, shape->gap, log(shape->samples / k), log2(shape->samples / k), log(k) + k};
}

static ps_length rounded_up(double pools)
{
    return (ps_length){.pools = (uint64_t)ceil(pools)};
}

/* e (k e^k)^(1 / w), at the weight w = k ln(n/k). */
static double root_of_events(symbols s)
{
    return exp(1 + s.ln_ke_k / (s.k * s.ln_ratio));
}

ps_length ps_asymptotic_selector(const ps_code_shape *shape)
{
    const symbols s = symbols_of(shape);
    const double weight = s.k * s.ln_ratio / (s.k - shape->rows + 1);
    return rounded_up(weight * (s.d + exp(3 + 1 / M_E) * s.k));
}

ps_length ps_asymptotic_superimposed(const ps_code_shape *shape)
{
    const symbols s = symbols_of(shape);
    const double e_squared = M_E * M_E;
    const double factor = M_LN2 * s.d + e_squared * s.k - (3 * e_squared - M_LN2) / 2;
    return rounded_up(factor * s.k * s.log_ratio - s.d);
}

ps_length ps_asymptotic_explicit(const ps_code_shape *shape)
{
    const symbols s = symbols_of(shape);
    const double weight = s.k * s.ln_ratio;
    return rounded_up(s.d * (weight - 1) + weight / 2 + root_of_events(s) * (s.k - 1.5) * weight);
}

ps_length ps_asymptotic_agarwal(const ps_code_shape *shape)
{
    const symbols s = symbols_of(shape);
    const double weight = s.k * s.ln_ratio;
    return rounded_up(2 * s.d * (weight - 1) + weight + root_of_events(s) * (s.k - 1) * weight);
}

ps_length ps_asymptotic_qary(const ps_code_shape *shape)
{
    const symbols s = symbols_of(shape);
    const double block = (s.k - 1) / M_LN2 + s.d;
    return rounded_up(block * (s.k * s.log_ratio + s.ln_ke_k / M_LN2));
}
