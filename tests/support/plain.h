/* Slow checkers written straight from the definitions, sharing no code with the verifier, and
 * matrices to try them on. Each enumerates every subset that its definition names. */
#ifndef TESTS_SUPPORT_PLAIN_H
#define TESTS_SUPPORT_PLAIN_H

#include "base/random.h"
#include "design/matrix.h"
#include "design/promise.h"

bool plain_has_gap(const poolsift_design *design, uint32_t gap);

/* Among any `tuple` columns, at least `rows` have more than 2 * errors private rows. Columns that a
 * narrow matrix lacks count as having them. */
bool plain_is_selector(const poolsift_design *design, uint32_t tuple, uint32_t rows,
                       uint32_t errors);

/* The columns with `errors` or fewer rows outside the positives' rows and the wrong ones. */
uint32_t plain_covered(const poolsift_design *design, const uint32_t *positives, uint32_t count,
                       const uint32_t *wrong_rows, uint32_t wrong_count, uint32_t errors);

/* The most columns covered by at most `positives` columns and `errors` further rows. */
uint32_t plain_worst_covered(const poolsift_design *design, uint32_t positives, uint32_t errors);

/* At most `positives` columns and `errors` further rows never cover another column. */
bool plain_is_superimposed(const poolsift_design *design, uint32_t positives, uint32_t errors);

/* All that promise.h says; max_retests must not be 0. */
bool plain_keeps_promise(const poolsift_design *design, const ps_promise *promise);

/* Each column has a uniform weight from `lightest` to `heaviest`, in uniform rows. */
poolsift_design *plain_random_design(ps_random *random, uint32_t pools, uint32_t samples,
                                     uint32_t lightest, uint32_t heaviest);

/* Column c is the polynomial whose coefficients are the digits of c in base `prime`, evaluated at 0
 * to weight - 1: a shortened Reed-Solomon code in `weight` blocks of `prime` rows. */
poolsift_design *plain_polynomial_design(uint32_t prime, uint32_t weight, uint32_t samples);

#endif
