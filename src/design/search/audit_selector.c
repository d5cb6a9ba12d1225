/* Looks for k members whose rows are all shared, among themselves or with up to k helpers: it
 * chooses the members, then solves a set cover of the rows that they hold once. */
#include "design/search/audit.h"

enum {
    /* From this orbit size on, it is cheaper to check every base column as a member than to check
     * the new one as a helper. */
    LARGE_ORBIT = 16
};

/* audit->chosen holds the members, then the helpers. */
typedef struct {
    uint32_t members;
    ps_rows held;    /* by some member */
    ps_rows private; /* by one member, and not by the given helper */
    uint32_t helper; /* given from the start, or UINT32_MAX */
} node;

/* Whether `more` columns could take every private row from each member. */
PS_INLINE bool within_reach(const ps_audit *audit, uint32_t members, ps_rows private, uint32_t more)
{
    uint32_t most = 0;
    for (uint32_t i = 0; i < members; i++) {
        const uint32_t count =
            ps_rows_count(ps_rows_and(audit->family->columns[audit->chosen[i]], private));
        most = count > most ? count : most;
    }
    return most <= more * audit->overlap;
}

/* The allowed columns that hold at least a `shares`-th of the rows; false when there are none. */
PS_INLINE bool find_sharers(ps_audit *audit, ps_rows rows, uint32_t shares,
                            const ps_columns *allowed, ps_columns *sharers)
{
    const ps_family *family = audit->family;
    const uint32_t count = ps_rows_count(rows);
    const ps_columns *in_row[PS_SEARCH_ROWS];
    uint32_t listed = 0;
    for (uint64_t word = rows.low; word != 0; word &= word - 1) {
        in_row[listed++] = &family->in_row[ps_word_lowest(word)];
    }
    for (uint64_t word = rows.high; word != 0; word &= word - 1) {
        in_row[listed++] = &family->in_row[64 + ps_word_lowest(word)];
    }
    ps_lane any = {0};
    for (uint32_t lane = 0; lane < family->lanes; lane++) {
        ps_lane found = allowed->lanes[lane];
        if (shares == 1) {
            for (uint32_t i = 0; i < listed; i++) {
                found &= in_row[i]->lanes[lane];
            }
        } else {
            ps_tally tally;
            ps_tally_start(&tally, (count + shares - 1) / shares);
            for (uint32_t i = 0; i < listed; i++) {
                ps_tally_add(&tally, &in_row[i]->lanes[lane]);
            }
            found &= tally.reached;
        }
        sharers->lanes[lane] = found;
        any |= found;
    }
    audit->steps += 15 + count * (1 + family->lanes * (shares == 1 ? 1 : 3)) / 2;
    return ps_lane_any(&any);
}

PS_HOT static bool add_helpers(ps_audit *audit, uint32_t chosen, ps_rows private,
                               const ps_columns *allowed)
{
    if (!ps_rows_any(private)) {
        return ps_audit_blame(audit, chosen, NULL, 0, 0);
    }
    const uint32_t members = audit->promise.max_positives;
    const uint32_t more = 2 * members - chosen;
    ps_columns choices;
    if (more == 0 || !find_sharers(audit, private, more, allowed, &choices)) {
        return true;
    }
    const uint32_t lanes = audit->family->lanes;
    ps_columns untried;
    ps_columns_copy(&untried, allowed, lanes);
    uint32_t column = 0;
    for (uint32_t word = 0; ps_columns_take(&choices, lanes, &word, &column);) {
        ps_bits_remove(untried.words, column);
        audit->chosen[chosen] = (uint16_t)column;
        audit->steps += 8;
        const ps_rows left = ps_rows_minus(private, audit->family->columns[column]);
        if (within_reach(audit, members, left, more - 1) &&
            !add_helpers(audit, chosen + 1, left, &untried)) {
            return false;
        }
    }
    return true;
}

/* Tries each of `choices` as the next member, and those of `allowed` that are left as later ones.
 */
PS_HOT static bool add_members(ps_audit *audit, const node *at, ps_columns *choices,
                               const ps_columns *allowed)
{
    const uint32_t k = audit->promise.max_positives;
    const uint32_t lanes = audit->family->lanes;
    const uint32_t given = at->helper != UINT32_MAX;
    ps_columns untried;
    ps_columns_copy(&untried, allowed, lanes);
    uint32_t column = 0;
    for (uint32_t word = 0; ps_columns_take(choices, lanes, &word, &column);) {
        const ps_rows rows = audit->family->columns[column];
        const node next = {
            .members = at->members + 1,
            .held = ps_rows_or(at->held, rows),
            .private = ps_rows_or(ps_rows_minus(at->private, rows), ps_rows_minus(rows, at->held)),
            .helper = at->helper};
        ps_bits_remove(untried.words, column);
        audit->chosen[at->members] = (uint16_t)column;
        audit->steps += 8;
        if (!within_reach(audit, next.members, next.private, 2 * k - next.members - given)) {
            continue;
        }
        ps_bits_remove(audit->present.words, column);
        bool mendable = false;
        if (next.members == k) {
            audit->chosen[k] = (uint16_t)at->helper;
            mendable = add_helpers(audit, k + given, next.private, &audit->present);
        } else {
            ps_columns later;
            ps_columns_copy(&later, &untried, lanes);
            mendable = add_members(audit, &next, &later, &untried);
        }
        ps_bits_add(audit->present.words, column);
        if (!mendable) {
            return false;
        }
    }
    return audit->steps <= audit->deadline;
}

/* The violations with an orbit's base column as a member, and the other members in `allowed`, which
 * then loses that orbit. */
static bool search_as_member(ps_audit *audit, uint32_t orbit, ps_columns *allowed)
{
    const ps_family *family = audit->family;
    ps_columns base = {0};
    ps_bits_add(base.words, family->first[orbit]);
    const bool mendable = add_members(audit, &(node){.helper = UINT32_MAX}, &base, allowed);
    for (uint32_t column = family->first[orbit]; column < family->first[orbit + 1]; column++) {
        ps_bits_remove(allowed->words, column);
    }
    return mendable;
}

bool ps_audit_selector(ps_audit *audit)
{
    const ps_family *family = audit->family;
    const uint32_t newest = family->orbits - 1;
    ps_columns allowed = audit->present;
    if (!search_as_member(audit, newest, &allowed)) {
        return false;
    }
    if (ps_orbit_size(family, newest) < LARGE_ORBIT) {
        const uint32_t base = family->first[newest];
        ps_columns choices = allowed;
        return add_members(audit, &(node){.held = family->columns[base], .helper = base}, &choices,
                           &allowed);
    }
    for (uint32_t orbit = 0; orbit < newest; orbit++) {
        if (orbit != audit->ignored && !search_as_member(audit, orbit, &allowed)) {
            return false;
        }
    }
    return true;
}
