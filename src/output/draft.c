#include "output/draft.h"

poolsift_status ps_sheet_compose(const ps_sheet *sheet, const ps_medium *medium, void *printer,
                                 poolsift_error *error)
{
    ps_draft draft = {.medium = medium, .printer = printer};
    sheet->compose(&draft, sheet->content);
    ps_arena_free(&draft.scratch);
    return draft.out_of_memory ? PS_NO_MEMORY(error) : POOLSIFT_OK;
}

__attribute__((format(printf, 2, 0))) static const char *
format_text(ps_draft *draft, const char *format, va_list arguments)
{
    const char *text = ps_arena_vformat(&draft->scratch, format, arguments);
    draft->out_of_memory |= text == NULL;
    return text != NULL ? text : "";
}

const char *ps_draft_format(ps_draft *draft, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_text(draft, format, arguments);
    va_end(arguments);
    return text;
}

void *ps_draft_allocate(ps_draft *draft, size_t count, size_t size)
{
    void *memory = ps_arena_allocate(&draft->scratch, PS_MAX(count, 1), size);
    draft->out_of_memory |= memory == NULL;
    return memory;
}

void ps_draft_chapter(ps_draft *draft, ps_chapter chapter)
{
    draft->medium->chapter(draft->printer, &chapter);
    ps_arena_free(&draft->scratch);
}

void ps_draft_prose(ps_draft *draft, ps_prose kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    draft->medium->prose(draft->printer, kind, format_text(draft, format, arguments));
    va_end(arguments);
    ps_arena_free(&draft->scratch);
}

void ps_draft_fact(ps_draft *draft, const char *key, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    draft->medium->fact(draft->printer, key, format_text(draft, format, arguments));
    va_end(arguments);
    ps_arena_free(&draft->scratch);
}

void ps_draft_table(ps_draft *draft, const ps_sheet_table *table)
{
    draft->medium->table(draft->printer, table);
    ps_arena_free(&draft->scratch);
}

void ps_draft_map(ps_draft *draft, const ps_plate_map *map)
{
    draft->medium->map(draft->printer, map);
    ps_arena_free(&draft->scratch);
}

void ps_draft_checklist(ps_draft *draft, const ps_checklist *list)
{
    draft->medium->checklist(draft->printer, list);
    ps_arena_free(&draft->scratch);
}

void ps_draft_label(ps_draft *draft, ps_label label)
{
    draft->medium->label(draft->printer, &label);
    ps_arena_free(&draft->scratch);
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
