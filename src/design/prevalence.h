/* From a prevalence to a number of positives, when samples are positive independently. Only the
 * four operations are used, so every processor picks the same k. Each call is O(sqrt(samples)). */
#ifndef PS_DESIGN_PREVALENCE_H
#define PS_DESIGN_PREVALENCE_H

#include <stdint.h>

/* The least k >= 1 with P(more than k positives) <= 1 - confidence. Both shares are in [0, 1]. */
uint32_t ps_positives_for(uint32_t samples, double prevalence, double confidence);

/* P(more than `positives`); 0 where that is below about 1e-280. */
double ps_chance_of_more(uint32_t samples, double prevalence, uint32_t positives);

#endif
