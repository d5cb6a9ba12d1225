/* Which parts of a sheet are wanted. */
#ifndef PS_OUTPUT_CONTENT_SELECTION_H
#define PS_OUTPUT_CONTENT_SELECTION_H

#include "output/content/common.h"

/* In the order of printing. */
typedef enum {
    PS_PART_COVER,
    PS_PART_SAMPLE_MAPS,
    PS_PART_POOL_MAPS,
    PS_PART_BY_POOL,
    PS_PART_BY_SAMPLE,
    PS_PART_LABELS,
    PS_PART_COUNT
} ps_part;

#define PS_PART_BIT(name) (1U << PS_PART_##name)
#define PS_EVERY_PART (PS_PART_BIT(COUNT) - 1)

/* In the order of the --labels choices. */
typedef enum {
    PS_LABELS_PLATES,
    PS_LABELS_TUBES,
    PS_LABELS_NONE
} ps_label_kind;

typedef struct {
    unsigned parts; /* a bit for each */
    ps_span samples;
    ps_span pools;
    unsigned ranged; /* the parts that a range was given for, which are never left out */
    bool unlimited;  /* leave nothing out for its length */
    ps_label_kind labels;
} ps_selection;

/* The word that --parts takes. */
static inline const char *ps_part_name(ps_part part)
{
    static const char *const names[PS_PART_COUNT] = {"cover",   "sample-maps", "pool-maps",
                                                     "by-pool", "by-sample",   "labels"};
    return names[part];
}

static inline bool ps_selection_has(const ps_selection *selection, ps_part part)
{
    return (selection->parts >> part & 1) != 0;
}

#endif
