#include "design/bounds/wide.h"

#include "base/error.h"

enum {
    LIMBS = PS_WIDE_LIMBS,
    LIMB_BITS = 32,
    MARGIN_LIMBS = 5,
    /* 70! is above 2^330. */
    TERMS_OF_E = 70
};

static bool is_zero(const ps_wide *value)
{
    return value->limbs[LIMBS - 1] == 0;
}

/* Keeps the most significant of `count` limbs. */
static ps_wide normalised(const uint32_t *limbs, int count, int64_t scale)
{
    while (count > 0 && limbs[count - 1] == 0) {
        count--;
    }
    const int dropped = count - LIMBS;
    ps_wide result = {.scale = count == 0 ? 0 : scale + dropped};
    for (int i = PS_MAX(dropped, 0); i < count; i++) {
        result.limbs[i - dropped] = limbs[i];
    }
    return result;
}

/* The limb that stands for 2^(32 * place). */
static uint64_t limb_at(const ps_wide *value, int64_t place)
{
    const int64_t index = place - value->scale;
    return index >= 0 && index < LIMBS ? value->limbs[index] : 0;
}

ps_wide ps_wide_of(uint64_t value)
{
    const uint32_t limbs[] = {(uint32_t)value, (uint32_t)(value >> LIMB_BITS)};
    return normalised(limbs, 2, 0);
}

ps_wide ps_wide_e(void)
{
    const ps_wide one = ps_wide_of(1);
    ps_wide sum = one;
    for (uint32_t term = TERMS_OF_E; term > 0; term--) {
        sum = ps_wide_add(one, ps_wide_ratio(sum, 1, term));
    }
    return sum;
}

ps_wide ps_wide_binomial(uint32_t count, uint32_t chosen)
{
    if (chosen > count) {
        return ps_wide_of(0);
    }
    ps_wide result = ps_wide_of(1);
    for (uint32_t i = 0; i < PS_MIN(chosen, count - chosen); i++) {
        result = ps_wide_ratio(result, count - i, i + 1);
    }
    return result;
}

ps_wide ps_wide_add(ps_wide left, ps_wide right)
{
    if (is_zero(&left) || is_zero(&right)) {
        return is_zero(&left) ? right : left;
    }
    const int64_t scale = PS_MAX(left.scale, right.scale);
    uint32_t sum[LIMBS + 1];
    uint64_t carry = 0;
    for (int i = 0; i <= LIMBS; i++) {
        carry += limb_at(&left, scale + i) + limb_at(&right, scale + i);
        sum[i] = (uint32_t)carry;
        carry >>= LIMB_BITS;
    }
    return normalised(sum, LIMBS + 1, scale);
}

ps_wide ps_wide_subtract(ps_wide left, ps_wide right)
{
    uint32_t difference[LIMBS];
    uint64_t borrow = 0;
    for (int i = 0; i < LIMBS; i++) {
        const uint64_t taken = limb_at(&right, left.scale + i) + borrow;
        difference[i] = (uint32_t)(left.limbs[i] - taken);
        borrow = taken > left.limbs[i];
    }
    return normalised(difference, LIMBS, left.scale);
}

ps_wide ps_wide_multiply(ps_wide left, ps_wide right)
{
    uint32_t product[2 * LIMBS] = {0};
    for (int i = 0; i < LIMBS; i++) {
        uint64_t carry = 0;
        for (int j = 0; j < LIMBS; j++) {
            carry += (uint64_t)left.limbs[i] * right.limbs[j] + product[i + j];
            product[i + j] = (uint32_t)carry;
            carry >>= LIMB_BITS;
        }
        product[i + LIMBS] = (uint32_t)carry;
    }
    return normalised(product, 2 * LIMBS, left.scale + right.scale);
}

ps_wide ps_wide_ratio(ps_wide value, uint32_t numerator, uint32_t denominator)
{
    /* One limb more at each end: for the carry, and for the digits that dividing brings up. */
    uint32_t limbs[LIMBS + 2] = {0};
    uint64_t carry = 0;
    for (int i = 0; i < LIMBS; i++) {
        carry += (uint64_t)value.limbs[i] * numerator;
        limbs[i + 1] = (uint32_t)carry;
        carry >>= LIMB_BITS;
    }
    limbs[LIMBS + 1] = (uint32_t)carry;
    uint64_t remainder = 0;
    for (int i = LIMBS + 1; i >= 0; i--) {
        const uint64_t part = remainder << LIMB_BITS | limbs[i];
        limbs[i] = (uint32_t)(part / denominator);
        remainder = part % denominator;
    }
    return normalised(limbs, LIMBS + 2, value.scale - 1);
}

ps_wide ps_wide_power(ps_wide base, uint64_t exponent)
{
    ps_wide result = ps_wide_of(1);
    for (; exponent != 0; exponent >>= 1) {
        if ((exponent & 1) != 0) {
            result = ps_wide_multiply(result, base);
        }
        base = ps_wide_multiply(base, base);
    }
    return result;
}

bool ps_wide_surely_less(ps_wide left, ps_wide right)
{
    if (is_zero(&left) || is_zero(&right)) {
        return !is_zero(&right);
    }
    ps_wide margin = left;
    margin.scale -= MARGIN_LIMBS;
    left = ps_wide_add(left, margin);
    if (left.scale != right.scale) {
        return left.scale < right.scale;
    }
    int top = LIMBS - 1;
    while (top > 0 && left.limbs[top] == right.limbs[top]) {
        top--;
    }
    return left.limbs[top] < right.limbs[top];
}

int64_t ps_wide_ceil_log2(ps_wide value)
{
    int ones = 0;
    for (int i = 0; i < LIMBS; i++) {
        ones += __builtin_popcount(value.limbs[i]);
    }
    const int64_t bits = (value.scale + LIMBS) * LIMB_BITS - __builtin_clz(value.limbs[LIMBS - 1]);
    return ones == 1 ? bits - 1 : bits;
}
