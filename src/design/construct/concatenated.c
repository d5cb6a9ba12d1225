/* A Reed-Solomon code whose q symbols are columns of a small inner design, not rows of their own.
 * Against j others a column has its symbol to itself in weight - j(dimension - 1) blocks, and in
 * each of those the inner design leaves it rows of its own. */
#include "design/construct/construction.h"
#include "design/construct/field.h"

enum {
    ORDER,
    DIMENSION,
    WEIGHT,
    INNER_ROWS
};

/* Designs with more columns than rows, told apart by their rows. `samples` is their columns. */
static const ps_recipe inner_designs[] = {
    {&ps_construction_reed_solomon, {3, 2, 3}, 12, .copies = 1},           /* S(2,3,9) */
    {&ps_construction_difference_packing, {13, 1, 3, 2}, 26, .copies = 1}, /* S(2,3,13) */
    {&ps_construction_reed_solomon, {4, 2, 4}, 20, .copies = 1},           /* S(2,4,16) */
    {&ps_construction_inversive, {4, 2, 5}, 68, .copies = 1},              /* S(3,5,17) */
    {&ps_construction_witt, {7}, 253, .copies = 1},                        /* S(4,7,23) */
    {&ps_construction_difference_packing, {5, 5, 4, 2}, 50, .copies = 1},  /* S(2,4,25) */
    {&ps_construction_difference_packing, {41, 1, 5, 2}, 82, .copies = 1}, /* S(2,5,41) */
    {&ps_construction_inversive, {7, 2, 7}, 350, .copies = 1},             /* S(3,8,50) */
    {&ps_construction_inversive, {8, 2, 9}, 520, .copies = 1},             /* S(3,9,65) */
};

static ps_shape shape_of(const ps_recipe *inner)
{
    ps_shape shape = {0};
    inner->construction->measure(inner, &shape);
    return shape;
}

static const ps_recipe *find_inner(const ps_recipe *recipe)
{
    for (size_t i = 0; i < PS_COUNT(inner_designs); i++) {
        if (shape_of(&inner_designs[i]).rows == recipe->values[INNER_ROWS]) {
            return &inner_designs[i];
        }
    }
    return NULL;
}

/* With one sample, so that it has only the polynomials for columns. */
static ps_recipe outer_code(const ps_recipe *recipe)
{
    const uint32_t *values = recipe->values;
    return (ps_recipe){&ps_construction_reed_solomon,
                       {values[ORDER], values[DIMENSION], values[WEIGHT]},
                       .samples = 1,
                       .copies = 1,
                       .shortened = recipe->shortened};
}

static void propose(const poolsift_request *goal, ps_shortlist *list)
{
    for (size_t i = 0; i < PS_COUNT(inner_designs); i++) {
        const ps_shape inner = shape_of(&inner_designs[i]);
        if (ps_own_rows(&inner, ps_promise_rivals(&goal->promise)) == 0) {
            continue;
        }
        uint32_t order = inner_designs[i].samples;
        while (!ps_is_prime_power(order)) {
            order--;
        }
        uint32_t dimension = 2;
        while (ps_capped_power(order, dimension) < goal->samples) {
            dimension++;
        }
        PS_OFFER(list, concatenated, order, dimension,
                 (uint32_t)ps_weight_for_overlap(&goal->promise, dimension - 1),
                 (uint32_t)inner.rows);
    }
}

static bool measure(const ps_recipe *recipe, ps_shape *shape)
{
    const ps_recipe *inner = find_inner(recipe);
    const ps_recipe outer = outer_code(recipe);
    if (inner == NULL || recipe->values[ORDER] > inner->samples ||
        !ps_construction_reed_solomon.measure(&outer, shape)) {
        return false;
    }
    shape->rows = (uint64_t)recipe->values[WEIGHT] * recipe->values[INNER_ROWS];
    shape->weight *= shape_of(inner).weight;
    shape->overlap = shape->weight - 1;
    shape->seams = (uint32_t)shape->rows - 1;
    return true;
}

static uint64_t own_rows(const ps_recipe *recipe, uint32_t others)
{
    const ps_recipe outer = outer_code(recipe);
    const ps_shape outer_shape = shape_of(&outer);
    const ps_shape inner_shape = shape_of(find_inner(recipe));
    return (uint64_t)ps_own_rows(&outer_shape, others) * ps_own_rows(&inner_shape, others);
}

static poolsift_status claim(const ps_recipe *recipe, const ps_promise *promise, ps_claim *claimed,
                             poolsift_error *error)
{
    (void)error;
    *claimed = ps_claim_own_rows(promise, own_rows(recipe, promise->max_positives),
                                 own_rows(recipe, 2 * promise->max_positives - 1));
    return POOLSIFT_OK;
}

static poolsift_status substitute(const poolsift_design *words, const poolsift_design *symbols,
                                  uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    for (uint32_t word = 0; word < words->samples; word++) {
        uint32_t weight = 0;
        for (uint32_t block = 0; block < ps_design_weight(words, word); block++) {
            const uint32_t symbol = ps_design_column(words, word)[block] % symbols->samples;
            for (uint32_t i = 0; i < ps_design_weight(symbols, symbol); i++) {
                column[weight++] = block * symbols->pools + ps_design_column(symbols, symbol)[i];
            }
        }
        PS_TRY(ps_design_append(design, column, weight, error));
    }
    return POOLSIFT_OK;
}

static poolsift_status build(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error)
{
    const ps_recipe outer = outer_code(recipe);
    poolsift_design *symbols = NULL;
    poolsift_design *words = NULL;
    poolsift_status status =
        ps_construction_make(find_inner(recipe), seed, recipe->values[ORDER], &symbols, error);
    if (status == POOLSIFT_OK) {
        status = ps_construction_make(&outer, seed, count, &words, error);
    }
    if (status == POOLSIFT_OK && symbols->samples == recipe->values[ORDER]) {
        status = substitute(words, symbols, column, design, error);
    }
    poolsift_design_free(symbols);
    poolsift_design_free(words);
    return status;
}

const ps_construction ps_construction_concatenated = {
    .name = "concatenated Reed-Solomon code",
    .value_names = {"q", "dimension", "blocks", "inner rows"},
    .propose = propose,
    .measure = measure,
    .claim = claim,
    .build = build,
};
