#include "design/search/family.h"

#include <string.h>

static void set_count(ps_family *family, uint32_t count)
{
    family->count = count;
    family->first[family->orbits] = (uint16_t)count;
    family->lanes = (count + PS_LANE_BITS - 1) / PS_LANE_BITS;
}

void ps_family_clear(ps_family *family)
{
    memset(family->in_row, 0, PS_SEARCH_ROWS * sizeof *family->in_row);
    memset(&family->in_row[PS_SEARCH_ROWS], 0xff, sizeof *family->in_row);
    family->orbits = 0;
    set_count(family, 0);
}

/* Enters the columns from `start` on in the row index, or takes them out of it. */
PS_HOT static void toggle_rows(ps_family *family, uint32_t start)
{
    for (uint32_t column = start; column < family->count; column++) {
        for (ps_rows rest = family->columns[column]; ps_rows_any(rest);) {
            family->in_row[ps_rows_take(&rest)].words[column / 64] ^= UINT64_C(1) << (column % 64);
        }
    }
}

/* Copies the first of each run of equal images. */
static void copy_distinct(const ps_rows *images, uint32_t order, ps_rows *distinct)
{
    uint16_t table[2 * PS_GROUP_ORDER];
    const uint32_t slots = 2 * order;
    memset(table, 0, slots * sizeof *table);
    uint16_t count = 0;
    for (uint32_t e = 0; e < order; e++) {
        uint32_t slot = (uint32_t)ps_mix(images[e].low + 3 * images[e].high) % slots;
        while (table[slot] != 0 && !ps_rows_equal(distinct[table[slot] - 1], images[e])) {
            slot = (slot + 1) % slots;
        }
        if (table[slot] == 0) {
            distinct[count++] = images[e];
            table[slot] = count;
        }
    }
}

bool ps_family_add_images(ps_family *family, const ps_rows *images, uint32_t order)
{
    uint32_t stabiliser = 1;
    for (uint32_t e = 1; e < order; e++) {
        stabiliser += ps_rows_equal(images[e], images[0]);
    }
    const uint32_t start = family->count;
    const uint32_t end = start + order / stabiliser;
    if (end > PS_SEARCH_COLUMNS) {
        return false;
    }
    if (stabiliser == 1) {
        memcpy(family->columns + start, images, order * sizeof *images);
    } else {
        copy_distinct(images, order, family->columns + start);
    }
    for (uint32_t column = start; column < end; column++) {
        family->orbit_of[column] = (uint16_t)family->orbits;
    }
    family->orbits++;
    set_count(family, end);
    toggle_rows(family, start);
    return true;
}

bool ps_family_add_orbit(ps_family *family, const ps_symmetry *symmetry, ps_rows base)
{
    ps_rows images[PS_GROUP_ORDER];
    const uint32_t order = symmetry->group.order;
    memset(images, 0, order * sizeof *images);
    while (ps_rows_any(base)) {
        const uint8_t *image = symmetry->image[ps_rows_take(&base)];
        for (uint32_t e = 0; e < order; e++) {
            images[e] = ps_rows_or(images[e], ps_rows_only(image[e]));
        }
    }
    return ps_family_add_images(family, images, order);
}

void ps_family_remove(ps_family *family, uint32_t orbit)
{
    const uint32_t start = family->first[orbit];
    const uint32_t size = ps_orbit_size(family, orbit);
    toggle_rows(family, start);
    for (uint32_t column = start; column + size < family->count; column++) {
        family->columns[column] = family->columns[column + size];
        family->orbit_of[column] = (uint16_t)(family->orbit_of[column + size] - 1);
    }
    family->orbits--;
    for (uint32_t later = orbit; later < family->orbits; later++) {
        family->first[later] = (uint16_t)(family->first[later + 1] - size);
    }
    set_count(family, family->count - size);
    toggle_rows(family, start);
}

/* The bits of one word that stand for columns below `end`. */
static uint64_t word_below(uint32_t word, uint32_t end)
{
    if (end <= word * 64) {
        return 0;
    }
    return end >= word * 64 + 64 ? UINT64_MAX : (UINT64_C(1) << (end % 64)) - 1;
}

void ps_family_all_but(const ps_family *family, uint32_t orbit, ps_columns *set)
{
    const uint32_t start = orbit == PS_NO_ORBIT ? 0 : family->first[orbit];
    const uint32_t end = orbit == PS_NO_ORBIT ? 0 : family->first[orbit + 1];
    for (uint32_t lane = 0; lane < family->lanes; lane++) {
        set->lanes[lane] = ~(ps_lane){0};
    }
    for (uint32_t word = family->count / 64; word < family->lanes * PS_LANE_WORDS; word++) {
        set->words[word] = word_below(word, family->count);
    }
    for (uint32_t word = start / 64; word * 64 < end; word++) {
        set->words[word] &= word_below(word, start) | ~word_below(word, end);
    }
}
