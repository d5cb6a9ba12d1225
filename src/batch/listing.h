/* A list inside a message, cut short where it would drown it. A zeroed listing is empty. */
#ifndef PS_BATCH_LISTING_H
#define PS_BATCH_LISTING_H

#include <stdint.h>

#include "base/error.h"

typedef struct {
    char text[1200];
} ps_listing_text;

typedef struct {
    uint32_t count;
    uint32_t shown;
    ps_listing_text items;
} ps_listing;

void ps_listing_add(ps_listing *listing, const char *format, ...) PS_PRINTF(2);

/* "a, b, c" or "a, b, c and 40 more". */
ps_listing_text ps_listing_format(const ps_listing *listing);

#endif
