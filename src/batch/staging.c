#include "batch/staging.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static poolsift_status too_long(const char *path, poolsift_error *error)
{
    errno = ENAMETOOLONG;
    return PS_SYSTEM_ERROR(error, path, "use this path");
}

poolsift_status ps_path_join(ps_path *path, const char *folder, const char *name,
                             poolsift_error *error)
{
    const size_t length = strlen(folder);
    const char *slash = length > 0 && folder[length - 1] == '/' ? "" : "/";
    const int needed = snprintf(path->text, sizeof path->text, "%s%s%s", folder, slash, name);
    return needed >= 0 && (size_t)needed < sizeof path->text ? POOLSIFT_OK
                                                             : too_long(folder, error);
}

static ps_path parent_of(const char *path)
{
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/') {
        length--;
    }
    while (length > 0 && path[length - 1] != '/') {
        length--;
    }
    ps_path parent;
    snprintf(parent.text, sizeof parent.text, "%.*s", length > 0 ? (int)length : 1,
             length > 0 ? path : ".");
    return parent;
}

/* Best effort: some file systems cannot flush a folder, and the files in it are safe already. */
static void flush_folder(const char *path)
{
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

static poolsift_status refuse_existing(const char *target, poolsift_error *error)
{
    return PS_BAD_INPUT(error, PS_AT(target, 0), "choose another name",
                        "this exists already, and is never overwritten");
}

poolsift_status ps_staging_check(const char *target, poolsift_error *error)
{
    struct stat existing;
    if (lstat(target, &existing) == 0) {
        return refuse_existing(target, error);
    }
    if (errno != ENOENT || access(parent_of(target).text, W_OK | X_OK) != 0) {
        return PS_SYSTEM_ERROR(error, target, "write here");
    }
    return POOLSIFT_OK;
}

poolsift_status ps_staging_begin(ps_staging *staging, const char *target, poolsift_error *error)
{
    if (strlen(target) >= sizeof staging->target.text) {
        return too_long(target, error);
    }
    snprintf(staging->target.text, sizeof staging->target.text, "%s", target);
    const ps_path parent = parent_of(target);
    /* Not mkdtemp, whose mode would ignore the umask and lock colleagues out of the batch. */
    for (unsigned attempt = 0;; attempt++) {
        char name[64];
        ps_path hidden;
        snprintf(name, sizeof name, ".poolsift-unfinished-%ld-%u", (long)getpid(), attempt);
        PS_TRY(ps_path_join(&hidden, parent.text, name, error));
        if (mkdir(hidden.text, 0777) == 0) {
            staging->hidden = hidden;
            return POOLSIFT_OK;
        }
        if (errno != EEXIST) {
            return PS_SYSTEM_ERROR(error, target, "write here");
        }
    }
}

/* `shown` is the name that the operator knows the file by. */
static poolsift_status write_file(const char *path, const char *shown, ps_writer writer,
                                  const void *content, poolsift_error *error)
{
    FILE *stream = fopen(path, "we");
    if (stream == NULL) {
        return PS_SYSTEM_ERROR(error, shown, "create the file");
    }
    errno = 0;
    poolsift_status status = writer(stream, content, error);
    const bool failed =
        fflush(stream) != 0 || ferror(stream) || (fsync(fileno(stream)) != 0 && errno != EINVAL);
    if (failed) {
        status = PS_SYSTEM_ERROR(error, shown, "write the file");
    }
    if (fclose(stream) != 0 && status == POOLSIFT_OK) {
        status = PS_SYSTEM_ERROR(error, shown, "write the file");
    }
    return status;
}

poolsift_status ps_staging_write(ps_staging *staging, const char *name, ps_writer writer,
                                 const void *content, poolsift_error *error)
{
    ps_path path;
    ps_path shown;
    PS_TRY(ps_path_join(&path, staging->hidden.text, name, error));
    PS_TRY(ps_path_join(&shown, staging->target.text, name, error));
    return write_file(path.text, shown.text, writer, content, error);
}

static int rename_to_new_name(const char *from, const char *to)
{
    const int result = renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE);
    if (result == 0 || (errno != EINVAL && errno != ENOSYS)) {
        return result;
    }
    /* Network file systems lack the flag. Plain rename still never replaces a folder with files. */
    struct stat existing;
    if (lstat(to, &existing) == 0) {
        errno = EEXIST;
        return -1;
    }
    return rename(from, to);
}

poolsift_status ps_staging_commit(ps_staging *staging, const char *target, bool *taken,
                                  poolsift_error *error)
{
    flush_folder(staging->hidden.text);
    const bool renamed = rename_to_new_name(staging->hidden.text, target) == 0;
    const bool exists = !renamed && (errno == EEXIST || errno == ENOTEMPTY);
    if (taken != NULL) {
        *taken = exists;
    }
    if (exists) {
        return taken != NULL ? POOLSIFT_OK : refuse_existing(target, error);
    }
    if (!renamed) {
        return PS_SYSTEM_ERROR(error, target, "create the folder");
    }
    staging->hidden.text[0] = '\0';
    flush_folder(parent_of(target).text);
    return POOLSIFT_OK;
}

/* Reads the folder without allocating, since this also cleans up after memory ran out. */
void ps_staging_end(ps_staging *staging)
{
    if (staging->hidden.text[0] == '\0') {
        return;
    }
    const int folder = open(staging->hidden.text, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    _Alignas(struct dirent64) char listing[4096];
    ssize_t size = 0;
    while (folder >= 0 && (size = getdents64(folder, listing, sizeof listing)) > 0) {
        for (ssize_t offset = 0; offset < size;) {
            const struct dirent64 *entry = (const void *)(listing + offset);
            unlinkat(folder, entry->d_name, 0);
            offset += entry->d_reclen;
        }
    }
    if (folder >= 0) {
        close(folder);
    }
    rmdir(staging->hidden.text);
    staging->hidden.text[0] = '\0';
}

poolsift_status ps_file_replace(const char *path, ps_writer writer, const void *content,
                                poolsift_error *error)
{
    /* A device, a pipe or a link such as /dev/stdout is written through, never renamed over. */
    struct stat existing;
    if (lstat(path, &existing) == 0 && !S_ISREG(existing.st_mode)) {
        return write_file(path, path, writer, content, error);
    }
    ps_staging staging = {0};
    ps_path unfinished;
    poolsift_status status = ps_staging_begin(&staging, path, error);
    if (status == POOLSIFT_OK) {
        status = ps_path_join(&unfinished, staging.hidden.text, "file", error);
    }
    if (status == POOLSIFT_OK) {
        status = write_file(unfinished.text, path, writer, content, error);
    }
    if (status == POOLSIFT_OK && rename(unfinished.text, path) != 0) {
        status = PS_SYSTEM_ERROR(error, path, "create the file");
    }
    ps_staging_end(&staging);
    return status;
}
