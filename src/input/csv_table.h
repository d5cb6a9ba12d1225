/* Separated text as a document of one sheet. */
#ifndef PS_INPUT_CSV_TABLE_H
#define PS_INPUT_CSV_TABLE_H

#include "input/table.h"

/* `text` comes from ps_text_decode. The separator is taken from a sep= line, or from the text. */
poolsift_status ps_csv_table_parse(const ps_bytes *text, const char *path, ps_document *document,
                                   poolsift_error *error);

#endif
