/* A tally is one counter for each column, stored as bit planes: adding a row to 512 counters, or
 * comparing them all with a number, takes a few vector instructions. */
#ifndef PS_DESIGN_VERIFY_TALLY_H
#define PS_DESIGN_VERIFY_TALLY_H

#include "design/verify.h"

enum {
    PS_TALLY_BLOCK = 8,     /* words; every set of columns is a whole number of aligned blocks */
    PS_TALLY_GROUP = 4,     /* rows are added in groups, filled up with a blank row */
    PS_TALLY_MOST_BITS = 24 /* enough to count PS_MAX_POOLS */
};

typedef struct {
    size_t words;         /* from one set, or plane, to the next */
    size_t used_words;    /* those that hold columns */
    unsigned bits;        /* planes in a tally: at least 4, and no counter may overflow them */
    const uint64_t *rows; /* the set of columns of each row */
} ps_tally_shape;

typedef struct {
    /* sum = base + the rows named; `count` is a multiple of PS_TALLY_GROUP. */
    void (*add)(const ps_tally_shape *shape, const uint64_t *base, const uint32_t *rows,
                size_t count, uint64_t *sum);
    /* found = the columns of `among` whose counter is at least `least`; returns how many. */
    uint32_t (*select)(const ps_tally_shape *shape, const uint64_t *tally, uint32_t least,
                       const uint64_t *among, uint64_t *found);
    /* both = the intersection of two sets; returns its size. */
    uint32_t (*intersect)(const ps_tally_shape *shape, const uint64_t *first,
                          const uint64_t *second, uint64_t *both);
} ps_tally_kernels;

const ps_tally_kernels *ps_tally_kernels_for(ps_vector_path path);

#endif
