/* Drafts base columns a few rows at a time, keeping the gap and the cap on overlaps as it goes, so
 * that few hopeless ones reach the audit. */
#ifndef PS_DESIGN_SEARCH_DRAFT_H
#define PS_DESIGN_SEARCH_DRAFT_H

#include "design/search/family.h"

enum {
    PS_PARTITIONS = 24
};

/* The orbits on the rows of a subgroup. A column made of them is fixed by it, and has a short
 * orbit; the best designs nearly all need some. */
typedef struct {
    uint32_t count;
    ps_rows cells[PS_SEARCH_ROWS];
} ps_partition;

typedef struct {
    const ps_route *route;
    const ps_symmetry *symmetry;
    const ps_family *family;
    ps_random *random;
    uint64_t *steps;

    /* The result: the column's image under each element, and the orbit that must make way for it
     * (or PS_NO_ORBIT). */
    ps_rows images[PS_GROUP_ORDER];
    uint32_t displaced;

    uint32_t partition_count;
    ps_partition partitions[PS_PARTITIONS]; /* the first is into single rows */
    ps_rows barred;
    ps_columns
        sharing[PS_SEARCH_OVERLAP + 1]; /* columns that share at least so many rows with it */
} ps_draft;

/* Call once the first five fields are set, and again whenever the symmetry changes. */
void ps_draft_prepare(ps_draft *draft);

/* False when the attempt led nowhere. */
bool ps_draft_column(ps_draft *draft);

#endif
