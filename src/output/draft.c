#include "output/draft.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

poolsift_status ps_draft_compose(ps_draft *draft, const ps_sheet *sheet, void *printer,
                                 poolsift_error *error)
{
    draft->printer = printer;
    sheet->compose(draft, sheet->content);
    return draft->out_of_memory ? PS_NO_MEMORY(error) : POOLSIFT_OK;
}

void ps_draft_free(ps_draft *draft)
{
    free(draft->room);
    ps_arena_free(&draft->overflow);
}

void *ps_draft_allocate(ps_draft *draft, size_t count, size_t size)
{
    const size_t alignment = 8;
    const size_t bytes = (count * size / alignment + 1) * alignment;
    draft->used += bytes;
    if (draft->used <= draft->room_size) {
        return memset(draft->room + draft->used - bytes, 0, bytes);
    }
    void *memory = ps_arena_allocate(&draft->overflow, bytes, 1);
    draft->out_of_memory |= memory == NULL;
    return memory;
}

static void end_block(ps_draft *draft)
{
    ps_arena_free(&draft->overflow);
    if (draft->used > draft->room_size) {
        char *room = ps_grow(draft->room, &draft->room_size, draft->used, 1);
        draft->out_of_memory |= room == NULL;
        draft->room = room != NULL ? room : draft->room;
    }
    draft->used = 0;
}

__attribute__((format(printf, 2, 0))) static const char *
format_text(ps_draft *draft, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = ps_draft_allocate(draft, size, 1);
    if (text == NULL) {
        return "";
    }
    vsnprintf(text, size, format, arguments);
    return text;
}

const char *ps_draft_format(ps_draft *draft, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_text(draft, format, arguments);
    va_end(arguments);
    return text;
}

void ps_draft_chapter(ps_draft *draft, ps_chapter chapter)
{
    draft->medium->chapter(draft->printer, &chapter);
    end_block(draft);
}

void ps_draft_keep(ps_draft *draft, size_t lines)
{
    draft->medium->keep(draft->printer, lines);
}

void ps_draft_prose(ps_draft *draft, ps_prose kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    draft->medium->prose(draft->printer, kind, format_text(draft, format, arguments));
    va_end(arguments);
    end_block(draft);
}

void ps_draft_fact(ps_draft *draft, const char *key, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    draft->medium->fact(draft->printer, key, format_text(draft, format, arguments));
    va_end(arguments);
    end_block(draft);
}

void ps_draft_table(ps_draft *draft, const ps_sheet_table *table)
{
    draft->medium->table(draft->printer, table);
    end_block(draft);
}

void ps_draft_map(ps_draft *draft, const ps_plate_map *map)
{
    draft->medium->map(draft->printer, map);
    end_block(draft);
}

void ps_draft_checklist(ps_draft *draft, const ps_checklist *list)
{
    draft->medium->checklist(draft->printer, list);
    end_block(draft);
}

void ps_draft_label(ps_draft *draft, ps_label label)
{
    draft->medium->label(draft->printer, &label);
    end_block(draft);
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
