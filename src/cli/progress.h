/* The progress line, and the interrupt that cancels long work. */
#ifndef PS_CLI_PROGRESS_H
#define PS_CLI_PROGRESS_H

#include "base/work.h"

/* Catches SIGINT, SIGTERM and SIGHUP, so that work stops at its next report and cleans up. A second
 * signal ends the program at once. */
ps_work ps_progress_start(unsigned threads, bool quiet);

/* Clears the line, before other text is printed. */
void ps_progress_erase(void);

#endif
