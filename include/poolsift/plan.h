/* From a number of samples and positives to a proved pooling design. */
#ifndef POOLSIFT_PLAN_H
#define POOLSIFT_PLAN_H

#include <poolsift/design.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum poolsift_method {
    POOLSIFT_METHOD_AUTO = 0,         /* the fewest pools that can be proved */
    POOLSIFT_METHOD_MOSER_TARDOS = 1, /* resampling, at the local lemma's length */
    POOLSIFT_METHOD_QARY = 2          /* random blocks, with the gap in empty rows */
} poolsift_method;

/* For poolsift_request_set_max_retests: the cap that gives the fewest pools plus retests. */
#define POOLSIFT_RETESTS_AUTO UINT32_MAX

/* What is wanted of a design. The setters only store, in O(1), and ignore a NULL request;
 * poolsift_plan_new checks the values. */
typedef struct poolsift_request poolsift_request;

/* A design and its proved promise. Immutable, so any number of threads may read it. */
typedef struct poolsift_plan poolsift_plan;

/* Asks for a selector with no gap, wrong pools or limits, at seed 1 and effort 100. With a budget
 * of pools, a max_positives of 0 asks for the most that fit. NULL when memory is short. O(1). */
POOLSIFT_API poolsift_request *poolsift_request_new(uint32_t samples, uint32_t max_positives);

/* Frees a request; NULL is allowed. Plans made from it stay valid. O(1). */
POOLSIFT_API void poolsift_request_free(poolsift_request *request);

/* The property that the design is to have. O(1). */
POOLSIFT_API void poolsift_request_set_kind(poolsift_request *request, poolsift_kind kind);

/* The fewest pools between two pools of one sample. O(1). */
POOLSIFT_API void poolsift_request_set_gap(poolsift_request *request, uint32_t gap);

/* Compact designs only: a cap of at least max_positives, POOLSIFT_RETESTS_AUTO, or 0 for twice
 * max_positives. O(1). */
POOLSIFT_API void poolsift_request_set_max_retests(poolsift_request *request, uint32_t max_retests);

/* The wrong pools, in either direction, that the promise must survive. O(1). */
POOLSIFT_API void poolsift_request_set_errors(poolsift_request *request, uint32_t errors);

/* The most samples in one pool; 0 for no limit. O(1). */
POOLSIFT_API void poolsift_request_set_max_pool_size(poolsift_request *request, uint32_t samples);

/* The most pools that one sample goes into; 0 for no limit. O(1). */
POOLSIFT_API void poolsift_request_set_max_pools_per_sample(poolsift_request *request,
                                                            uint32_t pools);

/* A budget of pools, which is spent on the strongest promise that fits; 0 for none. O(1). */
POOLSIFT_API void poolsift_request_set_max_pools(poolsift_request *request, uint32_t pools);

/* How the matrix is built. O(1). */
POOLSIFT_API void poolsift_request_set_method(poolsift_request *request, poolsift_method method);

/* Fixes the pools per sample, for a method other than auto; 0 for the best. O(1). */
POOLSIFT_API void poolsift_request_set_weight(poolsift_request *request, uint32_t weight);

/* Whether to refuse probabilistic proofs. O(1). */
POOLSIFT_API void poolsift_request_set_certain(poolsift_request *request, bool certain);

/* The same request and seed give the same design on any machine. O(1). */
POOLSIFT_API void poolsift_request_set_seed(poolsift_request *request, uint64_t seed);

/* The steps to spend on search and checking, in per cent of the default. O(1). */
POOLSIFT_API void poolsift_request_set_effort(poolsift_request *request, uint32_t effort);

/* The threads to use; 0 is one for each processor. The design does not depend on it. O(1). */
POOLSIFT_API void poolsift_request_set_threads(poolsift_request *request, unsigned threads);

/* Who hears of progress and may cancel; NULL for no one. O(1). */
POOLSIFT_API void poolsift_request_set_progress(poolsift_request *request,
                                                poolsift_progress_fn progress, void *context);

/* Builds and proves a design. On failure *plan is NULL; POOLSIFT_INFEASIBLE comes with a remedy
 * that names the limit to relax. Takes time in proportion to the effort, plus O(pipetting steps) in
 * time and memory. */
POOLSIFT_API poolsift_status poolsift_plan_new(const poolsift_request *request,
                                               poolsift_plan **plan, poolsift_error *error);

/* A plan around a copy of `design`, with the strongest promise that can be proved for the request's
 * positives and errors. The request's other limits only raise warnings, and its samples, kind and
 * method are not used. When the check is beyond the effort, the proof is POOLSIFT_PROOF_NONE and
 * the cap is every sample. On failure *plan is NULL. Takes time in proportion to the effort at
 * most. */
POOLSIFT_API poolsift_status poolsift_plan_adopt(const poolsift_design *design,
                                                 const poolsift_request *request,
                                                 poolsift_plan **plan, poolsift_error *error);

/* Frees a plan with its design; NULL is allowed. O(1). */
POOLSIFT_API void poolsift_plan_free(poolsift_plan *plan);

/* The rest need a plan that is not NULL. What they return belongs to the plan. */

/* The matrix. O(1). */
POOLSIFT_API const poolsift_design *poolsift_plan_design(const poolsift_plan *plan);

/* The property that was proved. O(1). */
POOLSIFT_API poolsift_kind poolsift_plan_kind(const poolsift_plan *plan);

/* The most positives that the promise covers. O(1). */
POOLSIFT_API uint32_t poolsift_plan_max_positives(const poolsift_plan *plan);

/* The proved cap on retests, which may be lower than was asked. O(1). */
POOLSIFT_API uint32_t poolsift_plan_max_retests(const poolsift_plan *plan);

/* The gap that the matrix keeps. O(1). */
POOLSIFT_API uint32_t poolsift_plan_gap(const poolsift_plan *plan);

/* The wrong pools that the promise survives. O(1). */
POOLSIFT_API uint32_t poolsift_plan_errors(const poolsift_plan *plan);

/* How the promise was proved. O(1). */
POOLSIFT_API poolsift_proof poolsift_plan_proof(const poolsift_plan *plan);

/* For a probabilistic proof, log2 of the bound on the chance that the promise fails; else 0. O(1).
 */
POOLSIFT_API double poolsift_plan_failure_log2(const poolsift_plan *plan);

/* How the matrix was made, in words. O(1). */
POOLSIFT_API const char *poolsift_plan_construction(const poolsift_plan *plan);

/* The warning of that index, from 0, or NULL past the last. Only adopted plans have any. O(1). */
POOLSIFT_API const char *poolsift_plan_warning(const poolsift_plan *plan, size_t index);

#ifdef __cplusplus
}
#endif

#endif
