#include "cli/plan_adopt.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cli/plan_request.h"
#include "design/adopt.h"
#include "input/layout_settings.h"
#include "input/matrix_file.h"

static int compare_names(const void *left, const void *right)
{
    return strcmp(((const ps_sample *)left)->name, ((const ps_sample *)right)->name);
}

/* Labels that are the listed names decide which column is whose. Labels that are only some of them,
 * out of place, could mean either order. */
static poolsift_status match_labels(ps_invocation *invocation, const char *const *labels,
                                    ps_samples *samples)
{
    const uint32_t count = samples->count;
    ps_sample *sorted = ps_allocate(2 * (size_t)count, sizeof *sorted);
    if (sorted == NULL) {
        return PS_NO_MEMORY(invocation->error);
    }
    ps_sample *by_column = sorted + count;
    memcpy(sorted, samples->items, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_names);
    const char *unlisted = NULL;
    const char *moved = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const ps_sample wanted = {.name = labels[i]};
        const ps_sample *found = bsearch(&wanted, sorted, count, sizeof *sorted, compare_names);
        if (found == NULL) {
            unlisted = labels[i];
        } else {
            by_column[i] = *found;
            moved = found->name != samples->items[i].name ? labels[i] : moved;
        }
    }
    if (unlisted == NULL) {
        memcpy(samples->items, by_column, count * sizeof *sorted);
    }
    free(sorted);
    if (unlisted != NULL && moved != NULL) {
        return PS_BAD_INPUT(
            invocation->error, PS_AT(ps_setting_text(&invocation->settings, PS_OPT_MATRIX), 0),
            "label every column with a listed name, or remove the labels",
            "column \"%s\" is a listed sample in another place, but column \"%s\" is "
            "not listed",
            moved, unlisted);
    }
    return unlisted == NULL ? POOLSIFT_OK
                            : ps_notes_add(&invocation->notes, invocation->error, PS_NOTE,
                                           "the matrix's labels are not the listed names, so its "
                                           "columns are taken in the order of the list");
}

static poolsift_status name_columns(ps_invocation *invocation, const ps_matrix_file *matrix,
                                    ps_samples *samples)
{
    const ps_settings *settings = &invocation->settings;
    const uint32_t columns = matrix->design->samples;
    const uint32_t stated =
        samples->count > 0 ? samples->count : ps_setting_count(settings, PS_OPT_SAMPLE_COUNT);
    if (stated != 0 && stated != columns) {
        return PS_BAD_INPUT(invocation->error, PS_AT(ps_setting_text(settings, PS_OPT_MATRIX), 0),
                            "give one row for each pool and one column for each sample",
                            "the matrix has %u columns, but there are %u samples", columns, stated);
    }
    const char *const *labels = matrix->sample_labels;
    if (samples->count > 0) {
        return labels != NULL ? match_labels(invocation, labels, samples) : POOLSIFT_OK;
    }
    PS_TRY(ps_samples_numbered(samples, columns, ps_source_plate_from_settings(settings),
                               invocation->error));
    for (uint32_t i = 0; labels != NULL && i < columns; i++) {
        samples->items[i].name = ps_arena_copy(&samples->arena, labels[i], strlen(labels[i]));
        if (samples->items[i].name == NULL) {
            return PS_NO_MEMORY(invocation->error);
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_adopt_matrix(ps_invocation *invocation, ps_samples *samples, poolsift_plan *plan)
{
    ps_matrix_file matrix = {0};
    poolsift_request request;
    poolsift_status status =
        ps_matrix_file_read(ps_setting_text(&invocation->settings, PS_OPT_MATRIX), &matrix,
                            &invocation->notes, invocation->error);
    if (status == POOLSIFT_OK) {
        status = name_columns(invocation, &matrix, samples);
    }
    if (status == POOLSIFT_OK) {
        status = ps_request_from_options(invocation, samples->count, &request);
    }
    if (status == POOLSIFT_OK) {
        status = ps_plan_adopt(matrix.design, &request, plan, invocation->error);
        matrix.design = NULL;
    }
    ps_matrix_file_free(&matrix);
    return status;
}
