#include "batch/listing.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_SHOWN = 20,
    ROOM_FOR_THE_REST = 32
};

void ps_listing_add(ps_listing *listing, const char *format, ...)
{
    if (listing->count++ != listing->shown || listing->shown == MOST_SHOWN) {
        return;
    }
    char item[sizeof listing->items.text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(item, sizeof item, format, arguments);
    va_end(arguments);
    char *end = listing->items.text + strlen(listing->items.text);
    if (strlen(listing->items.text) + strlen(item) + ROOM_FOR_THE_REST < sizeof item) {
        stpcpy(stpcpy(end, listing->shown++ > 0 ? ", " : ""), item);
    }
}

ps_listing_text ps_listing_format(const ps_listing *listing)
{
    ps_listing_text text = listing->items;
    const size_t used = strlen(text.text);
    if (listing->shown < listing->count) {
        snprintf(text.text + used, sizeof text.text - used,
                 listing->shown > 0 ? " and %u more" : "%u with long names",
                 listing->count - listing->shown);
    }
    return text;
}
