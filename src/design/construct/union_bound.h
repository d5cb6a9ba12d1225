/* A sound bound on the chance that random blocks break a promise. docs/designs.md derives it. */
#ifndef PS_DESIGN_CONSTRUCT_UNION_BOUND_H
#define PS_DESIGN_CONSTRUCT_UNION_BOUND_H

#include "base/error.h"
#include "design/promise.h"

enum {
    PS_MOST_BOUNDED_POSITIVES = 4000 /* the tables take k^2 steps */
};

/* A little below -40, for rounding. */
#define PS_PROOF_LOG2 (-40.01)

/* `rows` are dealt into `weight` blocks, the larger ones last, with `spacing` empty rows between
 * blocks. A column has one uniform row in each, and is drawn again until it has the gap. When
 * `balanced`, each block instead deals the columns evenly, and spacing >= gap. */
typedef struct {
    uint32_t rows;
    uint32_t weight;
    uint32_t spacing;
    uint32_t gap;
    bool balanced;
} ps_draw;

typedef struct {
    uint32_t columns;
    ps_promise promise;
    /* Logarithms, by number of parts: the partitions of k columns, and those of 2k in which none of
     * k named ones is alone. */
    double *partitions;
    double *shared_partitions;
    double tuple_choices;
    double covered_choices;
} ps_union_bound;

/* Whether the bound is defined: the promise could be broken, and k is not too large. */
bool ps_union_bound_applies(uint32_t columns, const ps_promise *promise);

/* Freeing is safe whatever the status. */
poolsift_status ps_union_bound_new(uint32_t columns, const ps_promise *promise,
                                   ps_union_bound *bound, poolsift_error *error);
void ps_union_bound_free(ps_union_bound *bound);

/* k <= max_retests < columns */
void ps_union_bound_set_cap(ps_union_bound *bound, uint32_t max_retests);

/* False when the draw is not defined, or would reject most columns. */
bool ps_draw_is_valid(const ps_draw *draw);

/* log2 of the bound, which may be far above 0. O(k). */
double ps_union_bound_log2(const ps_union_bound *bound, const ps_draw *draw);

#endif
