/* Folders and files that appear whole or not at all: written under a hidden name beside their
 * place, flushed to disk, then renamed. */
#ifndef PS_BATCH_STAGING_H
#define PS_BATCH_STAGING_H

#include <limits.h>
#include <stdio.h>

#include "base/error.h"

typedef struct {
    char text[PATH_MAX];
} ps_path;

/* Writes a file's content. It need not check the stream: that is done once, on closing. */
typedef poolsift_status (*ps_writer)(FILE *stream, const void *content, poolsift_error *error);

/* Zeroed, it has not begun. */
typedef struct {
    ps_path hidden;
    ps_path target;
} ps_staging;

poolsift_status ps_path_join(ps_path *path, const char *folder, const char *name,
                             poolsift_error *error);

/* Refuses, before long work is spent, a target that exists or that could not be made. */
poolsift_status ps_staging_check(const char *target, poolsift_error *error);

/* Starts a folder that is to become `target`. */
poolsift_status ps_staging_begin(ps_staging *staging, const char *target, poolsift_error *error);

poolsift_status ps_staging_write(ps_staging *staging, const char *name, ps_writer writer,
                                 const void *content, poolsift_error *error);

/* Never replaces anything. When `target` exists and `taken` is not NULL, that is no error: *taken
 * is set, and the caller may try another name in the same folder. */
poolsift_status ps_staging_commit(ps_staging *staging, const char *target, bool *taken,
                                  poolsift_error *error);

/* Removes whatever was not committed. Always safe to call. */
void ps_staging_end(ps_staging *staging);

/* Writes one file, replacing an older one only once the new one is whole. */
poolsift_status ps_file_replace(const char *path, ps_writer writer, const void *content,
                                poolsift_error *error);

#endif
