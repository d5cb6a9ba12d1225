/* The mean of a count over many batches, with its 95% interval. */
#ifndef PS_DECODE_TALLY_H
#define PS_DECODE_TALLY_H

#include <stdint.h>

/* Whole numbers, so the order of adding changes nothing. A zeroed tally is empty. */
typedef struct {
    uint64_t batches;
    uint64_t sum;
    uint64_t squares;
    uint32_t most;
} ps_tally;

typedef struct {
    double mean;
    double low;
    double high;
} ps_estimate;

void ps_tally_add(ps_tally *tally, uint32_t count);
void ps_tally_merge(ps_tally *tally, const ps_tally *other);

/* The score interval of a Poisson mean, with the variance that was seen in place of the Poisson
 * one. So an event that was never seen still gets an upper limit above 0. batches > 0. */
ps_estimate ps_tally_mean(const ps_tally *tally);

/* Wilson's interval, for counts that are all 0 or 1. batches > 0. */
ps_estimate ps_tally_share(const ps_tally *tally);

#endif
