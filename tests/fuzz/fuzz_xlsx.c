/* Mutating a zip file would only spoil its checksums. So the input is the XML parts, separated by
 * form feeds, and they are packed here. */
#include <zip.h>

#include "fuzz.h"

/* The same order as in CMakeLists.txt. */
static const char *const parts[] = {
    "xl/worksheets/data.xml", "xl/sharedStrings.xml",       "xl/styles.xml",
    "xl/workbook.xml",        "xl/_rels/workbook.xml.rels", "xl/worksheets/empty.xml"};

static ps_bytes pack(const uint8_t *data, size_t size)
{
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    require(archive != NULL, "an archive opens");
    zip_source_keep(buffer);
    for (size_t i = 0; i < PS_COUNT(parts); i++) {
        const uint8_t *feed = memchr(data, '\f', size);
        const size_t length = feed != NULL ? (size_t)(feed - data) : size;
        const zip_int64_t index =
            zip_file_add(archive, parts[i], zip_source_buffer(archive, data, length, 0), 0);
        zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        data += length + (feed != NULL);
        size -= length + (feed != NULL);
    }
    zip_stat_t facts = {0};
    require(zip_close(archive) == 0 && zip_source_stat(buffer, &facts) == 0 &&
                zip_source_open(buffer) == 0,
            "the archive is written");
    const ps_bytes bytes = {calloc(facts.size + 1, 1), facts.size};
    require(bytes.data != NULL &&
                zip_source_read(buffer, bytes.data, facts.size) == (zip_int64_t)facts.size,
            "the archive is read back");
    zip_source_close(buffer);
    zip_source_free(buffer);
    return bytes;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const ps_settings settings = {0};
    fuzz_results(pack(data, size), &settings);
    return 0;
}
