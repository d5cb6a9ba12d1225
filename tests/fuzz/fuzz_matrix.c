#include "fuzz.h"
#include "input/matrix_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const ps_bytes bytes = fuzz_bytes(data, size);
    ps_document document = {0};
    ps_matrix_file matrix = {0};
    ps_notes notes = {0};
    poolsift_error error = {0};
    if (accepted(ps_document_parse(&bytes, "fuzz", &document, &error), &error) &&
        accepted(ps_matrix_file_parse(&document, "fuzz", &matrix, &notes, &error), &error)) {
        require(matrix.design->samples > 0 && matrix.design->pools > 0,
                "a matrix has samples and pools");
        for (uint32_t i = 0; matrix.sample_labels != NULL && i < matrix.design->samples; i++) {
            require(matrix.sample_labels[i][0] != '\0', "each sample has a label");
        }
    }
    ps_matrix_file_free(&matrix);
    ps_notes_free(&notes);
    ps_document_free(&document);
    free(bytes.data);
    return 0;
}
