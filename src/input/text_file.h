/* A file's bytes, and its text in one encoding. */
#ifndef PS_INPUT_TEXT_FILE_H
#define PS_INPUT_TEXT_FILE_H

#include "base/error.h"
#include "input/file_limits.h"

/* `data` ends with a NUL that `size` does not count; the caller frees it. */
typedef struct {
    char *data;
    size_t size;
} ps_bytes;

/* Reads a file or a pipe whole, and refuses one of more than `most` bytes. */
poolsift_status ps_bytes_read(const char *path, size_t most, ps_bytes *bytes,
                              poolsift_error *error);

/* To UTF-8 with no BOM, no NUL, and LF line ends, from UTF-8, UTF-16 or Windows-1252. Binary data
 * is refused. `path` is for messages. */
poolsift_status ps_text_decode(const ps_bytes *bytes, const char *path, ps_bytes *text,
                               poolsift_error *error);

/* True when ps_text_decode has to assume Windows-1252, which no file can declare. */
bool ps_text_is_legacy(const ps_bytes *bytes);

#endif
