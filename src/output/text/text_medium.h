/* Sheets as plain text, ready for lp. */
#ifndef PS_OUTPUT_TEXT_TEXT_MEDIUM_H
#define PS_OUTPUT_TEXT_TEXT_MEDIUM_H

#include <stdio.h>

#include "output/draft.h"

poolsift_status ps_text_write(FILE *stream, const ps_sheet *sheet, poolsift_error *error);

/* The blocks that have files of their own. `printer` is a ps_typewriter. */
void ps_text_map(void *printer, const ps_plate_map *map);
void ps_text_table(void *printer, const ps_sheet_table *table);
void ps_text_checklist(void *printer, const ps_checklist *list);

#endif
