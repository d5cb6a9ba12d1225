#include "output/wording.h"

#include <math.h>
#include <stdio.h>

#include "base/text.h"

ps_sentence ps_promise_sentence(ps_promise promise, poolsift_proof proof)
{
    if (proof == POOLSIFT_PROOF_NONE) {
        return (ps_sentence){"Nothing is promised: the list of samples to retest may be of any "
                             "length."};
    }
    char wrong_pools[48] = "every pool is read right";
    if (promise.errors > 0) {
        snprintf(wrong_pools, sizeof wrong_pools, "at most %u pool%s read wrong", promise.errors,
                 promise.errors == 1 ? " is" : "s are");
    }
    char outcome[96] = "the pools point to exactly the positive samples";
    if (promise.kind != POOLSIFT_SUPERIMPOSED) {
        snprintf(outcome, sizeof outcome, "every positive is on a list of at most %u retest%s",
                 promise.max_retests, ps_plural(promise.max_retests));
    }
    ps_sentence sentence;
    snprintf(sentence.text, sizeof sentence.text, "If at most %u sample%s positive and %s, %s.",
             promise.max_positives, promise.max_positives == 1 ? " is" : "s are", wrong_pools,
             outcome);
    return sentence;
}

ps_sentence ps_proof_sentence(poolsift_proof proof, double failure_log2)
{
    if (proof == POOLSIFT_PROOF_EXHAUSTIVE) {
        return (ps_sentence){"Exhaustive: an exact search of this design found no case that breaks "
                             "the promise."};
    }
    if (proof == POOLSIFT_PROOF_ALGEBRAIC) {
        return (ps_sentence){"Algebraic: the promise follows from the structure of this design, "
                             "which was checked."};
    }
    if (proof == POOLSIFT_PROOF_NONE) {
        return (ps_sentence){"None: this design was adopted from elsewhere, and is too large to "
                             "check."};
    }
    /* Rounded towards the weaker claim. */
    ps_sentence sentence;
    snprintf(sentence.text, sizeof sentence.text,
             "Probabilistic: this design was drawn at random, and the chance that any case breaks "
             "the promise is at most 2^%d.",
             (int)ceil(fmax(failure_log2, -9999)));
    return sentence;
}
