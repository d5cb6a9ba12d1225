#include "design/construct/logarithm.h"

#include <math.h>

static const double LN_2 = 0.69314718055994530942;

double ps_log2(double value)
{
    if (value <= 0) {
        return PS_LOG_ZERO;
    }
    int exponent = 0;
    double fraction = frexp(value, &exponent);
    if (fraction < 0.7) {
        fraction *= 2;
        exponent--;
    }
    /* ln x = 2 artanh((x - 1) / (x + 1)) */
    const double ratio = (fraction - 1) / (fraction + 1);
    double series = 0;
    for (int odd = 21; odd > 0; odd -= 2) {
        series = series * (ratio * ratio) + 1.0 / odd;
    }
    return exponent + 2 * ratio * series / LN_2;
}

double ps_log2_sum(double left, double right)
{
    const double larger = left > right ? left : right;
    const double distance = fabs(left - right);
    if (distance > 64) {
        return larger;
    }
    const int whole = (int)(distance + 0.5);
    const double power = (whole - distance) * LN_2;
    double series = 1;
    for (int term = 14; term > 0; term--) {
        series = 1 + series * (power / term);
    }
    return larger + ps_log2(1 + ldexp(series, -whole));
}

double ps_log2_choose(uint32_t count, uint32_t chosen)
{
    double product = 1;
    double taken_out = 0;
    for (uint32_t i = 0; i < chosen; i++) {
        product *= (double)(count - i) / (chosen - i);
        if (product > 0x1p900) {
            product *= 0x1p-900;
            taken_out += 900;
        }
    }
    return taken_out + ps_log2(product);
}
