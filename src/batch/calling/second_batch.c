#include "batch/calling/second_batch.h"

#include <string.h>

#include "batch/listing.h"
#include "batch/run.h"
#include "input/headings.h"

enum {
    SAMPLE_COLUMN,
    RESULT_COLUMN,
    BASIS_COLUMN
};

/* A lab's own table may have these headings too, so some basis must be in the report's words. */
bool ps_file_is_report(const ps_results *file)
{
    const ps_table *table = file->document.sheets;
    if (file->document.count != 1 || table->count == 0 ||
        !ps_text_is(ps_cell(table->rows, SAMPLE_COLUMN), "sample") ||
        !ps_text_is(ps_cell(table->rows, RESULT_COLUMN), "result") ||
        !ps_text_is(ps_cell(table->rows, BASIS_COLUMN), "basis")) {
        return false;
    }
    for (size_t i = 1; i < table->count; i++) {
        if (ps_text_is(ps_cell(&table->rows[i], BASIS_COLUMN),
                       "pool*|retest*|noretest*|onlycandidate*")) {
            return true;
        }
    }
    return false;
}

poolsift_status ps_carry_doubts(const ps_results *file, ps_notes *notes, poolsift_error *error)
{
    if (!ps_file_is_report(file)) {
        return POOLSIFT_OK;
    }
    const ps_table *table = file->document.sheets;
    ps_listing samples = {0};
    for (const ps_row *row = table->rows; row < table->rows + table->count; row++) {
        if (strstr(ps_cell(row, BASIS_COLUMN), PS_SEE_THE_WARNING) != NULL) {
            ps_listing_add(&samples, "%s", ps_cell(row, SAMPLE_COLUMN));
        }
    }
    if (samples.count > 0) {
        return ps_notes_add(notes, error, PS_WARNING,
                            "in doubt in the second batch's report, %s: %s. Settle that batch's "
                            "warnings, report it again, and use its new report",
                            file->path, ps_listing_format(&samples).text);
    }
    return ps_notes_add(notes, error, PS_NOTE,
                        "%s is a second batch's report. Its controls were judged there, and any "
                        "warning that it gave holds for this report too",
                        file->path);
}
