/* The set cover at the heart of the selector property: given some columns, the members, can a few
 * more, the helpers, leave each of them with no more than `slack` private rows? */
#ifndef PS_DESIGN_VERIFY_COVER_H
#define PS_DESIGN_VERIFY_COVER_H

#include "design/verify/view.h"

/* One thread's scratch space. */
typedef struct {
    const ps_view *view;
    uint32_t slack;
    uint32_t *tuple; /* the members, then the helpers */
    uint32_t size;
    uint32_t members;
    uint32_t *holders; /* for each row, the columns of the tuple that are in it */
    uint32_t *open_rows;
    uint32_t open_count;
    uint64_t *levels;
    uint32_t level_count;
    uint64_t *outsiders; /* the columns that are not members */
    uint64_t *found;
    ps_meter *meter;
    uint64_t give_up_at;
} ps_cover;

/* One for each thread; NULL when memory is short. */
ps_cover **ps_covers_new(const ps_view *view, uint32_t members, uint32_t helpers, uint32_t slack,
                         unsigned threads, ps_arena *arena);

void ps_cover_add_member(ps_cover *cover, uint32_t column);

/* Takes columns off the end of the tuple until `size` are left. */
void ps_cover_truncate(ps_cover *cover, uint32_t size);

/* Whether the members keep their private rows against every choice of at most `helpers` columns.
 * On no, the helpers stay in the tuple. Unknown after `patience` steps, or when the meter stops. */
ps_holds ps_cover_resists(ps_cover *cover, uint32_t helpers, uint64_t patience, ps_meter *meter);

/* Fills `weak` with the columns that were not shown, within about `steps` in all, to resist
 * `helpers` others. */
poolsift_status ps_weak_columns(const ps_view *view, uint32_t helpers, uint32_t slack,
                                uint64_t steps, ps_budget *budget, uint64_t *weak);

#endif
