#include "batch/saved_table.h"

#include <stdlib.h>
#include <strings.h>

#include "batch/sealed_ini.h"

enum {
    MOST_BYTES = 1 << 30
};

static bool find_columns(const ps_row *row, const char *const *columns, size_t count, size_t *found)
{
    for (size_t i = 0; i < count; i++) {
        found[i] = 0;
        while (found[i] < row->count && strcasecmp(row->cells[found[i]], columns[i]) != 0) {
            found[i]++;
        }
        if (found[i] == row->count) {
            return false;
        }
    }
    return true;
}

static poolsift_status walk_rows(const ps_table *table, const char *path,
                                 const char *const *columns, size_t count, ps_saved_row_fn take,
                                 void *context, poolsift_error *error)
{
    size_t found[PS_SAVED_MOST_COLUMNS];
    size_t header = 0;
    while (header < table->count && !find_columns(&table->rows[header], columns, count, found)) {
        header++;
    }
    if (header == table->count) {
        return PS_BAD_INPUT(error, PS_AT(path, 1), NULL, "the header lacks some of its columns");
    }
    for (size_t i = header + 1; i < table->count; i++) {
        const char *cells[PS_SAVED_MOST_COLUMNS];
        bool blank = true;
        for (size_t column = 0; column < count; column++) {
            cells[column] = ps_cell(&table->rows[i], found[column]);
            blank &= *cells[column] == '\0';
        }
        if (!blank) {
            PS_TRY(take(context, cells, PS_AT(path, table->rows[i].line), error));
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_saved_table_read(const char *path, const char *const *columns, size_t count,
                                    ps_saved_row_fn take, void *context, poolsift_error *error)
{
    ps_bytes bytes = {0};
    ps_document document = {0};
    poolsift_status status = ps_bytes_read(path, MOST_BYTES, &bytes, error);
    if (status == POOLSIFT_OK) {
        status = ps_document_parse(&bytes, path, &document, error);
        free(bytes.data);
    }
    if (status == POOLSIFT_OK) {
        const ps_table empty = {0};
        status = walk_rows(document.count > 0 ? document.sheets : &empty, path, columns, count,
                           take, context, error);
    }
    if (status == POOLSIFT_BAD_INPUT) {
        ps_error_remedy(error, PS_RESTORE_REMEDY);
    }
    ps_document_free(&document);
    return status;
}
