#include "fuzz.h"
#include "input/sample_list.h"

static void check_samples(const ps_samples *samples)
{
    require(samples->count > 0, "a list has samples");
    for (const ps_sample *one = samples->items; one < samples->items + samples->count; one++) {
        require(one->name[0] != '\0' && ps_plate_has(ps_plate_of(PS_MAX_PLATE_WELLS), one->well),
                "each sample has a name and a well");
        for (const ps_sample *other = samples->items; other < one; other++) {
            require(strcmp(one->name, other->name) != 0, "names differ");
            require(!ps_well_equal(one->well, other->well) || strcmp(one->plate, other->plate) != 0,
                    "places differ");
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const ps_bytes bytes = fuzz_bytes(data, size);
    ps_document document = {0};
    ps_samples samples = {0};
    ps_notes notes = {0};
    poolsift_error error = {0};
    if (accepted(ps_document_parse(&bytes, "fuzz", &document, &error), &error) &&
        accepted(ps_sample_list_parse(&document, "fuzz", (ps_plate_shape){2, 2}, &samples, &notes,
                                      &error),
                 &error)) {
        check_samples(&samples);
    }
    ps_samples_free(&samples);
    ps_notes_free(&notes);
    ps_document_free(&document);
    free(bytes.data);
    return 0;
}
