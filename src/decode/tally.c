#include "decode/tally.h"

#include <math.h>

#include "base/error.h"

#define Z_SQUARED 3.841458820694124 /* of the normal distribution's 97.5% point */

void ps_tally_add(ps_tally *tally, uint32_t count)
{
    ps_tally_merge(tally, &(ps_tally){1, count, (uint64_t)count * count, count});
}

void ps_tally_merge(ps_tally *tally, const ps_tally *other)
{
    tally->batches += other->batches;
    tally->sum += other->sum;
    tally->squares += other->squares;
    tally->most = PS_MAX(tally->most, other->most);
}

ps_estimate ps_tally_mean(const ps_tally *tally)
{
    const double batches = (double)tally->batches;
    const double mean = (double)tally->sum / batches;
    const double variance = fmax((double)tally->squares / batches - mean * mean, 0);
    const double shift = Z_SQUARED / (2 * batches);
    const double reach = sqrt(2 * shift * variance + shift * shift);
    return (ps_estimate){mean, fmax(mean + (shift - reach), 0), mean + (shift + reach)};
}

ps_estimate ps_tally_share(const ps_tally *tally)
{
    const ps_estimate count = ps_tally_mean(tally);
    const double scale = 1 + Z_SQUARED / (double)tally->batches;
    return (ps_estimate){count.mean, count.low / scale, count.high / scale};
}
