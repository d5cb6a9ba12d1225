/* One local search, under one symmetry, for as many columns as a number of rows will take. The
 * family keeps the promise throughout: a move adds an orbit, or swaps it for one that is in its
 * way. */
#ifndef PS_DESIGN_SEARCH_WALK_H
#define PS_DESIGN_SEARCH_WALK_H

#include "design/search/audit.h"
#include "design/search/draft.h"

typedef struct {
    uint32_t goal;      /* columns that are enough */
    uint32_t pool_size; /* the most columns in a row; 0 for any number */
    uint64_t steps;     /* each phase starts no move after so many */
    uint64_t deadline;  /* and gives up a move after so many */
} ps_walk_limits;

/* About 2 MiB of working space. After a walk, `family` is its best design, and `symmetry` the group
 * that its orbits belong to. */
typedef struct {
    ps_route route; /* with its moves cut down to those that led to the best design */
    ps_symmetry symmetry;
    ps_family family;
    ps_draft draft;
    ps_audit audit;
    uint32_t best_count;
    uint32_t best_orbits;
    ps_rows best[PS_SEARCH_COLUMNS];
} ps_walk;

/* Follows the route until its moves or the limits run out. Returns the steps taken. */
uint64_t ps_walk_run(ps_walk *walk, const ps_route *route, const ps_walk_limits *limits);

/* Follows all of a route's moves, whatever they cost. */
uint64_t ps_walk_replay(ps_walk *walk, const ps_route *route, uint32_t pool_size);

#endif
