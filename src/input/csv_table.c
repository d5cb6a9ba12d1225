#include "input/csv_table.h"

#include <csv.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    FIELD_BLOCK = 1 << 16
};

/* The quote that closes the cell opened at `open`, or NULL when that quote is a stray one. */
static const char *closing_quote(const char *open, const char *separators)
{
    const char *quote = strchr(open + 1, '"');
    while (quote != NULL && quote[1] == '"') {
        quote = strchr(quote + 2, '"');
    }
    if (quote == NULL) {
        return NULL;
    }
    const char after = quote[1 + strspn(quote + 1, " ")];
    return after == '\n' || strchr(separators, after) != NULL ? quote : NULL;
}

typedef struct {
    bool tab;
    bool semicolon;
    bool parting_semicolon; /* other than one that ends the line's text, as in a&nbsp; */
    bool comma;
    bool bare_comma; /* not followed by a space, as one in prose is */
    bool word_comma; /* not between digits, as one in a number is */
} line_marks;

static void mark_separator(line_marks *marks, const char *line, const char *at)
{
    const char before = (char)(at > line ? at[-1] : '\n');
    if (*at == '\t') {
        /* A tab beside another separator or a line end may be only padding. */
        marks->tab |= strchr(",;\n", before) == NULL && strchr(",;\n", at[1]) == NULL;
    } else if (*at == ';') {
        marks->semicolon = true;
        marks->parting_semicolon |=
            strchr("\"\n", before) != NULL || strchr("\n", at[1 + strspn(at + 1, " ")]) == NULL;
    } else {
        marks->comma = true;
        marks->bare_comma |= at[1] != ' ';
        marks->word_comma |= !isdigit((unsigned char)before) || !isdigit((unsigned char)at[1]);
    }
}

/* Returns the start of the next line. */
static const char *mark_line(const char *line, line_marks *marks)
{
    const char *at = line;
    for (;;) {
        at += strspn(at, " ");
        const char *close = *at == '"' ? closing_quote(at, ",;\t") : NULL;
        at = close != NULL ? close : at;
        at += strcspn(at, ",;\t\n");
        if (*at == '\n' || *at == '\0') {
            return at + (*at == '\n');
        }
        mark_separator(marks, line, at++);
    }
}

/* Each line votes for the separators that it could be split by. */
static char detect_separator(const char *text)
{
    size_t tabs = 0;
    size_t semicolons = 0;
    size_t commas = 0;
    size_t lines = 0;
    bool semicolons_part = false;
    while (*text != '\0') {
        line_marks marks = {0};
        lines += *text != '\n';
        text = mark_line(text, &marks);
        semicolons_part |= marks.parting_semicolon;
        tabs += marks.tab ? 2 : 0;
        semicolons += marks.semicolon ? 2 : 0;
        if (marks.comma && (marks.word_comma || !(marks.tab || marks.semicolon))) {
            commas += marks.bare_comma ? 2 : 1;
        }
    }
    /* Semicolons that only end lines are an empty column if most lines have one, and else text. */
    semicolons = semicolons_part || semicolons > lines ? semicolons : 0;
    if (tabs > 0 && tabs >= PS_MAX(semicolons, commas)) {
        return '\t';
    }
    return semicolons > 0 && semicolons >= commas ? ';' : ',';
}

/* The separator that a first line such as sep=; names, or 0. */
static char declared_separator(const char *text)
{
    text += *text == '"';
    if (strncasecmp(text, "sep=", 4) != 0 || text[4] == '\0' || strchr(",;\t|", text[4]) == NULL) {
        return 0;
    }
    const char after = text[5 + strspn(text + 5, "\" ,;\t")];
    return (char)(after == '\n' || after == '\0' ? text[4] : 0);
}

typedef struct {
    size_t rows;
    size_t cells;
} table_size;

/* Upper bounds, so that a file past the limits is refused before anything is allocated. */
static poolsift_status measure(const char *text, char separator, const char *path, table_size *size,
                               poolsift_error *error)
{
    static const char remedy[] = "check that this is the right file, or export less of it";
    while (*text != '\0') {
        const char *end = strchrnul(text, '\n');
        size->rows++;
        if (end - text > PS_MAX_LINE_BYTES) {
            return PS_BAD_INPUT(error, PS_AT(path, size->rows), remedy,
                                "the line is longer than the limit of %d MiB",
                                PS_MAX_LINE_BYTES / PS_MEBIBYTE);
        }
        for (size->cells++; text < end; text++) {
            size->cells += *text == separator;
        }
        if (size->rows > PS_MAX_ROWS || size->cells > PS_MAX_CELLS) {
            return PS_BAD_INPUT(error, PS_AT(path, size->rows), remedy,
                                "the file passes the limit of %d rows or %d cells", PS_MAX_ROWS,
                                PS_MAX_CELLS);
        }
        text += *text == '\n';
    }
    return POOLSIFT_OK;
}

/* All room is reserved beforehand, since libcsv's callbacks cannot fail. */
typedef struct {
    struct csv_parser parser;
    char separators[2];
    ps_row *row;
    char *free_text;
} splitter;

static void keep_cell(void *field, size_t length, void *context)
{
    splitter *split = context;
    const char *text = field;
    length = ps_trim(&text, length);
    split->row->cells[split->row->count++] = length > 0 ? split->free_text : "";
    if (length > 0) {
        memcpy(split->free_text, text, length);
        split->free_text += length + 1;
    }
}

static bool feed(splitter *split, const char *from, const char *to)
{
    const size_t length = (size_t)(to - from);
    return csv_parse(&split->parser, from, length, keep_cell, NULL, split) == length;
}

/* libcsv would let a stray quote swallow the rest of the file, so it is fed as plain text. */
static bool feed_stray_quote(splitter *split, const char *quote)
{
    split->row->stray_quote = true;
    csv_set_quote(&split->parser, '\0');
    const bool fed = feed(split, quote, quote + 1);
    csv_set_quote(&split->parser, '"');
    return fed;
}

/* Returns the end of the row, or NULL when memory is short. */
static const char *split_row(splitter *split, const char *text)
{
    const char stops[] = {split->separators[0], '\n', '\0'};
    const char *padding = split->separators[0] == '\t' ? " " : " \t";
    for (const char *at = text;; at++) {
        at += strspn(at, padding);
        const char *close = *at == '"' ? closing_quote(at, split->separators) : at;
        if (close == NULL) {
            if (!feed(split, text, at) || !feed_stray_quote(split, at)) {
                return NULL;
            }
            close = text = at + 1;
        }
        at = close + strcspn(close, stops);
        if (*at != split->separators[0]) {
            const bool fed =
                feed(split, text, at) && csv_fini(&split->parser, keep_cell, NULL, split) == 0;
            return fed ? at : NULL;
        }
    }
}

static poolsift_status split_rows(splitter *split, const char *text, size_t line,
                                  const char **cells, ps_table *table, poolsift_error *error)
{
    while (*text != '\0') {
        split->row = &table->rows[table->count++];
        *split->row = (ps_row){.cells = cells, .line = line};
        const char *end = split_row(split, text);
        if (end == NULL) {
            return PS_NO_MEMORY(error);
        }
        /* The fence round a table that was copied from a chat or a README. */
        if (split->row->count == 1 && strncmp(text, "```", 3) == 0 &&
            (table->count == 1 || end[strspn(end, " \n")] == '\0')) {
            split->row->count = 0;
        }
        cells += split->row->count;
        for (end += *end == '\n'; text < end; text++) {
            line += *text == '\n';
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_csv_table_parse(const ps_bytes *text, const char *path, ps_document *document,
                                   poolsift_error *error)
{
    const char *start = text->data;
    const char declared = declared_separator(start);
    document->separator = declared;
    if (declared == 0) {
        document->separator = detect_separator(start);
    }
    document->ends_open = text->size > 0 && start[text->size - 1] != '\n';
    table_size size = {0};
    PS_TRY(measure(start, document->separator, path, &size, error));
    if (declared != 0) {
        start = strchrnul(start, '\n');
        start += *start == '\n';
    }

    ps_arena *arena = &document->arena;
    ps_table *table = ps_arena_allocate(arena, 1, sizeof *table);
    ps_row *rows = ps_arena_allocate(arena, size.rows, sizeof *rows);
    const char **cells = ps_arena_allocate(arena, size.cells, sizeof *cells);
    splitter split = {.separators = {document->separator},
                      .free_text = ps_arena_allocate(arena, text->size + 1, 1)};
    if (table == NULL || rows == NULL || cells == NULL || split.free_text == NULL ||
        csv_init(&split.parser, 0) != 0) {
        return PS_NO_MEMORY(error);
    }
    *table = (ps_table){.name = "", .rows = rows};
    document->sheets = table;
    document->count = 1;
    csv_set_delim(&split.parser, (unsigned char)document->separator);
    csv_set_blk_size(&split.parser, PS_MAX(FIELD_BLOCK, text->size / 16));
    const poolsift_status status =
        split_rows(&split, start, declared != 0 ? 2 : 1, cells, table, error);
    csv_free(&split.parser);
    return status;
}
