#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

poolsift_error *poolsift_error_new(void)
{
    return calloc(1, sizeof(poolsift_error));
}

void poolsift_error_free(poolsift_error *error)
{
    free(error);
}

const char *poolsift_error_message(const poolsift_error *error)
{
    return error != NULL ? error->message : "";
}

const char *poolsift_error_remedy(const poolsift_error *error)
{
    return error != NULL ? error->remedy : "";
}

void ps_error_set(poolsift_error *error, poolsift_status status, ps_place place, const char *remedy,
                  const char *format, ...)
{
    if (error == NULL) {
        return;
    }
    /* Built aside, since the arguments may point into the error that is being reworded. */
    poolsift_error fresh = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    snprintf(fresh.remedy, sizeof fresh.remedy, "%s", remedy != NULL ? remedy : "");
    ps_error_locate(&fresh, place);
    *error = fresh;
}

void ps_error_remedy(poolsift_error *error, const char *format, ...)
{
    if (error == NULL) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->remedy, sizeof error->remedy, format, arguments);
    va_end(arguments);
}

void ps_error_locate(poolsift_error *error, ps_place place)
{
    if (error != NULL && place.file != NULL) {
        snprintf(error->file, sizeof error->file, "%s", place.file);
        error->line = place.line;
    }
}

static const char *system_remedy(int code)
{
    switch (code) {
    case ENOENT:
    case ENOTDIR:
        return "check the name and its folder";
    case EISDIR:
        return "name a file, not a folder";
    case EACCES:
    case EPERM:
    case EROFS:
        return "check the permissions, or work in another folder";
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return "free some disk space and run the command again";
    case EPIPE:
        return "let the reading program take all of the output, or write it to a file";
    default:
        return "remove the cause and run the command again";
    }
}

void ps_error_set_system(poolsift_error *error, const char *path, const char *action)
{
    const int code = errno != 0 ? errno : EIO;
    char reason[128];
    ps_error_set(error, POOLSIFT_SYSTEM, PS_AT(path, 0), system_remedy(code), "cannot %s: %s",
                 action, strerror_r(code, reason, sizeof reason));
}
