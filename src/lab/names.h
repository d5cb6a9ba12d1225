/* Users' names, kept as text on the way into and out of a spreadsheet. */
#ifndef PS_LAB_NAMES_H
#define PS_LAB_NAMES_H

#include "base/arena.h"

/* True when a spreadsheet would run the text as a formula, or when it would after apostrophes were
 * taken off. The CSV writer then puts one apostrophe before it. */
bool ps_name_needs_guard(const char *text);

/* The one form in which a name is stored and compared: the guarding apostrophe is taken off, line
 * breaks become LF, and every other character that a terminal would obey, except tab, becomes its
 * visible stand-in. Cleaning what the CSV writer wrote gives the same name again. NULL when memory
 * is short. */
const char *ps_name_clean(ps_arena *arena, const char *text, size_t length);

#endif
