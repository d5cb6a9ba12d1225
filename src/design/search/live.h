/* The search that runs while the operator waits. */
#ifndef PS_DESIGN_SEARCH_LIVE_H
#define PS_DESIGN_SEARCH_LIVE_H

#include "design/search/best.h"

/* Races routes at ever lower costs, offering each winner, until the request's effort is spent. Does
 * nothing where the size is out of reach. */
poolsift_status ps_live_search(ps_best *best, poolsift_error *error);

#endif
