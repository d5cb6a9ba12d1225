/* Where routes come from. Changes here leave the catalogue's routes valid. */
#ifndef PS_DESIGN_SEARCH_VARY_H
#define PS_DESIGN_SEARCH_VARY_H

#include "base/random.h"
#include "design/plan.h"
#include "design/search/route.h"

enum {
    PS_FEWEST_ROWS = 4
};

/* A route for the request at this cost, with no end to its moves: a variation on `model`, or a
 * fresh one when that is NULL. The cost leaves at least PS_FEWEST_ROWS rows. */
ps_entrant ps_entrant_draw(const poolsift_request *request, uint32_t cost, uint32_t most_copies,
                           const ps_entrant *model, ps_random *random);

/* Lets a finished walk go on: in its last phase, or, once that has stalled, perhaps by polishing.
 */
void ps_route_prolong(ps_route *route, bool stalled, ps_random *random);

#endif
