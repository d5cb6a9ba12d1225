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

/* With a constant `bits`, the planes of this and the next functions stay in registers. */
PART void KERNEL(add_group)(LANE *planes, unsigned bits, const uint64_t *const *group, size_t word)
{
    const LANE low = KERNEL(full_add)(planes, AT(group[0], word), AT(group[1], word));
    const LANE high = KERNEL(full_add)(planes, AT(group[2], word), AT(group[3], word));
    LANE carry = KERNEL(full_add)(planes + 1, low, high);
#pragma GCC unroll 6
    for (unsigned bit = 2; bit < bits; bit++) {
        const LANE next = planes[bit] & carry;
        planes[bit] ^= carry;
        carry = next;
    }
}

PART void KERNEL(add_rows)(LANE *planes, unsigned bits, const uint64_t *const *sets,
                           const uint32_t *row, const uint32_t *end, size_t word)
{
    for (; row < end; row += PS_TALLY_GROUP) {
        const uint64_t *const group[] = {sets[row[0]], sets[row[1]], sets[row[2]], sets[row[3]]};
        KERNEL(add_group)(planes, bits, group, word);
    }
}

PART void KERNEL(load)(LANE *planes, unsigned bits, const uint64_t *tally, size_t words,
                       size_t word)
{
#pragma GCC unroll 6
    for (unsigned bit = 0; bit < bits; bit++) {
        planes[bit] = AT(tally, bit * words + word);
    }
}

/* A counter is at least `least` when counter + ~least + 1 carries out of the top plane. */
PART LANE KERNEL(at_least)(const LANE *planes, unsigned bits, uint32_t least)
{
    LANE carry = ~(LANE){0};
    const LANE complement = carry ^ least;
#pragma GCC unroll 6
    for (unsigned bit = 0; bit < bits; bit++) {
        const LANE addend = -(complement >> bit & 1);
        carry = (planes[bit] & carry) | ((planes[bit] | carry) & addend);
    }
    return carry;
}

PART void KERNEL(add_bits)(unsigned bits, const ps_tally_shape *shape, const uint64_t *base,
                           const uint32_t *rows, size_t count, uint64_t *sum)
{
    const ps_tally_shape own = *shape;
    for (size_t word = 0; word < own.used_words; word += LANE_WORDS) {
        LANE planes[PS_TALLY_MOST_BITS];
        KERNEL(load)(planes, bits, base, own.words, word);
        KERNEL(add_rows)(planes, bits, own.rows, rows, rows + count, word);
#pragma GCC unroll 6
        for (unsigned bit = 0; bit < bits; bit++) {
            *(LANE *)(sum + bit * own.words + word) = planes[bit];
        }
    }
}

static TARGET void KERNEL(add)(const ps_tally_shape *shape, const uint64_t *base,
                               const uint32_t *rows, size_t count, uint64_t *sum)
{
    FOR_BITS(KERNEL(add_bits), shape, base, rows, count, sum);
}

PART uint32_t KERNEL(select_bits)(unsigned bits, const ps_tally_shape *shape, const uint64_t *tally,
                                  uint32_t least, const uint64_t *among, uint64_t *found)
{
    const ps_tally_shape own = *shape;
    const uint64_t possible = least >> bits == 0 ? UINT64_MAX : 0;
    LANE counts = {0};
    for (size_t word = 0; word < own.used_words; word += LANE_WORDS) {
        LANE planes[PS_TALLY_MOST_BITS];
        KERNEL(load)(planes, bits, tally, own.words, word);
        const LANE chosen = KERNEL(at_least)(planes, bits, least) & AT(among, word) & possible;
        *(LANE *)(found + word) = chosen;
        counts += KERNEL(count)(chosen);
    }
    return KERNEL(total)(counts);
}

static TARGET uint32_t KERNEL(select)(const ps_tally_shape *shape, const uint64_t *tally,
                                      uint32_t least, const uint64_t *among, uint64_t *found)
{
    return FOR_BITS(KERNEL(select_bits), shape, tally, least, among, found);
}

PART uint32_t KERNEL(screen_bits)(unsigned bits, const ps_tally_shape *shape,
                                  const ps_open_columns *columns, const ps_screen *screen,
                                  uint32_t column, uint32_t end)
{
    for (; column < end; column++) {
        const uint32_t *rows = columns->rows + columns->start[column];
        const uint32_t *rows_end = columns->rows + columns->start[column + 1];
        LANE sums = {0};
        for (size_t word = 0; word < shape->used_words; word += LANE_WORDS) {
            LANE planes[PS_TALLY_MOST_BITS];
            KERNEL(load)(planes, bits + 1, screen->credits, shape->words, word);
            KERNEL(add_rows)(planes, bits + 1, columns->sets, rows, rows_end, word);
            const LANE credited = planes[bits] & AT(screen->live, word);
            sums += KERNEL(count)(credited);
#pragma GCC unroll 6
            for (unsigned bit = 0; bit < bits; bit++) {
                sums += bit < screen->credit_bits ? KERNEL(count)(credited & planes[bit]) << bit
                                                  : (LANE){0};
            }
        }
        const uint32_t own = ps_bits_has(screen->live, column) ? screen->own_credit[column] : 0;
        if (KERNEL(total)(sums) >= screen->least + own) {
            break;
        }
    }
    return column;
}

static TARGET uint32_t KERNEL(screen)(const ps_tally_shape *shape, const ps_open_columns *columns,
                                      const ps_screen *screen, uint32_t first, uint32_t end)
{
    return FOR_BITS(KERNEL(screen_bits), shape, columns, screen, first, end);
}

/* Returns the counters that overflow. */
PART LANE KERNEL(add_vote)(LANE *votes, LANE carry)
{
#pragma GCC unroll 6
    for (unsigned bit = 0; bit < PS_TALLY_VOTE_BITS; bit++) {
        const LANE next = votes[bit] & carry;
        votes[bit] ^= carry;
        carry = next;
    }
    return carry;
}

/* The votes start so high that they overflow on reaching the quorum. */
PART void KERNEL(vote_bits)(unsigned bits, const ps_tally_shape *shape,
                            const ps_open_columns *columns, const ps_voter *voters, size_t count,
                            uint32_t quorum, uint64_t *elected)
{
    const ps_tally_shape own = *shape;
    for (size_t word = 0; word < own.used_words; word += LANE_WORDS) {
        LANE reached = {0};
        LANE votes[PS_TALLY_VOTE_BITS];
#pragma GCC unroll 6
        for (unsigned bit = 0; bit < PS_TALLY_VOTE_BITS; bit++) {
            votes[bit] = -((reached + (0U - quorum)) >> bit & 1);
        }
        for (const ps_voter *voter = voters; voter < voters + count; voter++) {
            LANE planes[PS_TALLY_MOST_BITS];
#pragma GCC unroll 6
            for (unsigned bit = 0; bit < bits; bit++) {
                planes[bit] = (LANE){0};
            }
            KERNEL(add_rows)
            (planes, bits, columns->sets, columns->rows + columns->start[voter->column],
             columns->rows + columns->start[voter->column + 1], word);
            const LANE enough = KERNEL(at_least)(planes, bits, voter->deficit);
            for (uint32_t vote = 0; vote < voter->votes; vote++) {
                reached |= KERNEL(add_vote)(votes, enough);
            }
        }
        *(LANE *)(elected + word) = reached;
    }
}

static TARGET void KERNEL(vote)(const ps_tally_shape *shape, const ps_open_columns *columns,
                                const ps_voter *voters, size_t count, uint32_t quorum,
                                uint64_t *elected)
{
    FOR_BITS(KERNEL(vote_bits), shape, columns, voters, count, quorum, elected);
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

static const ps_tally_kernels KERNEL(kernels) = {KERNEL(add), KERNEL(select), KERNEL(intersect),
                                                 KERNEL(screen), KERNEL(vote)};

#undef LANE
#undef AT
#undef PART
#undef KERNEL
#undef TARGET
#undef LANE_WORDS
