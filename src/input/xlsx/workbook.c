#include "input/xlsx/workbook.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "input/xlsx/sheet.h"

enum {
    FORMAT_IDS = 1 << 12 /* spreadsheets allow a few hundred formats */
};

typedef struct {
    const char *name;
    const char *id;
    const char *part; /* NULL for a chart */
} sheet_entry;

typedef struct {
    ps_workbook book;
    sheet_entry *sheets;
    size_t sheet_count;
    const char *strings_part;
    const char *styles_part;
    size_t string_room;
    size_t style_room;
    ps_number_format *formats; /* by id */
    bool in_cell_styles;
    ps_string_runs runs;
} book_reader;

static poolsift_status open_book_element(void *context, const char *name, const char **attributes)
{
    book_reader *reader = context;
    const ps_archive *archive = &reader->book.archive;
    if (strcmp(name, "workbookPr") == 0) {
        const char *flag = ps_xml_attribute(attributes, "date1904");
        reader->book.from_1904 = *flag == '1' || *flag == 't';
    }
    if (strcmp(name, "sheet") != 0 ||
        strcasestr(ps_xml_attribute(attributes, "state"), "hidden") != NULL) {
        return POOLSIFT_OK;
    }
    if (reader->sheet_count == PS_MAX_SHEETS) {
        return PS_BAD_INPUT(archive->error, PS_AT(archive->path, 0),
                            "save the sheet that you need as CSV",
                            "the workbook passes the limit of %d sheets", PS_MAX_SHEETS);
    }
    sheet_entry *sheet = &reader->sheets[reader->sheet_count++];
    sheet->name = ps_arena_format(archive->arena, "%.200s", ps_xml_attribute(attributes, "name"));
    sheet->id = ps_arena_format(archive->arena, "%.200s", ps_xml_attribute(attributes, "id"));
    return sheet->name != NULL && sheet->id != NULL ? POOLSIFT_OK : PS_NO_MEMORY(archive->error);
}

/* A target is a path from the root, or from the workbook's folder. */
static poolsift_status keep_part(const ps_archive *archive, const char **attributes,
                                 const char **part)
{
    const char *target = ps_xml_attribute(attributes, "Target");
    const bool rooted = *target == '/';
    *part = ps_arena_format(archive->arena, "%s%.300s", rooted ? "" : "xl/", target + rooted);
    return *part != NULL ? POOLSIFT_OK : PS_NO_MEMORY(archive->error);
}

static poolsift_status open_relation(void *context, const char *name, const char **attributes)
{
    book_reader *reader = context;
    const ps_archive *archive = &reader->book.archive;
    const char *slash = strrchr(ps_xml_attribute(attributes, "Type"), '/');
    const char *type = slash != NULL ? slash + 1 : "";
    const char *id = ps_xml_attribute(attributes, "Id");
    if (strcmp(name, "Relationship") != 0 || strcmp(type, "chartsheet") == 0) {
        return POOLSIFT_OK;
    }
    if (strcmp(type, "sharedStrings") == 0) {
        return keep_part(archive, attributes, &reader->strings_part);
    }
    if (strcmp(type, "styles") == 0) {
        return keep_part(archive, attributes, &reader->styles_part);
    }
    for (size_t i = 0; i < reader->sheet_count; i++) {
        if (strcmp(reader->sheets[i].id, id) == 0) {
            return keep_part(archive, attributes, &reader->sheets[i].part);
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status open_string_element(void *context, const char *name, const char **attributes)
{
    book_reader *reader = context;
    (void)attributes;
    ps_runs_open(&reader->runs, name);
    return POOLSIFT_OK;
}

static poolsift_status close_string_element(void *context, const char *name, const char *text)
{
    book_reader *reader = context;
    ps_workbook *book = &reader->book;
    if (strcmp(name, "si") != 0) {
        return ps_runs_close(&reader->runs, name, text, &book->archive);
    }
    const char **strings =
        ps_grow(book->strings, &reader->string_room, book->string_count + 1, sizeof *strings);
    if (strings == NULL) {
        return PS_NO_MEMORY(book->archive.error);
    }
    book->strings = strings;
    return ps_runs_take(&reader->runs, &book->archive, &strings[book->string_count++]);
}

static poolsift_status open_style_element(void *context, const char *name, const char **attributes)
{
    book_reader *reader = context;
    ps_workbook *book = &reader->book;
    uint64_t id = 0;
    ps_parse_unsigned(ps_xml_attribute(attributes, "numFmtId"), &id);
    reader->in_cell_styles |= strcmp(name, "cellXfs") == 0;
    if (strcmp(name, "numFmt") == 0 && id < FORMAT_IDS && book->style_count == 0) {
        reader->formats[id] =
            ps_number_format_of((unsigned)id, ps_xml_attribute(attributes, "formatCode"));
    }
    if (strcmp(name, "xf") != 0 || !reader->in_cell_styles) {
        return POOLSIFT_OK;
    }
    ps_number_format *styles =
        ps_grow(book->styles, &reader->style_room, book->style_count + 1, sizeof *styles);
    if (styles == NULL) {
        return PS_NO_MEMORY(book->archive.error);
    }
    book->styles = styles;
    styles[book->style_count++] = reader->formats[id < FORMAT_IDS ? id : 0];
    return POOLSIFT_OK;
}

static poolsift_status close_style_element(void *context, const char *name, const char *text)
{
    book_reader *reader = context;
    (void)text;
    reader->in_cell_styles &= strcmp(name, "cellXfs") != 0;
    return POOLSIFT_OK;
}

static poolsift_status read_shared_parts(book_reader *reader)
{
    ps_archive *archive = &reader->book.archive;
    reader->sheets = ps_arena_allocate(archive->arena, PS_MAX_SHEETS, sizeof *reader->sheets);
    reader->formats = ps_arena_allocate(archive->arena, FORMAT_IDS, sizeof *reader->formats);
    if (reader->sheets == NULL || reader->formats == NULL) {
        return PS_NO_MEMORY(archive->error);
    }
    for (unsigned id = 0; id < FORMAT_IDS; id++) {
        reader->formats[id] = ps_number_format_of(id, NULL);
    }
    PS_TRY(ps_archive_parse(archive, "xl/workbook.xml", (ps_xml_handlers){open_book_element, NULL},
                            reader));
    PS_TRY(ps_archive_parse(archive, "xl/_rels/workbook.xml.rels",
                            (ps_xml_handlers){open_relation, NULL}, reader));
    if (ps_archive_has(archive, reader->strings_part)) {
        PS_TRY(ps_archive_parse(archive, reader->strings_part,
                                (ps_xml_handlers){open_string_element, close_string_element},
                                reader));
    }
    if (ps_archive_has(archive, reader->styles_part)) {
        PS_TRY(ps_archive_parse(archive, reader->styles_part,
                                (ps_xml_handlers){open_style_element, close_style_element},
                                reader));
    }
    return POOLSIFT_OK;
}

static poolsift_status read_book(book_reader *reader, const ps_bytes *bytes, ps_document *document)
{
    ps_archive *archive = &reader->book.archive;
    PS_TRY(ps_archive_open(archive, bytes));
    if (!ps_archive_has(archive, "xl/workbook.xml")) {
        return PS_BAD_INPUT(archive->error, PS_AT(archive->path, 0),
                            "open it in the program that made it, and export or save it as CSV, "
                            "text or xlsx; see poolsift-inputs(5)",
                            "this is a zip archive but no xlsx workbook: perhaps an instrument's "
                            "project file (.eds, .pcrd, .skax), or an .ods or .xlsb spreadsheet");
    }
    PS_TRY(read_shared_parts(reader));
    document->sheets =
        ps_arena_allocate(archive->arena, reader->sheet_count + 1, sizeof *document->sheets);
    if (document->sheets == NULL) {
        return PS_NO_MEMORY(archive->error);
    }
    for (const sheet_entry *sheet = reader->sheets; sheet < reader->sheets + reader->sheet_count;
         sheet++) {
        if (sheet->part != NULL) {
            ps_table *table = &document->sheets[document->count++];
            table->name = sheet->name;
            PS_TRY(ps_sheet_parse(&reader->book, sheet->part, table));
        }
    }
    return document->count > 0
               ? POOLSIFT_OK
               : ps_archive_damaged(archive, "it has no visible sheet", "xl/workbook.xml");
}

poolsift_status ps_workbook_parse(const ps_bytes *bytes, const char *path, ps_document *document,
                                  poolsift_error *error)
{
    book_reader reader = {.book.archive = {.path = path, .arena = &document->arena, .error = error},
                          .strings_part = "xl/sharedStrings.xml",
                          .styles_part = "xl/styles.xml"};
    const poolsift_status status = read_book(&reader, bytes, document);
    ps_archive_close(&reader.book.archive);
    free(reader.book.strings);
    free(reader.book.styles);
    free(reader.runs.text);
    return status;
}
