#include "design/promise.h"

#include <string.h>

#include "base/error.h"

static const char *const kinds[] = {"selector", "compact", "superimposed"};
static const char *const proofs[] = {"none", "exhaustive", "algebraic", "probabilistic"};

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
