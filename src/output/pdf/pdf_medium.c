#include "output/pdf/pdf_medium.h"

#include <cairo-pdf.h>

#include "base/text.h"
#include "output/pdf/blocks.h"
#include "output/pdf/foreign_leaks.h"

enum {
    MOST_NAMED_SAMPLES = 10
};

#define FONT_REMEDY                                                                                \
    "install a font that has it (on Debian or Ubuntu, fonts-noto-core, fonts-noto-cjk or "         \
    "fonts-symbola) and print again"

static poolsift_status lay_pages(ps_canvas *canvas, const ps_sheet *sheet)
{
    static const ps_medium medium = {ps_pdf_chapter, ps_pdf_keep, ps_pdf_prose,     ps_pdf_fact,
                                     ps_pdf_table,   ps_pdf_map,  ps_pdf_checklist, ps_pdf_label};
    ps_draft draft = {.medium = &medium};
    const poolsift_status status = ps_draft_compose(&draft, sheet, canvas, canvas->error);
    ps_draft_free(&draft);
    return status != POOLSIFT_OK ? status : canvas->status;
}

/* The stream is checked by whoever closes it. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned length)
{
    fwrite(bytes, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

static void describe(cairo_surface_t *surface, const ps_sheet *sheet)
{
    char title[96];
    snprintf(title, sizeof title, "%s, batch %s", sheet->title, sheet->batch_id);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "poolsift");
    /* Left alone, cairo would put in the time of day. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
}

static poolsift_status draw_pages(FILE *stream, ps_canvas *canvas, const ps_sheet *sheet)
{
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        write_bytes, stream, canvas->stationery->width, canvas->stationery->height);
    describe(surface, sheet);
    canvas->cairo = cairo_create(surface);
    poolsift_status status = lay_pages(canvas, sheet);
    cairo_status_t drawn = cairo_status(canvas->cairo);
    cairo_destroy(canvas->cairo);
    ps_finish_surface(surface);
    drawn = drawn != CAIRO_STATUS_SUCCESS ? drawn : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    for (size_t i = 0; i < PS_PLATE_SIZES; i++) {
        cairo_surface_destroy(canvas->bare_plates[i]);
    }
    if (status == POOLSIFT_OK && drawn != CAIRO_STATUS_SUCCESS) {
        status = PS_FAIL(canvas->error, POOLSIFT_SYSTEM, "print with --text instead",
                         "cannot draw the PDF: %s", cairo_status_to_string(drawn));
    }
    return status;
}

static poolsift_status warn_of_missing_fonts(const ps_lettering *lettering,
                                             const ps_samples *samples, ps_notes *notes,
                                             poolsift_error *error)
{
    if (g_hash_table_size(lettering->missing) == 0) {
        return POOLSIFT_OK;
    }
    uint32_t spoilt = 0;
    for (uint32_t i = 0; i < samples->count; i++) {
        const ps_sample *sample = &samples->items[i];
        const uint32_t in_name = ps_lettering_first_missing(lettering, sample->name);
        const uint32_t missing =
            in_name != 0 ? in_name : ps_lettering_first_missing(lettering, sample->plate);
        if (missing != 0 && ++spoilt <= MOST_NAMED_SAMPLES) {
            PS_TRY(ps_notes_add(notes, error, PS_WARNING,
                                "no font has U+%04X, so the PDF shows a box for it in %s \"%s\" "
                                "(plate \"%s\", well %s); " FONT_REMEDY,
                                missing, in_name != 0 ? "sample" : "the plate of sample",
                                sample->name, sample->plate, ps_well_format(sample->well).text));
        }
    }
    if (spoilt > MOST_NAMED_SAMPLES) {
        return ps_notes_add(notes, error, PS_WARNING, "a font is missing for %u more sample%s",
                            spoilt - MOST_NAMED_SAMPLES, ps_plural(spoilt - MOST_NAMED_SAMPLES));
    }
    return spoilt > 0 ? POOLSIFT_OK
                      : ps_notes_add(notes, error, PS_WARNING,
                                     "no font has a character of a file name or message, so the "
                                     "PDF shows a box for it; " FONT_REMEDY);
}

static poolsift_status print(FILE *stream, ps_canvas canvas, const ps_sheet *sheet)
{
    ps_canvas_measure(&canvas, (ps_words){"A1", .size = 8});
    if (ps_lettering_first_missing(canvas.lettering, "A1") != 0) {
        return PS_FAIL(canvas.error, POOLSIFT_SYSTEM,
                       "install one (on Debian or Ubuntu, fonts-dejavu-core), or print with --text",
                       "no font was found to draw the PDF with");
    }
    ps_canvas counter = canvas;
    PS_TRY(lay_pages(&counter, sheet));
    if (counter.page == 0) {
        return PS_BAD_INPUT(canvas.error, PS_NOWHERE, "widen the range",
                            "there is nothing to print: empty pools get no labels");
    }
    canvas.pages = counter.page;
    return draw_pages(stream, &canvas, sheet);
}

poolsift_status ps_pdf_write(FILE *stream, const ps_sheet *sheet, const ps_settings *settings,
                             const ps_samples *samples, ps_notes *notes, poolsift_error *error)
{
    ps_stationery stationery;
    PS_TRY(ps_stationery_from_settings(settings, &stationery, error));
    ps_lettering lettering;
    ps_lettering_open(&lettering);
    const ps_canvas canvas = {.lettering = &lettering,
                              .stationery = &stationery,
                              .batch_id = sheet->batch_id,
                              .error = error};
    poolsift_status status = print(stream, canvas, sheet);
    if (status == POOLSIFT_OK) {
        status = warn_of_missing_fonts(&lettering, samples, notes, error);
    }
    ps_lettering_close(&lettering);
    return status;
}
