#include "batch/calling/sample_finder.h"

#include <stdlib.h>

#include "base/memory.h"

static poolsift_status index_folded(ps_sample_finder *finder, poolsift_error *error)
{
    const ps_samples *samples = finder->samples;
    finder->by_folded = ps_allocate(samples->count, sizeof *finder->by_folded);
    if (finder->by_folded == NULL) {
        return PS_NO_MEMORY(error);
    }
    finder->folded.any_case = true;
    for (uint32_t sample = 0; sample < samples->count; sample++) {
        uint32_t number = 0;
        PS_TRY(ps_name_index_add(&finder->folded, samples->items[sample].name, 0, &number, error));
        finder->by_folded[number] = number == finder->folded_count ? sample : PS_NO_SAMPLE;
        finder->folded_count = finder->folded.count;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_sample_find(ps_sample_finder *finder, const char *name, uint32_t *sample,
                               poolsift_error *error)
{
    const ps_samples *samples = finder->samples;
    uint32_t number = 0;
    /* A batch's names are distinct, so each is numbered as its sample is. */
    for (uint32_t i = finder->exact.count; i < samples->count; i++) {
        PS_TRY(ps_name_index_add(&finder->exact, samples->items[i].name, 0, &number, error));
    }
    PS_TRY(ps_name_index_add(&finder->exact, name, 0, sample, error));
    if (*sample < samples->count) {
        return POOLSIFT_OK;
    }
    if (finder->by_folded == NULL) {
        PS_TRY(index_folded(finder, error));
    }
    PS_TRY(ps_name_index_add(&finder->folded, name, 0, &number, error));
    *sample = number < finder->folded_count ? finder->by_folded[number] : PS_NO_SAMPLE;
    return POOLSIFT_OK;
}

void ps_sample_finder_free(ps_sample_finder *finder)
{
    ps_name_index_free(&finder->exact);
    ps_name_index_free(&finder->folded);
    free(finder->by_folded);
}
