#include <poolsift/bounds.h>

#include <math.h>

#include "base/error.h"
#include "design/bounds/theorems.h"

enum {
    LARGEST_TUPLE = 2000000
};

/* Each theorem asks for at least this many samples for each column of a tuple. */
#define ANY_SAMPLES 0.0
#define A_WHOLE_TUPLE 1.0
#define E_TUPLES M_E

static const struct {
    const char *name;
    ps_length (*compute)(const ps_code_shape *shape);
    double samples_needed;
} bounds[] = {
    {"selector_lll", ps_bound_selector_lll, A_WHOLE_TUPLE},
    {"superimposed_lll", ps_bound_superimposed_lll, A_WHOLE_TUPLE},
    {"superimposed_union", ps_bound_superimposed_union, A_WHOLE_TUPLE},
    {"superimposed_agarwal", ps_bound_superimposed_agarwal, A_WHOLE_TUPLE},
    {"superimposed_qary", ps_bound_superimposed_qary, A_WHOLE_TUPLE},
    {"superimposed_lower", ps_bound_superimposed_lower, ANY_SAMPLES},
    {"counting_lower", ps_bound_counting_lower, ANY_SAMPLES},
    {"superimposed_corollary", ps_bound_superimposed_corollary, A_WHOLE_TUPLE},
    {"selector_asymptotic", ps_asymptotic_selector, E_TUPLES},
    {"superimposed_asymptotic", ps_asymptotic_superimposed, E_TUPLES},
    {"superimposed_explicit_asymptotic", ps_asymptotic_explicit, E_TUPLES},
    {"superimposed_agarwal_asymptotic", ps_asymptotic_agarwal, E_TUPLES},
    {"superimposed_qary_asymptotic", ps_asymptotic_qary, E_TUPLES},
};

const char *poolsift_bound_name(poolsift_bound bound)
{
    return (size_t)bound < PS_COUNT(bounds) ? bounds[bound].name : NULL;
}

static poolsift_status check_shape(poolsift_bound bound, const ps_code_shape *shape,
                                   poolsift_error *error)
{
    if (poolsift_bound_name(bound) == NULL) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give a poolsift_bound", "there is no bound %d",
                            (int)bound);
    }
    if (shape->samples == 0) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give at least 1", "there are 0 samples");
    }
    if (shape->tuple < 2 || shape->tuple > LARGEST_TUPLE) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give a tuple of 2 to 2,000,000 columns",
                            "there are no bounds for a tuple of %u", shape->tuple);
    }
    if (shape->rows == 0 || shape->rows > shape->tuple) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "ask for 1 row up to as many as the tuple",
                            "a tuple of %u columns cannot hold %u rows of the identity matrix",
                            shape->tuple, shape->rows);
    }
    const double needed = ceil(bounds[bound].samples_needed * shape->tuple);
    if (shape->samples < needed) {
        return PS_FAIL(error, POOLSIFT_INFEASIBLE, "give more samples or a smaller tuple",
                       "its theorem needs at least %.0f samples", needed);
    }
    return POOLSIFT_OK;
}

poolsift_status poolsift_bound_compute(poolsift_bound bound, uint32_t samples, uint32_t tuple,
                                       uint32_t rows, uint32_t gap, uint32_t weight,
                                       uint64_t *pools, uint32_t *weight_used,
                                       poolsift_error *error)
{
    if (weight_used != NULL) {
        *weight_used = 0;
    }
    if (pools == NULL) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "pass a place for the result", "pools is NULL");
    }
    *pools = 0;
    const ps_code_shape shape = {samples, tuple, rows, gap, weight};
    PS_TRY(check_shape(bound, &shape, error));
    const ps_length length = bounds[bound].compute(&shape);
    if (length.pools > PS_LONGEST_BOUND) {
        return PS_FAIL(error, POOLSIFT_OUT_OF_REACH, "leave the weight free, or lower the gap",
                       "it is more than 2^56 pools");
    }
    *pools = length.pools;
    if (weight_used != NULL) {
        *weight_used = length.weight;
    }
    return POOLSIFT_OK;
}
