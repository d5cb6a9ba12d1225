/* An xlsx workbook as a document. */
#ifndef PS_INPUT_XLSX_WORKBOOK_H
#define PS_INPUT_XLSX_WORKBOOK_H

#include "input/table.h"

/* Takes the worksheets that are not hidden, in their order. */
poolsift_status ps_workbook_parse(const ps_bytes *bytes, const char *path, ps_document *document,
                                  poolsift_error *error);

#endif
