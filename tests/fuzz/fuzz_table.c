#include "base/text.h"
#include "fuzz.h"

static void check_cell(const char *cell)
{
    const char *trimmed = cell;
    require(ps_trim(&trimmed, strlen(cell)) == strlen(cell), "cells are trimmed");
    while (*cell != '\0') {
        const char *start = cell;
        require(ps_utf8_next(&cell) < 0x80 || cell - start > 1, "cells are UTF-8");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const ps_bytes bytes = fuzz_bytes(data, size);
    ps_document document = {0};
    poolsift_error error = {0};
    if (accepted(ps_document_parse(&bytes, "fuzz", &document, &error), &error)) {
        const ps_table *table = document.sheets;
        for (size_t i = 0; i < table->count; i++) {
            require(i == 0 || table->rows[i].line > table->rows[i - 1].line, "lines ascend");
            for (size_t column = 0; column < table->rows[i].count; column++) {
                check_cell(table->rows[i].cells[column]);
            }
        }
    }
    ps_document_free(&document);
    free(bytes.data);
    return 0;
}
