/* Sheets as PDF. Built only where POOLSIFT_WITH_PDF is 1. */
#ifndef PS_OUTPUT_PDF_PDF_MEDIUM_H
#define PS_OUTPUT_PDF_PDF_MEDIUM_H

#include <stdio.h>

#include "base/notes.h"
#include "input/settings.h"
#include "lab/samples.h"
#include "output/draft.h"

/* The settings give the paper and the label stock. A character that no font has adds a warning,
 * which names the samples that it spoils. The same fonts and libraries give the same bytes. */
poolsift_status ps_pdf_write(FILE *stream, const ps_sheet *sheet, const ps_settings *settings,
                             const ps_samples *samples, ps_notes *notes, poolsift_error *error);

#endif
