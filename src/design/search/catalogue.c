#include "design/search/catalogue.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum {
    SHORTLIST = 5
};

static const ps_entry entries[] = {
#define ENTRY(KIND, k, R, d, E, t, n, w, more, L, tries, q, size, which, start, walked, subgroup,  \
              polished, text)                                                                      \
    {{.promise = {.kind = POOLSIFT_##KIND,                                                         \
                  .max_positives = (k),                                                            \
                  .max_retests = (R),                                                              \
                  .gap = (d),                                                                      \
                  .errors = (E)},                                                                  \
      .pools = (t),                                                                                \
      .weight = (w),                                                                               \
      .heavier = (more),                                                                           \
      .overlap = (L),                                                                              \
      .choices = (tries),                                                                          \
      .field = (q),                                                                                \
      .order = (size),                                                                             \
      .group = (which),                                                                            \
      .seed = (start),                                                                             \
      .moves = (walked),                                                                           \
      .suborder = (subgroup),                                                                      \
      .polish = (polished)},                                                                       \
     (n),                                                                                          \
     (text)},
#include "design/search/catalogue.def"
#undef ENTRY
};

const ps_entry *ps_catalogue(size_t *count)
{
    *count = PS_COUNT(entries);
    return entries;
}

void ps_entry_unpack(const ps_entry *entry, ps_walk *walk)
{
    uint64_t steps = 0;
    walk->route = entry->route;
    ps_symmetry_draw(&walk->symmetry, &entry->route, UINT64_MAX, &steps);
    if (entry->route.suborder > 0) {
        ps_symmetry_relax(&walk->symmetry, &entry->route, &steps);
    }
    ps_family_clear(&walk->family);
    for (const char *next = entry->bases; *next != '\0'; next += *next == ' ') {
        ps_rows base = {0, 0};
        for (; *next != ' ' && *next != '\0'; next++) {
            const int digit = *next <= '9' ? *next - '0' : *next - 'a' + 10;
            base = (ps_rows){base.low << 4 | (uint64_t)digit, base.high << 4 | base.low >> 60};
        }
        ps_family_add_orbit(&walk->family, &walk->symmetry, base);
    }
}

/* An entry, and how it would be used. */
typedef struct {
    const ps_entry *entry;
    uint32_t copies;
    double cost; /* an estimate, after trimming */
} option;

typedef struct {
    option options[SHORTLIST + 1];
    uint32_t count;
} shortlist;

uint32_t ps_entry_most_copies(const ps_entry *entry, const poolsift_request *request)
{
    const ps_promise *has = &entry->route.promise;
    const ps_promise *wanted = &request->promise;
    const uint32_t weight_limit = request->max_pools_per_sample;
    if (has->max_positives < wanted->max_positives || has->errors < wanted->errors ||
        (weight_limit != 0 && entry->route.weight > weight_limit)) {
        return 0;
    }
    const uint32_t copies = wanted->max_retests / ps_covered_by(has, wanted->max_positives);
    if (wanted->kind == POOLSIFT_SELECTOR) {
        const bool selects =
            has->kind == POOLSIFT_SELECTOR && has->max_positives == wanted->max_positives;
        return selects ? PS_MIN(copies, 1) : 0;
    }
    return request->max_pool_size != 0 ? PS_MIN(copies, request->max_pool_size) : copies;
}

double ps_entry_estimate(const ps_entry *entry, const poolsift_request *request, uint32_t copies)
{
    const ps_route *route = &entry->route;
    const uint32_t needed = ps_columns_needed(request->samples, copies);
    const uint64_t room = (uint64_t)route->pools * (request->max_pool_size / copies);
    if (entry->columns < needed || (room != 0 && room < (uint64_t)needed * route->weight)) {
        return HUGE_VAL;
    }
    /* Each row that trimming deletes takes its share of the columns with it. The fraction of a row
     * that is left over ranks entries that would tie. */
    double pools = route->pools;
    double columns = entry->columns;
    while (columns * (1 - route->weight / pools) >= needed) {
        columns *= 1 - route->weight / pools;
        pools--;
    }
    pools -= (columns - needed) * pools / (columns * route->weight);
    if (request->max_pools != 0 && pools > request->max_pools) {
        return HUGE_VAL;
    }
    const uint32_t retests =
        copies * ps_covered_by(&route->promise, request->promise.max_positives);
    return pools + (request->auto_retests ? retests : 0);
}

static void enlist(shortlist *list, option use)
{
    uint32_t place = list->count;
    for (; place > 0 && list->options[place - 1].cost > use.cost; place--) {
        list->options[place] = list->options[place - 1];
    }
    list->options[place] = use;
    list->count = PS_MIN(list->count + 1, SHORTLIST);
}

/* Whether the entry is a rung of a ladder that was hunted for this very promise, the gap aside. */
static bool on_ladder(const ps_entry *entry, const poolsift_request *request, uint32_t copies)
{
    const ps_promise *has = &entry->route.promise;
    const ps_promise *wanted = &request->promise;
    return has->max_positives == wanted->max_positives && has->errors == wanted->errors &&
           (request->auto_retests || (wanted->max_retests <= 2 * wanted->max_positives &&
                                      copies * has->max_retests == wanted->max_retests));
}

static poolsift_status offer_shortlist(ps_best *best, const shortlist *list, poolsift_error *error)
{
    if (list->count == 0 || list->options[0].cost >= best->cost) {
        return POOLSIFT_OK;
    }
    ps_walk *walk = ps_allocate(1, sizeof *walk);
    poolsift_status status = walk == NULL ? PS_NO_MEMORY(error) : POOLSIFT_OK;
    for (uint32_t i = 0; i < list->count && status == POOLSIFT_OK; i++) {
        const option *next = &list->options[i];
        if (next->cost < best->cost) {
            ps_entry_unpack(next->entry, walk);
            status = ps_best_offer(best, walk, next->copies, "catalogue", error);
        }
    }
    free(walk);
    return status;
}

poolsift_status ps_catalogue_offer(ps_best *best, bool *thorough, poolsift_error *error)
{
    const poolsift_request *request = best->request;
    shortlist spaced = {0};
    /* What the gap will cost these is not known, so they compete only among themselves. */
    shortlist codes = {0};
    shortlist unspaced = {0};
    bool rung_below = false;
    bool rung_above = false;
    for (const ps_entry *entry = entries; entry < entries + PS_COUNT(entries); entry++) {
        uint32_t copies = ps_entry_most_copies(entry, request);
        if (copies == 0) {
            continue;
        }
        const bool has_gap = entry->route.promise.gap >= request->promise.gap;
        shortlist *list = has_gap ? &spaced : entry->route.field != 0 ? &codes : &unspaced;
        if (request->auto_retests) {
            copies = PS_MIN(copies, ps_columns_needed(request->samples, entry->columns));
        }
        enlist(list, (option){entry, copies, ps_entry_estimate(entry, request, copies)});
        if (on_ladder(entry, request, copies)) {
            const uint32_t held = entry->columns * (request->auto_retests ? 1 : copies);
            const bool own_gap = entry->route.promise.gap == request->promise.gap;
            /* A code stands in for the rungs, at any gap, that it made needless. */
            rung_above |= held >= request->samples && (own_gap || entry->route.field != 0);
            rung_below |= held < request->samples && own_gap;
        }
    }
    *thorough = rung_below && rung_above && request->max_pool_size == 0 &&
                request->max_pools_per_sample == 0;
    PS_TRY(offer_shortlist(best, &spaced, error));
    PS_TRY(offer_shortlist(best, &codes, error));
    return offer_shortlist(best, &unspaced, error);
}
