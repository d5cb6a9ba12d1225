#include "input/xlsx/archive.h"

#include <errno.h>
#include <expat.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    CHUNK = 1 << 18,
    LONGEST_PART_NAME = 512
};

static const char limit_remedy[] = "save the sheet that you need as CSV";

poolsift_status ps_archive_damaged(const ps_archive *archive, const char *how, const char *detail)
{
    return PS_BAD_INPUT(archive->error, PS_AT(archive->path, 0),
                        "copy or export it again, or save it as CSV",
                        "the workbook is damaged or cut short: %s (%.200s)", how, detail);
}

static poolsift_status fail_unzip(const ps_archive *archive, zip_error_t *cause)
{
    /* libzip reports some failed allocations as damage. */
    if (zip_error_code_zip(cause) == ZIP_ER_MEMORY || errno == ENOMEM) {
        return PS_NO_MEMORY(archive->error);
    }
    const char *reason = zip_error_strerror(cause);
    return ps_archive_damaged(archive, "it cannot be unpacked", reason != NULL ? reason : "zip");
}

poolsift_status ps_archive_open(ps_archive *archive, const ps_bytes *bytes)
{
    zip_error_t cause;
    zip_error_init(&cause);
    errno = 0;
    zip_source_t *source = zip_source_buffer_create(bytes->data, bytes->size, 0, &cause);
    archive->zip = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    poolsift_status status = POOLSIFT_OK;
    if (archive->zip == NULL) {
        zip_source_free(source);
        status = fail_unzip(archive, &cause);
    }
    zip_error_fini(&cause);
    return status;
}

void ps_archive_close(ps_archive *archive)
{
    if (archive->zip != NULL) {
        zip_discard(archive->zip);
    }
    archive->zip = NULL;
}

/* CFX writes the names in lower case, and with backslashes. */
static zip_int64_t locate(const ps_archive *archive, const char *part)
{
    const zip_int64_t index = zip_name_locate(archive->zip, part, ZIP_FL_NOCASE | ZIP_FL_ENC_RAW);
    if (index >= 0) {
        return index;
    }
    char name[LONGEST_PART_NAME];
    snprintf(name, sizeof name, "%s", part);
    for (char *slash = name; (slash = strchr(slash, '/')) != NULL;) {
        *slash = '\\';
    }
    return zip_name_locate(archive->zip, name, ZIP_FL_NOCASE | ZIP_FL_ENC_RAW);
}

bool ps_archive_has(const ps_archive *archive, const char *part)
{
    return locate(archive, part) >= 0;
}

poolsift_status ps_archive_spend(ps_archive *archive, size_t bytes)
{
    if (bytes > PS_MAX_UNPACKED_BYTES - archive->unpacked) {
        return PS_BAD_INPUT(archive->error, PS_AT(archive->path, 0), limit_remedy,
                            "the workbook unpacks to more than the limit of %d MiB",
                            PS_MAX_UNPACKED_BYTES / PS_MEBIBYTE);
    }
    archive->unpacked += bytes;
    return POOLSIFT_OK;
}

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

const char *ps_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes != NULL; attributes += 2) {
        if (strcmp(local_name(*attributes), name) == 0) {
            return attributes[1];
        }
    }
    return "";
}

typedef struct {
    ps_archive *archive;
    XML_Parser parser;
    ps_xml_handlers handlers;
    void *context;
    poolsift_status status;
    size_t depth;
    size_t since_tag; /* bytes, which bounds what expat and `text` must hold */
    char *text;
    size_t length;
    size_t capacity;
} xml_reader;

static void settle(xml_reader *reader, poolsift_status status)
{
    if (status != POOLSIFT_OK) {
        reader->status = status;
        XML_StopParser(reader->parser, XML_FALSE);
    }
}

static void on_open(void *data, const char *name, const char **attributes)
{
    xml_reader *reader = data;
    reader->length = reader->since_tag = 0;
    if (++reader->depth > PS_MAX_XML_DEPTH) {
        settle(reader,
               PS_BAD_INPUT(reader->archive->error, PS_AT(reader->archive->path, 0), limit_remedy,
                            "the workbook's XML is nested deeper than the limit of %d",
                            PS_MAX_XML_DEPTH));
    } else if (reader->status == POOLSIFT_OK) {
        settle(reader, reader->handlers.open(reader->context, local_name(name), attributes));
    }
}

static void on_close(void *data, const char *name)
{
    xml_reader *reader = data;
    if (reader->status == POOLSIFT_OK && reader->handlers.close != NULL) {
        settle(reader, reader->handlers.close(reader->context, local_name(name),
                                              reader->length > 0 ? reader->text : ""));
    }
    reader->depth--;
    reader->length = reader->since_tag = 0;
}

static void on_text(void *data, const char *text, int length)
{
    xml_reader *reader = data;
    char *grown = ps_grow(reader->text, &reader->capacity, reader->length + (size_t)length + 1, 1);
    if (grown == NULL) {
        settle(reader, PS_NO_MEMORY(reader->archive->error));
        return;
    }
    reader->text = grown;
    memcpy(grown + reader->length, text, (size_t)length);
    reader->length += (size_t)length;
    grown[reader->length] = '\0';
}

/* No workbook has one, and its entities could multiply the text. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int subset)
{
    xml_reader *reader = data;
    (void)system;
    (void)public;
    (void)subset;
    settle(reader, ps_archive_damaged(reader->archive, "its XML declares a document type", name));
}

static poolsift_status parse_chunks(xml_reader *reader, zip_file_t *file, const char *part,
                                    size_t declared)
{
    ps_archive *archive = reader->archive;
    for (zip_int64_t size = 1; size > 0;) {
        void *buffer = XML_GetBuffer(reader->parser, CHUNK);
        if (buffer == NULL) {
            return PS_NO_MEMORY(archive->error);
        }
        size = zip_fread(file, buffer, CHUNK);
        if (size < 0) {
            return fail_unzip(archive, zip_file_get_error(file));
        }
        if ((size_t)size > declared) {
            return ps_archive_damaged(archive, "a part is longer than it says", part);
        }
        declared -= (size_t)size;
        reader->since_tag += (size_t)size;
        if (reader->since_tag > PS_MAX_LINE_BYTES) {
            return PS_BAD_INPUT(archive->error, PS_AT(archive->path, 0), limit_remedy,
                                "a cell or a tag is longer than the limit of %d MiB",
                                PS_MAX_LINE_BYTES / PS_MEBIBYTE);
        }
        if (XML_ParseBuffer(reader->parser, (int)size, size == 0) != XML_STATUS_OK) {
            const enum XML_Error code = XML_GetErrorCode(reader->parser);
            PS_TRY(reader->status);
            return code == XML_ERROR_NO_MEMORY
                       ? PS_NO_MEMORY(archive->error)
                       : ps_archive_damaged(archive, XML_ErrorString(code), part);
        }
    }
    return reader->status;
}

poolsift_status ps_archive_parse(ps_archive *archive, const char *part, ps_xml_handlers handlers,
                                 void *context)
{
    const zip_int64_t index = locate(archive, part);
    zip_stat_t facts;
    if (index < 0 || zip_stat_index(archive->zip, (zip_uint64_t)index, 0, &facts) != 0) {
        return ps_archive_damaged(archive, "a part is missing", part);
    }
    PS_TRY(ps_archive_spend(archive, (size_t)PS_MIN(facts.size, SIZE_MAX / 2)));
    zip_file_t *file = zip_fopen_index(archive->zip, (zip_uint64_t)index, 0);
    if (file == NULL) {
        return fail_unzip(archive, zip_get_error(archive->zip));
    }
    xml_reader reader = {.archive = archive,
                         .parser = XML_ParserCreate(NULL),
                         .handlers = handlers,
                         .context = context};
    poolsift_status status = reader.parser != NULL ? POOLSIFT_OK : PS_NO_MEMORY(archive->error);
    if (status == POOLSIFT_OK) {
        XML_SetUserData(reader.parser, &reader);
        XML_SetElementHandler(reader.parser, on_open, on_close);
        XML_SetCharacterDataHandler(reader.parser, on_text);
        XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
        status = parse_chunks(&reader, file, part, (size_t)facts.size);
        XML_ParserFree(reader.parser);
    }
    free(reader.text);
    zip_fclose(file);
    return status;
}
