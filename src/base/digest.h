/* A 64-bit fingerprint that shows accidental change; it is no defence against forgery. Saved
 * batches hold its values, so it must never change. */
#ifndef PS_BASE_DIGEST_H
#define PS_BASE_DIGEST_H

#include "base/random.h"

/* Starts zeroed. */
typedef struct {
    uint64_t value;
} ps_digest;

static inline void ps_digest_number(ps_digest *digest, uint64_t number)
{
    digest->value = ps_mix((digest->value ^ number) + UINT64_C(0x9e3779b97f4a7c15));
}

/* Marks its own end, so "ab","c" and "a","bc" differ. */
static inline void ps_digest_text(ps_digest *digest, const char *text)
{
    uint64_t word = 0;
    for (; *text != '\0'; text++) {
        word = word << 8 | (unsigned char)*text;
        if (word >> 56 != 0) {
            ps_digest_number(digest, word);
            word = 0;
        }
    }
    ps_digest_number(digest, word);
}

#endif
