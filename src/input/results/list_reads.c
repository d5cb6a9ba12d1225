#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "input/name_index.h"
#include "input/results/list.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

enum {
    MOST_PLATE_NUMBER = 9999
};

/* Rows are grouped by these, each within the one before. */
enum {
    BY_PLATE,
    BY_REPEAT,
    BY_DYE,
    BY_TARGET,
    LEVELS
};

typedef struct {
    size_t draft; /* its place + 1; 0 for none yet */
    size_t parts; /* the groups within it */
} group;

typedef struct {
    ps_scan *scan;
    const ps_list *list;
    ps_value_column value;
    bool is_cq;
    bool wells_distinct; /* so all the targets together make a read too */
    size_t columns[LEVELS];
    ps_name_index index;
    group *groups;
    size_t capacity;
} splitter;

static const char *heading_of(const splitter *split, char *buffer, size_t size)
{
    const ps_list *list = split->list;
    const size_t column = split->value.column;
    const ps_row *second = &split->scan->table->rows[list->start];
    const char *heading = ps_cell(list->header, column);
    if (*heading == '\0') {
        snprintf(buffer, size, "column %zu", column + 1);
    } else if (ps_text_is(ps_first_cell(second), "wavelength*")) {
        snprintf(buffer, size, "%.200s %.20s", heading, ps_cell(second, column));
    } else {
        return heading;
    }
    return buffer;
}

static poolsift_status open_group(const splitter *split, const char *const names[LEVELS],
                                  size_t levels, bool is_extra, size_t *index)
{
    ps_scan *scan = split->scan;
    const ps_list *list = split->list;
    const char *target = levels > BY_TARGET ? names[BY_TARGET] : "";
    char dye[256];
    snprintf(dye, sizeof dye, *target != '\0' && *names[BY_DYE] != '\0' ? "(%.200s)" : "%.200s",
             names[BY_DYE]);
    char buffer[256];
    const char *heading = heading_of(split, buffer, sizeof buffer);
    const bool named = *target != '\0' || *dye != '\0';
    const char *const parts[] = {scan->context.step,
                                 target,
                                 dye,
                                 named && list->value_count == 1 ? NULL : heading,
                                 scan->context.wavelength,
                                 ps_small_number(names[BY_REPEAT]) > 1 ? "repeat" : NULL,
                                 ps_small_number(names[BY_REPEAT]) > 1 ? names[BY_REPEAT] : NULL};
    PS_TRY(ps_scan_open(scan, parts, PS_COUNT(parts), index));
    ps_draft *draft = &scan->drafts[*index];
    draft->title = list->title;
    draft->typed = list->instrument == NULL;
    draft->certain = true;
    draft->read.is_cq = split->is_cq;
    draft->read.is_extra = is_extra || split->value.is_extra;
    draft->read.keys_guessed = list->keys_guessed;
    draft->read.alias = *target != '\0' ? target : scan->context.step;
    if (*names[BY_PLATE] != '\0') {
        draft->plate = ps_arena_format(
            scan->arena, ps_text_is(names[BY_PLATE], "plate*") ? "%.200s" : "plate %.200s",
            names[BY_PLATE]);
        draft->read.plate = draft->plate;
        return draft->plate != NULL ? POOLSIFT_OK : PS_NO_MEMORY(scan->error);
    }
    return POOLSIFT_OK;
}

static poolsift_status find_group(splitter *split, const char *const names[LEVELS], size_t levels,
                                  group **found)
{
    uint32_t tag = 0;
    for (size_t level = 0; level < levels; level++) {
        const uint32_t known = split->index.count;
        uint32_t number = 0;
        PS_TRY(ps_name_index_add(&split->index, names[level], tag, &number, split->scan->error));
        group *groups = ps_grow(split->groups, &split->capacity, number + 1, sizeof *groups);
        if (groups == NULL) {
            return PS_NO_MEMORY(split->scan->error);
        }
        split->groups = groups;
        if (number == known) {
            groups[number] = (group){0};
            if (tag > 0) {
                groups[tag - 1].parts++;
            }
        }
        *found = &groups[number];
        tag = number + 1;
    }
    return POOLSIFT_OK;
}

/* For a row with no dye or target: QuantStudio lists the wells that were not set up too. */
static bool is_unused(const splitter *split, const ps_row *row)
{
    const ps_list *list = split->list;
    const ps_value value = ps_value_parse(ps_cell(row, split->value.column), false);
    return (list->target != PS_NO_COLUMN || list->dye != PS_NO_COLUMN) &&
           (value.status == PS_READING_MISSING ||
            (ps_has_quirk(list->instrument, PS_QUIRK_ONLY_CQ) && !value.has_number));
}

static bool wells_are_distinct(const ps_scan *scan, const ps_list *list)
{
    bool seen[PS_MAX_PLATE_ROWS][PS_MAX_PLATE_COLUMNS] = {{false}};
    for (size_t i = list->start; i < list->end; i++) {
        ps_entry keys;
        size_t bad = 0;
        if (!ps_list_row_keys(list, &scan->table->rows[i], &keys, &bad)) {
            continue;
        }
        if (!keys.has_well || seen[keys.well.row][keys.well.column]) {
            return false;
        }
        seen[keys.well.row][keys.well.column] = true;
    }
    return true;
}

/* With fewer than all the levels, only groups that join several others are drafted. */
static poolsift_status draft_groups(splitter *split, size_t levels, bool is_extra)
{
    const ps_list *list = split->list;
    const ps_list_column source = {split->scan, list, split->value.column, split->is_cq,
                                   split->columns[BY_PLATE] == PS_NO_COLUMN};
    const char *names[LEVELS] = {""};
    for (size_t i = list->start; i < list->end; i++) {
        const ps_row *row = &split->scan->table->rows[i];
        ps_entry entry = {0};
        size_t bad = 0;
        if (!ps_list_row_keys(list, row, &entry, &bad)) {
            continue;
        }
        /* A plate is often named on its first rows only. */
        for (size_t level = 0; level < LEVELS; level++) {
            const char *name = ps_cell(row, split->columns[level]);
            names[level] = level == BY_PLATE && *name == '\0' ? names[level] : name;
        }
        const bool unused =
            *names[BY_DYE] == '\0' && *names[BY_TARGET] == '\0' && is_unused(split, row);
        group *own = NULL;
        if (!unused) {
            PS_TRY(find_group(split, names, levels, &own));
        }
        if (own == NULL || (levels < LEVELS && (own->parts < 2 || (*names[BY_DYE] == '\0' &&
                                                                   !split->wells_distinct)))) {
            continue;
        }
        if (own->draft == 0) {
            PS_TRY(open_group(split, names, levels, is_extra, &own->draft));
            own->draft++;
        }
        PS_TRY(ps_list_add_row(&source, own->draft - 1, row, entry));
    }
    return POOLSIFT_OK;
}

static poolsift_status split_list(ps_scan *scan, const ps_list *list, ps_value_column value,
                                  size_t plate, bool is_extra)
{
    const char *heading = ps_cell(list->header, value.column);
    const bool typed = list->instrument == NULL;
    splitter split = {
        .scan = scan,
        .list = list,
        .value = value,
        .wells_distinct = wells_are_distinct(scan, list),
        .index.any_case = typed,
        .is_cq = ps_text_mentions_cq(heading) ||
                 (ps_has_quirk(list->instrument, PS_QUIRK_ONLY_CQ) && scan->value_column == NULL),
        .columns = {plate, typed ? PS_NO_COLUMN : list->repeat,
                    typed && ps_text_is(ps_cell(list->header, list->dye), "label") ? PS_NO_COLUMN
                                                                                   : list->dye,
                    list->target}};
    for (size_t level = 0; level < LEVELS; level++) {
        const size_t column = split.columns[level];
        split.columns[level] =
            column == value.column || column == list->well ? PS_NO_COLUMN : column;
    }
    poolsift_status status = draft_groups(&split, LEVELS, is_extra);
    if (status == POOLSIFT_OK) {
        status = draft_groups(&split, BY_TARGET, true);
    }
    ps_name_index_free(&split.index);
    free(split.groups);
    return status;
}

poolsift_status ps_list_draft(ps_scan *scan, const ps_list *list, ps_value_column value)
{
    const bool by_well_alone =
        list->well != PS_NO_COLUMN && list->pool == PS_NO_COLUMN && list->batch == PS_NO_COLUMN &&
        ps_heading_find(list->header, PS_RETEST_WELL_HEADINGS) == PS_NO_COLUMN;
    if (list->instrument == NULL && !by_well_alone) {
        return split_list(scan, list, value, PS_NO_COLUMN, false);
    }
    /* Plates that people numbered are the batch's own, and so make one read. */
    bool numbered = list->instrument == NULL;
    unsigned highest = 0;
    for (size_t i = list->start; i < list->end; i++) {
        const char *plate = ps_cell(&scan->table->rows[i], list->plate);
        const unsigned number = ps_small_number(plate);
        numbered &= *plate == '\0' || (number > 0 && number <= MOST_PLATE_NUMBER);
        highest = PS_MAX(highest, number);
    }
    if (numbered) {
        PS_TRY(split_list(scan, list, value, PS_NO_COLUMN, false));
    }
    return !numbered || highest > 1 ? split_list(scan, list, value, list->plate, numbered)
                                    : POOLSIFT_OK;
}
