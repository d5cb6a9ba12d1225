/* Everything that decides one walk. The same route always makes the same design, so the catalogue
 * must be remade whenever a change alters what a walk draws or accepts. */
#ifndef PS_DESIGN_SEARCH_ROUTE_H
#define PS_DESIGN_SEARCH_ROUTE_H

#include "design/promise.h"

enum {
    PS_SEARCH_POSITIVES = 8,
    PS_SEARCH_ERRORS = 3,
    PS_SEARCH_WEIGHT = 24,
    PS_SEARCH_OVERLAP = 12,
    PS_SEARCH_SPARE_RETESTS = 30 /* beyond max_positives */
};

/* The random streams of a route's seed. */
enum {
    PS_STREAM_ACTION,
    PS_STREAM_LINE,
    PS_STREAM_SUBGROUP,
    PS_STREAM_WALK,
    PS_STREAM_POLISH
};

typedef struct {
    ps_promise promise;
    uint32_t pools;
    uint32_t weight;   /* of the lightest columns */
    uint32_t heavier;  /* of every four new columns, how many are given one row more */
    uint32_t overlap;  /* the most rows that two columns may share */
    uint32_t choices;  /* rows compared each time that a column gains one */
    uint32_t field;    /* not 0: the group is that of a code over this field, with no gap */
    uint32_t order;    /* the group has at most this many elements */
    uint32_t group;    /* draws the group */
    uint32_t seed;     /* draws its action on the rows, and the moves */
    uint32_t moves;    /* made under the whole group */
    uint32_t suborder; /* polishing keeps a subgroup of at most this order; 0 for no polishing */
    uint32_t polish;   /* moves made under that subgroup */
} ps_route;

/* A route whose every column is to be given to `copies` samples. They are covered together, so the
 * retests multiply; even so, two samples to a column of a superimposed code is often the best
 * compact design. */
typedef struct {
    ps_route route;
    uint32_t copies;
} ps_entrant;

static inline uint32_t ps_columns_needed(uint32_t samples, uint32_t copies)
{
    return samples / copies + (samples % copies != 0);
}

#endif
