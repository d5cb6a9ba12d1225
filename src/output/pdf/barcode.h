/* Barcodes, encoded by libzint and drawn as rectangles. */
#ifndef PS_OUTPUT_PDF_BARCODE_H
#define PS_OUTPUT_PDF_BARCODE_H

#include "output/pdf/canvas.h"

/* Fills the box, quiet zones included; give a QR or Data Matrix code a square one. Draws nothing
 * and returns false where the bars would be too fine to print. Any other failure goes to the
 * canvas's status. */
bool ps_barcode_draw(ps_canvas *canvas, ps_barcode_kind kind, const char *text, ps_box box);

#endif
