#include "design/verify/view.h"

enum {
    CACHE_LINE = 64,
    CACHE_WORDS = 1 << 17,
    MEMORY_SLOWDOWN = 8,
    MOST_COLUMNS = 1 << 17,
    MOST_WORDS = 1 << 25
};

static size_t set_words(uint32_t columns)
{
    return (ps_bits_words(PS_MAX(columns, 1)) + PS_TALLY_BLOCK - 1) / PS_TALLY_BLOCK *
           PS_TALLY_BLOCK;
}

bool ps_view_fits(uint32_t columns, uint32_t rows)
{
    return columns <= MOST_COLUMNS && rows <= MOST_WORDS / set_words(columns);
}

void *ps_scratch(ps_arena *arena, size_t count, size_t size)
{
    char *bytes = ps_arena_allocate(arena, count + 2 * (CACHE_LINE / size + 1), size);
    return bytes == NULL ? NULL : bytes + (CACHE_LINE - (uintptr_t)bytes % CACHE_LINE);
}

uint64_t *ps_view_sets(const ps_view *view, ps_arena *arena, size_t count)
{
    return ps_scratch(arena, count * view->shape.words, sizeof(uint64_t));
}

void ps_view_set_counter(const ps_view *view, uint64_t *tally, uint32_t column, uint32_t value)
{
    for (; value != 0; value /= 2, tally += view->shape.words) {
        if (value % 2 != 0) {
            ps_bits_add(tally, column);
        }
    }
}

void ps_view_overlaps(const ps_view *view, uint32_t column, uint32_t *rows, uint64_t *tally,
                      uint64_t *steps)
{
    const uint32_t weight = ps_design_weight(view->design, column);
    memcpy(rows, ps_design_column(view->design, column), weight * sizeof *rows);
    ps_view_add(view, view->zero_tally, rows, weight, tally, steps);
}

poolsift_status ps_view_measure_overlap(ps_view *view, ps_budget *budget)
{
    const size_t transfers = ps_design_transfers(view->design);
    if (transfers * (view->shape.words / PS_TALLY_BLOCK) > ps_budget_left(budget) / 64) {

        return POOLSIFT_OK;
    }
    uint32_t *rows = ps_scratch(&view->arena, view->heaviest + PS_TALLY_GROUP, sizeof *rows);
    uint64_t *tally = ps_view_sets(view, &view->arena, view->shape.bits);
    uint64_t *found = ps_view_sets(view, &view->arena, 1);
    if (rows == NULL || tally == NULL || found == NULL) {
        return PS_NO_MEMORY(budget->error);
    }
    view->overlap = 0;
    for (uint32_t orbit = 0; orbit < view->orbits; orbit++) {
        ps_view_overlaps(view, view->orbit_start[orbit], rows, tally, &budget->spent);
        /* The column itself is always among those found. */
        while (ps_view_select(view, tally, view->overlap + 1, view->everyone, found,
                              &budget->spent) > 1) {
            view->overlap++;
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_view_open(ps_view *view, const poolsift_design *design,
                             const uint32_t *orbit_start, uint32_t orbits, ps_budget *budget)
{
    const uint32_t columns = design->samples;
    *view = (ps_view){
        .design = design,
        .columns = columns,
        .blank_row = design->pools,
        .heaviest = ps_design_largest_weight(design),
        .shape = {.words = set_words(columns), .used_words = ps_bits_words(columns), .bits = 4},
        .kernels = ps_tally_kernels_for(budget->path),
    };
    const bool in_cache = design->pools * view->shape.words <= CACHE_WORDS;
    view->group_steps = view->shape.words / PS_TALLY_BLOCK * (in_cache ? 1 : MEMORY_SLOWDOWN);
    while (view->heaviest >> view->shape.bits != 0) {
        view->shape.bits++;
    }
    uint64_t *rows = ps_view_sets(view, &view->arena, (size_t)design->pools + 1);
    const uint64_t **sets =
        ps_arena_allocate(&view->arena, (size_t)design->pools + 1, sizeof *sets);
    uint64_t *everyone = ps_view_sets(view, &view->arena, 1);
    uint32_t *singles = ps_scratch(&view->arena, (size_t)columns + 1, sizeof *singles);
    view->zero_tally = ps_view_sets(view, &view->arena, view->shape.bits);
    if (rows == NULL || sets == NULL || everyone == NULL || singles == NULL ||
        view->zero_tally == NULL) {
        return PS_NO_MEMORY(budget->error);
    }
    for (uint32_t column = 0; column < columns; column++) {
        ps_bits_add(everyone, column);
        singles[column + 1] = column + 1;
        for (size_t i = design->start[column]; i < design->start[column + 1]; i++) {
            ps_bits_add(rows + design->entries[i] * view->shape.words, column);
        }
    }
    budget->spent += ps_design_transfers(design);
    for (uint32_t row = 0; row <= design->pools; row++) {
        sets[row] = rows + row * view->shape.words;
    }
    view->shape.rows = sets;
    view->everyone = everyone;
    view->orbit_start = orbit_start != NULL ? orbit_start : singles;
    view->orbits = orbit_start != NULL ? orbits : columns;
    view->overlap = view->heaviest;
    return POOLSIFT_OK;
}

void ps_view_close(ps_view *view)
{
    ps_arena_free(&view->arena);
}
