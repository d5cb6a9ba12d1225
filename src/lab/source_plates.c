#include "lab/source_plates.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef struct {
    const ps_sample *samples;
    const uint32_t *plate_of;
} sort_context;

static int compare(uint32_t left, uint32_t right)
{
    return (left > right) - (left < right);
}

static int by_plate_name(const void *left_item, const void *right_item, void *context)
{
    const ps_sample *samples = ((const sort_context *)context)->samples;
    const uint32_t left = *(const uint32_t *)left_item;
    const uint32_t right = *(const uint32_t *)right_item;
    const int order = strcmp(samples[left].plate, samples[right].plate);
    return order != 0 ? order : compare(left, right);
}

static int by_position(const void *left_item, const void *right_item, void *context)
{
    const sort_context *lists = context;
    const uint32_t left = *(const uint32_t *)left_item;
    const uint32_t right = *(const uint32_t *)right_item;
    const ps_well left_well = lists->samples[left].well;
    const ps_well right_well = lists->samples[right].well;
    int order = compare(lists->plate_of[left], lists->plate_of[right]);
    order = order != 0 ? order : compare(left_well.column, right_well.column);
    order = order != 0 ? order : compare(left_well.row, right_well.row);
    return order != 0 ? order : compare(left, right);
}

static bool same_plate(const ps_samples *samples, uint32_t left, uint32_t right)
{
    return strcmp(samples->items[left].plate, samples->items[right].plate) == 0;
}

/* Points plate_of, for each sample, at an earlier sample of the same plate, or else at itself.
 * Lists mostly go plate by plate, so only the samples where the plate changes are sorted. */
static void link_to_earlier(const ps_samples *samples, ps_source_plates *plates)
{
    uint32_t *changes = plates->order;
    uint32_t change_count = 0;
    for (uint32_t i = 0; i < samples->count; i++) {
        if (i > 0 && same_plate(samples, i - 1, i)) {
            plates->plate_of[i] = i - 1;
        } else {
            changes[change_count++] = i;
        }
    }
    qsort_r(changes, change_count, sizeof *changes, by_plate_name,
            &(sort_context){samples->items, NULL});
    for (uint32_t i = 0; i < change_count; i++) {
        const bool seen = i > 0 && same_plate(samples, changes[i - 1], changes[i]);
        plates->plate_of[changes[i]] = changes[seen ? i - 1 : i];
    }
}

poolsift_status ps_source_plates_find(const ps_samples *samples, ps_source_plates *plates,
                                      poolsift_error *error)
{
    plates->plate_of = ps_allocate(samples->count, sizeof *plates->plate_of);
    plates->order = ps_allocate(samples->count, sizeof *plates->order);
    if (plates->plate_of == NULL || plates->order == NULL) {
        return PS_NO_MEMORY(error);
    }
    link_to_earlier(samples, plates);
    for (uint32_t i = 0; i < samples->count; i++) {
        const uint32_t earlier = plates->plate_of[i];
        plates->plate_of[i] = earlier == i ? plates->count++ : plates->plate_of[earlier];
        plates->order[i] = i;
    }
    qsort_r(plates->order, samples->count, sizeof *plates->order, by_position,
            &(sort_context){samples->items, plates->plate_of});

    plates->start = ps_allocate((size_t)plates->count + 1, sizeof *plates->start);
    if (plates->start == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (uint32_t i = 0; i < samples->count; i++) {
        plates->start[plates->plate_of[plates->order[i]] + 1] = i + 1;
    }
    return POOLSIFT_OK;
}

void ps_source_plates_free(ps_source_plates *plates)
{
    free(plates->plate_of);
    free(plates->order);
    free(plates->start);
    *plates = (ps_source_plates){0};
}
