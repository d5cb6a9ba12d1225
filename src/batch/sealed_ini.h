/* INI files that the program writes for itself: numbered by format, and closed with a checksum of
 * their keys and values, so that an edit shows but a change of line ends or encoding does not. */
#ifndef PS_BATCH_SEALED_INI_H
#define PS_BATCH_SEALED_INI_H

#include <stdio.h>

#include "base/digest.h"
#include "input/ini_file.h"

#define PS_RESTORE_REMEDY "restore the file from a backup; a batch's own files are never edited"

typedef struct {
    FILE *stream;
    const char *section;
    ps_digest digest;
} ps_sealed_writer;

/* Writes the first heading and its `format` key. */
ps_sealed_writer ps_sealed_begin(FILE *stream, const char *section, unsigned format);
void ps_sealed_section(ps_sealed_writer *writer, const char *section);
/* The value must have passed ps_ini_can_hold. */
void ps_sealed_key(ps_sealed_writer *writer, const char *key, const char *format, ...) PS_PRINTF(3);
void ps_sealed_end(ps_sealed_writer *writer);

/* Fills a zeroed struct, without the checksum's own section. Refuses a format above `newest`, and a
 * file that was changed. Freeing is safe whatever the status. */
poolsift_status ps_sealed_read(const char *path, const char *section, unsigned newest, ps_ini *ini,
                               poolsift_error *error);

#endif
