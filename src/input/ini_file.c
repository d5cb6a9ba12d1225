#include "input/ini_file.h"

#include <iniparser/iniparser.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/memory.h"
#include "input/ini_line.h"

/* iniparser's lookups are linear, so the entries need a limit of their own. */
enum {
    MOST_ENTRIES = 2000
};

/* iniparser loads by path only, so the checked text goes through a file. */
typedef struct {
    int descriptor;
    char path[32];
    bool on_disk;
} scratch_file;

static poolsift_status scratch_open(scratch_file *scratch, poolsift_error *error)
{
    scratch->descriptor = memfd_create("poolsift-ini", MFD_CLOEXEC);
    if (scratch->descriptor >= 0) {
        snprintf(scratch->path, sizeof scratch->path, "/proc/self/fd/%d", scratch->descriptor);
        if (access(scratch->path, R_OK) == 0) {
            return POOLSIFT_OK;
        }
        close(scratch->descriptor);
    }
    snprintf(scratch->path, sizeof scratch->path, "/tmp/poolsift-XXXXXX");
    scratch->descriptor = mkstemp(scratch->path);
    scratch->on_disk = true;
    return scratch->descriptor >= 0 ? POOLSIFT_OK
                                    : PS_SYSTEM_ERROR(error, "/tmp", "create a temporary file");
}

static void scratch_close(const scratch_file *scratch)
{
    close(scratch->descriptor);
    if (scratch->on_disk) {
        unlink(scratch->path);
    }
}

/* The entry's value stays as written until iniparser has read it. */
static poolsift_status add_line(ps_ini *ini, const ps_ini_line *line, ps_place place,
                                poolsift_error *error)
{
    if (ini->count == MOST_ENTRIES) {
        return PS_BAD_INPUT(error, place, "check that this is the right file",
                            "there are more than %d keys", MOST_ENTRIES);
    }
    ps_ini_entry *entries = ps_grow(ini->entries, &ini->capacity, ini->count + 1, sizeof *entries);
    if (entries == NULL) {
        return PS_NO_MEMORY(error);
    }
    ini->entries = entries;
    const char *current = ini->count > 0 ? entries[ini->count - 1].section : "";
    entries[ini->count++] =
        (ps_ini_entry){line->section != NULL ? line->section : current, line->key, line->value,
                       line->doubtful_comment, place.line};
    return POOLSIFT_OK;
}

static poolsift_status split_lines(char *text, const char *path, ps_ini *ini, poolsift_error *error)
{
    for (ps_place place = {path, 1}; text != NULL; place.line++) {
        ps_ini_line line;
        PS_TRY(ps_ini_line_split(strsep(&text, "\n"), place, &line, error));
        if (line.section != NULL || line.key != NULL) {
            PS_TRY(add_line(ini, &line, place, error));
        }
    }
    return POOLSIFT_OK;
}

/* Keys are handed over as their line numbers: iniparser keeps no lines, and drops repeated keys. */
static poolsift_status write_checked(const ps_ini *ini, const scratch_file *scratch,
                                     const char *path, poolsift_error *error)
{
    for (size_t i = 0; i < ini->count; i++) {
        const ps_ini_entry *entry = &ini->entries[i];
        if (entry->key != NULL &&
            dprintf(scratch->descriptor, "%zu = %s\n", entry->line, entry->value) < 0) {
            return PS_SYSTEM_ERROR(error, path, "make a working copy");
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status fetch_values(ps_ini *ini, const dictionary *parsed, poolsift_error *error)
{
    for (size_t i = 0; i < ini->count; i++) {
        ps_ini_entry *entry = &ini->entries[i];
        if (entry->key == NULL) {
            continue;
        }
        char key[32];
        snprintf(key, sizeof key, ":%zu", entry->line);
        const char *found = iniparser_getstring(parsed, key, NULL);
        char *value = found != NULL ? ps_arena_copy(&ini->arena, found, strlen(found)) : NULL;
        if (value == NULL) {
            return PS_NO_MEMORY(error);
        }
        for (char *mark = value; (mark = strchr(mark, PS_INI_BACKSLASH)) != NULL;) {
            *mark = '\\';
        }
        entry->value = value;
    }
    return POOLSIFT_OK;
}

static poolsift_status parse_values(ps_ini *ini, const char *path, poolsift_error *error)
{
    scratch_file scratch = {0};
    PS_TRY(scratch_open(&scratch, error));
    poolsift_status status = write_checked(ini, &scratch, path, error);
    if (status == POOLSIFT_OK) {
        /* The syntax has been checked, so only memory can fail here. */
        dictionary *parsed = iniparser_load(scratch.path);
        status = parsed != NULL ? fetch_values(ini, parsed, error) : PS_NO_MEMORY(error);
        iniparser_freedict(parsed);
    }
    scratch_close(&scratch);
    return status;
}

poolsift_status ps_ini_parse(const ps_bytes *bytes, const char *path, ps_ini *ini,
                             poolsift_error *error)
{
    ps_bytes decoded = {0};
    PS_TRY(ps_text_decode(bytes, path, &decoded, error));
    char *text = ps_arena_copy(&ini->arena, decoded.data, decoded.size);
    free(decoded.data);
    if (text == NULL) {
        return PS_NO_MEMORY(error);
    }
    PS_TRY(split_lines(text, path, ini, error));
    return parse_values(ini, path, error);
}

poolsift_status ps_ini_read(const char *path, ps_ini *ini, poolsift_error *error)
{
    ps_bytes bytes = {0};
    PS_TRY(ps_bytes_read(path, PS_INI_MOST_BYTES, &bytes, error));
    const poolsift_status status = ps_ini_parse(&bytes, path, ini, error);
    free(bytes.data);
    return status;
}

void ps_ini_free(ps_ini *ini)
{
    free(ini->entries);
    ps_arena_free(&ini->arena);
    *ini = (ps_ini){0};
}

const ps_ini_entry *ps_ini_find(const ps_ini *ini, const char *section, const char *key)
{
    for (size_t i = 0; i < ini->count; i++) {
        const ps_ini_entry *entry = &ini->entries[i];
        if (entry->key != NULL && strcmp(entry->key, key) == 0 &&
            strcmp(entry->section, section) == 0) {
            return entry;
        }
    }
    return NULL;
}
