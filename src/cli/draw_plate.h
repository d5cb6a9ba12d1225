/* A read as a picture of its plate, in plain text. */
#ifndef PS_CLI_DRAW_PLATE_H
#define PS_CLI_DRAW_PLATE_H

#include <stdio.h>

#include "input/results.h"

/* Fails, before it writes anything, for a read with no wells or with several plates. */
poolsift_status ps_draw_read(FILE *stream, const char *path, const ps_read *read,
                             poolsift_error *error);

#endif
