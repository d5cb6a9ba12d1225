/* A design in the form that the searches work on: each row is a bit set of columns. */
#ifndef PS_DESIGN_VERIFY_VIEW_H
#define PS_DESIGN_VERIFY_VIEW_H

#include <string.h>

#include "base/arena.h"
#include "base/bits.h"
#include "design/verify/holders.h"
#include "design/verify/jobs.h"
#include "design/verify/tally.h"

/* The searches recurse, on small stacks. */
enum {
    PS_DEEPEST_SEARCH = 512
};

typedef struct {
    const poolsift_design *design;
    uint32_t columns;
    uint32_t blank_row; /* one past the design's rows */
    uint32_t heaviest;  /* the largest weight */
    uint32_t overlap;   /* no two columns share more rows */
    /* Under a symmetry the columns come orbit by orbit; without one, each is an orbit. */
    uint32_t orbits;
    const uint32_t *orbit_start; /* orbits + 1 of them */
    uint64_t group_steps;        /* what adding a group of rows costs */
    ps_tally_shape shape;
    const ps_tally_kernels *kernels;
    const uint64_t *everyone;
    const uint64_t *zero_tally;
    ps_arena arena;
} ps_view;

/* Whether the bit sets take a tolerable amount of memory. */
bool ps_view_fits(uint32_t columns, uint32_t rows);

/* `orbit_start` may be NULL. The design and it must outlive the view, and closing is safe whatever
 * the status. */
poolsift_status ps_view_open(ps_view *view, const poolsift_design *design,
                             const uint32_t *orbit_start, uint32_t orbits, ps_budget *budget);
void ps_view_close(ps_view *view);

/* Lowers view->overlap to its true value, unless that would take a large share of the budget. */
poolsift_status ps_view_measure_overlap(ps_view *view, ps_budget *budget);

/* tally = the rows that each column shares with this one. `rows` is scratch space for them. */
void ps_view_overlaps(const ps_view *view, uint32_t column, uint32_t *rows, uint64_t *tally,
                      uint64_t *steps);

/* Zeroed memory that shares no cache line, so it suits both vectors and threads. */
void *ps_scratch(ps_arena *arena, size_t count, size_t size);

/* `count` empty sets, one after another; a tally takes shape.bits of them. */
uint64_t *ps_view_sets(const ps_view *view, ps_arena *arena, size_t count);

/* Sets one counter of a tally, which was 0. */
void ps_view_set_counter(const ps_view *view, uint64_t *tally, uint32_t column, uint32_t value);

/* The first column of the set from `from` on, or view->columns. */
static inline uint32_t ps_view_next(const ps_view *view, const uint64_t *set, uint32_t from)
{
    uint64_t wanted = UINT64_MAX << from % 64;
    for (uint32_t word = from / 64; word < view->shape.used_words; word++, wanted = UINT64_MAX) {
        if ((set[word] & wanted) != 0) {
            return word * 64 + ps_word_lowest(set[word] & wanted);
        }
    }
    return view->columns;
}

#define PS_EACH_COLUMN(column, view, set, from)                                                    \
    for (uint32_t column = ps_view_next(view, set, from); (column) < (view)->columns;              \
         (column) = ps_view_next(view, set, (column) + 1))

static inline void ps_view_copy(const ps_view *view, uint64_t *to, const uint64_t *from)
{
    for (size_t word = 0; word < view->shape.words; word += PS_TALLY_BLOCK) {
        memcpy(to + word, from + word, PS_TALLY_BLOCK * sizeof *to);
    }
}

/* The kernels of tally.h, each counting its steps. The list of rows has room for a group more. */
static inline void ps_view_add(const ps_view *view, const uint64_t *base, uint32_t *rows,
                               size_t count, uint64_t *sum, uint64_t *steps)
{
    for (size_t i = 0; i < PS_TALLY_GROUP; i++) {
        rows[count + i] = view->blank_row;
    }
    const size_t groups = (count + PS_TALLY_GROUP - 1) / PS_TALLY_GROUP;
    view->kernels->add(&view->shape, base, rows, count, sum);
    *steps += 4 + count / 2 + (groups + 1) * view->group_steps;
}

static inline uint32_t ps_view_select(const ps_view *view, const uint64_t *tally, uint32_t least,
                                      const uint64_t *among, uint64_t *found, uint64_t *steps)
{
    *steps += 3 + view->shape.words / PS_TALLY_BLOCK;
    return view->kernels->select(&view->shape, tally, least, among, found);
}

static inline uint32_t ps_view_intersect(const ps_view *view, const uint64_t *first,
                                         const uint64_t *second, uint64_t *both, uint64_t *steps)
{
    *steps += 2 + view->shape.words / PS_TALLY_BLOCK;
    return view->kernels->intersect(&view->shape, first, second, both);
}

#endif
