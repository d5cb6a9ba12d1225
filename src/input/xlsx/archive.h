/* The XML parts of a workbook, unpacked and parsed within the limits. */
#ifndef PS_INPUT_XLSX_ARCHIVE_H
#define PS_INPUT_XLSX_ARCHIVE_H

#include <zip.h>

#include "input/table.h"

typedef struct {
    zip_t *zip;
    const char *path;
    size_t unpacked; /* bytes so far */
    ps_arena *arena; /* the document's */
    poolsift_error *error;
} ps_archive;

/* Names come without their namespace prefix. `text` is what the element holds, if it has no child.
 */
typedef struct {
    poolsift_status (*open)(void *context, const char *name, const char **attributes);
    poolsift_status (*close)(void *context, const char *name, const char *text);
} ps_xml_handlers;

/* The bytes must outlive the archive. Closing is safe whatever the status. */
poolsift_status ps_archive_open(ps_archive *archive, const ps_bytes *bytes);
void ps_archive_close(ps_archive *archive);

bool ps_archive_has(const ps_archive *archive, const char *part);
poolsift_status ps_archive_parse(ps_archive *archive, const char *part, ps_xml_handlers handlers,
                                 void *context);

/* Counts bytes against the limit on the unpacked size. */
poolsift_status ps_archive_spend(ps_archive *archive, size_t bytes);

/* Fails, saying that the workbook is damaged and how. */
poolsift_status ps_archive_damaged(const ps_archive *archive, const char *how, const char *detail);

/* "" when the element lacks it. */
const char *ps_xml_attribute(const char **attributes, const char *name);

#endif
