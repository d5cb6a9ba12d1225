#include "output/text/text_medium.h"

#include "output/text/typewriter.h"

enum {
    FACT_INDENT = 18
};

static size_t lines_for(const char *text)
{
    return ps_text_width(text) / (PS_TEXT_COLUMNS - FACT_INDENT) + 1;
}

static void type_paragraph(ps_typewriter *writer, const char *bullet, const char *text)
{
    ps_type_whole(writer, bullet, 0);
    ps_type_words(writer, text, ps_text_width(bullet));
    ps_type_end_line(writer);
}

static void type_signature(ps_typewriter *writer, const char *signer)
{
    ps_type_block(writer, 1);
    ps_type_whole(writer, signer, 0);
    ps_type_tab(writer, 10);
    ps_type_whole(writer, "Name _______________  Signature _______________  Date ___________", 0);
    ps_type_end_line(writer);
}

static void type_prose(void *printer, ps_prose kind, const char *text)
{
    ps_typewriter *writer = printer;
    switch (kind) {
    case PS_PROSE_HEADING:
        ps_type_block(writer, 6);
        type_paragraph(writer, "", text);
        ps_type_repeat(writer, '-', PS_MIN(ps_text_width(text), PS_TEXT_COLUMNS));
        ps_type_end_line(writer);
        break;
    case PS_PROSE_SIGNER:
        type_signature(writer, text);
        break;
    case PS_PROSE_TASK:
    case PS_PROSE_COMMAND:
        ps_type_make_room(writer, lines_for(text));
        type_paragraph(writer, kind == PS_PROSE_TASK ? "[ ] " : "    ", text);
        break;
    case PS_PROSE_STRESSED:
    case PS_PROSE_WARNING:
        ps_type_block(writer, lines_for(text));
        type_paragraph(writer, kind == PS_PROSE_WARNING ? "!! " : ">> ", text);
        break;
    case PS_PROSE_PLAIN:
    case PS_PROSE_SMALL:
        ps_type_block(writer, lines_for(text));
        type_paragraph(writer, "", text);
        break;
    }
}

static void type_chapter(void *printer, const ps_chapter *chapter)
{
    ps_typewriter *writer = printer;
    snprintf(writer->chapter, sizeof writer->chapter, "%s", chapter->title);
    ps_type_page(writer);
    if (chapter->lead != NULL) {
        type_paragraph(writer, "", chapter->lead);
    }
}

static void keep_lines(void *printer, size_t lines)
{
    ps_type_make_room(printer, lines);
}

static void type_fact(void *printer, const char *key, const char *value)
{
    ps_typewriter *writer = printer;
    ps_type_make_room(writer, lines_for(value));
    ps_type_whole(writer, key, 0);
    ps_type_tab(writer, FACT_INDENT);
    ps_type_words(writer, value, FACT_INDENT);
    ps_type_end_line(writer);
}

poolsift_status ps_text_write(FILE *stream, const ps_sheet *sheet, poolsift_error *error)
{
    static const ps_medium medium = {.chapter = type_chapter,
                                     .keep = keep_lines,
                                     .prose = type_prose,
                                     .fact = type_fact,
                                     .table = ps_text_table,
                                     .map = ps_text_map,
                                     .checklist = ps_text_checklist};
    ps_typewriter counter = {.batch_id = sheet->batch_id};
    ps_draft draft = {.medium = &medium};
    poolsift_status status = ps_draft_compose(&draft, sheet, &counter, error);
    if (status == POOLSIFT_OK) {
        ps_typewriter writer = {
            .stream = stream, .batch_id = sheet->batch_id, .pages = counter.page};
        status = ps_draft_compose(&draft, sheet, &writer, error);
    }
    ps_draft_free(&draft);
    return status;
}
