/* Where `sheets` writes, and in which form. */
#ifndef PS_CLI_SHEET_TARGET_H
#define PS_CLI_SHEET_TARGET_H

#include "input/settings.h"

typedef struct {
    const char *path; /* NULL for standard output */
    bool as_text;
} ps_sheet_target;

/* Refuses a path that is, or could become, one of a batch's own files. */
poolsift_status ps_sheet_target_from_settings(const ps_settings *settings, ps_sheet_target *target,
                                              poolsift_error *error);

#endif
