/* Looks for k positives, and E further rows, that cover too many columns. Each positive shares at
 * most `overlap` rows with a column, so the list of columns that might yet be covered shrinks fast
 * as positives are chosen. */
#include "design/search/audit.h"

/* A node of the search: audit->chosen holds `depth` positives, and audit->near[depth] the `near`
 * other columns that the remaining positives might cover. */
typedef struct {
    uint32_t depth;
    uint32_t near;
    ps_rows lit;    /* the positive rows */
    ps_rows target; /* a column that must end up covered; empty for none */
} node;

/* Covering this many columns, besides the positives, breaks the promise. */
PS_INLINE uint32_t too_many(const ps_audit *audit)
{
    return audit->promise.max_retests + 1 - audit->promise.max_positives;
}

/* The most unlit rows that a column may have, if it is to be covered with `depth` positives chosen.
 */
PS_INLINE uint32_t reach(const ps_audit *audit, uint32_t depth)
{
    return (audit->promise.max_positives - depth) * audit->overlap + 2 * audit->promise.errors;
}

PS_INLINE uint32_t keep_near(ps_audit *audit, const uint16_t *from, uint32_t count, ps_rows lit,
                             uint32_t most_unlit, uint32_t except, uint16_t *to)
{
    const ps_rows *columns = audit->family->columns;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint16_t column = from[i];
        to[kept] = column;
        kept += (uint32_t)(ps_rows_count(ps_rows_minus(columns[column], lit)) <= most_unlit) &
                (uint32_t)(column != except);
    }
    audit->steps += count + 10;
    return kept;
}

/* With every positive chosen, tries each way to light `wrong` more rows out of `rows`. */
PS_HOT static bool light_wrong_rows(ps_audit *audit, const uint16_t *near, uint32_t count,
                                    ps_rows lit, ps_rows rows, uint32_t wrong)
{
    uint16_t kept[PS_SEARCH_COLUMNS + 1];
    const uint32_t needed = too_many(audit);
    count = keep_near(audit, near, count, lit, audit->promise.errors + wrong, UINT32_MAX, kept);
    if (count < needed) {
        return true;
    }
    if (wrong == 0) {
        return ps_audit_blame(audit, audit->promise.max_positives, kept, count, count - needed);
    }
    ps_rows useful = {0, 0};
    for (uint32_t i = 0; i < count; i++) {
        useful = ps_rows_or(useful, audit->family->columns[kept[i]]);
    }
    rows = ps_rows_minus(ps_rows_and(rows, useful), lit);
    while (ps_rows_any(rows)) {
        const ps_rows more = ps_rows_or(lit, ps_rows_only(ps_rows_take(&rows)));
        if (!light_wrong_rows(audit, kept, count, more, rows, wrong - 1)) {
            return false;
        }
    }
    return light_wrong_rows(audit, kept, count, lit, rows, 0);
}

/* Without errors, counts for every choice of the last positive at once the columns that it covers,
 * and keeps the choices that cover too many. */
PS_INLINE void screen_last(ps_audit *audit, const node *at, ps_columns *choices)
{
    const ps_family *family = audit->family;
    const uint32_t overlap = audit->overlap;
    ps_columns far;
    ps_columns_copy(&far, &audit->present, family->lanes);
    uint8_t *end = audit->lacking;
    for (uint32_t i = 0; i < at->near; i++) {
        const uint32_t column = audit->near[at->depth][i];
        ps_rows unlit = ps_rows_minus(family->columns[column], at->lit);
        for (uint32_t j = 0; j < overlap; j++) {
            *end++ = (uint8_t)ps_rows_take(&unlit);
        }
        ps_bits_remove(far.words, column);
    }
    audit->steps += at->near * (overlap + 1) + 10;
    for (uint32_t lane = 0; lane < family->lanes; lane++) {
        if (!ps_lane_any(&choices->lanes[lane])) {
            continue;
        }
        /* A near column counts itself, so the others are given one to match. */
        ps_tally tally;
        ps_tally_start(&tally, too_many(audit) + 1);
        ps_tally_add(&tally, &far.lanes[lane]);
        for (const uint8_t *row = audit->lacking; row < end; row += overlap) {
            ps_lane covering = family->in_row[row[0]].lanes[lane];
            for (uint32_t j = 1; j < overlap; j++) {
                covering &= family->in_row[row[j]].lanes[lane];
            }
            ps_tally_add(&tally, &covering);
        }
        choices->lanes[lane] &= tally.reached;
        audit->steps += at->near * (overlap + 3) / 2;
    }
}

/* Narrows `allowed` to the choices worth trying next; false when there are none. While the target
 * has too many unlit rows, some positive must light one of the first few. */
PS_INLINE bool next_choices(const ps_audit *audit, const node *at, const ps_columns *allowed,
                            ps_columns *choices)
{
    const ps_family *family = audit->family;
    const uint32_t forgiven = 2 * audit->promise.errors;
    const ps_rows unlit = ps_rows_minus(at->target, at->lit);
    const bool narrow = ps_rows_count(unlit) > forgiven;
    const bool whole = forgiven == 0 && at->depth + 1 == audit->promise.max_positives;
    ps_lane any = {0};
    for (uint32_t lane = 0; lane < family->lanes; lane++) {
        ps_lane kept = allowed->lanes[lane];
        ps_rows rest = unlit;
        while (whole && ps_rows_any(rest)) {
            kept &= family->in_row[ps_rows_take(&rest)].lanes[lane];
        }
        if (narrow && !whole) {
            ps_lane touching = {0};
            for (uint32_t i = 0; i <= forgiven; i++) {
                touching |= family->in_row[ps_rows_take(&rest)].lanes[lane];
            }
            kept &= touching;
        }
        choices->lanes[lane] = kept;
        any |= kept;
    }
    return ps_lane_any(&any);
}

/* Makes `column` the next positive; false when no violation can follow. */
PS_INLINE bool choose(ps_audit *audit, const node *at, uint32_t column, node *next)
{
    *next = (node){.depth = at->depth + 1,
                   .lit = ps_rows_or(at->lit, audit->family->columns[column]),
                   .target = at->target};
    const uint32_t most_unlit = reach(audit, next->depth);
    audit->steps += 4;
    if (ps_rows_count(ps_rows_minus(at->target, next->lit)) > most_unlit) {
        return false;
    }
    audit->chosen[at->depth] = (uint16_t)column;
    next->near = keep_near(audit, audit->near[at->depth], at->near, next->lit, most_unlit, column,
                           audit->near[next->depth]);
    return next->near >= too_many(audit);
}

PS_HOT static bool add_positives(ps_audit *audit, const node *at, const ps_columns *allowed)
{
    const ps_promise *promise = &audit->promise;
    if (at->depth == promise->max_positives) {
        return light_wrong_rows(audit, audit->near[at->depth], at->near, at->lit,
                                (ps_rows){UINT64_MAX, UINT64_MAX}, promise->errors);
    }
    const uint32_t lanes = audit->family->lanes;
    ps_columns choices;
    if (!next_choices(audit, at, allowed, &choices)) {
        return true;
    }
    if (at->depth + 1 == promise->max_positives && promise->errors == 0 && at->depth > 0) {
        screen_last(audit, at, &choices);
    }
    ps_columns untried;
    ps_columns_copy(&untried, allowed, lanes);
    uint32_t column = 0;
    for (uint32_t word = 0; ps_columns_take(&choices, lanes, &word, &column);) {
        ps_bits_remove(untried.words, column);
        node next;
        if (choose(audit, at, column, &next) && !add_positives(audit, &next, &untried)) {
            return false;
        }
    }
    return audit->steps <= audit->deadline;
}

PS_HOT static bool search_retests(ps_audit *audit)
{
    const ps_family *family = audit->family;
    const uint32_t base = family->first[family->orbits - 1];
    node root = {0};
    for (uint32_t column = 0; column < family->count; column++) {
        audit->near[0][root.near] = (uint16_t)column;
        root.near += family->orbit_of[column] != audit->ignored;
    }
    /* The base column is a positive... */
    ps_columns allowed;
    ps_columns_copy(&allowed, &audit->present, family->lanes);
    ps_bits_remove(allowed.words, base);
    node first;
    if (choose(audit, &root, base, &first) && !add_positives(audit, &first, &allowed)) {
        return false;
    }
    /* ...or older columns cover it. */
    for (uint32_t column = base; column < family->count; column++) {
        ps_bits_remove(allowed.words, column);
    }
    root.target = family->columns[base];
    return add_positives(audit, &root, &allowed);
}

bool ps_audit_retests(ps_audit *audit)
{
    return search_retests(audit);
}
