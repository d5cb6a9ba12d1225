#include "design/construct/field.h"

#include <stdlib.h>

#include "base/memory.h"

static uint32_t least_factor(uint32_t number)
{
    for (uint32_t factor = 2; factor <= number / factor; factor++) {
        if (number % factor == 0) {
            return factor;
        }
    }
    return number;
}

bool ps_is_prime_power(uint32_t number)
{
    if (number < 2) {
        return false;
    }
    const uint32_t prime = least_factor(number);
    while (number % prime == 0) {
        number /= prime;
    }
    return number == 1;
}

uint32_t ps_next_prime_power(uint32_t number)
{
    while (!ps_is_prime_power(number)) {
        number++;
    }
    return number;
}

/* Polynomials over the prime field are numbers in base `prime`. Multiplies by x, where the power
 * of x that no longer fits equals the polynomial `rule`. */
static uint32_t times_x(uint32_t polynomial, uint32_t rule, uint32_t prime, uint32_t order)
{
    const uint64_t overflow = polynomial / (order / prime);
    const uint32_t shifted = polynomial % (order / prime) * prime;
    uint32_t product = 0;
    for (uint32_t unit = 1; unit < order; unit *= prime) {
        product += unit * (uint32_t)((shifted / unit + overflow * (rule / unit % prime)) % prime);
    }
    return product;
}

/* Numbers the polynomials as powers of x. True when those reach every one but zero, which makes
 * the ring a field. With a constant term in the rule x is a unit, so its powers return to 1. */
static bool number_powers(uint32_t rule, uint32_t prime, uint32_t order, uint32_t *element)
{
    uint32_t polynomial = 1;
    uint32_t count = 0;
    do {
        element[polynomial] = ++count;
        polynomial = times_x(polynomial, rule, prime, order);
    } while (polynomial != 1);
    return count == order - 1;
}

poolsift_status ps_field_new(uint32_t order, ps_field *field, poolsift_error *error)
{
    uint32_t *element = ps_allocate(order, sizeof *element);
    *field = (ps_field){order, ps_allocate(order, sizeof *field->plus_one)};
    if (element == NULL || field->plus_one == NULL) {
        free(element);
        free(field->plus_one);
        field->plus_one = NULL;
        return PS_NO_MEMORY(error);
    }
    const uint32_t prime = least_factor(order);
    uint32_t rule = 1;
    while (rule % prime == 0 || !number_powers(rule, prime, order, element)) {
        rule++;
    }
    for (uint32_t polynomial = 0; polynomial < order; polynomial++) {
        const uint32_t successor = polynomial - polynomial % prime + (polynomial + 1) % prime;
        field->plus_one[element[polynomial]] = element[successor];
    }
    free(element);
    return POOLSIFT_OK;
}
