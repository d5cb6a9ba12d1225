/* Groups that add the words of a Reed-Solomon code, or of a subcode, to blocks of q rows. One orbit
 * is then the code itself, which often keeps a promise well before its overlaps show it. */
#include "design/search/group.h"

#include "base/error.h"

/* An element is a polynomial modulo x^degree - overflow, its coefficients written as digits. */
typedef struct {
    uint32_t size;
    uint32_t prime;
    uint32_t overflow;
} field;

static const field fields[] = {{3, 3, 0}, {4, 2, 3},   {5, 5, 0},   {7, 7, 0}, {8, 2, 3},
                               {9, 3, 2}, {11, 11, 0}, {13, 13, 0}, {16, 2, 3}};

static uint32_t add(const field *in, uint32_t a, uint32_t b)
{
    return ps_add_digits(a, b, in->prime, in->size);
}

static uint32_t multiply(const field *in, uint32_t a, uint32_t b)
{
    uint32_t product = 0;
    for (; b > 0; b /= in->prime) {
        for (uint32_t times = b % in->prime; times > 0; times--) {
            product = add(in, product, a);
        }
        uint32_t carried = a * in->prime / in->size;
        for (a = a * in->prime % in->size; carried > 0; carried--) {
            a = add(in, a, in->overflow);
        }
    }
    return product;
}

uint32_t ps_group_draw_field(ps_random *random)
{
    return fields[ps_random_below(random, PS_COUNT(fields))].size;
}

/* What each block's symbol takes from each coefficient of a message: the powers of a point of the
 * projective line, while those last, and then anything. */
static void draw_evaluations(const field *in, uint32_t blocks, uint32_t dimension,
                             uint8_t factors[][PS_CODE_DIMENSIONS], ps_random *random)
{
    uint32_t unused = in->size + 1;
    uint32_t point = 0;
    for (uint32_t block = 0; block < blocks; block++, point++) {
        while (unused > blocks - block && ps_random_below(random, unused) >= blocks - block) {
            unused--;
            point++;
        }
        unused -= unused > 0;
        uint32_t power = 1;
        for (uint32_t i = 0; i < dimension; i++) {
            if (point < in->size) {
                factors[block][i] = (uint8_t)power;
                power = multiply(in, power, point);
            } else {
                factors[block][i] = point == in->size ? i + 1 == dimension
                                                      : (uint8_t)ps_random_below(random, in->size);
            }
        }
    }
}

void ps_group_draw_code(ps_group *group, uint32_t rows, uint32_t size, uint32_t dimension,
                        uint32_t most, ps_random *random)
{
    const field *in = fields;
    while (in->size != size) {
        in++;
    }
    uint8_t factors[PS_GROUP_DEGREE][PS_CODE_DIMENSIONS];
    draw_evaluations(in, rows / size, dimension, factors, random);
    group->degree = rows;
    group->generator_count = 0;
    /* Each message has a lowest digit of its own, so that they are independent. */
    uint32_t order = in->prime;
    for (uint32_t lowest = 0; lowest < dimension; lowest++) {
        for (uint32_t place = 1; place < size && order <= most; place *= in->prime) {
            uint32_t message[PS_CODE_DIMENSIONS] = {0};
            message[lowest] = place;
            for (uint32_t i = lowest + 1; i < dimension; i++) {
                message[i] = ps_random_below(random, size);
            }
            ps_permutation *shift = &group->generators[group->generator_count++];
            *shift = ps_permutation_identity();
            for (uint32_t block = 0; block < rows / size; block++) {
                uint32_t symbol = 0;
                for (uint32_t i = 0; i < dimension; i++) {
                    symbol = add(in, symbol, multiply(in, message[i], factors[block][i]));
                }
                for (uint32_t row = 0; row < size; row++) {
                    shift->to[block * size + row] = (uint8_t)(block * size + add(in, row, symbol));
                }
            }
            order *= in->prime;
        }
    }
}
