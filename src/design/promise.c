#include "design/promise.h"

const char *ps_kind_name(poolsift_kind kind)
{
    static const char *const names[] = {"selector", "compact", "superimposed"};
    return names[kind];
}

const char *ps_proof_name(poolsift_proof proof)
{
    static const char *const names[] = {"none", "exhaustive", "algebraic", "probabilistic"};
    return names[proof];
}
