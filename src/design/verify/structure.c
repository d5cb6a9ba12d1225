#include "design/verify/structure.h"

#include <stdlib.h>

#include "base/bits.h"
#include "base/random.h"

static int compare_prints(const void *left, const void *right)
{
    const ps_print *first = left;
    const ps_print *second = right;
    if (first->hash != second->hash) {
        return first->hash < second->hash ? -1 : 1;
    }
    return (first->column > second->column) - (first->column < second->column);
}

ps_print *ps_sorted_prints(const poolsift_design *design, const uint32_t *row_map, ps_arena *arena)
{
    ps_print *prints = ps_arena_allocate(arena, design->samples, sizeof *prints);
    if (prints == NULL) {
        return NULL;
    }
    for (uint32_t column = 0; column < design->samples; column++) {
        prints[column].column = column;
        for (size_t i = design->start[column]; i < design->start[column + 1]; i++) {
            const uint32_t row = design->entries[i];
            prints[column].hash += ps_mix((row_map != NULL ? row_map[row] : row) + UINT64_C(1));
        }
    }
    qsort(prints, design->samples, sizeof *prints, compare_prints);
    return prints;
}

static poolsift_status groups_new(const poolsift_design *design, ps_arena *arena, ps_groups *groups,
                                  poolsift_error *error)
{
    groups->count = 0;
    groups->start = ps_arena_allocate(arena, (size_t)design->samples + 2, sizeof *groups->start);
    groups->columns = ps_arena_allocate(arena, design->samples, sizeof *groups->columns);
    return groups->start == NULL || groups->columns == NULL ? PS_NO_MEMORY(error) : POOLSIFT_OK;
}

/* Leaves a mark of 1 on every row. */
static bool is_permutation(const uint32_t *row_map, uint32_t rows, uint32_t *marks)
{
    for (uint32_t row = 0; row < rows; row++) {
        if (row_map[row] >= rows || marks[row_map[row]]++ != 0) {
            return false;
        }
    }
    return true;
}

static bool maps_onto(const poolsift_design *design, const uint32_t *row_map, uint32_t column,
                      uint32_t image, uint32_t *marks)
{
    const uint32_t mark = image + 2;
    for (size_t i = design->start[image]; i < design->start[image + 1]; i++) {
        marks[design->entries[i]] = mark;
    }
    bool equal = ps_design_weight(design, column) == ps_design_weight(design, image);
    for (size_t i = design->start[column]; equal && i < design->start[column + 1]; i++) {
        equal = marks[row_map[design->entries[i]]] == mark;
    }
    return equal;
}

/* Spends `images`. */
static void list_cycles(uint32_t *images, uint32_t count, ps_groups *orbits)
{
    uint32_t listed = 0;
    for (uint32_t first = 0; first < count; first++) {
        for (uint32_t column = first; images[column] != UINT32_MAX;) {
            orbits->columns[listed++] = column;
            const uint32_t next = images[column];
            images[column] = UINT32_MAX;
            column = next;
        }
        if (listed > orbits->start[orbits->count]) {
            orbits->start[++orbits->count] = listed;
        }
    }
}

poolsift_status ps_find_orbits(const poolsift_design *design, const uint32_t *row_symmetry,
                               ps_arena *arena, ps_groups *orbits, poolsift_error *error)
{
    PS_TRY(groups_new(design, arena, orbits, error));
    uint32_t *marks = ps_arena_allocate(arena, design->pools, sizeof *marks);
    uint32_t *images = ps_arena_allocate(arena, design->samples, sizeof *images);
    const ps_print *plain = ps_sorted_prints(design, NULL, arena);
    const ps_print *mapped = ps_sorted_prints(design, row_symmetry, arena);
    if (marks == NULL || images == NULL || plain == NULL || mapped == NULL) {
        return PS_NO_MEMORY(error);
    }
    bool symmetric = is_permutation(row_symmetry, design->pools, marks);
    for (uint32_t i = 0; symmetric && i < design->samples; i++) {
        images[mapped[i].column] = plain[i].column;
        symmetric = maps_onto(design, row_symmetry, mapped[i].column, plain[i].column, marks);
    }
    if (symmetric) {
        list_cycles(images, design->samples, orbits);
    }
    return POOLSIFT_OK;
}

static uint32_t root_of(uint32_t *parents, uint32_t column)
{
    while (parents[column] != column) {
        parents[column] = parents[parents[column]];
        column = parents[column];
    }
    return column;
}

/* Afterwards each column's parent is an earlier column of its block, or itself for the first. */
static void join_columns(const poolsift_design *design, uint32_t *parents, uint32_t *last_in_row)
{
    for (uint32_t column = 0; column < design->samples; column++) {
        uint32_t root = parents[column] = column;
        for (size_t i = design->start[column]; i < design->start[column + 1]; i++) {
            uint32_t *last = &last_in_row[design->entries[i]];
            const uint32_t other = *last == 0 ? root : root_of(parents, *last - 1);
            parents[PS_MAX(root, other)] = PS_MIN(root, other);
            root = PS_MIN(root, other);
            *last = root + 1;
        }
    }
}

poolsift_status ps_find_blocks(const poolsift_design *design, ps_arena *arena, ps_groups *blocks,
                               poolsift_error *error)
{
    PS_TRY(groups_new(design, arena, blocks, error));
    uint32_t *labels = ps_arena_allocate(arena, design->samples, sizeof *labels);
    uint32_t *last_in_row = ps_arena_allocate(arena, design->pools, sizeof *last_in_row);
    if (labels == NULL || last_in_row == NULL) {
        return PS_NO_MEMORY(error);
    }
    join_columns(design, labels, last_in_row);
    /* Counted two places ahead, so that filling leaves each offset in its final place. */
    for (uint32_t column = 0; column < design->samples; column++) {
        labels[column] = labels[column] == column ? blocks->count++ : labels[labels[column]];
        blocks->start[labels[column] + 2]++;
    }
    for (uint32_t block = 0; block < blocks->count; block++) {
        blocks->start[block + 2] += blocks->start[block + 1];
    }
    for (uint32_t column = 0; column < design->samples; column++) {
        blocks->columns[blocks->start[labels[column] + 1]++] = column;
    }
    return POOLSIFT_OK;
}

/* Gives each row the first class that none of its columns has yet. `taken` is for each column. */
static bool has_classes(const poolsift_design *by_pool, uint32_t classes, uint64_t *taken)
{
    for (uint32_t row = 0; row < by_pool->samples; row++) {
        uint64_t in_use = 0;
        for (size_t i = by_pool->start[row]; i < by_pool->start[row + 1]; i++) {
            in_use |= taken[by_pool->entries[i]];
        }
        const uint32_t chosen = ps_word_lowest(~in_use);
        if (chosen >= classes) {
            return false;
        }
        for (size_t i = by_pool->start[row]; i < by_pool->start[row + 1]; i++) {
            taken[by_pool->entries[i]] |= UINT64_C(1) << chosen;
        }
    }
    return true;
}

static uint32_t most_copies(const ps_print *prints, uint32_t count)
{
    uint32_t most = 1;
    for (uint32_t i = 1; i < count; i++) {
        most += prints[i].hash == prints[i - most].hash;
    }
    return most;
}

poolsift_status ps_grid_ceiling(const poolsift_design *design, uint32_t positives,
                                uint32_t *ceiling, poolsift_error *error)
{
    const uint32_t columns = design->samples;
    const uint32_t weight = ps_design_largest_weight(design);
    uint64_t cells = 1;
    for (uint32_t i = 0; i < weight && cells < columns; i++) {
        cells *= positives;
    }
    *ceiling = columns;
    if (cells >= columns || weight >= 64 ||
        ps_design_transfers(design) != (size_t)weight * columns) {
        return POOLSIFT_OK;
    }
    poolsift_design *by_pool;
    PS_TRY(ps_design_transpose(design, &by_pool, error));
    ps_arena arena = {0};
    uint64_t *taken = ps_arena_allocate(&arena, columns, sizeof *taken);
    const ps_print *prints = ps_sorted_prints(design, NULL, &arena);
    const bool allocated = taken != NULL && prints != NULL;
    if (allocated && has_classes(by_pool, weight, taken)) {
        cells *= most_copies(prints, columns);
        *ceiling = (uint32_t)PS_MIN(cells, columns);
    }
    poolsift_design_free(by_pool);
    ps_arena_free(&arena);
    return allocated ? POOLSIFT_OK : PS_NO_MEMORY(error);
}
