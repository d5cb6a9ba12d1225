/* Columns drawn uniformly from all those of one length, weight and gap. */
#ifndef PS_DESIGN_SAMPLER_H
#define PS_DESIGN_SAMPLER_H

#include "base/random.h"

/* Closing the gaps of a column leaves any `weight` of this many places, so there are
 * C(places, weight) columns. 0 when none fits. weight >= 1. */
uint32_t ps_sampler_places(uint32_t length, uint32_t weight, uint32_t gap);

/* Fills `weight` rows, ascending. At least one column must fit. O(weight^2), in block moves. */
void ps_sampler_draw(ps_random *random, uint32_t length, uint32_t weight, uint32_t gap,
                     uint32_t *rows);

#endif
