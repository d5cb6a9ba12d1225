/* The incremental check. A family that kept its promise has gained one orbit: does it still, or
 * would it without one of the older orbits? Any new violation holds a new column, and by symmetry
 * that is the new base column, so only the violations that hold it are looked for. */
#ifndef PS_DESIGN_SEARCH_AUDIT_H
#define PS_DESIGN_SEARCH_AUDIT_H

#include "design/search/family.h"

enum {
    PS_MOST_SUSPECTS = 2 * PS_SEARCH_POSITIVES + PS_SEARCH_SPARE_RETESTS + 2
};

typedef struct {
    /* Set by the caller. */
    const ps_family *family;
    ps_promise promise;
    uint32_t overlap;  /* no two columns, outside `ignored`, share more rows */
    uint32_t ignored;  /* an orbit that is leaving anyway, or PS_NO_ORBIT */
    uint32_t dearest;  /* only an orbit of at most this size can be a suspect */
    uint64_t steps;    /* counted up */
    uint64_t deadline; /* past this many steps the orbit is refused unseen */

    /* The older orbits whose removal would mend every violation; none when there is no violation.
     */
    uint32_t suspect_count;
    uint16_t suspects[PS_MOST_SUSPECTS];

    /* Scratch. */
    ps_columns present;
    uint16_t chosen[2 * PS_SEARCH_POSITIVES];
    uint16_t near[PS_SEARCH_POSITIVES + 1][PS_SEARCH_COLUMNS + 1];
    uint8_t lacking[PS_SEARCH_COLUMNS * PS_SEARCH_OVERLAP];
} ps_audit;

/* True when the newest orbit may stay, once any one of the suspects is removed. */
bool ps_audit_newest(ps_audit *audit);

/* About the steps that it takes to audit one orbit of a design of this size. */
uint64_t ps_audit_cost(const ps_promise *promise, uint32_t columns);

/* For the two searches below: notes a violation that needs each of the first `chosen` columns of
 * audit->chosen, and all but `spare` of `others`. False when no suspect is left. */
bool ps_audit_blame(ps_audit *audit, uint32_t chosen, const uint16_t *others, uint32_t other_count,
                    uint32_t spare);

bool ps_audit_retests(ps_audit *audit);
bool ps_audit_selector(ps_audit *audit);

#endif
