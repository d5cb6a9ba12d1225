/* The group of row permutations under which a design is grown. */
#ifndef PS_DESIGN_SEARCH_SYMMETRY_H
#define PS_DESIGN_SEARCH_SYMMETRY_H

#include "design/search/group.h"
#include "design/search/route.h"
#include "design/search/sets.h"

typedef struct {
    ps_group group;
    /* image[row][element], so that one row's images lie side by side. */
    uint8_t image[PS_SEARCH_ROWS][PS_GROUP_ORDER];
    /* The rows that no column may share with a row, if its whole orbit is to keep the gap. */
    ps_rows apart[PS_SEARCH_ROWS];
    ps_group abstract; /* scratch */
} ps_symmetry;

/* The route's group, with the rows numbered so that the gap forbids few pairs of them. False,
 * perhaps with another group, once the steps have passed the deadline. */
bool ps_symmetry_draw(ps_symmetry *symmetry, const ps_route *route, uint64_t deadline,
                      uint64_t *steps);

/* Passes to the cyclic subgroup, of at most route->suborder elements, that polishing works under.
 */
void ps_symmetry_relax(ps_symmetry *symmetry, const ps_route *route, uint64_t *steps);

/* An element with few cycles, which saves the verifier most. */
const ps_permutation *ps_symmetry_longest(const ps_symmetry *symmetry);

#endif
