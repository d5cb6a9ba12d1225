/* S(4,7,23), with some blocks given to two columns. The twins get disjoint tags in further rows,
 * all tags distinct and of one size. Against two others that are not its twin, a column's block
 * keeps a row of its own; against its twin and one other, its tag does. */
#include <string.h>

#include "base/bits.h"
#include "design/construct/construction.h"

enum {
    TAG_ROWS
};

enum {
    BLOCKS = 253,
    BLOCK_SIZE = 7,
    POINTS = 23,
    MOST_TAG_ROWS = 12
};

/* Pairs the tags greedily; tags[2i] and tags[2i + 1] are twins. Returns the number of pairs. */
static uint32_t pair_tags(uint32_t rows, uint16_t tags[2 * BLOCKS])
{
    uint64_t taken[(1U << MOST_TAG_ROWS) / 64] = {0};
    const uint32_t all = (1U << rows) - 1;
    uint32_t pairs = 0;
    for (uint32_t tag = all; tag > 0 && pairs < BLOCKS; tag--) {
        for (uint32_t spare = 0; ps_word_count(tag) == rows / 2 && spare <= rows; spare++) {
            const uint32_t twin = all & ~tag & ~(1U << spare);
            if (ps_word_count(twin) == rows / 2 && !ps_bits_has(taken, tag) &&
                !ps_bits_has(taken, twin)) {
                ps_bits_add(taken, tag);
                ps_bits_add(taken, twin);
                tags[2 * pairs] = (uint16_t)tag;
                tags[2 * pairs++ + 1] = (uint16_t)twin;
            }
        }
    }
    return pairs;
}

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    if (ps_promise_rivals(&goal->promise) == 2 && goal->samples > BLOCKS &&
        goal->samples <= 3 * BLOCKS) {
        for (uint32_t rows = 4; rows <= MOST_TAG_ROWS; rows++) {
            PS_OFFER(list, doubled_witt, rows);
        }
    }
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const uint32_t rows = recipe->values[TAG_ROWS];
    if (rows < 2 || rows > MOST_TAG_ROWS) {
        return false;
    }
    uint16_t tags[2 * BLOCKS];
    *shape = (ps_shape){.rows = POINTS + rows,
                        .columns = BLOCKS + pair_tags(rows, tags),
                        .weight = BLOCK_SIZE + rows / 2,
                        .overlap = BLOCK_SIZE + rows / 2 - 1,
                        .seams = POINTS + rows - 1};
    return true;
}

static poolsift_status claim(const ps_recipe *recipe, const ps_promise *promise, ps_claim *claimed,
                             poolsift_error *error)
{
    (void)recipe;
    (void)error;
    *claimed = ps_claim_own_rows(promise, promise->max_positives <= 2, promise->max_positives == 1);
    return POOLSIFT_OK;
}

static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    uint16_t tags[2 * BLOCKS] = {0};
    const uint32_t pairs = pair_tags(recipe->values[TAG_ROWS], tags);
    const ps_recipe witt = {&ps_construction_witt, {BLOCK_SIZE}, BLOCKS, .copies = 1};
    poolsift_design *blocks = NULL;
    poolsift_status status = ps_construction_make(&witt, seed, BLOCKS, &blocks, error);
    for (uint32_t made = 0; status == POOLSIFT_OK && made < count; made++) {
        const uint32_t block = made % BLOCKS;
        const uint32_t tag = block < pairs ? tags[2 * block + made / BLOCKS] : 0;
        memcpy(column, ps_design_column(blocks, block), BLOCK_SIZE * sizeof *column);
        const uint32_t weight = BLOCK_SIZE + ps_rows_of_word(tag, POINTS, column + BLOCK_SIZE);
        status = ps_design_append(design, column, weight, error);
    }
    poolsift_design_free(blocks);
    return status;
}

const ps_construction ps_construction_doubled_witt = {
    .name = "doubled Witt design",
    .value_names = {"tag rows"},
    .propose = propose,
    .measure = measure,
    .claim = claim,
    .build = build,
};
