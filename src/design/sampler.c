#include "design/sampler.h"

#include <string.h>

uint32_t ps_sampler_places(uint32_t length, uint32_t weight, uint32_t gap)
{
    const uint64_t gaps = (uint64_t)(weight - 1) * gap;
    return gaps + weight <= length ? (uint32_t)(length - gaps) : 0;
}

static uint32_t count_below(const uint32_t *ascending, uint32_t count, uint32_t value)
{
    uint32_t low = 0;
    while (low < count) {
        const uint32_t middle = low + (count - low) / 2;
        if (ascending[middle] < value) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

void ps_sampler_draw(ps_random *random, uint32_t length, uint32_t weight, uint32_t gap,
                     uint32_t *rows)
{
    const uint32_t places = ps_sampler_places(length, weight, gap);
    /* Floyd's method: each step leaves a uniform subset of the places up to `newest`. */
    for (uint32_t held = 0; held < weight; held++) {
        const uint32_t newest = places - weight + held;
        const uint32_t place = ps_random_below(random, newest + 1);
        const uint32_t at = count_below(rows, held, place);
        if (at < held && rows[at] == place) {
            rows[held] = newest;
        } else {
            memmove(rows + at + 1, rows + at, (held - at) * sizeof *rows);
            rows[at] = place;
        }
    }
    for (uint32_t i = 1; i < weight; i++) {
        rows[i] += i * gap;
    }
}
