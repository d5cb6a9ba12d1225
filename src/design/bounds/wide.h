/* Non-negative numbers with at least 256 significant bits and a vast exponent, in integer
 * arithmetic. Every operation rounds down, and integers below 2^288 are exact. */
#ifndef PS_DESIGN_BOUNDS_WIDE_H
#define PS_DESIGN_BOUNDS_WIDE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    PS_WIDE_LIMBS = 9
};

/* The sum of limbs[i] * 2^(32 * (scale + i)). The last limb is 0 only in zero itself. */
typedef struct {
    uint32_t limbs[PS_WIDE_LIMBS];
    int64_t scale;
} ps_wide;

ps_wide ps_wide_of(uint64_t value);
ps_wide ps_wide_e(void);
/* 0 when chosen > count. O(chosen). */
ps_wide ps_wide_binomial(uint32_t count, uint32_t chosen);

ps_wide ps_wide_add(ps_wide left, ps_wide right);
/* left >= right. The one operation that may round up, by less than a unit of left's first limb. */
ps_wide ps_wide_subtract(ps_wide left, ps_wide right);
ps_wide ps_wide_multiply(ps_wide left, ps_wide right);
/* value * numerator / denominator */
ps_wide ps_wide_ratio(ps_wide value, uint32_t numerator, uint32_t denominator);
ps_wide ps_wide_power(ps_wide base, uint64_t exponent);

/* Whether left is less by over one part in 2^160, which no rounding here can explain. So two sides
 * that are equal on paper never compare as less. */
bool ps_wide_surely_less(ps_wide left, ps_wide right);

/* The least b with value <= 2^b. value > 0. */
int64_t ps_wide_ceil_log2(ps_wide value);

#endif
