/* A batch's guarantee in plain words, the same on the screen and on paper. */
#ifndef PS_OUTPUT_WORDING_H
#define PS_OUTPUT_WORDING_H

#include "design/promise.h"

/* One whole sentence, with its capital and full stop. */
typedef struct {
    char text[320];
} ps_sentence;

/* Promises nothing when the proof is POOLSIFT_PROOF_NONE. */
ps_sentence ps_promise_sentence(ps_promise promise, poolsift_proof proof);

/* Starts with the proof's name. `failure_log2` counts for probabilistic proofs only. */
ps_sentence ps_proof_sentence(poolsift_proof proof, double failure_log2);

#endif
