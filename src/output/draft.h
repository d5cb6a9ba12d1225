/* What a printed sheet says, apart from how it looks. The files in content/ describe a sheet as a
 * stream of blocks; a medium (text/ or pdf/) lays them out. Every string is plain UTF-8 text, never
 * markup, and lives only for the call. */
#ifndef PS_OUTPUT_DRAFT_H
#define PS_OUTPUT_DRAFT_H

#include <stdbool.h>

#include "base/arena.h"
#include "lab/well.h"

/* A chapter starts a page, and gives its title to the head of each of its pages. */
typedef struct {
    const char *title;
    const char *lead;    /* what to do with these pages; may be NULL */
    const char *barcode; /* beside the title; may be NULL */
    bool two_columns;    /* where the medium has the room */
} ps_chapter;

typedef enum {
    PS_PROSE_PLAIN,
    PS_PROSE_HEADING,
    PS_PROSE_STRESSED, /* the sentence that must not be missed */
    PS_PROSE_WARNING,
    PS_PROSE_COMMAND, /* to be typed */
    PS_PROSE_TASK,    /* behind a tick box */
    PS_PROSE_SIGNER,  /* who signs on these lines */
    PS_PROSE_SMALL
} ps_prose;

typedef enum {
    PS_COLUMN_TEXT,
    PS_COLUMN_TICK, /* a tick box; its cells are "" */
    PS_COLUMN_BLANK /* a line to write on; its cells are "" */
} ps_column_kind;

typedef struct {
    const char *title;
    ps_column_kind kind;
    bool strong;
} ps_sheet_column;

enum {
    PS_MAX_SHEET_COLUMNS = 8
};

typedef struct {
    const ps_sheet_column *columns;
    size_t column_count;
    const char **cells; /* row by row */
    size_t row_count;
    bool *stressed; /* by row */
} ps_sheet_table;

typedef enum {
    PS_MARK_UNUSED,
    PS_MARK_FILLED,
    PS_MARK_EMPTY, /* a pool with no samples */
    PS_MARK_CONTROL,
    PS_MARK_POSITIVE,
    PS_MARK_DOUBTFUL, /* tested, and clears no one */
    PS_MARK_COUNT
} ps_mark;

typedef struct {
    ps_mark mark;
    const char *label; /* a few ASCII characters; NULL for an unused well */
    const char *name;  /* stands in place of the label where it fits; may be NULL */
    const char *value; /* a few more ASCII characters, shown where they fit; may be NULL */
} ps_map_well;

typedef struct {
    const char *title;
    ps_plate_shape shape;
    ps_map_well *wells;                /* by well index */
    const char *legend[PS_MARK_COUNT]; /* shown for the marks that occur */
} ps_plate_map;

typedef struct {
    ps_well well;
    const char *text;
} ps_tick;

/* The wells of one plate. */
typedef struct {
    const char *title; /* NULL when the batch has only this plate */
    const ps_tick *ticks;
    size_t count;
} ps_tick_group;

/* The transfers out of one sample, or into one pool. */
typedef struct {
    const char *title;
    ps_well well;
    const char *place;
    const char *detail;
    ps_plate_shape shape; /* of the plates that the groups stand on */
    ps_tick_group *groups;
    size_t group_count;
} ps_checklist;

typedef struct {
    const char *title;
    const char *detail;
    const char *barcode;
} ps_label;

typedef struct {
    void (*chapter)(void *printer, const ps_chapter *chapter);
    void (*keep)(void *printer, size_t lines);
    void (*prose)(void *printer, ps_prose kind, const char *text);
    void (*fact)(void *printer, const char *key, const char *value);
    void (*table)(void *printer, const ps_sheet_table *table);
    void (*map)(void *printer, const ps_plate_map *map);
    void (*checklist)(void *printer, const ps_checklist *list);
    void (*label)(void *printer, const ps_label *label); /* NULL where there are no labels */
} ps_medium;

/* Running out of memory is remembered here, so that content reads as a plain list of blocks. Zeroed
 * but for its medium, a draft is ready for use. */
typedef struct {
    const ps_medium *medium;
    void *printer;
    /* A block is built in `room`, which then grows to hold what had to go to `overflow`. So the
     * second pass allocates nothing, and cannot fail with half of a sheet printed. */
    char *room;
    size_t room_size;
    size_t used;
    ps_arena overflow;
    bool out_of_memory;
} ps_draft;

/* Sends a sheet's blocks to the draft. Every page states the number of pages, so it is called
 * twice: to count, and to print. */
typedef struct {
    void (*compose)(ps_draft *draft, const void *content);
    const void *content;
    const char *title;
    const char *batch_id;
} ps_sheet;

poolsift_status ps_draft_compose(ps_draft *draft, const ps_sheet *sheet, void *printer,
                                 poolsift_error *error);
void ps_draft_free(ps_draft *draft);

/* Room for the next block. When memory is short, these give "" and NULL. */
const char *ps_draft_format(ps_draft *draft, const char *format, ...) PS_PRINTF(2);
void *ps_draft_allocate(ps_draft *draft, size_t count, size_t size);

void ps_draft_chapter(ps_draft *draft, ps_chapter chapter);
/* Keeps about this many lines of what follows on one page. */
void ps_draft_keep(ps_draft *draft, size_t lines);
void ps_draft_prose(ps_draft *draft, ps_prose kind, const char *format, ...) PS_PRINTF(3);
void ps_draft_fact(ps_draft *draft, const char *key, const char *format, ...) PS_PRINTF(3);
void ps_draft_table(ps_draft *draft, const ps_sheet_table *table);
void ps_draft_map(ps_draft *draft, const ps_plate_map *map);
void ps_draft_checklist(ps_draft *draft, const ps_checklist *list);
void ps_draft_label(ps_draft *draft, ps_label label);

/* The marks that occur on a map, as a bit each. */
unsigned ps_map_marks(const ps_plate_map *map);
/* Whether any well is in use in these columns. */
bool ps_map_columns_used(const ps_plate_map *map, unsigned first, unsigned count);

static inline const ps_map_well *ps_map_well_at(const ps_plate_map *map, unsigned row,
                                                unsigned column)
{
    return &map->wells[column * map->shape.rows + row];
}

#endif
