/* Giving up spare columns so as to lose rows. */
#ifndef PS_DESIGN_PLANNER_SHORTEN_H
#define PS_DESIGN_PLANNER_SHORTEN_H

#include "base/random.h"
#include "design/matrix.h"

/* A new design of `keep` of the columns, with as many rows as possible removed, empty ones too, and
 * its pools even. The design has that gap, and so has the result. `random` breaks ties. */
poolsift_status ps_design_shorten(const poolsift_design *design, uint32_t keep, uint32_t gap,
                                  ps_random *random, poolsift_design **shorter,
                                  poolsift_error *error);

#endif
