#include "design/search/audit.h"

static uint32_t count_in_orbit(const ps_family *family, uint32_t orbit, const uint16_t *columns,
                               uint32_t count)
{
    uint32_t inside = 0;
    for (uint32_t i = 0; i < count; i++) {
        inside += family->orbit_of[columns[i]] == orbit;
    }
    return inside;
}

static void suspect_orbits(ps_audit *audit, const uint16_t *columns, uint32_t count)
{
    const ps_family *family = audit->family;
    for (uint32_t i = 0; i < count; i++) {
        const uint16_t orbit = family->orbit_of[columns[i]];
        bool wanted = orbit + 1U < family->orbits && ps_orbit_size(family, orbit) <= audit->dearest;
        for (uint32_t s = 0; s < audit->suspect_count; s++) {
            wanted = wanted && audit->suspects[s] != orbit;
        }
        if (wanted) {
            audit->suspects[audit->suspect_count++] = orbit;
        }
    }
}

bool ps_audit_blame(ps_audit *audit, uint32_t chosen, const uint16_t *others, uint32_t other_count,
                    uint32_t spare)
{
    audit->steps += 60;
    if (audit->suspect_count == 0) {
        suspect_orbits(audit, audit->chosen, chosen);
        /* An orbit that holds more than `spare` of them has one among these. */
        suspect_orbits(audit, others, other_count - spare);
    }
    uint32_t kept = 0;
    for (uint32_t s = 0; s < audit->suspect_count; s++) {
        const uint16_t orbit = audit->suspects[s];
        if (count_in_orbit(audit->family, orbit, audit->chosen, chosen) > 0 ||
            count_in_orbit(audit->family, orbit, others, other_count) > spare) {
            audit->suspects[kept++] = orbit;
        }
    }
    audit->suspect_count = kept;
    return kept > 0;
}

bool ps_audit_newest(ps_audit *audit)
{
    const ps_promise *promise = &audit->promise;
    audit->suspect_count = 0;
    ps_family_all_but(audit->family, audit->ignored, &audit->present);
    if (promise->kind != POOLSIFT_SELECTOR) {
        return ps_audit_retests(audit);
    }
    return ps_audit_selector(audit) &&
           (ps_selector_implies_cap(promise) || ps_audit_retests(audit));
}

uint64_t ps_audit_cost(const ps_promise *promise, uint32_t columns)
{
    const double samples = columns;
    if (promise->kind == POOLSIFT_SUPERIMPOSED) {
        return columns; /* its routes cap overlaps so that nothing can be covered */
    }
    double cost = promise->kind == POOLSIFT_SELECTOR ? 40.0 * promise->max_positives : 2;
    for (uint32_t chosen = 1; chosen < promise->max_positives; chosen++) {
        cost *= samples / chosen;
    }
    cost *= promise->errors > 0 ? samples / 4 : 1;
    return cost < 1e18 ? (uint64_t)cost : UINT64_C(1000000000000000000);
}
