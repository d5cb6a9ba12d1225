/* Finite fields. Element 0 is zero, and element i + 1 is the i-th power of a generator. */
#ifndef PS_DESIGN_CONSTRUCT_FIELD_H
#define PS_DESIGN_CONSTRUCT_FIELD_H

#include <stdint.h>

#include "base/error.h"

typedef struct {
    uint32_t order;
    uint32_t *plus_one; /* each element plus 1 (Zech's logarithms); the owner frees it */
} ps_field;

bool ps_is_prime_power(uint32_t number);

/* The least prime power that is at least `number`. */
uint32_t ps_next_prime_power(uint32_t number);

/* `order` is a prime power. */
poolsift_status ps_field_new(uint32_t order, ps_field *field, poolsift_error *error);

static inline uint32_t ps_field_multiply(const ps_field *field, uint32_t left, uint32_t right)
{
    if (left == 0 || right == 0) {
        return 0;
    }
    const uint32_t product = left + right - 1;
    return product < field->order ? product : product - (field->order - 1);
}

/* right != 0 */
static inline uint32_t ps_field_divide(const ps_field *field, uint32_t left, uint32_t right)
{
    return ps_field_multiply(field, left, right == 1 ? 1 : field->order + 1 - right);
}

static inline uint32_t ps_field_add(const ps_field *field, uint32_t left, uint32_t right)
{
    if (right == 0) {
        return left;
    }
    return ps_field_multiply(field, field->plus_one[ps_field_divide(field, left, right)], right);
}

/* In odd characteristic, -1 is half way round the generator's powers. */
static inline uint32_t ps_field_subtract(const ps_field *field, uint32_t left, uint32_t right)
{
    const uint32_t minus_one = field->order % 2 == 0 ? 1 : (field->order + 1) / 2;
    return ps_field_add(field, left, ps_field_multiply(field, minus_one, right));
}

#endif
