#include <string.h>
#include <strings.h>

#include "input/results/recognisers.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

typedef struct {
    const char *name;
    const ps_row *header;
    const ps_row *end;
    size_t wells;
    size_t values;
    size_t plate;
} group_table;

/* The table of formulas below a group says which column holds the wells' own values. */
static size_t find_values(const group_table *group)
{
    for (const ps_row *row = group->header; row < group->end; row++) {
        if (strcasecmp(ps_cell(row, 2), "!WellValues") == 0) {
            return (size_t)ps_small_number(ps_cell(row, 0)) - 1;
        }
    }
    return ps_heading_find(group->header, "values|value|wellvalues|od*|rfu*|rlu*|abs*|raw*");
}

/* Finds the group that starts at *row or later, and moves *row past it. */
static bool next_group(const ps_table *table, size_t *row, group_table *group)
{
    for (; *row + 1 < table->count; ++*row) {
        const ps_row *line = &table->rows[*row];
        if (strncasecmp(ps_cell(line, 0), "Group:", 6) != 0) {
            continue;
        }
        const char *name = ps_cell(line, 0) + 6;
        while (*row < table->count && ps_first_cell(&table->rows[*row])[0] != '~') {
            ++*row;
        }
        *group = (group_table){.name = *name != '\0' ? name : ps_cell(line, 1),
                               .header = line + 1,
                               .end = table->rows + *row,
                               .wells = ps_heading_find(line + 1, "wells|well"),
                               .plate = ps_heading_find(line + 1, "wellplatename")};
        group->values = find_values(group);
        if (group->wells != PS_NO_COLUMN) {
            return true;
        }
    }
    return false;
}

/* The draft from `first` on for this plate, opened if need be. */
static poolsift_status draft_of(ps_scan *scan, size_t first, const char *name, const char *heading,
                                const char *plate, size_t *index)
{
    for (*index = scan->count; *index > first;) {
        if (strcmp(scan->drafts[--*index].plate, plate) == 0) {
            return POOLSIFT_OK;
        }
    }
    const char *const parts[] = {name, heading};
    PS_TRY(ps_scan_open(scan, parts, PS_COUNT(parts), index));
    scan->drafts[*index].plate = plate;
    scan->drafts[*index].read.is_extra = name != NULL;
    scan->drafts[*index].read.alias = name;
    return POOLSIFT_OK;
}

static poolsift_status add_group(ps_scan *scan, const group_table *group, size_t first,
                                 const char *name)
{
    for (const ps_row *row = group->header + 1; row < group->end && !ps_row_is_blank(row); row++) {
        ps_well well;
        size_t index = 0;
        if (ps_well_parse(ps_cell(row, group->wells), &well)) {
            PS_TRY(draft_of(scan, first, name, ps_cell(group->header, group->values),
                            ps_cell(row, group->plate), &index));
            PS_TRY(ps_scan_add_well(scan, index, row, group->values, well));
        }
    }
    return POOLSIFT_OK;
}

/* The groups of a plate make one read, and each is also offered by itself. Where a group's values
 * cannot be told from its sums, all are left to the general recognisers. */
poolsift_status ps_softmax_groups_read(ps_scan *scan)
{
    const size_t first = scan->count;
    group_table group;
    size_t groups = 0;
    for (size_t row = 0; next_group(scan->table, &row, &group); groups++) {
        if (group.values == PS_NO_COLUMN) {
            return POOLSIFT_OK;
        }
    }
    for (size_t row = 0; next_group(scan->table, &row, &group);) {
        PS_TRY(add_group(scan, &group, first, NULL));
    }
    for (size_t row = 0; groups > 1 && next_group(scan->table, &row, &group);) {
        PS_TRY(add_group(scan, &group, scan->count, group.name));
    }
    return POOLSIFT_OK;
}
