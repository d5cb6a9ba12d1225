#include "batch/sealed_ini.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "input/ini_line.h"

static const char seal_section[] = "seal";

typedef struct {
    char text[20];
} checksum_text;

static checksum_text format_checksum(ps_digest digest)
{
    checksum_text checksum;
    snprintf(checksum.text, sizeof checksum.text, "c%016" PRIx64, digest.value);
    return checksum;
}

static void digest_key(ps_digest *digest, const char *section, const char *key, const char *value)
{
    ps_digest_text(digest, section);
    ps_digest_text(digest, key);
    ps_digest_text(digest, value);
}

ps_sealed_writer ps_sealed_begin(FILE *stream, const char *section, unsigned format)
{
    ps_sealed_writer writer = {.stream = stream, .section = section};
    fprintf(stream, "; Written by poolsift, which refuses this file if it is edited.\n[%s]\n",
            section);
    ps_sealed_key(&writer, "format", "%u", format);
    return writer;
}

void ps_sealed_section(ps_sealed_writer *writer, const char *section)
{
    writer->section = section;
    fprintf(writer->stream, "\n[%s]\n", section);
}

void ps_sealed_key(ps_sealed_writer *writer, const char *key, const char *format, ...)
{
    char value[PS_INI_LONGEST_LINE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    const char *quote = "";
    if (value[strcspn(value, ";#\"'")] != '\0') {
        quote = strchr(value, '"') != NULL ? "'" : "\"";
    }
    fprintf(writer->stream, "%s = %s%s%s\n", key, quote, value, quote);
    digest_key(&writer->digest, writer->section, key, value);
}

void ps_sealed_end(ps_sealed_writer *writer)
{
    ps_sealed_section(writer, seal_section);
    fprintf(writer->stream, "checksum = %s\n", format_checksum(writer->digest).text);
}

static poolsift_status check_format(const ps_ini *ini, const char *path, const char *section,
                                    unsigned newest, poolsift_error *error)
{
    const ps_ini_entry *entry = ps_ini_find(ini, section, "format");
    uint64_t format = 0;
    if (entry != NULL && ps_parse_unsigned(entry->value, &format) && format > newest) {
        return PS_BAD_INPUT(error, PS_AT(path, entry->line), "install a newer poolsift",
                            "format %s is newer than format %u, the last that this version reads",
                            entry->value, newest);
    }
    return POOLSIFT_OK;
}

static poolsift_status break_seal(ps_ini *ini, const char *path, poolsift_error *error)
{
    const ps_ini_entry *seal = ps_ini_find(ini, seal_section, "checksum");
    if (seal == NULL) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), PS_RESTORE_REMEDY,
                            "the file has no checksum: it was cut short or edited");
    }
    const char *stated = seal->value;
    ps_digest digest = {0};
    size_t kept = 0;
    for (size_t i = 0; i < ini->count; i++) {
        const ps_ini_entry entry = ini->entries[i];
        if (entry.key != NULL && entry.value != stated) {
            digest_key(&digest, entry.section, entry.key, entry.value);
        }
        if (strcmp(entry.section, seal_section) != 0) {
            ini->entries[kept++] = entry;
        }
    }
    ini->count = kept;
    if (strcmp(stated, format_checksum(digest).text) != 0) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), PS_RESTORE_REMEDY,
                            "the file was edited: it no longer matches its checksum %s", stated);
    }
    return POOLSIFT_OK;
}

poolsift_status ps_sealed_read(const char *path, const char *section, unsigned newest, ps_ini *ini,
                               poolsift_error *error)
{
    const poolsift_status status = ps_ini_read(path, ini, error);
    if (status == POOLSIFT_BAD_INPUT) {
        ps_error_remedy(error, PS_RESTORE_REMEDY);
    }
    PS_TRY(status);
    PS_TRY(check_format(ini, path, section, newest, error));
    return break_seal(ini, path, error);
}
