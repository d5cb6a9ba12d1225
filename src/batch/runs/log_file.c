#include "batch/runs/log_file.h"

#include <string.h>
#include <strings.h>

#include "batch/csv_writer.h"
#include "batch/saved_table.h"
#include "lab/names.h"

static void write_row(FILE *stream, const char *kind, const char *text)
{
    fprintf(stream, "%s,", kind);
    ps_csv_text(stream, text);
    fputc('\n', stream);
}

static const char *kind_of(const ps_note *note)
{
    return note->severity == PS_WARNING ? "warning" : "note";
}

poolsift_status ps_log_file_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_provenance *provenance = content;
    fputs("kind,text\n", stream);
    write_row(stream, "rule", provenance->rule);
    for (size_t i = 0; i < provenance->input_count; i++) {
        write_row(stream, "input", provenance->inputs[i]);
    }
    for (size_t i = 0; i < provenance->controls.count; i++) {
        write_row(stream, "controls", provenance->controls.items[i].text);
    }
    for (size_t i = 0; i < provenance->notes.count; i++) {
        write_row(stream, kind_of(&provenance->notes.items[i]), provenance->notes.items[i].text);
    }
    return POOLSIFT_OK;
}

typedef struct {
    ps_provenance *provenance;
    ps_arena *arena;
    size_t input_room;
} log_reader;

static poolsift_status add_input(log_reader *reader, const char *text, poolsift_error *error)
{
    ps_provenance *provenance = reader->provenance;
    if (provenance->input_count == reader->input_room) {
        reader->input_room = 2 * reader->input_room + 4;
        const char **inputs = ps_arena_allocate(reader->arena, reader->input_room, sizeof *inputs);
        if (inputs == NULL) {
            return PS_NO_MEMORY(error);
        }
        for (size_t i = 0; i < provenance->input_count; i++) {
            inputs[i] = provenance->inputs[i];
        }
        provenance->inputs = inputs;
    }
    provenance->inputs[provenance->input_count++] = text;
    return POOLSIFT_OK;
}

static poolsift_status take_row(void *context, const char *const *cells, ps_place place,
                                poolsift_error *error)
{
    (void)place;
    log_reader *reader = context;
    const char *text = ps_name_clean(reader->arena, cells[1], strlen(cells[1]));
    if (text == NULL) {
        return PS_NO_MEMORY(error);
    }
    if (strcasecmp(cells[0], "rule") == 0) {
        reader->provenance->rule = text;
        return POOLSIFT_OK;
    }
    if (strcasecmp(cells[0], "input") == 0) {
        return add_input(reader, text, error);
    }
    if (strcasecmp(cells[0], "controls") == 0) {
        return ps_notes_add(&reader->provenance->controls, error, PS_NOTE, "%s", text);
    }
    return ps_notes_add(&reader->provenance->notes, error,
                        strcasecmp(cells[0], "note") == 0 ? PS_NOTE : PS_WARNING, "%s", text);
}

poolsift_status ps_log_file_read(const char *path, ps_provenance *provenance, ps_arena *arena,
                                 poolsift_error *error)
{
    static const char *const columns[] = {"kind", "text"};
    log_reader reader = {provenance, arena, 0};
    provenance->rule = "";
    return ps_saved_table_read(path, columns, PS_COUNT(columns), take_row, &reader, error);
}

/* Only what the way through a CSV file cannot alter: it trims spaces, guards with apostrophes, and
 * replaces control characters and bytes that are not UTF-8. */
static void digest_row(ps_digest *digest, const char *kind, const char *text)
{
    ps_digest_text(digest, kind);
    for (const unsigned char *byte = (const unsigned char *)text; *byte != '\0'; byte++) {
        if (*byte > ' ' && *byte <= '~' && *byte != '\'') {
            ps_digest_number(digest, *byte);
        }
    }
}

ps_digest ps_log_digest(const ps_provenance *provenance)
{
    ps_digest digest = {0};
    digest_row(&digest, "rule", provenance->rule);
    for (size_t i = 0; i < provenance->input_count; i++) {
        digest_row(&digest, "input", provenance->inputs[i]);
    }
    for (size_t i = 0; i < provenance->controls.count; i++) {
        digest_row(&digest, "controls", provenance->controls.items[i].text);
    }
    for (size_t i = 0; i < provenance->notes.count; i++) {
        digest_row(&digest, kind_of(&provenance->notes.items[i]), provenance->notes.items[i].text);
    }
    return digest;
}
