/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input/results.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *promise)
{
    if (!holds) {
        fprintf(stderr, "broken promise: %s\n", promise);
        abort();
    }
}

/* As ps_bytes_read gives them. */
static inline ps_bytes fuzz_bytes(const uint8_t *data, size_t size)
{
    const ps_bytes bytes = {calloc(size + 1, 1), size};
    require(bytes.data != NULL, "there is memory for the input");
    memcpy(bytes.data, data, size);
    return bytes;
}

/* True on success. Any failure must blame the input, and say what to do. */
static inline bool accepted(poolsift_status status, const poolsift_error *error)
{
    require(status == POOLSIFT_OK || (status == POOLSIFT_BAD_INPUT && error->message[0] != '\0' &&
                                      error->remedy[0] != '\0'),
            "a refusal has a cause and a remedy");
    return status == POOLSIFT_OK;
}

/* Takes over the bytes. */
static inline void fuzz_results(ps_bytes bytes, const ps_settings *settings)
{
    ps_results results = {.path = "fuzz", .bytes = bytes};
    ps_notes notes = {0};
    poolsift_error error = {0};
    if (accepted(ps_results_parse(settings, &results, &notes, &error), &error)) {
        const ps_read *read = NULL;
        require(results.count > 0, "results have a read");
        accepted(ps_results_choose(&results, NULL, &read, &error), &error);
        accepted(ps_results_choose(&results, "450", &read, &error), &error);
    }
    for (size_t i = 0; i < results.count; i++) {
        for (size_t j = 0; j < results.reads[i].count; j++) {
            const ps_entry *entry = &results.reads[i].entries[j];
            require(entry->has_well ? ps_plate_has(ps_plate_of(PS_MAX_PLATE_WELLS), entry->well)
                                    : entry->pool != 0 || entry->sample != NULL,
                    "each value has a key");
            require(entry->text[0] != '\0' || (entry->reading.status != PS_READING_NEGATIVE &&
                                               entry->reading.status != PS_READING_NUMBER),
                    "an empty cell is neither a number nor a negative");
        }
    }
    ps_results_free(&results);
    ps_notes_free(&notes);
}

#endif
