#include "design/search/draft.h"

#include <string.h>

#include "base/error.h"

/* Merges the cells that a permutation joins, and drops those too large for any column. */
static void coarsen(const ps_partition *fine, const ps_permutation *by, uint32_t most,
                    ps_partition *coarse)
{
    ps_rows cell_of[PS_SEARCH_ROWS] = {{0, 0}};
    for (uint32_t i = 0; i < fine->count; i++) {
        for (ps_rows rest = fine->cells[i]; ps_rows_any(rest);) {
            cell_of[ps_rows_take(&rest)] = fine->cells[i];
        }
    }
    coarse->count = 0;
    ps_rows seen = {0, 0};
    for (uint32_t i = 0; i < fine->count; i++) {
        ps_rows cell = {0, 0};
        bool whole = true;
        for (ps_rows pending = ps_rows_minus(fine->cells[i], seen); ps_rows_any(pending);) {
            const uint32_t row = ps_rows_take(&pending);
            whole = whole && ps_rows_any(cell_of[row]);
            cell = ps_rows_or(cell, ps_rows_only(row));
            pending = ps_rows_or(pending, ps_rows_or(cell_of[row], ps_rows_only(by->to[row])));
            pending = ps_rows_minus(pending, cell);
        }
        seen = ps_rows_or(seen, cell);
        if (whole && ps_rows_any(cell) && ps_rows_count(cell) <= most) {
            coarse->cells[coarse->count++] = cell;
        }
    }
}

static bool can_weigh(const ps_partition *partition, const ps_route *route)
{
    uint64_t sums = 1;
    for (uint32_t i = 0; i < partition->count; i++) {
        sums |= sums << ps_rows_count(partition->cells[i]);
    }
    return (sums >> route->weight & (route->heavier > 0 ? 3 : 1)) != 0;
}

void ps_draft_prepare(ps_draft *draft)
{
    const ps_group *group = &draft->symmetry->group;
    const ps_route *route = draft->route;
    draft->partitions[0].count = route->pools;
    for (uint32_t row = 0; row < route->pools; row++) {
        draft->partitions[0].cells[row] = ps_rows_only(row);
    }
    draft->partition_count = 1;
    const uint32_t draws = PS_MIN(2 * (group->order - 1), 2 * PS_PARTITIONS);
    for (uint32_t draw = 0; draw < draws && draft->partition_count < PS_PARTITIONS; draw++) {
        const uint32_t element = 1 + ps_random_below(draft->random, group->order - 1);
        const ps_permutation by =
            ps_permutation_power(&group->elements[element], group->degree, draft->random);
        const uint32_t from =
            draw % 2 == 0 ? 0 : ps_random_below(draft->random, draft->partition_count);
        ps_partition *next = &draft->partitions[draft->partition_count];
        coarsen(&draft->partitions[from], &by, route->weight + (route->heavier > 0), next);
        draft->partition_count += can_weigh(next, route);
        *draft->steps += 40 * route->pools;
    }
}

/* A column that would share too many rows with the draft if it gained the cell, or UINT32_MAX. */
PS_INLINE uint32_t find_clash(ps_draft *draft, ps_rows cell)
{
    const ps_family *family = draft->family;
    const uint32_t overlap = draft->route->overlap;
    const uint32_t size = ps_rows_count(cell);
    *draft->steps += 4 + family->lanes * size * size;
    for (uint32_t lane = 0; lane < family->lanes; lane++) {
        ps_lane clashing = {0};
        ps_rows rest = cell;
        if (size == 1) {
            clashing = draft->sharing[overlap].lanes[lane] &
                       family->in_row[ps_rows_take(&rest)].lanes[lane];
        } else {
            ps_lane gained[PS_SEARCH_WEIGHT + 2]; /* more than so many rows of the cell */
            for (uint32_t i = 0; i < size; i++) {
                const ps_lane in_row = family->in_row[ps_rows_take(&rest)].lanes[lane];
                gained[i] = (ps_lane){0};
                for (uint32_t j = i; j > 0; j--) {
                    gained[j] |= gained[j - 1] & in_row;
                }
                gained[0] |= in_row;
            }
            for (uint32_t j = 0; j < size && j <= overlap; j++) {
                clashing |= gained[j] & draft->sharing[overlap - j].lanes[lane];
            }
        }
        clashing &= draft->sharing[0].lanes[lane];
        for (uint32_t word = 0; ps_lane_any(&clashing); word++) {
            if (clashing[word] != 0) {
                return lane * PS_LANE_BITS + word * 64 + ps_word_lowest(clashing[word]);
            }
        }
    }
    return UINT32_MAX;
}

/* Whether the draft, with the cell, would share too many rows with one of its own images. */
PS_INLINE bool clashes_with_itself(ps_draft *draft, ps_rows cell)
{
    const ps_rows column = ps_rows_or(draft->images[0], cell);
    const uint32_t weight = ps_rows_count(column);
    const uint32_t overlap = draft->route->overlap;
    if (weight <= overlap + 1) {
        return false;
    }
    const uint8_t *images[PS_SEARCH_WEIGHT + 1];
    uint32_t size = 0;
    while (ps_rows_any(cell)) {
        images[size++] = draft->symmetry->image[ps_rows_take(&cell)];
    }
    uint32_t e = 1;
    for (; e < draft->symmetry->group.order; e++) {
        ps_rows image = draft->images[e];
        for (uint32_t i = 0; i < size; i++) {
            image = ps_rows_or(image, ps_rows_only(images[i][e]));
        }
        const uint32_t shared = ps_rows_count(ps_rows_and(image, column));
        if (shared > overlap && shared < weight) {
            break;
        }
    }
    *draft->steps += 8 + e * (size + 1);
    return e < draft->symmetry->group.order;
}

PS_INLINE bool breaks_gap(const ps_draft *draft, ps_rows cell)
{
    ps_rows barred = draft->barred;
    for (ps_rows rest = cell; ps_rows_any(rest);) {
        barred = ps_rows_or(barred, draft->symmetry->apart[ps_rows_take(&rest)]);
    }
    return ps_rows_any(ps_rows_and(barred, cell));
}

PS_INLINE void gain(ps_draft *draft, ps_rows cell)
{
    const ps_family *family = draft->family;
    const uint32_t order = draft->symmetry->group.order;
    const uint32_t overlap = draft->route->overlap;
    draft->barred = ps_rows_or(draft->barred, cell);
    while (ps_rows_any(cell)) {
        const uint32_t row = ps_rows_take(&cell);
        draft->barred = ps_rows_or(draft->barred, draft->symmetry->apart[row]);
        for (uint32_t e = 0; e < order; e++) {
            draft->images[e] =
                ps_rows_or(draft->images[e], ps_rows_only(draft->symmetry->image[row][e]));
        }
        for (uint32_t lane = 0; lane < family->lanes; lane++) {
            for (uint32_t j = overlap; j > 0; j--) {
                draft->sharing[j].lanes[lane] |=
                    draft->sharing[j - 1].lanes[lane] & family->in_row[row].lanes[lane];
            }
        }
        *draft->steps += 10 + order + family->lanes * overlap;
    }
}

/* How much the cell would add to the draft's overlaps, the large ones counting most. */
PS_INLINE uint32_t crowding(ps_draft *draft, ps_rows cell)
{
    const ps_family *family = draft->family;
    const uint32_t top = PS_MIN(draft->route->overlap - 1, ps_rows_count(draft->images[0]));
    const uint64_t *in_row = family->in_row[ps_rows_take(&cell)].words;
    const uint32_t words = (uint32_t)ps_bits_words(family->count);
    uint32_t sum = 0;
    for (uint32_t j = 0; j <= top; j++) {
        uint32_t count = 0;
        for (uint32_t word = 0; word < words; word++) {
            count += ps_word_count(draft->sharing[j].words[word] & in_row[word]);
        }
        sum += count << (2 * j);
    }
    *draft->steps += 4 + (top + 1) * (words + 2) / 2;
    return sum;
}

PS_INLINE void displace(ps_draft *draft, uint32_t orbit)
{
    draft->displaced = orbit;
    ps_family_all_but(draft->family, orbit, &draft->sharing[0]);
}

/* Gains the least crowded of a few cells that fit. `open` lists the cells not yet ruled out, and
 * loses those that are. */
PS_INLINE bool gain_a_cell(ps_draft *draft, ps_partition *open, uint32_t room)
{
    uint32_t fitting = 0;
    uint32_t best = 0;
    uint32_t least = UINT32_MAX;
    const uint32_t choices = ps_rows_any(draft->images[0]) ? draft->route->choices : 1;
    while (fitting < open->count && fitting < choices) {
        const uint32_t pick = fitting + ps_random_below(draft->random, open->count - fitting);
        const ps_rows cell = open->cells[pick];
        *draft->steps += 12;
        if (ps_rows_count(cell) > room || breaks_gap(draft, cell) ||
            find_clash(draft, cell) != UINT32_MAX) {
            open->cells[pick] = open->cells[--open->count];
            continue;
        }
        const uint32_t crowd = choices > 1 ? crowding(draft, cell) : 0;
        if (crowd < least && clashes_with_itself(draft, cell)) {
            open->cells[pick] = open->cells[--open->count];
            continue;
        }
        open->cells[pick] = open->cells[fitting];
        open->cells[fitting] = cell;
        best = crowd < least ? fitting : best;
        least = PS_MIN(least, crowd);
        fitting++;
    }
    if (fitting > 0) {
        gain(draft, open->cells[best]);
    }
    return fitting > 0;
}

/* At a dead end, gains a cell that clashes with one orbit only, which is then displaced. */
PS_INLINE bool gain_by_force(ps_draft *draft, const ps_partition *partition, uint32_t room)
{
    const uint32_t offset = ps_random_below(draft->random, partition->count);
    for (uint32_t i = 0; i < partition->count; i++) {
        const ps_rows cell = partition->cells[(i + offset) % partition->count];
        const uint32_t clash = ps_rows_count(cell) > room || breaks_gap(draft, cell)
                                   ? UINT32_MAX
                                   : find_clash(draft, cell);
        *draft->steps += 12;
        if (clash == UINT32_MAX) {
            continue;
        }
        displace(draft, draft->family->orbit_of[clash]);
        if (find_clash(draft, cell) == UINT32_MAX && !clashes_with_itself(draft, cell)) {
            gain(draft, cell);
            return true;
        }
        displace(draft, PS_NO_ORBIT);
        *draft->steps += 10 * draft->family->lanes;
    }
    return false;
}

PS_HOT static bool draft_column(ps_draft *draft)
{
    const ps_family *family = draft->family;
    const ps_route *route = draft->route;
    const uint32_t order = draft->symmetry->group.order;
    memset(draft->images, 0, order * sizeof *draft->images);
    for (uint32_t j = 1; j <= route->overlap; j++) {
        memset(&draft->sharing[j], 0, family->lanes * sizeof(ps_lane));
    }
    draft->barred = (ps_rows){0, 0};
    displace(draft, PS_NO_ORBIT);
    *draft->steps += 60 + route->pools;

    const uint32_t weight = route->weight + (ps_random_below(draft->random, 4) < route->heavier);
    const ps_partition *partition = draft->partitions;
    /* Under a large group few columns can have a full orbit. */
    if (ps_random_below(draft->random, 8) < (order >= 4 * route->pools ? 5U : 2U)) {
        partition += ps_random_below(draft->random, draft->partition_count);
    }
    ps_partition open;
    open.count = partition->count;
    memcpy(open.cells, partition->cells, open.count * sizeof *open.cells);
    while (ps_rows_count(draft->images[0]) < weight) {
        const uint32_t room = weight - ps_rows_count(draft->images[0]);
        if (gain_a_cell(draft, &open, room)) {
            continue;
        }
        if (draft->displaced != PS_NO_ORBIT || !gain_by_force(draft, partition, room)) {
            return false;
        }
        open.count = partition->count;
        memcpy(open.cells, partition->cells, open.count * sizeof *open.cells);
    }
    return true;
}

bool ps_draft_column(ps_draft *draft)
{
    return draft_column(draft);
}
