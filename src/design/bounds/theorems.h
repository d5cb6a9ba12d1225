/* The paper's bounds, one function each. docs/paper.md gives their numbers in the paper. */
#ifndef PS_DESIGN_BOUNDS_THEOREMS_H
#define PS_DESIGN_BOUNDS_THEOREMS_H

#include <stdint.h>

/* The paper's n, k, p, d and w. 1 <= rows <= tuple, and 2 <= tuple <= samples. */
typedef struct {
    uint32_t samples;
    uint32_t tuple;
    uint32_t rows;
    uint32_t gap;
    uint32_t weight; /* 0 for the best */
} ps_code_shape;

typedef struct {
    uint64_t pools;  /* above PS_LONGEST_BOUND when there is no telling */
    uint32_t weight; /* 0 for a bound that has none */
} ps_length;

#define PS_LONGEST_BOUND (UINT64_C(1) << 56)

/* The least length that meets each inequality. */
ps_length ps_bound_selector_lll(const ps_code_shape *shape);
ps_length ps_bound_superimposed_lll(const ps_code_shape *shape);
ps_length ps_bound_superimposed_union(const ps_code_shape *shape);
ps_length ps_bound_superimposed_corollary(const ps_code_shape *shape);
ps_length ps_bound_superimposed_agarwal(const ps_code_shape *shape);
ps_length ps_bound_superimposed_qary(const ps_code_shape *shape);

/* Lower bounds. These hold for any tuple, even one above the samples. */
ps_length ps_bound_superimposed_lower(const ps_code_shape *shape);
ps_length ps_bound_counting_lower(const ps_code_shape *shape);

/* Closed forms, rounded up, without their O() terms. tuple <= samples / e. */
ps_length ps_asymptotic_selector(const ps_code_shape *shape);
ps_length ps_asymptotic_superimposed(const ps_code_shape *shape);
ps_length ps_asymptotic_explicit(const ps_code_shape *shape);
ps_length ps_asymptotic_agarwal(const ps_code_shape *shape);
ps_length ps_asymptotic_qary(const ps_code_shape *shape);

#endif
