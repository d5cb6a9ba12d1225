/* The paper's construction: draw every column from the sampler and, while some tuple of columns
 * violates the property, draw that tuple again. What it returns was proved by the verifier, so it
 * does not rest on the theorem that gave its length. */
#ifndef PS_DESIGN_MOSER_TARDOS_H
#define PS_DESIGN_MOSER_TARDOS_H

#include "design/bounds/theorems.h"
#include "design/plan.h"
#include "design/verify.h"

typedef struct {
    ps_code_shape shape; /* a bad event is one tuple; the weight is not used */
    ps_length length;    /* at least one column of this weight and the gap fits */
    ps_check check;      /* its step limit is set from the effort */
    uint32_t effort;
    uint64_t seed;
} ps_resampling;

typedef struct {
    poolsift_design *design; /* the caller's to free; NULL on failure */
    poolsift_proof proof;
    uint32_t resamplings;
} ps_resampled;

/* The length and weight from the theorem for selectors or for superimposed codes. Where there are
 * fewer samples than the tuple, the missing columns count as having rows of their own. One
 * sample, or more rows than the tuple (a cap below k, so of every sample), is outside the theorems
 * and can break nothing: the length then just fits one column. */
ps_length ps_theorem_length(ps_code_shape shape, poolsift_kind kind);

/* POOLSIFT_OUT_OF_REACH when the matrix is too large to check, or does not settle. */
poolsift_status ps_moser_tardos(const ps_resampling *job, ps_resampled *result,
                                poolsift_error *error);

/* Fills a zeroed plan, for a request that passed ps_request_check. A compact design with a cap of R
 * is built at the length of an (R+1,n,d,k+1)-selector, which keeps that cap. Refuses what the
 * theorems know nothing of: wrong pools, a limit on pool size, and a cap or a k left for the
 * planner to choose. */
poolsift_status ps_plan_moser_tardos(const poolsift_request *request, poolsift_plan *plan,
                                     poolsift_error *error);

#endif
