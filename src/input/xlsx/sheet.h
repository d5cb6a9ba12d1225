/* One worksheet as a table. */
#ifndef PS_INPUT_XLSX_SHEET_H
#define PS_INPUT_XLSX_SHEET_H

#include "input/xlsx/cell_text.h"

/* What the sheets of a workbook share. */
typedef struct {
    ps_archive archive;
    const char **strings;
    size_t string_count;
    ps_number_format *styles;
    size_t style_count;
    bool from_1904;
    size_t rows; /* so far, against the limits */
    size_t cells;
} ps_workbook;

poolsift_status ps_sheet_parse(ps_workbook *book, const char *part, ps_table *table);

#endif
