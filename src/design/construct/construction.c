#include "design/construct/construction.h"

#include <stdlib.h>

#include "base/bits.h"
#include "base/memory.h"

const ps_construction *const ps_constructions[] = {
#define PS_CONSTRUCTION(name) &ps_construction_##name,
#include "design/construct/constructions.def"
#undef PS_CONSTRUCTION
};

const size_t ps_construction_count = PS_COUNT(ps_constructions);

poolsift_status ps_construction_make(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                                     poolsift_design **design, poolsift_error *error)
{
    ps_shape shape = {0};
    recipe->construction->measure(recipe, &shape);
    PS_TRY(ps_design_new((uint32_t)shape.rows, count, (size_t)count * shape.weight, design, error));
    uint32_t *column = ps_allocate(shape.weight, sizeof *column);
    if (column == NULL) {
        return PS_NO_MEMORY(error);
    }
    const poolsift_status status =
        recipe->construction->build(recipe, seed, count, column, *design, error);
    free(column);
    return status;
}

uint64_t ps_weight_for_overlap(const ps_promise *promise, uint32_t overlap)
{
    const uint64_t with_errors =
        (uint64_t)promise->max_positives * overlap + 2 * (uint64_t)promise->errors;
    return PS_MAX(with_errors, (uint64_t)ps_promise_rivals(promise) * overlap) + 1;
}

uint32_t ps_own_rows(const ps_shape *shape, uint32_t others)
{
    const uint64_t shared = (uint64_t)others * shape->overlap;
    return shared < shape->weight ? shape->weight - (uint32_t)shared : 0;
}

/* E wrong pools hide E of a column's own rows, and it takes E + 1 more to clear it. */
ps_claim ps_claim_own_rows(const ps_promise *promise, uint64_t against_k, uint64_t against_tuple)
{
    const bool exact = against_k > 2 * (uint64_t)promise->errors;
    return (ps_claim){.covered = exact ? promise->max_positives : PS_UNBOUNDED,
                      .exact = exact,
                      .selector = against_tuple > 0};
}

uint32_t ps_rows_of_word(uint64_t word, uint32_t first_row, uint32_t *rows)
{
    uint32_t count = 0;
    for (; word != 0; word &= word - 1) {
        rows[count++] = first_row + ps_word_lowest(word);
    }
    return count;
}

uint64_t ps_capped_power(uint64_t base, uint32_t exponent)
{
    uint64_t power = 1;
    for (uint32_t i = 0; i < exponent && power <= PS_UNBOUNDED; i++) {
        power *= base;
    }
    return power;
}

uint32_t ps_root_above(uint32_t number, uint32_t degree)
{
    uint32_t low = 1;
    uint32_t high = number;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (ps_capped_power(middle, degree) >= number) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}
