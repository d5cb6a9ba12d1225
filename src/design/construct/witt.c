/* The words of one weight in the binary Golay code. They differ in at least 8 of their 23 places.
 * Those of weight 7 are Witt's Steiner system S(4,7,23). */
#include "base/bits.h"
#include "design/construct/construction.h"

enum {
    WEIGHT
};

enum {
    LENGTH = 23,
    MESSAGE_BITS = 12,
    GENERATOR = 0xC75, /* x^11 + x^10 + x^6 + x^5 + x^4 + x^2 + 1 */
    HALF_DISTANCE = 4
};

static const struct {
    uint32_t weight;
    uint32_t words;
} classes[] = {{7, 253}, {8, 506}, {11, 1288}};

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    (void)goal;
    for (size_t i = 0; i < PS_COUNT(classes); i++) {
        PS_OFFER(list, witt, classes[i].weight);
    }
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    for (size_t i = 0; i < PS_COUNT(classes); i++) {
        if (classes[i].weight == recipe->values[WEIGHT]) {
            *shape = (ps_shape){.rows = LENGTH,
                                .columns = classes[i].words,
                                .weight = classes[i].weight,
                                .overlap = classes[i].weight - HALF_DISTANCE,
                                .seams = LENGTH - 1};
            return true;
        }
    }
    return false;
}

static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    (void)seed;
    uint64_t word = 0;
    /* In Gray code order, each word is the last plus one shift of the generator. */
    for (uint32_t step = 1; step < 1U << MESSAGE_BITS && design->samples < count; step++) {
        word ^= (uint64_t)GENERATOR << ps_word_lowest(step);
        if (ps_word_count(word) == recipe->values[WEIGHT]) {
            PS_TRY(ps_design_append(design, column, ps_rows_of_word(word, 0, column), error));
        }
    }
    return POOLSIFT_OK;
}

const ps_construction ps_construction_witt = {
    .name = "Witt design",
    .value_names = {"weight"},
    .propose = propose,
    .measure = measure,
    .build = build,
};
