/* Two libraries leak a little by themselves. This tells LeakSanitizer of just those leaks, so that
 * it still finds any object that we fail to release. */
#ifndef PS_OUTPUT_PDF_FOREIGN_LEAKS_H
#define PS_OUTPUT_PDF_FOREIGN_LEAKS_H

#include <cairo.h>

/* cairo_surface_finish, in which cairo 1.16 loses a buffer for each CFF font that it embeds. */
void ps_finish_surface(cairo_surface_t *surface);

#endif
