/* A tally is one counter for each column, stored as bit planes: adding a row to 512 counters, or
 * comparing them all with a number, takes a few vector instructions. */
#ifndef PS_DESIGN_VERIFY_TALLY_H
#define PS_DESIGN_VERIFY_TALLY_H

#include "design/verify.h"

enum {
    PS_TALLY_BLOCK = 8,      /* words; every set of columns is a whole number of aligned blocks */
    PS_TALLY_GROUP = 4,      /* rows are added in groups, filled up with a blank row */
    PS_TALLY_MOST_BITS = 25, /* enough to count PS_MAX_POOLS, and one more */
    PS_TALLY_VOTE_BITS = 6
};

typedef struct {
    size_t words;      /* from one set, or plane, to the next */
    size_t used_words; /* those that hold columns */
    unsigned bits;     /* planes in a tally: at least 4, and no counter may overflow them */
    const uint64_t *const *rows; /* the set of columns of each row */
} ps_tally_shape;

/* The columns of a design, without the rows that some positives hold already. */
typedef struct {
    const size_t *start; /* offsets into `rows`: whole groups for each column */
    const uint32_t *rows;
    const uint64_t *const *sets; /* for each row its columns, or the blank row once it is held */
} ps_open_columns;

/* A test of one more positive: add its open rows to the credits, and sum those that are positive
 * over the live columns other than itself. */
typedef struct {
    const uint64_t *credits; /* a tally with one more plane, which is set where the credit is the
                              * other planes' number plus 1, and clear where there is none */
    const uint64_t *live;
    const uint32_t *own_credit; /* what each column has once it is picked */
    unsigned credit_bits;       /* the planes that a credit can reach */
    uint32_t least;             /* the sum that passes */
} ps_screen;

typedef struct {
    uint32_t column;
    uint32_t deficit; /* it votes for the columns in at least this many of its open rows */
    uint32_t votes;
} ps_voter;

typedef struct {
    /* sum = base + the rows named, which are filled up to a whole group after `count`. */
    void (*add)(const ps_tally_shape *shape, const uint64_t *base, const uint32_t *rows,
                size_t count, uint64_t *sum);
    /* found = the columns of `among` whose counter is at least `least`; returns how many. */
    uint32_t (*select)(const ps_tally_shape *shape, const uint64_t *tally, uint32_t least,
                       const uint64_t *among, uint64_t *found);
    /* both = the intersection of two sets; returns its size. */
    uint32_t (*intersect)(const ps_tally_shape *shape, const uint64_t *first,
                          const uint64_t *second, uint64_t *both);
    /* The first column from `first` on that passes, or `end`. */
    uint32_t (*screen)(const ps_tally_shape *shape, const ps_open_columns *columns,
                       const ps_screen *screen, uint32_t first, uint32_t end);
    /* elected = the columns with at least `quorum` votes, which is 1 to 2^PS_TALLY_VOTE_BITS. */
    void (*vote)(const ps_tally_shape *shape, const ps_open_columns *columns,
                 const ps_voter *voters, size_t count, uint32_t quorum, uint64_t *elected);
} ps_tally_kernels;

const ps_tally_kernels *ps_tally_kernels_for(ps_vector_path path);

#endif
