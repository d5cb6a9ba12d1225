#include "design/promise.h"

#include <string.h>

#include "base/error.h"

static const char *const kinds[] = {"selector", "compact", "superimposed"};
static const char *const proofs[] = {"none", "exhaustive", "algebraic", "probabilistic"};

uint32_t ps_promise_cap(const ps_promise *promise)
{
    const uint64_t positives = promise->max_positives;
    if (promise->kind == POOLSIFT_SUPERIMPOSED) {
        return promise->max_positives;
    }
    if (promise->max_retests != 0 || positives == 0) {
        return promise->max_retests;
    }
    return (uint32_t)PS_MIN(2 * positives - (promise->kind == POOLSIFT_SELECTOR), UINT32_MAX);
}

bool ps_selector_implies_cap(const ps_promise *promise)
{
    return promise->errors == 0 &&
           ps_promise_cap(promise) + UINT64_C(1) >= 2 * (uint64_t)promise->max_positives;
}

const char *ps_kind_name(poolsift_kind kind)
{
    return kinds[kind];
}

const char *ps_proof_name(poolsift_proof proof)
{
    return proofs[proof];
}

/* `count` when it is not there. */
static size_t find_name(const char *const *names, size_t count, const char *name)
{
    size_t i = 0;
    while (i < count && strcmp(names[i], name) != 0) {
        i++;
    }
    return i;
}

bool ps_kind_parse(const char *name, poolsift_kind *kind)
{
    *kind = (poolsift_kind)find_name(kinds, PS_COUNT(kinds), name);
    return *kind < PS_COUNT(kinds);
}

bool ps_proof_parse(const char *name, poolsift_proof *proof)
{
    *proof = (poolsift_proof)find_name(proofs, PS_COUNT(proofs), name);
    return *proof < PS_COUNT(proofs);
}
