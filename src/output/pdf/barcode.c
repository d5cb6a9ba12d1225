#include "output/pdf/barcode.h"

#include <string.h>
#include <zint.h>

static const struct {
    int symbology;
    int quiet_modules;
    double finest_module; /* millimetres; over two dots of a 300 dpi printer */
} KINDS[] = {[PS_BARCODE_CODE128] = {BARCODE_CODE128, 10, 0.19},
             [PS_BARCODE_QR] = {BARCODE_QRCODE, 2, 0.25},
             [PS_BARCODE_DATAMATRIX] = {BARCODE_DATAMATRIX, 1, 0.25}};

/* One path, so that no seam shows between neighbouring rectangles. */
static void fill_bars(cairo_t *cairo, const struct zint_vector *vector, ps_box box)
{
    const double across = box.width / (double)vector->width;
    const double down = box.height / (double)vector->height;
    for (const struct zint_vector_rect *bar = vector->rectangles; bar != NULL; bar = bar->next) {
        cairo_rectangle(cairo, box.x + (double)bar->x * across, box.y + (double)bar->y * down,
                        (double)bar->width * across, (double)bar->height * down);
    }
    cairo_set_source_rgb(cairo, PS_BLACK, PS_BLACK, PS_BLACK);
    cairo_fill(cairo);
}

static bool draw_symbol(const ps_canvas *canvas, ps_barcode_kind kind,
                        const struct zint_symbol *symbol, ps_box box)
{
    const double module = box.width / (symbol->width + 2 * KINDS[kind].quiet_modules);
    if (module < KINDS[kind].finest_module * PS_MILLIMETRE) {
        return false;
    }
    const double side = module * KINDS[kind].quiet_modules;
    const double top = kind == PS_BARCODE_CODE128 ? 0 : side;
    if (canvas->cairo != NULL) {
        fill_bars(canvas->cairo, symbol->vector,
                  (ps_box){box.x + side, box.y + top, box.width - 2 * side, box.height - 2 * top});
    }
    return true;
}

bool ps_barcode_draw(ps_canvas *canvas, ps_barcode_kind kind, const char *text, ps_box box)
{
    struct zint_symbol *symbol = ZBarcode_Create();
    if (symbol == NULL) {
        canvas->status = PS_NO_MEMORY(canvas->error);
        return true;
    }
    symbol->symbology = KINDS[kind].symbology;
    symbol->show_hrt = 0;
    if (kind == PS_BARCODE_DATAMATRIX) {
        symbol->option_3 = DM_SQUARE;
    }
    bool fits = true;
    if (ZBarcode_Encode_and_Buffer_Vector(symbol, (const unsigned char *)text, (int)strlen(text),
                                          0) < ZINT_ERROR) {
        fits = draw_symbol(canvas, kind, symbol, box);
    } else {
        canvas->status = PS_FAIL(canvas->error, POOLSIFT_SYSTEM, NULL,
                                 "cannot make the barcode \"%s\": %s", text, symbol->errtxt);
    }
    ZBarcode_Delete(symbol);
    return fits;
}
