/* Designs from long runs of the search, kept as a route and the base column of each orbit. */
#ifndef PS_DESIGN_SEARCH_CATALOGUE_H
#define PS_DESIGN_SEARCH_CATALOGUE_H

#include "design/search/best.h"

typedef struct {
    ps_route route;
    uint32_t columns;
    const char *bases; /* sets of rows as hexadecimal numbers, with spaces between */
} ps_entry;

const ps_entry *ps_catalogue(size_t *count);

/* Leaves `walk` as following the entry's route would, without the search. */
void ps_entry_unpack(const ps_entry *entry, ps_walk *walk);

/* The most samples that may share a column of the entry; 0 when it cannot keep the promise. */
uint32_t ps_entry_most_copies(const ps_entry *entry, const poolsift_request *request);

/* About what the entry would cost the request once trimmed, the gap aside; infinite when it is too
 * small. */
double ps_entry_estimate(const ps_entry *entry, const poolsift_request *request, uint32_t copies);

/* Offers the most promising entries. *thorough tells that the catalogue was made with just such
 * requests in mind, so that a short search has next to no chance of doing better. */
poolsift_status ps_catalogue_offer(ps_best *best, bool *thorough, poolsift_error *error);

#endif
