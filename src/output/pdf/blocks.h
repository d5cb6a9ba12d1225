/* The PDF medium's blocks. `printer` is a ps_canvas. */
#ifndef PS_OUTPUT_PDF_BLOCKS_H
#define PS_OUTPUT_PDF_BLOCKS_H

#include "output/draft.h"
#include "output/pdf/canvas.h"

void ps_pdf_chapter(void *printer, const ps_chapter *chapter);
void ps_pdf_keep(void *printer, size_t lines);
void ps_pdf_prose(void *printer, ps_prose kind, const char *text);
void ps_pdf_fact(void *printer, const char *key, const char *value);
void ps_pdf_table(void *printer, const ps_sheet_table *table);
void ps_pdf_map(void *printer, const ps_plate_map *map);
void ps_pdf_checklist(void *printer, const ps_checklist *list);
void ps_pdf_label(void *printer, const ps_label *label);

/* The small picture of a plate beside a tick list, with the wells of the list in black. */
ps_extent ps_thumbnail_extent(ps_plate_shape shape);
void ps_thumbnail_draw(ps_canvas *canvas, ps_plate_shape shape, const ps_tick_group *group);

#endif
