/* CSV output. libcsv's own writer quotes every field, which plain scripts then trip over. */
#ifndef PS_BATCH_CSV_WRITER_H
#define PS_BATCH_CSV_WRITER_H

#include <stdio.h>

/* Writes one field of text that came from outside the program: guarded against being run as a
 * formula, quoted where needed, and with no character that a terminal would obey. Numbers, wells
 * and the program's own words are written with fprintf. */
void ps_csv_text(FILE *stream, const char *text);

#endif
