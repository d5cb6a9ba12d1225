#include "input/text_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/text.h"

enum {
    CHUNK = 1 << 16,
    SNIFFED_BYTES = 4096,
    DOS_END_OF_FILE = 0x1A
};

static const char export_remedy[] = "open it in the program that made it, and export or save it as "
                                    "CSV, text or xlsx; see poolsift-inputs(5)";

static poolsift_status refuse_size(const char *path, size_t most, poolsift_error *error)
{
    const bool large = most >= PS_MEBIBYTE;
    return PS_BAD_INPUT(error, PS_AT(path, 0),
                        "check that this is the right file, or export only the part that is needed",
                        "the file is larger than the limit of %zu %s",
                        large ? most / PS_MEBIBYTE : most, large ? "MiB" : "bytes");
}

static poolsift_status read_stream(FILE *stream, const char *path, size_t most, ps_bytes *bytes,
                                   poolsift_error *error)
{
    struct stat facts;
    const bool sized = fstat(fileno(stream), &facts) == 0 && S_ISREG(facts.st_mode);
    const size_t expected = sized ? (size_t)facts.st_size : 0;
    size_t capacity = 0;
    while (PS_MAX(expected, bytes->size) <= most) {
        char *data = ps_grow(bytes->data, &capacity, PS_MAX(expected, bytes->size) + CHUNK, 1);
        if (data == NULL) {
            return PS_NO_MEMORY(error);
        }
        bytes->data = data;
        bytes->size += fread(data + bytes->size, 1, capacity - bytes->size - 1, stream);
        data[bytes->size] = '\0';
        if (ferror(stream)) {
            return PS_SYSTEM_ERROR(error, path, "read");
        }
        if (feof(stream) && bytes->size <= most) {
            return POOLSIFT_OK;
        }
    }
    return refuse_size(path, most, error);
}

poolsift_status ps_bytes_read(const char *path, size_t most, ps_bytes *bytes, poolsift_error *error)
{
    *bytes = (ps_bytes){0};
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        return PS_SYSTEM_ERROR(error, path, "open");
    }
    const poolsift_status status = read_stream(stream, path, most, bytes, error);
    fclose(stream);
    if (status != POOLSIFT_OK) {
        free(bytes->data);
        *bytes = (ps_bytes){0};
    }
    return status;
}

typedef struct {
    size_t mark;  /* the bytes of the BOM */
    size_t width; /* of a code unit */
    bool big_endian;
} encoding;

static bool starts_with(const ps_bytes *bytes, const char *prefix, size_t length)
{
    return bytes->size >= length && memcmp(bytes->data, prefix, length) == 0;
}

/* UTF-16 with no BOM shows as a NUL in most second bytes. */
static encoding encoding_of(const ps_bytes *bytes)
{
    static const struct {
        const char *bom;
        encoding encoding;
    } marked[] = {{"\xFF\xFE\0\0", {4, 4, false}},
                  {"\0\0\xFE\xFF", {4, 4, true}},
                  {"\xFF\xFE", {2, 2, false}},
                  {"\xFE\xFF", {2, 2, true}},
                  {"\xEF\xBB\xBF", {3, 1, false}}};
    for (size_t i = 0; i < PS_COUNT(marked); i++) {
        if (starts_with(bytes, marked[i].bom, marked[i].encoding.mark)) {
            return marked[i].encoding;
        }
    }
    const size_t sniffed = PS_MIN(bytes->size, SNIFFED_BYTES);
    size_t nuls[2] = {0};
    for (size_t i = 0; i < sniffed; i++) {
        nuls[i % 2] += bytes->data[i] == '\0';
    }
    return (encoding){0, PS_MAX(nuls[0], nuls[1]) * 4 > sniffed ? 2 : 1, nuls[0] > nuls[1]};
}

/* A few bad bytes among good UTF-8 are a paste from elsewhere, and are mended one by one. */
bool ps_text_is_legacy(const ps_bytes *bytes)
{
    const encoding found = encoding_of(bytes);
    if (found.mark != 0 || found.width != 1) {
        return false;
    }
    size_t good = 0;
    size_t bad = 0;
    for (const char *cursor = bytes->data; cursor < bytes->data + bytes->size;) {
        const char *start = cursor;
        if ((unsigned char)*cursor < 0x80) {
            cursor++;
            continue;
        }
        ps_utf8_next(&cursor);
        *(cursor - start > 1 ? &good : &bad) += 1;
    }
    return bad > good;
}

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t high[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? high[byte - 0x80] : byte;
}

typedef struct {
    const char *cursor;
    const char *end;
    encoding encoding;
    bool legacy;
} source;

static uint32_t peek_unit(const source *from)
{
    const size_t width = from->encoding.width;
    uint32_t unit = 0;
    for (size_t i = 0; i < width; i++) {
        unit =
            unit << 8 | (unsigned char)from->cursor[from->encoding.big_endian ? i : width - 1 - i];
    }
    return unit;
}

static uint32_t next_wide(source *from)
{
    const uint32_t unit = peek_unit(from);
    from->cursor += from->encoding.width;
    const uint32_t low = from->cursor < from->end ? peek_unit(from) : 0;
    if (unit >> 10 == 0xD800 >> 10 && low >> 10 == 0xDC00 >> 10) {
        from->cursor += from->encoding.width;
        return 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF));
    }
    return unit >> 11 == 0xD800 >> 11 || unit > 0x10FFFF ? PS_REPLACEMENT_CHARACTER : unit;
}

static uint32_t next_character(source *from)
{
    if (from->encoding.width > 1) {
        return next_wide(from);
    }
    const char *start = from->cursor;
    const unsigned char byte = (unsigned char)*start;
    if (byte < 0x80 || from->legacy) {
        from->cursor++;
        return from_windows_1252(byte);
    }
    const uint32_t character = ps_utf8_next(&from->cursor);
    return from->cursor - start > 1 ? character : from_windows_1252(byte);
}

/* CR CR LF is one line end that was converted twice. */
static size_t unify_line_ends(char *text, size_t size)
{
    size_t kept = 0;
    for (size_t i = 0; i < size; i++) {
        if (text[i] != '\r') {
            text[kept++] = text[i];
            continue;
        }
        i += text[i + 1] == '\n' ? 1 : strncmp(text + i, "\r\r\n", 3) == 0 ? 2 : 0;
        text[kept++] = '\n';
    }
    kept -= kept > 0 && text[kept - 1] == DOS_END_OF_FILE;
    text[kept] = '\0';
    return kept;
}

static const char *binary_kind(const ps_bytes *bytes)
{
    static const struct {
        const char *magic;
        const char *kind;
    } kinds[] = {{"\xD0\xCF\x11\xE0",
                  "an old Excel workbook (.xls), a workbook with a password, or an "
                  "instrument's binary project file"},
                 {"PK\x03\x04", "a zip archive or a workbook, not text"},
                 {"%PDF-", "a PDF document"},
                 {"\x1F\x8B", "a compressed file"},
                 {"{\\rtf", "a rich text document"}};
    for (size_t i = 0; i < PS_COUNT(kinds); i++) {
        if (starts_with(bytes, kinds[i].magic, strlen(kinds[i].magic))) {
            return kinds[i].kind;
        }
    }
    return NULL;
}

/* Writes nothing when `text` is NULL. Returns the size, or SIZE_MAX on meeting a NUL. */
static size_t convert(source from, char *text)
{
    size_t size = 0;
    while (from.cursor < from.end) {
        const uint32_t character = next_character(&from);
        if (character == 0) {
            return SIZE_MAX;
        }
        char unused[4];
        size += ps_utf8_encode(character, text != NULL ? text + size : unused);
    }
    return size;
}

poolsift_status ps_text_decode(const ps_bytes *bytes, const char *path, ps_bytes *text,
                               poolsift_error *error)
{
    *text = (ps_bytes){0};
    const char *kind = binary_kind(bytes);
    if (kind != NULL) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), export_remedy, "this is %s", kind);
    }
    const encoding found = encoding_of(bytes);
    const size_t odd_bytes = bytes->size % found.width;
    const source from = {bytes->data + found.mark, bytes->data + bytes->size - odd_bytes, found,
                         ps_text_is_legacy(bytes)};
    const size_t size = convert(from, NULL);
    if (size == SIZE_MAX) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), export_remedy,
                            "this is binary data (it holds NUL bytes), such as an instrument's "
                            "project file, not text");
    }
    if (odd_bytes != 0) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), "export or copy the file again",
                            "the file is cut short in the middle of a character");
    }
    text->data = ps_allocate(size + 1, 1);
    if (text->data == NULL) {
        return PS_NO_MEMORY(error);
    }
    text->size = unify_line_ends(text->data, convert(from, text->data));
    return POOLSIFT_OK;
}
