/* Base-2 logarithms from + - * / alone. libm's may differ in the last bit between machines, and a
 * plan must not. Each is good to about 1 part in 10^15. */
#ifndef PS_DESIGN_CONSTRUCT_LOGARITHM_H
#define PS_DESIGN_CONSTRUCT_LOGARITHM_H

#include <stdint.h>

/* Stands for the logarithm of 0. */
#define PS_LOG_ZERO (-1e300)

/* value >= 0 */
double ps_log2(double value);

/* log2(2^left + 2^right) */
double ps_log2_sum(double left, double right);

/* log2 of the binomial coefficient. chosen <= count. O(chosen). */
double ps_log2_choose(uint32_t count, uint32_t chosen);

#endif
