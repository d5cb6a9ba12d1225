#include "output/document.h"

poolsift_status ps_sheet_compose(const ps_sheet *sheet, const ps_medium *medium, void *printer,
                                 poolsift_error *error)
{
    ps_document document = {.medium = medium, .printer = printer};
    sheet->compose(&document, sheet->content);
    ps_arena_free(&document.scratch);
    return document.out_of_memory ? PS_NO_MEMORY(error) : POOLSIFT_OK;
}

__attribute__((format(printf, 2, 0))) static const char *
format_text(ps_document *document, const char *format, va_list arguments)
{
    const char *text = ps_arena_vformat(&document->scratch, format, arguments);
    document->out_of_memory |= text == NULL;
    return text != NULL ? text : "";
}

const char *ps_document_format(ps_document *document, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_text(document, format, arguments);
    va_end(arguments);
    return text;
}

void *ps_document_allocate(ps_document *document, size_t count, size_t size)
{
    void *memory = ps_arena_allocate(&document->scratch, PS_MAX(count, 1), size);
    document->out_of_memory |= memory == NULL;
    return memory;
}

void ps_document_chapter(ps_document *document, ps_chapter chapter)
{
    document->medium->chapter(document->printer, &chapter);
    ps_arena_free(&document->scratch);
}

void ps_document_prose(ps_document *document, ps_prose kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    document->medium->prose(document->printer, kind, format_text(document, format, arguments));
    va_end(arguments);
    ps_arena_free(&document->scratch);
}

void ps_document_fact(ps_document *document, const char *key, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    document->medium->fact(document->printer, key, format_text(document, format, arguments));
    va_end(arguments);
    ps_arena_free(&document->scratch);
}

void ps_document_table(ps_document *document, const ps_sheet_table *table)
{
    document->medium->table(document->printer, table);
    ps_arena_free(&document->scratch);
}

void ps_document_map(ps_document *document, const ps_plate_map *map)
{
    document->medium->map(document->printer, map);
    ps_arena_free(&document->scratch);
}

void ps_document_checklist(ps_document *document, const ps_checklist *list)
{
    document->medium->checklist(document->printer, list);
    ps_arena_free(&document->scratch);
}

void ps_document_label(ps_document *document, ps_label label)
{
    document->medium->label(document->printer, &label);
    ps_arena_free(&document->scratch);
}

unsigned ps_map_marks(const ps_plate_map *map)
{
    unsigned marks = 0;
    for (uint32_t i = 0; i < ps_plate_wells(map->shape); i++) {
        marks |= 1U << map->wells[i].mark;
    }
    return marks;
}

bool ps_map_columns_used(const ps_plate_map *map, unsigned first, unsigned count)
{
    for (unsigned i = first * map->shape.rows; i < (first + count) * map->shape.rows; i++) {
        if (map->wells[i].mark != PS_MARK_UNUSED) {
            return true;
        }
    }
    return false;
}
