#include "cli/sheet_target.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "batch/plan_file.h"
#include "batch/pools_file.h"
#include "batch/staging.h"

static bool ends_with(const char *path, const char *ending)
{
    const size_t length = strlen(path);
    return length >= strlen(ending) && strcasecmp(path + length - strlen(ending), ending) == 0;
}

static bool holds(const char *folder, const char *name)
{
    ps_path path;
    poolsift_error too_long;
    return ps_path_join(&path, folder, name, &too_long) == POOLSIFT_OK &&
           access(path.text, F_OK) == 0;
}

/* Of any batch, not only the one that is printed. Eats the path, which has no links in it. */
static bool within_a_batch(char *path)
{
    for (char *slash = path + strlen(path); slash != NULL; slash = strrchr(path, '/')) {
        *slash = '\0';
        if (holds(path, PS_PLAN_FILE) && holds(path, PS_POOLS_FILE)) {
            return true;
        }
    }
    return false;
}

/* A batch has no PDF of its own, and makes no text file later than its folder. */
static bool belongs_to_a_batch(const char *path)
{
    ps_path real;
    if (realpath(path, real.text) != NULL) {
        return !ends_with(real.text, ".pdf") && within_a_batch(real.text);
    }
    ps_path copy;
    snprintf(copy.text, sizeof copy.text, "%s", path);
    return !ends_with(path, ".pdf") && !ends_with(path, ".txt") &&
           realpath(dirname(copy.text), real.text) != NULL && within_a_batch(real.text);
}

poolsift_status ps_sheet_target_from_settings(const ps_settings *settings, ps_sheet_target *target,
                                              poolsift_error *error)
{
    const char *path = ps_setting_text(settings, PS_OPT_OUTPUT);
    const bool text_asked = ps_setting_on(settings, PS_OPT_TEXT);
    *target = (ps_sheet_target){path, text_asked || (path != NULL && ends_with(path, ".txt"))};
    if (path == NULL) {
        return text_asked ? POOLSIFT_OK
                          : PS_BAD_INPUT(error, PS_NOWHERE,
                                         "add -o FILE.pdf, or --text for standard output",
                                         "sheets needs -o: the file to write");
    }
    if (text_asked && ends_with(path, ".pdf")) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), "name a .txt file, or leave out --text",
                            "--text would put plain text into a file named as a PDF");
    }
    if (belongs_to_a_batch(path)) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), "choose a new name that ends in .pdf or .txt",
                            "a batch's own files are never overwritten");
    }
    return POOLSIFT_OK;
}
