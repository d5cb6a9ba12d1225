/* The kernels of tally.h, included once for each path. The includer defines KERNEL(name), TARGET
 * and LANE_WORDS, the type KERNEL(lane), and the functions KERNEL(count) and KERNEL(total). */

#define LANE KERNEL(lane)
#define AT(set, word) (*(const LANE *)((set) + (word)))
#define PART static inline __attribute__((always_inline)) TARGET

/* Adds two bits to each counter's bit in `plane`, and returns the carries. */
PART LANE KERNEL(full_add)(LANE *plane, LANE first, LANE second)
{
    const LANE either = first ^ second;
    const LANE carry = (first & second) | (either & *plane);
    *plane ^= either;
    return carry;
}

/* With a constant `bits`, the planes stay in registers. */
PART void KERNEL(add_bits)(const ps_tally_shape *shape, unsigned bits, const uint64_t *base,
                           const uint32_t *rows, size_t count, uint64_t *sum)
{
    const size_t words = shape->words;
    for (size_t word = 0; word < shape->used_words; word += LANE_WORDS) {
        const uint64_t *cells = shape->rows + word;
        LANE planes[PS_TALLY_MOST_BITS];
        UNROLLED for (unsigned bit = 0; bit < bits; bit++)
        {
            planes[bit] = AT(base, bit * words + word);
        }
        for (const uint32_t *row = rows; row < rows + count; row += PS_TALLY_GROUP) {
            const LANE low =
                KERNEL(full_add)(planes, AT(cells, row[0] * words), AT(cells, row[1] * words));
            const LANE high =
                KERNEL(full_add)(planes, AT(cells, row[2] * words), AT(cells, row[3] * words));
            LANE carry = KERNEL(full_add)(planes + 1, low, high);
            UNROLLED for (unsigned bit = 2; bit < bits; bit++)
            {
                const LANE next = planes[bit] & carry;
                planes[bit] ^= carry;
                carry = next;
            }
        }
        UNROLLED for (unsigned bit = 0; bit < bits; bit++)
        {
            *(LANE *)(sum + bit * words + word) = planes[bit];
        }
    }
}

static TARGET void KERNEL(add)(const ps_tally_shape *shape, const uint64_t *base,
                               const uint32_t *rows, size_t count, uint64_t *sum)
{
    if (shape->bits == 4) {
        KERNEL(add_bits)(shape, 4, base, rows, count, sum);
    } else if (shape->bits == 5) {
        KERNEL(add_bits)(shape, 5, base, rows, count, sum);
    } else {
        KERNEL(add_bits)(shape, PS_MAX(shape->bits, 4), base, rows, count, sum);
    }
}

/* A counter is at least `least` when counter + ~least + 1 carries out of the top plane. */
PART uint32_t KERNEL(select_bits)(const ps_tally_shape *shape, unsigned bits, const uint64_t *tally,
                                  uint32_t least, const uint64_t *among, uint64_t *found)
{
    const size_t words = shape->words;
    const size_t used_words = shape->used_words;
    const uint64_t possible = least >> bits == 0 ? UINT64_MAX : 0;
    LANE counts = {0};
    for (size_t word = 0; word < used_words; word += LANE_WORDS) {
        LANE carry = ~(LANE){0};
        UNROLLED for (unsigned bit = 0; bit < bits; bit++)
        {
            const LANE plane = AT(tally, bit * words + word);
            const uint64_t complement = (uint64_t)(least >> bit & 1) - 1;
            carry = (plane & carry) | ((plane | carry) & complement);
        }
        carry &= AT(among, word) & possible;
        *(LANE *)(found + word) = carry;
        counts += KERNEL(count)(carry);
    }
    return KERNEL(total)(counts);
}

static TARGET uint32_t KERNEL(select)(const ps_tally_shape *shape, const uint64_t *tally,
                                      uint32_t least, const uint64_t *among, uint64_t *found)
{
    return shape->bits == 4 ? KERNEL(select_bits)(shape, 4, tally, least, among, found)
                            : KERNEL(select_bits)(shape, shape->bits, tally, least, among, found);
}

static TARGET uint32_t KERNEL(intersect)(const ps_tally_shape *shape, const uint64_t *first,
                                         const uint64_t *second, uint64_t *both)
{
    LANE counts = {0};
    for (size_t word = 0; word < shape->used_words; word += LANE_WORDS) {
        const LANE common = AT(first, word) & AT(second, word);
        *(LANE *)(both + word) = common;
        counts += KERNEL(count)(common);
    }
    return KERNEL(total)(counts);
}

static const ps_tally_kernels KERNEL(kernels) = {KERNEL(add), KERNEL(select), KERNEL(intersect)};

#undef LANE
#undef AT
#undef PART
#undef KERNEL
#undef TARGET
#undef LANE_WORDS
