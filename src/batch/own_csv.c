#include "batch/own_csv.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    CHUNK_BYTES = 1 << 18,
    LONGEST_RECORD = 1 << 27
};

typedef struct {
    const char *header;
    size_t columns;
    ps_saved_row_fn take;
    void *context;
    ps_place place;
} record_reader;

/* The line feed that ends the record at `start`, or NULL when the record is not yet whole. */
static char *record_end(char *start, char *limit)
{
    bool quoted = false;
    for (char *end; (end = memchr(start, '\n', (size_t)(limit - start))) != NULL; start = end + 1) {
        for (const char *quote = start; (quote = memchr(quote, '"', (size_t)(end - quote))) != NULL;
             quote++) {
            quoted = !quoted;
        }
        if (!quoted) {
            return end;
        }
    }
    return NULL;
}

/* Unquotes the field in place. Returns the next field, or NULL after the last. */
static char *cut_field(char *field)
{
    char *cursor = field;
    if (*cursor == '"') {
        for (cursor++; *cursor != '\0' && (*cursor != '"' || *++cursor == '"');) {
            *field++ = *cursor++;
        }
        *field = '\0';
    }
    char *comma = strchr(cursor, ',');
    if (comma == NULL) {
        return NULL;
    }
    *comma = '\0';
    return comma + 1;
}

static poolsift_status take_record(record_reader *reader, char *start, char *end,
                                   poolsift_error *error)
{
    const size_t length = (size_t)(end - start) + 1;
    if (reader->place.line++ == 0) {
        return length == strlen(reader->header) && memcmp(start, reader->header, length) == 0
                   ? POOLSIFT_OK
                   : PS_BAD_INPUT(error, reader->place, NULL, "the header was changed");
    }
    *end = '\0';
    const char *cells[PS_SAVED_MOST_COLUMNS];
    size_t count = 0;
    for (; start != NULL && count < reader->columns; start = cut_field(start)) {
        cells[count++] = start;
    }
    if (start != NULL || count < reader->columns) {
        return PS_BAD_INPUT(error, reader->place, NULL, "the row's columns were changed");
    }
    return reader->take(reader->context, cells, reader->place, error);
}

/* Takes the whole records in the buffer, and moves the rest to its front. */
static poolsift_status take_records(record_reader *reader, char *buffer, size_t *held,
                                    poolsift_error *error)
{
    char *start = buffer;
    for (char *end; (end = record_end(start, buffer + *held)) != NULL; start = end + 1) {
        PS_TRY(take_record(reader, start, end, error));
    }
    *held -= (size_t)(start - buffer);
    memmove(buffer, start, *held);
    return POOLSIFT_OK;
}

poolsift_status ps_own_csv_read(const char *path, const char *header, size_t columns,
                                ps_saved_row_fn take, void *context, poolsift_error *error)
{
    FILE *stream = fopen(path, "re");
    if (stream == NULL) {
        return PS_SYSTEM_ERROR(error, path, "open the file");
    }
    record_reader reader = {header, columns, take, context, {path, 0}};
    char *buffer = NULL;
    size_t capacity = 0;
    size_t held = 0;
    poolsift_status status = POOLSIFT_OK;
    while (status == POOLSIFT_OK && !feof(stream) && held < LONGEST_RECORD) {
        char *grown = ps_grow(buffer, &capacity, held + CHUNK_BYTES, 1);
        if (grown == NULL) {
            status = PS_NO_MEMORY(error);
            break;
        }
        buffer = grown;
        held += fread(buffer + held, 1, capacity - held, stream);
        status = ferror(stream) ? PS_SYSTEM_ERROR(error, path, "read the file")
                                : take_records(&reader, buffer, &held, error);
    }
    if (status == POOLSIFT_OK && held > 0) {
        status = PS_BAD_INPUT(error, reader.place, NULL, "the last row is not whole");
    }
    free(buffer);
    fclose(stream);
    return status;
}
